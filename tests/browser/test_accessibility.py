"""No page has an axe violation or scrolls sideways, on a phone or a desktop, light or dark."""

import pytest

from tests.browser.conftest import MODULES

_VIOLATIONS = """async () => {
  const { violations } = await axe.run({ iframes: false, resultTypes: ["violations"] });
  return violations.map(({ id, nodes }) => [id, nodes[0].html]);
}"""
PHONE, DESKTOP = (360, "light"), (1100, "dark")


def faults(page, *screens):
    page.evaluate(
        "document.querySelectorAll('main details, .elsewhere').forEach(fold => fold.open = true)"
    )
    page.evaluate((MODULES / "axe-core" / "axe.min.js").read_text())
    seen = []
    for width, scheme in screens:
        page.set_viewport_size({"width": width, "height": 800})
        page.emulate_media(color_scheme=scheme)
        seen += [(width, *violation) for violation in page.evaluate(_VIOLATIONS)]
        if page.evaluate("document.documentElement.scrollWidth") > width:
            seen.append((width, "scrolls sideways"))
    return seen


@pytest.mark.parametrize(
    "path",
    [
        "/",
        "/?place=London&lang=ml&calendar=malayalam",
        "/?place=Xqzzy",
        "/day?place=Chennai&lang=ta&calendar=tamil&clock=12",
        "/year?place=Pune&q=puja",
        "/festival/diwali?place=London&lang=hi",
        "/subscribe?place=Pune&lang=kn",
        "/about?lang=or",
        "/month?lang=ta&calendar=tamil&day=2027-01-15",
        "/embed?view=today&lang=te",
        "/embed?lang=bn",
        "/embed?view=month",
        "/embedding?place=Pune",
        "/convert?year=1702&masa=3&tithi=5&weekday=3",
        "/nowhere",
    ],
)
def test_a_public_page(visit, path):
    assert faults(visit(path), PHONE, DESKTOP) == []


@pytest.mark.parametrize("path", ["/month?lang=hi", "/month?lang=ml"])
def test_the_months_arrows_stand_beside_the_title_on_a_phone(visit, path):
    page = visit(f"{path}&place=Pune", viewport={"width": 360, "height": 800})
    boxes = [page.get_by_text(arrow, exact=True).last.bounding_box() for arrow in "←→"]
    assert boxes[0]["y"] == boxes[1]["y"] < page.locator(".choices").bounding_box()["y"]


def test_an_edit_page_with_the_longest_name(visit):
    page, dates = visit("/about"), [{"name": "W" * 200, "kind": "shraddha", "date": "2025-11-22"}]
    page.goto(page.request.post("/api/v1/subscriptions", data={"dates": dates}).json()["edit_url"])
    assert faults(page, PHONE, DESKTOP) == []


@pytest.mark.parametrize(
    ("screen", "paths"),
    [
        ((390, "dark"), ["{edit}/temple", "{page}/print", "{page}/embed?view=month"]),
        ((1280, "light"), ["/edit", "{page}", "{page}/embedding", "{edit}/import"]),
    ],
)
def test_a_temples_pages(visit, kovil, screen, paths):
    page = visit(f"{kovil['edit']}/temple")
    with page.expect_navigation():
        page.get_by_role("button", name="Remember on this device").click()
    for path in paths:
        page.goto(path.format_map(kovil))
        assert (path, faults(page, screen)) == (path, [])

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.ics import ics_events, read_ics
from tests.paths import ROOT

AXE = Path(__file__).with_name("node_modules") / "axe-core" / "axe.min.js"
MARKUP = "<img src=x onerror=alert(1)>"


def fetch_feed(page):
    return page.request.get(page.locator("#feed-url").input_value()).body()


def feed_name(page):
    return read_ics(fetch_feed(page)).x_wr_calname.value


def test_three_actions_lead_to_a_working_subscribe_link(visit):
    page = visit("/subscribe", permissions=["clipboard-read", "clipboard-write"])
    page.get_by_label("Your town").fill("london")
    page.get_by_role("option", name="London, Ontario, Canada").click()
    page.get_by_label("Your family's calendar").select_option("tamil")
    apple = page.get_by_role("link", name="Apple Calendar")
    expect(apple).to_have_attribute("href", re.compile("^webcal:.*Ontario.*calendar=tamil"))
    expect(page.locator(".dated li")).to_have_count(8)
    assert feed_name(page) == "Tamil calendar · London, Ontario, Canada"
    page.get_by_role("button", name="Copy").click()
    assert (
        page.evaluate("navigator.clipboard.readText()") == page.locator("#feed-url").input_value()
    )


def test_the_builder_works_without_javascript(visit):
    page = visit("/subscribe", java_script_enabled=False)
    page.get_by_label("Your town").fill("Leicester")
    page.get_by_label("Each day's tithi").uncheck()
    page.get_by_role("button", name="Show my calendar").click()
    data = fetch_feed(page)
    assert ics_events(data, "festival") and not ics_events(data, "tithi")


def test_the_devices_location_can_stand_for_a_town(visit):
    page = visit(
        "/subscribe",
        permissions=["geolocation"],
        geolocation={"latitude": -33.8688, "longitude": 151.2093},
    )
    page.get_by_role("button", name="Use this device's location").click()
    expect(page.locator("#feed-url")).to_have_value(
        re.compile("lat=-33.87&lon=151.21&tz=Australia/Sydney")
    )
    expect(page.get_by_role("heading", name="Sydney, New South Wales, Australia")).to_be_visible()
    assert feed_name(page).endswith("Sydney, New South Wales, Australia")


@pytest.mark.parametrize(
    ("typed", "first", "town"),
    [
        ("700019", "700019 · Kolkata", "Kolkata, West Bengal, India"),
        ("சென்", "சென்னை", "Chennai, Tamil Nadu, India"),
        ("Mylap", "Mylapore, Chennai", "Chennai, Tamil Nadu, India"),
        ("99723", "99723, Alaska", "99723, Alaska, United States"),
    ],
)
def test_the_first_suggestion_shows_what_was_typed_and_picks_its_town(visit, typed, first, town):
    page = visit("/subscribe")
    page.get_by_label("Your town").fill(typed)
    suggestion = page.get_by_role("listbox").get_by_role("option").first
    expect(suggestion).to_contain_text(first)
    suggestion.click()
    expect(page.get_by_role("heading", name=town)).to_be_visible()


def tab_to(page, target):
    for _ in range(80):
        page.keyboard.press("Tab")
        if target.evaluate("element => element === document.activeElement"):
            return
    pytest.fail("the keyboard cannot reach it")


def test_the_keyboard_alone_builds_a_feed_and_adds_a_date(visit):
    page = visit("/subscribe")
    tab_to(page, page.get_by_label("Your town"))
    page.keyboard.press("Control+A")
    page.keyboard.type("Hyderabad")
    expect(page.get_by_role("option", name="Hyderabad, Sindh, Pakistan")).to_be_visible()
    for key in "ArrowDown", "ArrowDown", "Enter":
        page.keyboard.press(key)
    expect(page.get_by_role("heading", name="Hyderabad, Sindh, Pakistan")).to_be_visible()
    tab_to(page, page.get_by_role("link", name="Google Calendar"))
    tab_to(page, page.get_by_role("button", name="Add family dates"))
    page.keyboard.press("Enter")
    page.wait_for_url("**/edit/*")
    tab_to(page, page.locator("#date-name"))
    page.keyboard.type("Nani")
    tab_to(page, page.get_by_label("Date", exact=True))
    page.keyboard.type("08081961")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Nani: birthday")).to_be_visible()


def test_a_family_date_is_added_edited_and_deleted_and_markup_stays_text(visit):
    page = visit("/?place=Pune")
    page.get_by_role("button", name="Add family dates").click()
    page.locator("#date-name").fill(MARKUP)
    page.get_by_label("Date", exact=True).fill("2023-04-06")
    page.get_by_label("Time, if known").fill("07:00")
    page.get_by_label("Where it happened").fill("Xqzzy")
    page.get_by_role("button", name="Add date").click()
    expect(page.locator("#date-place-error")).to_contain_text("unknown place")
    expect(page.locator("#date-name")).to_have_value(MARKUP)

    page.get_by_label("Where it happened").fill("Madurai")
    page.get_by_role("button", name="Add date").click()
    expect(page.locator(".family h3")).to_have_text(f"{MARKUP}: birthday")
    expect(page.locator(".family")).to_contain_text("Chaitra Purnima")
    expect(page.locator("main img")).to_have_count(0)

    page.get_by_role("link", name=f"Edit {MARKUP}").click()
    page.locator("#date-name").fill("Amma")
    page.get_by_role("button", name="Save date").click()
    expect(page.locator(".family h3")).to_have_text("Amma: birthday")
    assert b"Amma: birthday" in fetch_feed(page)

    page.get_by_role("button", name="Remove Amma").click()
    expect(page.locator(".family")).to_contain_text("None yet")
    assert b"Amma" not in fetch_feed(page)
    page.get_by_role("button", name="Add date").click()  # the form still holds it
    expect(page.locator(".family h3")).to_have_text("Amma: birthday")


def test_a_day_opens_its_panchang_and_the_reasons(visit):
    page = visit("/month?month=2026-11")
    page.get_by_role("link", name=re.compile(r"^8 .*Diwali")).click()
    expect(page.locator("main")).to_contain_text(re.compile("Rahu Kalam.*Diwali.*Puja", re.S))


@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize(
    "query", ["month=2026-11", "month=2027-10&lang=ta&calendar=tamil&events=all"]
)
def test_the_month_prints_on_one_page(visit, paper, query):
    assert len(re.findall(rb"/Type /Page\b", visit(f"/month?{query}").pdf(format=paper))) == 1


@pytest.mark.parametrize(
    ("view", "part"), [("events", ".coming"), ("today", ".facts"), ("month", ".grid")]
)
def test_the_pasted_html_works_on_another_origin(visit, temple, view, part):
    maker = visit(f"/embedding?lat=18.5&lon=73.9&name={MARKUP}&view={view}")
    page = visit(
        temple("".join(maker.locator(f"#{name}-html").input_value() for name in ("frame", "links")))
    )
    expect(page.frame_locator("iframe").locator(part)).to_be_visible()
    expect(page.locator("img")).to_have_count(0)
    assert page.request.get(
        page.get_by_role("link", name="iCalendar feed").get_attribute("href")
    ).ok


def test_no_other_page_can_be_framed(visit, temple, site):
    page = visit(temple(f'<iframe src="{site}/month"></iframe>'))
    expect(page.frame_locator("iframe").locator(".grid")).to_have_count(0)
    visit.problems.clear()


def test_fullcalendar_reads_the_feed_from_another_origin_as_the_manual_shows(visit, temple, site):
    example = re.search(
        "```html\n(<script.*?)```", (ROOT / "docs" / "embedding.md").read_text(), re.S
    )[1]
    page = visit(temple(example.replace("https://panchang.example.org", site)))
    expect(page.locator(".fc-event", has_text="Ekadashi").first).to_be_visible()


@pytest.fixture(scope="module")
def edit_page(browser, site):
    dates = [{"name": "W" * 200, "kind": "shraddha", "date": "2025-11-22"}]
    context = browser.new_context()
    yield context.request.post(f"{site}/api/v1/subscriptions", data={"dates": dates}).json()[
        "edit_url"
    ]
    context.close()


@pytest.mark.parametrize(("width", "scheme"), [(360, "light"), (1100, "dark")])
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
        "edit",
    ],
)
def test_no_axe_violation_and_no_sideways_scroll(visit, edit_page, path, width, scheme):
    size = {"width": width, "height": 800}
    page = visit(
        edit_page if path == "edit" else path, viewport=size, color_scheme=scheme, bypass_csp=True
    )
    page.evaluate("document.querySelectorAll('main details').forEach(one => one.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    page.add_script_tag(path=AXE)
    found = page.evaluate("axe.run({iframes: false})")["violations"]
    assert [(violation["id"], violation["nodes"][0]["html"]) for violation in found] == []

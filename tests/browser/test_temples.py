"""A temple's calendar, from the form to the notice board and its own site."""

import base64
import re
from urllib.parse import urlsplit

import numpy as np
import pytest
import zxingcpp
from playwright.sync_api import expect

from tests.browser.conftest import MODULES
from tests.browser.test_first_visit import PIXELS

NAME = "<b>Ganesha</b> & Co"
EVENTS = [
    {"kind": "event", "name": "சத்யநாராயண பூஜை", "tithi": 15, "time": "18:30"},
    {"kind": "event", "name": "வருஷாபிஷேகம்", "nakshatra": "Shravana", "days": 3},
    {"kind": "birthday", "name": "அம்மா", "masa": 8, "tithi": 4},
]
_OVERFLOW = """() => [document.documentElement, document.querySelector("main")].map(
    (box) => box.scrollHeight - box.clientHeight + box.scrollWidth - box.clientWidth)"""


def pages_of(pdf):
    return len(re.findall(rb"/Type /Page\b", pdf))


@pytest.fixture(scope="module")
def kovil(browser, site):
    options = {"place": "Chennai", "calendar": "tamil", "lang": "ta", "festivals": "own"}
    body = {"title": "அருள்மிகு கபாலீஸ்வரர் திருக்கோயில்", "public": True, "dates": EVENTS}
    with browser.new_context(base_url=site) as context:
        made = context.request.post("/api/v1/subscriptions", data=body | {"options": options})
        return {name: urlsplit(made.json()[f"{name}_url"]).path for name in ("page", "edit")}


@pytest.mark.parametrize("width", [390, 1280])
def test_a_temples_event_reaches_its_printed_sheet(visit, width):
    page = visit("/embedding?place=Pune", viewport={"width": width, "height": 800})
    page.get_by_role("button", name="Add our own events").click()
    page.get_by_label("Name of the temple").fill(NAME)
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_be_visible()
    page.get_by_label("Name", exact=True).fill("Satyanarayana <i>Puja")
    page.get_by_label("When").select_option(label="Every month: Tithi")
    expect(page.get_by_label("Lunar month", exact=True)).to_be_hidden()
    page.get_by_label("Tithi", exact=True).select_option(label="Purnima")
    page.get_by_label("Time").fill("18:30")
    page.locator("#event-form").get_by_role("button").click()
    page.get_by_role("link", name="Print").click()
    page.wait_for_url("**/print")
    page.emulate_media(media="print")
    expect(page.locator(".sheet .name").first).to_have_text(NAME)
    entry = page.locator("td", has_text="Satyanarayana <i>Puja 18:30").first
    expect(entry).to_be_visible()
    expect(entry).to_contain_text("Purnima")
    assert pages_of(page.pdf(format="A4")) == 1
    page.set_viewport_size({"width": 733, "height": 1062})  # A4 within its margins
    picture = base64.b64encode(page.locator(".code svg").screenshot()).decode()
    side, greys = page.evaluate(PIXELS, picture)
    [code] = zxingcpp.read_barcodes(np.array(greys.split(","), np.uint8).reshape(-1, side))
    assert code.text + "/print" == page.url


@pytest.mark.parametrize("scripts", [True, False])
def test_a_busy_month_keeps_to_one_page_of_either_paper(visit, kovil, scripts):
    page = visit(f"{kovil['page']}/print?month=2027-10&months=2", java_script_enabled=scripts)
    assert [pages_of(page.pdf(format=paper)) for paper in ("A4", "Letter")] == [2, 2]


def test_without_scripts_every_regions_festivals_keep_to_one_page(visit):
    query = "place=Delhi&festivals=all&events=all&lang=ml&clock=12&month=2027-10"
    assert pages_of(visit(f"/print?{query}", java_script_enabled=False).pdf(format="Letter")) == 1


def test_one_crowded_day_does_not_shrink_the_others(visit):
    page = visit("/print?place=Pune&calendar=marathi&festivals=own&month=2027-01")
    shares = page.locator(".limb").evaluate_all(
        "lines => lines.map(line => parseFloat(getComputedStyle(line).fontSize)"
        " / line.closest('.sheet').clientWidth)"
    )
    points_across_a4 = 550
    assert np.median(shares) * points_across_a4 >= 10


def test_the_code_follows_the_form_and_its_widget_fits_a_sidebar(visit, temple, kovil):
    maker = visit(f"{kovil['page']}/embedding")
    for view, theme in ("today", "dark"), ("month", "light"), ("events", "dark"):
        maker.select_option("#view", view)
        maker.select_option("#theme", theme)
        code = maker.locator("#frame-html")
        expect(code).to_have_value(re.compile(f"view={view}&amp;theme={theme}"))
        page = visit(
            temple(f'<div style="width:300px">{code.input_value()}</div>'),
            color_scheme="light" if theme == "dark" else "dark",
        )
        expect(page.frame_locator("iframe").locator("html")).to_have_css("color-scheme", theme)
        assert page.frames[1].evaluate(_OVERFLOW) == [0, 0]


def test_another_site_is_told_nothing_of_a_token(visit, temple, kovil):
    page, elsewhere = visit(kovil["page"]), temple("Elsewhere")
    link = page.locator("footer a").first
    link.evaluate("(link, url) => link.href = url", elsewhere)
    link.click()
    page.wait_for_url(elsewhere)
    assert page.evaluate("document.referrer") == ""


@pytest.mark.parametrize(
    ("width", "scheme", "pages"),
    [
        (390, "dark", ["{edit}/temple", "{page}/print", "{page}/embed?view=month"]),
        (1280, "light", ["/edit", "{page}", "{page}/embedding"]),
    ],
)
def test_no_axe_violation_and_no_sideways_scroll(visit, kovil, width, scheme, pages):
    viewport = {"width": width, "height": 900}
    page = visit(f"{kovil['edit']}/temple", viewport=viewport, color_scheme=scheme, bypass_csp=True)
    page.get_by_role("button", name="Remember on this device").click()
    for path in pages:
        page.goto(path.format_map(kovil))
        page.add_script_tag(path=MODULES / "axe-core" / "axe.min.js")
        found = page.evaluate("axe.run({iframes: false})")["violations"]
        assert [(path, one["id"], one["nodes"][0]["html"]) for one in found] == []
        assert page.evaluate("document.documentElement.scrollWidth") <= width, path

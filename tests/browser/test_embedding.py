"""The widget and the feed on another site."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.looking import MARKUP
from tests.paths import ROOT

_OVERFLOW = """() => [document.documentElement, document.querySelector("main")].map(
    (box) => box.scrollHeight - box.clientHeight + box.scrollWidth - box.clientWidth)"""


@pytest.mark.parametrize(
    ("view", "part"), [("events", ".coming"), ("today", ".facts"), ("month", ".grid")]
)
def test_the_pasted_html_works_on_another_origin(visit, elsewhere, view, part):
    maker = visit(f"/embedding?lat=18.5&lon=73.9&name={MARKUP}&view={view}")
    page = visit(
        elsewhere(
            "".join(maker.locator(f"#{name}-html").input_value() for name in ("frame", "links"))
        )
    )
    expect(page.frame_locator("iframe").locator(part)).to_be_visible()
    expect(page.locator("img")).to_have_count(0)
    assert page.request.get(
        page.get_by_role("link", name="iCalendar feed").get_attribute("href")
    ).ok


def test_no_other_page_can_be_framed(visit, elsewhere, site):
    page = visit(elsewhere(f'<iframe src="{site}/month"></iframe>'))
    expect(page.frame_locator("iframe").locator(".grid")).to_have_count(0)
    visit.problems.clear()


def test_fullcalendar_reads_the_feed_from_another_origin_as_the_manual_shows(
    visit, elsewhere, site
):
    example = re.search(
        "```html\n(<script.*?)```", (ROOT / "docs" / "embedding.md").read_text(), re.S
    )[1]
    page = visit(elsewhere(example.replace("https://panchang.example.org", site)))
    expect(page.locator(".fc-event", has_text="Ekadashi").first).to_be_visible()


def test_the_code_follows_the_form_and_its_widget_fits_a_sidebar(visit, elsewhere, kovil):
    maker = visit(f"{kovil['page']}/embedding")
    for view, theme in ("today", "dark"), ("month", "light"), ("events", "dark"):
        maker.select_option("#view", view)
        maker.select_option("#theme", theme)
        code = maker.locator("#frame-html")
        expect(code).to_have_value(re.compile(f"view={view}&amp;theme={theme}"))
        page = visit(
            elsewhere(f'<div style="width:300px">{code.input_value()}</div>'),
            color_scheme="light" if theme == "dark" else "dark",
        )
        expect(page.frame_locator("iframe").locator("html")).to_have_css("color-scheme", theme)
        assert page.frames[1].evaluate(_OVERFLOW) == [0, 0]

import numpy as np
import pytest

from tests.browser.looking import pages_of

A4 = {"width": 733, "height": 1062}
"""In pixels, within the sheet's margins."""
_LINES = """() => [...document.querySelectorAll(".sheet text")].map((line) => ({
  look: line.getAttribute("class"),
  text: line.textContent,
  points: line.getAttribute("font-size") * line.getScreenCTM().d * 0.75,
  excess: line.getBBox().width - line.dataset.room,
}))"""


def lines_on_a4(page):
    page.set_viewport_size(A4)
    page.emulate_media(media="print")
    return page.evaluate(_LINES)


def too_wide(lines):
    """A letter's ink may pass its advance by a little."""
    return [line["text"] for line in lines if line["excess"] > 3]


@pytest.mark.parametrize(
    "query", ["month=2026-11", "month=2027-10&lang=ta&calendar=tamil&events=all"]
)
def test_the_month_page_prints_on_one_page_of_either_paper(visit, query):
    page = visit(f"/month?{query}")
    assert [pages_of(page.pdf(format=paper)) for paper in ("A4", "Letter")] == [1, 1]


@pytest.mark.parametrize("scripts", [True, False])
def test_a_busy_month_keeps_to_one_page_and_each_line_to_its_room(visit, kovil, scripts):
    page = visit(f"{kovil['page']}/print?month=2027-10&months=2", java_script_enabled=scripts)
    assert [pages_of(page.pdf(format=paper)) for paper in ("A4", "Letter")] == [2, 2]
    assert too_wide(lines_on_a4(page)) == []


def test_without_scripts_every_regions_festivals_keep_to_one_page(visit):
    query = "place=Delhi&festivals=all&events=all&lang=ml&clock=12&month=2027-10"
    page = visit(f"/print?{query}", java_script_enabled=False)
    assert pages_of(page.pdf(format="Letter")) == 1
    assert too_wide(lines_on_a4(page)) == []


def test_an_ordinary_month_has_type_that_can_be_read_from_two_metres(visit):
    """Normal sight reads letters of five minutes of arc: 2.9 mm, the small letters of 15 pt."""
    lines = lines_on_a4(visit("/print?place=Pune&calendar=marathi&festivals=own&month=2027-01"))
    for look, least in ("date", 36), ("tithi", 15), ("star", 15), ("festival", 15):
        assert np.median([line["points"] for line in lines if line["look"] == look]) >= least

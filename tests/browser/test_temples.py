"""A temple's calendar, from the form to the notice board and its own site."""

import pytest
from playwright.sync_api import expect

from tests.browser.looking import pages_of, scanned

NAME = "<b>Ganesha</b> & Co"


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
    entry = page.locator(".day", has_text="Satyanarayana <i>Puja 18:30").first
    expect(entry).to_be_visible()
    expect(entry).to_contain_text("Purnima")
    assert pages_of(page.pdf(format="A4")) == 1
    page.set_viewport_size({"width": 733, "height": 1062})  # A4 within its margins
    assert scanned(page.locator(".code svg")) + "/print" == page.url


def test_another_site_is_told_nothing_of_a_token(visit, elsewhere, kovil):
    page, other_site = visit(kovil["page"]), elsewhere("Elsewhere")
    link = page.locator("footer a").first
    link.evaluate("(link, url) => link.href = url", other_site)
    link.click()
    page.wait_for_url(other_site)
    assert page.evaluate("document.referrer") == ""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.looking import fetch_feed
from tests.ics import ics_events, read_ics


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

"""What a newcomer can do in a few actions. Typing a word, a click and Enter each count as one."""

import re
from datetime import datetime, timedelta
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

from tests.browser.looking import scanned
from tests.ics import ics_events, read_ics

ANDROID = (
    "Mozilla/5.0 (Linux; Android 15; Pixel 9) AppleWebKit/537.36 Chrome/140.0 Mobile Safari/537.36"
)
PROPER_NAMES = re.compile(
    "Tithical|Google|Apple|Calendar|Outlook(.com)?|Microsoft|ICSx|QR|AGPL|GeoNames"
    "|CC BY|English|Saṃskṛtam \\(IAST\\)|(Chennai|Madurai), Tamil Nadu, India"
)


@pytest.fixture(params=[390, 1280])
def arrive(request, visit):
    phone = {"user_agent": ANDROID, "has_touch": True} if request.param == 390 else {}
    size = {"width": request.param, "height": 800}
    return lambda **browser: visit("/", viewport=size, **phone, **browser)


def choose_town(page, typed, name):
    """Two actions."""
    page.locator("#site-place").fill(typed)
    with page.expect_navigation():
        page.get_by_role("option", name=name).first.click()


def test_todays_rahu_kalam_takes_no_action_in_the_zones_town_and_two_elsewhere(arrive):
    page = arrive(timezone_id="America/New_York", locale="en-GB")
    expect(page.locator("main")).to_contain_text(re.compile("guesses.*New York", re.S))
    expect(page.locator("#rahu-kalam")).to_be_in_viewport()
    choose_town(page, "Edison", "Edison, New Jersey")
    expect(page.locator("#rahu-kalam")).to_be_in_viewport()
    on = re.search(r"\d+ \w+ \d{4}", page.locator("h1").inner_text())[0]
    day = datetime.strptime(on, "%d %b %Y").date()
    [row] = page.request.get(f"/api/v1/days?place=Edison,NJ&from={day}&to={day}").json()
    starts = datetime.fromisoformat(row["rahu_starts"]) + timedelta(seconds=30)
    expect(page.locator("#rahu-kalam")).to_contain_text(f"Rahu Kalam {starts:%H:%M}")
    page.goto("/")
    expect(page.locator("main")).to_contain_text("Edison")
    expect(page.locator("main")).not_to_contain_text("guesses")


def test_a_festivals_date_next_year_in_another_town_takes_four(arrive):
    page = arrive(timezone_id="Asia/Kolkata", locale="en-IN")
    choose_town(page, "London", "London, England")
    page.get_by_label("Find a festival").fill("Diwali")
    page.keyboard.press("Enter")
    page.wait_for_url("**/year?*")
    next_year = int(page.locator("main h2").first.inner_text()) + 1
    rows = page.request.get(
        f"/api/v1/events?place=London&year={next_year}&events=none&include=diwali"
    )
    row = page.locator(f'li:has(time[datetime="{rows.json()[0]["date"]}"]):has([value=diwali])')
    expect(row).to_be_in_viewport()


def english_on(page):
    return re.findall("[A-Za-z]+", PROPER_NAMES.sub("", page.locator("body").inner_text()))


def subscribe_in_tamil(page):
    """Two actions; the second would leave for Google, so its address is given instead."""
    assert english_on(page) == []
    with page.expect_navigation():
        page.get_by_role("navigation").get_by_role("link", name="நாட்காட்டியில் சேர்").click()
    google = page.get_by_role("link", name="Google Calendar")
    expect(google).to_be_in_viewport()
    assert english_on(page) == []
    webcal = parse_qs(urlsplit(google.get_attribute("href")).query)["cid"][0]
    assert {"calendar=tamil", "lang=ta", "school=vakya", "festivals=own"} <= set(webcal.split("&"))
    return webcal.replace("webcal:", "http:")


def test_a_tamil_browser_subscribes_for_its_own_town_in_four_without_english(arrive):
    page = arrive(timezone_id="Asia/Kolkata", locale="ta-IN")
    assert english_on(page) == []
    choose_town(page, "மதுரை", "Madurai")
    feed = page.request.get(subscribe_in_tamil(page)).body()
    assert "Madurai" in read_ics(feed).x_wr_calname.value
    assert any("பொங்கல்" in event.summary.value for event in ics_events(feed, "festival"))


def test_a_tamil_reader_with_an_english_browser_subscribes_in_four(arrive):
    page = arrive(timezone_id="Asia/Kolkata", locale="en-IN")
    page.locator(".languages summary").click()
    page.get_by_role("link", name="தமிழ்").click()
    expect(page.locator("main")).to_contain_text("Chennai")
    assert "Chennai" in subscribe_in_tamil(page)


def test_the_qr_code_opens_the_subscribe_page_of_the_same_feed(visit):
    page = visit("/subscribe?place=Leicester&calendar=gujarati&lang=en", color_scheme="dark")
    page.get_by_role("link", name="Festivals and Ekadashi").click()
    expect(page.locator("#feed-url")).to_have_value(re.compile("events=ekadashi,festival"))
    page.locator("summary", has_text="QR code").click()
    phone = visit(scanned(page.locator(".qr svg")), user_agent=ANDROID)
    expect(phone.locator("#feed-url")).to_have_value(page.locator("#feed-url").input_value())
    expect(phone.get_by_role("link", name="Send this link")).to_have_attribute(
        "href", re.compile("^mailto:")
    )


def test_the_switcher_and_the_years_ticks_work_without_scripts(visit):
    page = visit("/year?year=2027", java_script_enabled=False)
    page.get_by_label("Town", exact=True).fill("Pune")
    page.keyboard.press("Enter")
    expect(page.locator("main")).to_contain_text("Marathi calendar · Pune")
    page.get_by_role("checkbox", name="Gudi Padwa").uncheck()
    page.get_by_role("button", name="Subscribe").click()
    expect(page.locator("#feed-url")).to_have_value(re.compile("exclude=[a-z-]+$"))


def test_a_day_opens_its_panchang_and_the_reasons(visit):
    page = visit("/month?month=2026-11")
    page.get_by_role("link", name=re.compile(r"^8 .*Diwali")).click()
    expect(page.locator("main")).to_contain_text(re.compile("Rahu Kalam.*Diwali.*Puja", re.S))

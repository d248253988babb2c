"""The pages that give answers, and the options that follow their links."""

import re
from datetime import UTC, datetime
from html import unescape
from urllib.parse import parse_qsl, urlsplit

import pytest

from feedgen.calendars.almanac import almanac_for
from feedgen.observances.catalogue import catalogue
from feedgen.observances.occurrences import Observer
from feedgen.observances.returns import returns
from feedgen.options import parse
from server.pages.answers import charts
from server.pages.visitor import guesses

EDISON = "place=5097529&calendar=gujarati&lang=gu"


def text_of(response):
    body = response.text.partition("<main>")[2].partition("</main>")[0]
    return " ".join(unescape(re.sub("<[^>]*>", " ", body)).split())


def query_of(address):
    return dict(parse_qsl(urlsplit(unescape(address)).query))


def carried(response):
    return query_of(re.search(r'href="(/month[^"]*)"', response.text)[1])


@pytest.mark.parametrize(
    "page",
    [
        "/",
        "/day",
        "/month",
        "/year",
        "/festival/diwali",
        "/subscribe",
        "/about",
        "/convert",
        "/nowhere",
    ],
)
def test_town_calendar_and_language_follow_every_link(client, page):
    html = client.get(f"{page}?{EDISON}").text
    html = re.sub('<details class="languages">.*?</details>', "", html, flags=re.S)
    pages = [
        url
        for url in re.findall('<a [^>]*href="(/[^"]*)"', html)
        if not re.search(r"\.(zip|ics)", url)
    ]
    assert len(pages) > 6
    assert [
        url for url in pages if not query_of(f"?{EDISON}").items() <= query_of(url).items()
    ] == []


def test_the_last_town_is_remembered_and_an_address_overrules_it(client):
    assert "guesses" in client.get("/").text
    client.get(f"/month?{EDISON}")
    assert carried(client.get("/")) == query_of(f"?{EDISON}")
    assert carried(client.get("/?place=1259229&lang=en")) == {"place": "1259229", "lang": "en"}
    assert "New Delhi" in client.get("/embed").text


def test_a_spoiled_cookie_is_a_first_visit(client):
    client.set_cookie("options", "place=Xqzzy&lang=zz&what=1")
    assert "guesses" in client.get("/").text


@pytest.mark.parametrize(
    ("zone", "languages", "town", "proposed"),
    [
        ("Europe/London", "en-GB", "London", {}),
        ("America/New_York", "en-US,gu;q=0.5", "New York", {"calendar": "gujarati", "clock": "12"}),
        (
            "Asia/Calcutta",
            "ta-IN",
            "Chennai",
            {"calendar": "tamil", "school": "vakya", "lang": "ta", "clock": "12"},
        ),
        ("Asia/Katmandu", "en-GB", "Kathmandu", {"calendar": "nepali"}),
        ("UTC", "fr,*", "New Delhi", {}),
        ("../../x", "", "New Delhi", {}),
    ],
)
def test_a_newcomer_gets_guesses_from_the_browser(client, zone, languages, town, proposed):
    response = client.get("/", query_string={"zone": zone}, headers={"Accept-Language": languages})
    query = carried(response)
    assert parse({"place": query.pop("place")}).place.name.startswith(town)
    assert query == {"festivals": "own", "lang": "en", "guessed": "1"} | proposed
    assert "Set-Cookie" not in response.headers and "webcal:" not in response.text


@pytest.mark.parametrize(
    ("town", "languages", "calendar"),
    [
        ("Kochi", ["en", "hi"], "malayalam"),
        ("Mumbai", ["ta"], "tamil"),
        ("Dhaka", ["bn"], "bangladesh"),
        ("Toronto", ["hi"], "hindi"),
        ("Cuttack", [], "odia"),
        ("Lucknow", [], "hindi"),
    ],
)
def test_the_calendar_is_the_languages_or_else_the_towns(town, languages, calendar):
    assert guesses.calendar(parse({"place": town}).place, languages) == calendar


def go(client, back, **form):
    return client.get("/go", query_string={"back": back, "town": "", **form}).location


def test_the_switcher_changes_one_thing_and_returns_to_the_page(client):
    back = "/month?place=Pune&calendar=tamil&school=vakya&exclude=holi&month=2027-03"
    moved = go(client, back, place="Leicester, England, United Kingdom", calendar="tamil")
    assert moved.startswith("/month?")
    assert query_of(moved) == query_of(back) | {"place": "2644668", "lang": "en"}
    changed = query_of(go(client, back, place="", calendar="marathi"))
    assert (changed["calendar"], changed["exclude"], "school" in changed) == (
        "marathi",
        "holi",
        False,
    )


def test_a_town_typed_over_a_guess_brings_its_own_calendar_and_festivals(client):
    chennai = go(
        client, "/year?place=1261481&festivals=own&guessed=1", place="Chennai", calendar="amanta"
    )
    year = text_of(client.get(chennai))
    assert "Pongal" in year and "Chhath" not in year and "guesses" not in year


def test_the_switcher_keeps_the_note_on_a_place(client):
    assert "is a state" in client.get(go(client, "/day", place="Kerala")).text


@pytest.mark.parametrize(
    "back", ["//example.org/", "https://example.org/month", "/\\example.org", ""]
)
def test_the_switcher_never_leaves_the_site(client, back):
    assert go(client, back, place="Pune").startswith("/?place=")


def test_the_front_page_gives_the_tithi_running_now_even_before_sunrise(client, clock):
    # Diwali's Amavasya runs from 11:28 on 8 November 2026 to 12:32 the next day, in India.
    for hour, day, tithi in (
        (5, 8, "Krishna Chaturdashi"),
        (7, 8, "Amavasya"),
        (20, 8, "Amavasya"),
        (8, 9, "Shukla Pratipada"),
    ):
        clock.now = datetime(2026, 11, day, hour, tzinfo=UTC)
        assert f"Now {tithi} until" in text_of(client.get("/?place=Pune"))


def test_rahu_kalam_is_drawn_in_its_eighth_of_daylight(client):
    html = client.get("/day?place=Pune&day=2026-11-09").text.partition('id="rahu-kalam"')[2]
    (dawn, daylight), (left, width) = (
        map(float, re.search(rf'class="{look}" x="([\d.]+)%" width="([\d.]+)%"', html).groups())
        for look in ("day", "bad")
    )
    assert (left, width) == pytest.approx((dawn + daylight / 8, daylight / 8), abs=0.03)  # a Monday


@pytest.mark.parametrize(
    "path",
    [
        "/day?day=0300-01-01",
        "/day?day=2200-12-31",
        "/day?lat=78&lon=15&day=2026-06-21",
        "/?lat=-89&lon=0",
        "/festival/holi?day=2200-12-31",
        "/year?year=2200&q=holi",
    ],
)
def test_pages_at_the_edges_of_time_and_the_earth(client, path):
    assert "<h1>" in (response := client.get(path)).text and response.status_code == 200


def test_a_span_is_on_all_its_days_also_in_the_month_after_it_begins(client):
    october = client.get("/month?place=Pune&year=2026&month=10").text
    assert october.count('span">Pitru Paksha') == 10  # to the new moon of 10 October
    assert october.count('span">Navaratri') >= 9


def test_the_search_finds_any_regions_festival_by_any_name_this_year_and_next(client):
    found = text_of(client.get("/year?place=London&q=deepavali"))
    assert "8 Nov Sun Diwali" in found and "28 Oct Thu Diwali" in found and "Holi" not in found
    assert re.search(
        r'value="onam" aria-label="[^"]*">', client.get("/year?place=Pune&q=ONAM").text
    )
    assert "/festival/diwali" in client.get("/year?place=Pune&lang=hi&q=दीपावली").text


def test_ticks_set_include_and_exclude_and_take_them_back(client):
    form = {
        "listed": ["holi", "diwali", "onam", "pradosh", "pradosh", "?"],
        "keep": ["diwali", "onam", "pradosh"],
    }
    address = client.post("/year?place=Pune&events=all", data=form).location
    assert (query_of(address)["include"], query_of(address)["exclude"]) == ("onam", "holi,pradosh")
    year = address.replace("/subscribe", "/year")
    assert 'value="holi" aria-label="Holi">' in client.get(year).text
    again = client.post(year, data={"listed": ["holi", "onam"], "keep": ["holi"]}).location
    assert query_of(again)["exclude"] == "pradosh" and "include" not in query_of(again)


def test_a_festival_gives_ten_coming_years_its_reason_and_indias_day(client):
    response = client.get("/festival/deepavali?place=London")
    page = text_of(response)
    assert "Thursday, 28 Oct 2027" in page and "India: 29 Oct" in page and "pradosha" in page
    assert re.findall(r'<th scope="row">(\d+)', response.text) == list(map(str, range(2026, 2037)))
    assert 'og:description" content="Thursday, 28 Oct 2027' in response.text
    assert client.get("/festival/nothing").status_code == 404


def test_every_drawing_of_a_choice_marks_the_day_that_is_kept():
    options = parse({"place": "Edison, NJ", "calendar": "tamil"})
    almanac = almanac_for(options.place, options.reckoning, 2026)
    observer, drawn = Observer(almanac, options.ekadashi), 0
    for name in catalogue():
        observance = observer.customs[name]
        days = almanac.days(datetime(2026, 1, 1).date(), datetime(2026, 12, 31).date())
        for key in [
            key for key, one in returns(almanac, observance.rule).items() if one.day in days
        ][:1]:
            occurrence = observer.occurrence(observance, key)
            if chart := charts.of_choice(almanac, occurrence, options.words):
                drawn += 1
                assert [day.name for day in chart.days if day.look] == [
                    options.words.day(occurrence.date)
                ]
                assert len(chart.days) >= 2
    assert drawn > 300


@pytest.mark.parametrize("page", ["/", "/day", "/year", "/subscribe", "/festival/holi"])
def test_a_places_name_and_a_search_stay_text(client, page):
    markup = '"><img src=x>{name}'
    html = client.get(
        page, query_string={"lat": 18.5, "lon": 73.9, "name": markup, "q": markup}
    ).text
    assert "&lt;img src=x&gt;{name}" in html and "<img src=x" not in html


@pytest.mark.parametrize(
    ("agent", "first", "said"),
    [("Android 15", "Google Calendar", "Send this link"), ("iPhone", "Apple Calendar", "confirm")],
)
def test_the_steps_are_for_the_device_and_a_public_host_is_not_warned(worker, agent, first, said):
    client = worker(base_url="https://example.org")
    client.get("/subscribe?place=Pune")  # another device's copy is in the cache
    page = text_of(client.get("/subscribe?place=Pune", headers={"User-Agent": agent}))
    assert re.search(r"(Google|Apple) Calendar(?! app)", page)[0] == first and said in page
    assert "cannot reach" not in page
    assert "cannot reach" in worker().get("/subscribe?place=Pune").text

import pytest

from feedgen.options import parse
from server.pages.visitor import guesses
from tests.server.pages.reading import carried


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

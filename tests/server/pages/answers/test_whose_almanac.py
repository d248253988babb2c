import html
import re
from urllib.parse import parse_qsl, urlsplit

import pytest

from feedgen.calendars.presets import PRESETS
from feedgen.options import parse
from server.pages.forms.options import options_form


def selects(page):
    """What a browser would send for each list, untouched."""
    sent = {}
    for name, body in re.findall(r'<select [^>]*name="([^"]+)"[^>]*>(.*?)</select>', page, re.S):
        chosen = re.findall(r'value="([^"]*)" selected', body) or re.findall(
            r'value="([^"]*)"', body
        )
        sent[name] = chosen[0]
    return sent


def feed_options(client, values):
    page = html.unescape(client.get("/subscribe", query_string=values).text)
    query = dict(parse_qsl(urlsplit(re.search(r'"(webcal:[^"]+)"', page)[1]).query))
    return {
        name: value for name, value in query.items() if name not in ("lat", "lon", "tz", "name")
    }


@pytest.mark.parametrize(
    ("answers", "written"),
    [
        ({"calendar": "tamil"}, {"school": "vakya"}),
        ({"calendar": "tamil", "almanac-tamil": "thirukanitha"}, {}),
        ({"calendar": "tamil", "school": "mean"}, {"school": "mean"}),
        ({"calendar": "bengali"}, {"school": "surya-siddhanta"}),
        ({"calendar": "malayalam"}, {"ayanamsa": "lahiri"}),
        ({"calendar": "nanakshahi", "almanac-nanakshahi": "mool"}, {"solar-rule": "mool"}),
        ({"calendar": "nepali", "almanac-nepali": "drik"}, {"school": "drik"}),
        ({"calendar": "nepali"}, {}),
        ({"calendar": "gaudiya"}, {}),
    ],
)
def test_the_builder_proposes_the_commonest_almanac_and_its_wall_calendar(client, answers, written):
    values = selects(client.get("/subscribe").text) | {"lat": "13", "lon": "80"} | answers
    assert feed_options(client, values) == written | {
        "calendar": answers["calendar"],
        "festivals": "own",
    }


def test_an_address_with_a_place_means_what_it_does_as_a_feed(client):
    values = {"lat": "13", "lon": "80", "calendar": "tamil"}
    assert feed_options(client, values) == {"calendar": "tamil"}
    assert (
        selects(client.get("/subscribe", query_string=values).text)["almanac-tamil"]
        == "thirukanitha"
    )


@pytest.mark.parametrize("calendar", PRESETS)
@pytest.mark.parametrize("given", [{}, {"school": "mean"}, {"school": "drik", "ayanamsa": "kp"}])
def test_a_form_sent_back_untouched_keeps_its_options(client, calendar, given):
    options = parse(given | {"calendar": calendar, "lat": "13", "lon": "80"})
    assert feed_options(client, options_form(options).values) == options.choices()


@pytest.mark.parametrize(
    "choices", ["", "&events=festival,ekadashi&lang=ta", "&events=all&lang=ta", "&events=hora"]
)
def test_the_builder_says_when_a_choice_shortens_the_feed(client, choices):
    query = f"lat=13&lon=80&calendar=tamil{choices}"
    shortened = b"feed-shortened" in client.get(f"/feed.ics?{query}").data
    assert shortened == ("all" in choices or "hora" in choices)
    assert ('class="notice why"' in client.get(f"/subscribe?{query}").text) == shortened

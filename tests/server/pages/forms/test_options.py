import html
import re
from urllib.parse import parse_qsl, urlsplit

import pytest

from feedgen.calendars.presets import PRESETS
from feedgen.options import CHOICES, KINDS, NAMED_KINDS, parse
from server.pages.forms import labels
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


def test_the_forms_offer_every_value(client):
    with client.application.test_request_context():
        calendars, named = labels.calendars(), labels.named_kinds()
    offered = {name: choices for name, (_, _, choices) in labels.EXPERT.items()}
    offered |= {
        "calendar": calendars,
        "festivals": labels.FESTIVALS,
        "lang": labels.languages(),
    }
    assert {k: set(v) - {""} for k, v in offered.items()} == {
        k: set(v.values) for k, v in CHOICES.items()
    }
    assert set(labels.KINDS) == set(KINDS) and set(named) == set(NAMED_KINDS)


@pytest.mark.parametrize(
    "given", ["events=all", "events=vrat,hora,transit&periods=own,hora&clock=12"]
)
def test_the_form_as_a_browser_sends_it_keeps_the_kinds_and_periods(client, given):
    def feed(html):
        return re.search('"webcal:[^"]*"', html)[0]

    html = client.get(f"/subscribe?lat=13&lon=80&{given}").text
    form = html.partition("data-preview")[2]
    ticked = re.findall(r'name="events" value="([^"]*)" checked', form)
    periods = re.search(
        r'name="periods".*?<option(?: value="([^"]*)")? selected>(.*?)<', form, re.S
    )
    sent = {"lat": 13, "lon": 80, "events": ticked, "clock": 12 if "clock" in given else 24}
    sent["periods"] = periods[2] if periods[1] is None else periods[1]
    assert feed(client.get("/subscribe", query_string=sent).text) == feed(html)

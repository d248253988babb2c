import re
from html import unescape

import pytest

from feedgen.observances.catalogue import catalogue
from feedgen.options import CHOICES, KINDS, NAMED_KINDS
from server.pages.forms import labels
from tests.samples import AMMA
from tests.server.subscribing import change, subscribe

PAGES = [
    "/",
    "/?place=Pune",
    "/month",
    "/embedding?place=Pune",
    "/convert?date=2026-01-01",
    "/nowhere",
]


@pytest.mark.parametrize("path", [*PAGES, "/embed"])
def test_only_the_widget_may_be_framed_and_nothing_loads_from_elsewhere(client, path):
    response = client.get(path)
    policy = response.headers["Content-Security-Policy"]
    assert policy.endswith("frame-ancestors *" if path == "/embed" else "frame-ancestors 'none'")
    assert "unsafe" not in policy and "default-src 'none'" in policy
    assert not re.search(r"<(script|img|link|iframe)[^>]*(src|href)=\"(https?:)?//", response.text)
    assert 'href="/source.zip"' in response.text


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


def test_there_is_no_subscribe_link_until_a_place_is_given(client):
    assert "webcal:" not in client.get("/?calendar=tamil").text
    page = client.get("/?place=London&calendar=tamil").text
    assert "https://calendar.google.com/calendar/r?cid=webcal%3A%2F%2Flocalhost%2Ffeed" in page
    assert "London, Ontario, Canada" in page


def test_a_url_too_long_for_google_becomes_a_stored_subscription(client):
    options = {"place": "Pune", "include": ",".join(list(catalogue())[:20])}
    page = client.get("/", query_string=options).text
    assert "webcal:" not in page and "Make my short address" in page
    assert re.search(
        r'"webcal://localhost/s/[\w-]{24}/Amanta-Pune\.ics"',
        client.post("/edit", data=options, follow_redirects=True).text,
    )


@pytest.mark.parametrize("page", ["/", "/subscribe", "/month", "/go"])
def test_a_mistake_shows_beside_its_field_and_keeps_what_was_typed(client, page):
    response = client.get(f"{page}?place=Chennnai&calendar=tamil")
    assert response.status_code == 400
    assert (
        'value="Chennnai"' in response.text and '<option value="tamil" selected>' in response.text
    )
    assert re.search('place-error"[^>]*>unknown place.*Did you mean Chennai', response.text)


def test_an_edit_from_a_stale_page_is_refused_and_keeps_what_was_typed(client):
    made = subscribe(client)
    change(client, made, dates=[])
    form = AMMA | {"action": "date", "edits": "0", "name": "Typed"}
    response = client.post(made["edit_url"], data=form)
    assert (response.status_code, 'value="Typed"' in response.text) == (412, True)
    assert client.post(made["edit_url"], data=form | {"edits": "1"}).status_code == 303


def test_the_edit_page_changes_options_replaces_and_deletes(client):
    made = subscribe(client, [])

    def post(action, edits, **form):
        return client.post(made["edit_url"], data={"action": action, "edits": edits, **form})

    assert 'id="place-error"' in post("options", 0, place="Xqzzy").text
    assert post("options", 0, place="Leicester", calendar="gujarati").status_code == 303
    assert post("replace", 1).status_code == 303
    assert client.get(made["feed_url"]).status_code == 404
    assert "has been deleted" in post("delete", 1).text


@pytest.mark.parametrize("path", ["/embed?", "/embed?view=today", "/embed?view=month"])
def test_the_widget_has_no_english_but_proper_names(client, path):
    page = client.get(f"{path}&lang=ta&lat=13&lon=80&name=சென்னை").text
    text = unescape(re.sub("<[^>]*>", " ", page))
    assert set(re.findall("[A-Za-z]+", text)) <= {"Tithical", "AGPL", "GeoNames", "CC", "BY"}


@pytest.mark.parametrize("month", ["0300-01", "2200-12", "2011-12&place=Apia"])
def test_the_month_view_at_its_edges(client, month):
    assert client.get(f"/month?month={month}").text.count('<li class="weekday-') >= 30


def test_the_conversion_page(client):
    page = client.get("/convert?year=1942&masa=1&tithi=30&era=&adhika=&calendar=").text
    assert re.findall(r"<h2>\w+, ([\d-]+)</h2>", page) == ["2020-04-22", "2020-04-23"]
    assert re.search(
        'id="masa-error"[^>]*>Margashirsha was dropped',
        client.get("/convert?year=1885&masa=9&tithi=1").text,
    )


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

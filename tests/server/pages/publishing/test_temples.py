"""A temple's pages, a read link's pages, and the edit links that a device remembers."""

import random
import re
from datetime import date, datetime, timedelta
from html import unescape
from urllib.parse import urlsplit

import pytest

from feedgen.family.dates import RITES_OF_KINDS, parse_family_date
from feedgen.options import parse
from server.pages.publishing.revealed import fresh_copy
from server.store.document import decode, encode
from server.store.editions import first_edition
from tests.ics import ics_events
from tests.samples import AMMA
from tests.server.subscribing import change, subscribe

MARKUP = '<img src=x>"{0}</textarea>'
PUJA = {"name": "Puja", "kind": "event", "date": "2026-12-20", "time": "18:30"}
APPA = {"name": "Appa", "kind": "shraddha", "date": "1999-11-03", "time": "14:17", "place": "Salem"}
NEW_MOON = {"kind": "birthday", "masa": "Kartika", "tithi": 30}
READ_PAGES = (
    "", "?day=2026-12-20", "/print", "/embed", "/embed?view=today", "/embed?view=month",
    "/embedding", "/embedding/code",
)  # fmt: skip


def temple(client, dates=(PUJA,), title="Ganesha Temple", **options):
    return change(client, subscribe(client, dates, **options), title=title, public=True)


def post(client, made, action, **form):
    edits = client.get(made["api_url"]).headers["ETag"].strip('"').partition("-")[0]
    return client.post(made["edit_url"] + "/temple", data={"action": action, "edits": edits} | form)


def copied(client, made):
    edit_url = client.post(made["page_url"] + "/copy").location.partition("?")[0]
    return client.get(edit_url.replace("/edit/", "/api/v1/subscriptions/")).json


def test_a_temples_and_a_familys_text_stays_text_on_every_private_page(client):
    dates = [PUJA | {"name": MARKUP, "description": MARKUP}, {"name": MARKUP} | NEW_MOON]
    made = temple(client, dates, MARKUP)
    client.post(made["edit_url"] + "/remember")
    key = re.search('name="key" value="(.+?)"', client.get(made["edit_url"] + "/temple").text)
    own = [made["edit_url"] + page for page in ("", "/temple", f"/temple?change={key[1]}")]
    for url in [made["page_url"] + page for page in READ_PAGES] + [*own, "/edit"]:
        page = client.get(url)
        assert page.status_code == 200 and MARKUP in unescape(unescape(page.text)), url
        assert "<img src=x" not in page.text and '"{0}' not in page.text, url
        assert page.headers["Cache-Control"] == "private, no-store"
        assert page.headers["X-Robots-Tag"] == "noindex"
        assert page.headers["Referrer-Policy"] == "no-referrer"
        framed = urlsplit(url).path.endswith("/embed")
        assert page.headers["Content-Security-Policy"].endswith("*" if framed else "'none'")
        assert not url.startswith(made["page_url"]) or made["edit_url"][-32:] not in page.text


@pytest.mark.parametrize("page", READ_PAGES[:6])
def test_an_event_shows_with_its_hour_and_an_edit_shows_at_once(client, page):
    made = temple(client)
    url = made["page_url"] + page
    assert re.search(r"Puja\W+(span>)?18:30", client.get(url).text)
    change(client, made, dates=[PUJA | {"name": "Homa"}])
    assert "Homa" in client.get(url).text
    client.post(made["api_url"] + "/feed-url")
    assert client.get(url).status_code == 404


def test_only_a_public_calendar_has_a_widget(client):
    url = subscribe(client, [PUJA])["page_url"]
    statuses = [client.get(url + page).status_code for page in READ_PAGES]
    assert statuses == [200] * 3 + [404] * 5


def test_a_read_link_changes_nothing(client):
    made = temple(client)
    token = made["page_url"].rpartition("/")[2]
    for url in made["page_url"], f"/edit/{token}", f"/edit/{token}/temple":
        assert client.post(url, data={"action": "delete", "edits": 1}).status_code in (404, 405)
    assert client.post(f"/edit/{token}/remember").status_code == 404
    copied(client, made)
    assert client.get(made["api_url"]).json == made


@pytest.mark.parametrize("calendar", ["purnimanta", "tamil", "malayalam"])
def test_a_copy_keeps_the_days_but_not_when_or_where_anything_happened(client, calendar):
    star = AMMA | {"name": "Paati", "kind": "star-birthday"}
    first_year = APPA | {"name": "Unseen", "rites": ["first-year"]}
    dates = [AMMA | {"remind": 3}, star, APPA, first_year, PUJA]
    made = temple(client, dates, calendar=calendar, lat=13.082712, lon=80.270718)
    copy = copied(client, made)
    assert (copy["title"], copy["public"]) == ("Ganesha Temple", False)
    shown = str([copy["dates"], copy["options"], copy["place"]])
    shown += "".join(client.get(made["page_url"] + page).text for page in READ_PAGES)
    for secret in "1961-08", "1999-11", "Madurai", "Salem", "Unseen", "13.0827", "80.2707":
        assert secret not in shown
    assert not any({"time", "place"} & one.keys() for one in copy["dates"][:-1])

    def days(subscription):
        events = ics_events(client.get(subscription["feed_url"]).data)
        return [(event.dtstart.value, event.summary.value) for event in events]

    assert days(copy) == days(made)


def test_a_copy_marks_each_possibility_of_a_date_with_no_time(client):
    made = subscribe(client, [AMMA | {"time": ""}])
    conditions = [reading["condition"] for reading in made["readings"][0]]
    assert len(conditions) == 2
    assert [one["name"] for one in copied(client, made)["dates"]] == [
        f"Amma ({condition})" for condition in conditions
    ]


def test_a_device_remembers_a_calendar_only_when_asked(client):
    made = temple(client)
    token = made["edit_url"].rpartition("/")[2]
    assert "Set-Cookie" not in client.get(made["edit_url"]).headers
    cookie = client.post(made["edit_url"] + "/remember").headers["Set-Cookie"]
    assert "HttpOnly; Path=/edit; SameSite=Lax" in cookie
    assert token in client.get("/edit").text
    assert "Remembered on this device" in client.get(made["edit_url"]).text
    client.post(made["edit_url"] + "/remember", data={"forget": "yes"})
    assert token not in client.get("/edit").text
    client.post(made["edit_url"] + "/remember")
    client.delete(made["api_url"])
    assert "Max-Age=0" in client.get("/edit").headers["Set-Cookie"]


def test_a_feeds_address_leads_to_its_page(client):
    made = subscribe(client)
    for address in made["feed_url"], made["page_url"].replace("http", "webcal") + "/Name.ics":
        found = client.post("/edit/find", data={"address": address})
        assert found.location == urlsplit(made["page_url"]).path + "?lang=en"
    assert client.post("/edit/find", data={"address": "/s/unknown.ics"}).status_code == 404


def test_family_dates_are_published_only_with_a_tick(client):
    made = subscribe(client)
    refused = post(client, made, "public", public="yes")
    assert refused.status_code == 400 and "It has family dates: Amma" in refused.text
    assert not client.get(made["api_url"]).json["public"]
    post(client, made, "public", public="yes", family="yes")
    assert client.get(made["api_url"]).json["public"]
    assert "Anyone can read its family dates" in client.get(made["edit_url"]).text


def test_the_event_form_keeps_what_was_typed_and_a_removal_can_be_undone(client):
    made = subscribe(client, calendar="purnimanta")
    typed = {"name": "Homa", "way": "yearly-lunar", "masa": "12", "tithi": "", "part": "nishita"}
    refused = post(client, made, "event", **typed)
    assert refused.status_code == 400 and 'value="Homa"' in refused.text
    assert re.search('id="tithi-error"[^>]*>Fill this in', refused.text)
    post(client, made, "event", **typed | {"tithi": "29", "date": "2020-01-01"})
    stale = client.post(made["edit_url"] + "/temple", data=typed | {"action": "event", "edits": 0})
    assert stale.status_code == 412 and 'value="Homa"' in stale.text
    change(client, made, options={"calendar": "amanta"})
    page = client.get(made["edit_url"] + "/temple").text
    assert "Every year: Magha Krishna Chaturdashi" in page and "6 Mar 2027" in page
    key = re.search('name="key" value="(\\w+)"', page)[1]
    assert '<option value="11" selected>Magha' in post(client, made, "remove", key=key).text
    assert [one["name"] for one in client.get(made["api_url"]).json["dates"]] == ["Amma"]


def test_a_crawler_of_a_temples_months_spends_nothing_of_the_feeds_allowance(worker):
    made = temple(worker())
    client = worker(compute_limit="2/hour")
    months = [f"{made['page_url']}?month=2027-0{month}" for month in (1, 2, 3, 1)]
    assert [client.get(url).status_code for url in months] == [200, 200, 429, 200]
    assert client.get("/feed.ics?events=purnima").status_code == 200


@pytest.mark.parametrize(
    ("query", "days"),
    [
        ("year=2027", 365),
        ("month=2026-02", 28),
        ("month=2200-12&months=12", 31),
        ("month=0300-01", 31),
        ("month=2011-12&place=Apia", 30),
    ],
)
def test_every_day_has_a_cell_on_its_sheet(client, query, days):
    assert client.get(f"/print?{query}").text.count('<div class="date">') == days


def test_a_sheet_gives_the_ends_that_the_api_does(client):
    cells = client.get("/print?month=2027-02").text.split('<div class="date">')[1:]
    rows = client.get("/api/v1/days?from=2027-02-01&to=2027-02-28").json
    for cell, row in zip(cells, rows, strict=True):
        for limb, look in ("tithi", "limb"), ("nakshatra", "limb star"):
            hour, minute, plus = re.search(f'"{look}">.*?(\\d\\d):(\\d\\d)(\\+?)', cell).groups()
            ends = datetime.fromisoformat(row[f"{limb}_ends"]).replace(tzinfo=None)
            printed = datetime.fromisoformat(f"{row['date']}T{hour}:{minute}")
            assert abs(printed + timedelta(len(plus)) - ends) <= timedelta(seconds=31)


def test_an_observance_that_began_last_month_opens_the_sheet(client):
    first_day = client.get("/print?month=2027-10").text.split("<b>1</b>")[1].partition("</td>")[0]
    assert re.search("Navaratri[^<]* → \\d+ Oct", first_day)  # it began on 30 September


def test_a_copy_of_any_family_date_can_be_stored_and_read_back():
    pick = random.Random(14)
    for _ in range(60):
        options = parse({"calendar": pick.choice(["purnimanta", "tamil", "malayalam", "bengali"])})
        kind, rites = pick.choice(list(RITES_OF_KINDS.items()))
        values = {
            "name": "N" * 200,
            "kind": kind,
            "date": str(date(2023, 1, 1) + timedelta(pick.randrange(365))),
            "time": pick.choice(["", "04:30"]),
            "rites": list(rites),
            "by": pick.choice(["", "star"]) if kind == "shraddha" else "",
        }
        copy = fresh_copy(first_edition(options, [parse_family_date(values, options)]))
        assert copy.dates and decode(encode(copy), 0).dates == copy.dates

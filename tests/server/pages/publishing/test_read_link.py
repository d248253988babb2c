"""A read link's pages, and the copy that it can make."""

import random
import re
from datetime import date, timedelta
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
from tests.server.pages.temples import PUJA, READ_PAGES, temple
from tests.server.subscribing import change, subscribe

MARKUP = '<img src=x>"{0}</textarea>'
APPA = {"name": "Appa", "kind": "shraddha", "date": "1999-11-03", "time": "14:17", "place": "Salem"}
NEW_MOON = {"kind": "birthday", "masa": "Kartika", "tithi": 30}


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
    assert re.search(r"Puja\W+18:30", client.get(url).text)
    change(client, made, dates=[PUJA | {"name": "Homa"}])
    assert "Homa" in client.get(url).text
    client.post(made["api_url"] + "/feed-url")
    assert client.get(url).status_code == 404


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

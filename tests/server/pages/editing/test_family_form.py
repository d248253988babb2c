import re
from html import unescape

import pytest

from tests.ics import ics_events
from tests.server.subscribing import change, subscribe

APPA = {"name": "Appa", "kind": "shraddha", "date": "2018-08-30", "time": "12:00"}
BABY = {"name": "Baby", "kind": "birthday", "date": "2025-11-22"}


@pytest.fixture
def client(worker):
    return worker(write_limit="1000/minute")


def send(client, made, action="date", **fields):
    edits = client.get(made["api_url"]).headers["ETag"].strip('"').partition("-")[0]
    return client.post(made["edit_url"], data={"action": action, "edits": edits, **fields})


def stored(client, made):
    return client.get(made["api_url"]).json["dates"]


def shown_dates(html):
    return re.findall(r'<time datetime="([-\d]+)"', html)


def test_only_kerala_is_asked_about_the_star_and_has_it_chosen(client):
    kerala, hindi = (
        client.get(subscribe(client, [], calendar=name)["edit_url"]).text
        for name in ("malayalam", "hindi")
    )
    assert '<option value="star" selected>' in kerala and 'name="part"' not in kerala
    assert 'name="by"' not in hindi and 'name="part"' in hindi


def test_the_next_three_dates_are_shown_and_nothing_is_saved(client):
    made = subscribe(client, [], calendar="malayalam", place="Kochi")
    by_star = APPA | {"by": "star"}
    live = client.post(made["edit_url"] + "/preview", data=by_star | {"name": ""})
    for page in live, send(client, made, **by_star, preview="yes"):
        assert shown_dates(page.text) == ["2027-08-21", "2028-09-06", "2029-08-27"]
    assert stored(client, made) == []


def test_a_preview_says_what_is_wrong_as_text(client):
    url = subscribe(client, [])["edit_url"] + "/preview"
    page = client.post(url, data=APPA | {"date": "<b>"}).text
    assert "<b>" not in page and "'<b>'" in unescape(page)


def test_questions_hidden_for_a_kind_are_passed_over(client):
    made = subscribe(client, [])
    hidden = {"by": "star", "circumstance": "violent", "rites": ["annual", "first-year"]}
    assert send(client, made, **BABY, **hidden, part="madhyahna").status_code == 303
    typed = {"name": "Dadi", "kind": "shraddha", "masa": 3, "tithi": 11}
    assert send(client, made, **typed, **hidden, adhika="yes").status_code == 303
    baby, dadi = stored(client, made)
    assert (baby.keys() - BABY.keys(), dadi) == ({"place"}, typed | {"adhika": True})


def test_a_picked_reading_keeps_its_uids_until_the_almanac_changes(client):
    made = subscribe(client, [BABY])

    def uids():
        found = ics_events(client.get(made["feed_url"]).data, "birthday")
        return {one.uid.value: one.summary.value for one in found}

    before = uids()
    key = re.search(r'name="key" value="(\w+)"', client.get(made["edit_url"]).text)[1]
    assert send(client, made, "pick", key=key, reading=3).status_code == 400
    assert send(client, made, "pick", key=key, reading=2).status_code == 303
    assert {*uids()} == {uid for uid, title in before.items() if title.startswith("Tritiya?")}
    assert all(title.startswith("Baby: birthday") for title in uids().values())
    assert change(client, made, options={"lang": "hi"})["notes"] == []
    assert "reading" not in change(client, made, options={"school": "vakya"})["dates"][0]


def test_a_reading_picked_in_the_form_lapses_with_its_date(client):
    made = subscribe(client, [])
    page = client.post(made["edit_url"] + "/preview", data=BABY).text
    pick = {"reading": 2, "reading-of": re.search('"reading-of" value="(.*?)"', page)[1]}
    send(client, made, **BABY, **pick)
    send(client, made, **BABY | {"date": "2025-11-23"}, **pick)
    assert [one.get("reading") for one in stored(client, made)] == [2, None]


@pytest.mark.parametrize(("year", "doubted"), [(2018, False), (2019, True)])
def test_an_adhika_month_that_its_year_lacked_is_questioned(client, year, doubted):
    typed = {"name": "Dadi", "kind": "shraddha", "masa": "Adhika Jyeshtha", "tithi": 11}
    notes = subscribe(client, [typed | {"year": year}])["notes"]
    assert any("had no adhika month" in note for note in notes) == doubted

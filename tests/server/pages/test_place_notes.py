"""What the site and the API say about a place."""

import pytest

from tests.ics import ics_events, read_ics


@pytest.mark.parametrize("page", ["/", "/preview", "/month", "/embed", "/embedding"])
def test_every_page_says_that_a_state_was_taken_for_its_main_town(client, page):
    assert "Goa, India is a state" in client.get(f"{page}?place=Goa").text


def test_the_builder_offers_a_states_other_towns(client):
    html = client.get("/?place=Kerala").text
    assert "Kochi, Kerala, India</a>" in html and "Kozhikode, Kerala, India</a>" in html


def test_digits_are_a_postal_code_in_the_box_and_an_id_in_a_link(client):
    assert "· Kolkata, West Bengal, India</h2>" in client.get("/?place=700019&town=").text
    linked = client.get("/?place=700019").text
    assert "Crimea" in linked and "Kolkata, West Bengal, India</a>" in linked


def test_a_note_repeats_typed_markup_as_text(client):
    html = client.get("/", query_string={"place": "<img src=x>, Pune"}).text
    assert "&lt;img src=x&gt;&#39; is not known there" in html and "<img src=x>" not in html


def test_the_api_finds_the_town_at_a_point(client):
    [town] = client.get("/api/v1/places?lat=52.64&lon=-1.13").json
    assert town["label"] == "Leicester, England, United Kingdom"
    assert client.get("/api/v1/places?lat=95&lon=0").json["field"] == "lat"


def test_the_edit_page_shows_the_note_beside_a_family_date(client):
    date = {"name": "Anu", "kind": "birthday", "date": "1990-05-06", "place": "UK"}
    created = client.post("/api/v1/subscriptions", json={"dates": [date]}).json
    beside = client.get(created["edit_url"]).text.partition("6 May 1990 ·")[2].partition("\n")[0]
    assert "United Kingdom is a country, so its main town is taken: London" in beside


def test_a_corrected_feed_keeps_its_uids_and_says_what_it_took(client):
    def uids(data):
        return {event.uid.value for event in ics_events(data, "festival")}

    genoa, panjim, goa = (
        client.get(f"/download/2027.ics?events=festival&place={place}").data
        for place in ("Genoa", "Panjim", "Goa")
    )
    assert "Goa, India is a state" in read_ics(goa).x_wr_caldesc.value
    assert uids(goa) & uids(genoa) and not uids(goa) & uids(panjim)


def test_cached_rows_keep_each_querys_own_notes(client):
    town, state = (
        client.get(f"/api/v1/days?from=2027-01-01&to=2027-01-01&place={place}").json[0]
        for place in ("Ahmedabad", "Gujarat")
    )
    assert town["place"] == state["place"]
    assert "main town" in state["notes"] and "main town" not in town["notes"]


def test_a_subscription_tells_of_the_places_that_it_took(client):
    date = {"name": "Ravi", "kind": "birthday", "date": "1992-01-09", "place": "600040"}
    created = client.post("/api/v1/subscriptions", json={"dates": [date]}).json
    assert "'600040, India'" in created["notes"][0]
    form = {"action": "options", "edits": "0", "place": "Kerala"}
    assert "Kerala, India is a state" in client.post(created["edit_url"], data=form).text

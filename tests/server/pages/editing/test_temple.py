import re

from tests.server.subscribing import change, subscribe


def post(client, made, action, **form):
    edits = client.get(made["api_url"]).headers["ETag"].strip('"').partition("-")[0]
    return client.post(made["edit_url"] + "/temple", data={"action": action, "edits": edits} | form)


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

"""A temple's subscription, through the API and its feed."""

from icalendar import Calendar

from tests.samples import AMMA
from tests.server.patches import broken_database
from tests.server.subscribing import change, subscribe

NASTY = '<img src=x>"; \\N, {name}'
PUJA = {"name": NASTY, "kind": "event", "tithi": 15, "description": "One\nEND:VEVENT"}
ORIGIN = "Access-Control-Allow-Origin"


def own_events(client, made):
    calendar = Calendar.from_ical(client.get(made["feed_url"]).data)
    return [event for event in calendar.walk("VEVENT") if event["X-TITHICAL-ID"] == "event"]


def test_title_and_events_are_stored_and_stay_text_in_the_feed(client, worker):
    made = subscribe(client, [PUJA, AMMA])
    assert (made["title"], made["public"]) == ("", False)
    before = own_events(client, made)
    changed = change(client, made, title="Temple\r\nX-EVIL:1")
    assert changed["dates"][1] == PUJA | {"repeat": "monthly"}
    assert change(worker(), made, **changed)["dates"] == changed["dates"]
    text = client.get(made["feed_url"]).text
    assert "\r\nX-WR-CALNAME:Temple X-EVIL:1\r\n" in text
    assert '\r\nSUMMARY:<img src=x>"\\; \\\\N\\, {name}\r\n' in text
    after = own_events(client, made)
    assert len(after) >= 36 and after[0]["DESCRIPTION"].startswith("One\nEND:VEVENT\n")
    assert [event["UID"] for event in after] == [event["UID"] for event in before]


def test_only_a_public_feed_allows_any_origin_however_it_is_served(client):
    made = subscribe(client, [PUJA])
    url = made["feed_url"]
    assert ORIGIN not in client.get(url).headers
    change(client, made, public=True)
    answers = [client.get(url), client.get(url)]
    answers.append(client.get(url, headers={"If-None-Match": answers[0].headers["ETag"]}))
    answers.append(client.get(url.replace(".ics", "/download/2027.ics")))
    with broken_database():
        answers.append(client.get(url))
    assert [answer.status_code for answer in answers] == [200, 200, 304, 200, 200]
    for answer in answers:
        assert answer.headers[ORIGIN] == "*" and answer.headers["X-Robots-Tag"] == "noindex"
        assert answer.headers["Cache-Control"].startswith("private")
    change(client, made, public=False)
    assert ORIGIN not in client.get(url).headers


def test_the_api_warns_of_family_dates_in_a_public_subscription(client):
    assert change(client, subscribe(client, [PUJA]), public=True)["notes"] == []
    [note] = change(client, subscribe(client), public=True)["notes"]
    assert "anyone can read the family dates" in note


def test_a_mistake_is_numbered_among_all_the_dates(client):
    for dates in [AMMA, PUJA | {"tithi": 31}], [PUJA, AMMA | {"time": "x"}]:
        refused = client.post("/api/v1/subscriptions", json={"dates": dates})
        assert refused.status_code == 400 and refused.json["error"].startswith("date 2: ")

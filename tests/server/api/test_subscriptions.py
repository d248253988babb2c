import re
from dataclasses import replace
from html import unescape
from unittest import mock

import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from feedgen.places import search
from feedgen.text import clean
from tests.ics import ics_events, read_ics
from tests.samples import AMMA
from tests.server.subscribing import FEED, change, subscribe


@pytest.fixture
def client(worker, backends):
    return worker(write_limit="1000/minute", **backends)


def by_uid(client, url):
    return {one.uid.value: one for one in ics_events(client.get(url).data)}


def test_a_subscription_is_created_read_and_deleted(client):
    made = subscribe(client, place="Edison, NJ", calendar="Tamil")
    assert client.get(made["api_url"]).json == made
    assert made["dates"] == [AMMA]
    assert made["options"] == {
        "place": "Edison, New Jersey, United States", "calendar": "tamil", "events": "purnima",
    }  # fmt: skip
    feed = client.get(made["feed_url"])
    assert [e.summary.value for e in ics_events(feed.data, "birthday")] == [
        f"Amma: birthday ({years})" for years in (65, 66, 67)
    ]
    assert (feed.headers["Cache-Control"], feed.headers["X-Robots-Tag"]) == (
        "private, no-cache",
        "noindex",
    )
    assert client.get(made["feed_url"].replace(".ics", "/Family.ics")).data == feed.data
    assert client.delete(made["api_url"]).status_code == 204
    assert [client.get(made[url]).status_code for url in ("feed_url", "api_url", "edit_url")] == [
        404
    ] * 3


def test_neither_token_does_the_others_work_or_is_written_anywhere(
    client, tmp_path, capsys, caplog
):
    caplog.set_level("INFO")
    made = subscribe(client)
    edit, feed = made["edit_url"].rpartition("/")[2], made["feed_url"].rpartition("/")[2][:-4]
    assert (
        client.get(f"/s/{edit}.ics").status_code == client.get(f"/edit/{feed}").status_code == 404
    )
    assert client.get(made["edit_url"]).headers["Referrer-Policy"] == "no-referrer"
    written = [client.get(made["feed_url"]).data, client.get("/metrics").data]
    written += [path.read_bytes() + bytes(path) for path in tmp_path.rglob("*") if path.is_file()]
    logged = capsys.readouterr().err + caplog.text
    assert '"route": "/s/<token>.ics"' in logged
    assert not any(
        token.encode() in data for token in (edit, feed) for data in [*written, logged.encode()]
    )


def test_an_edit_shows_at_once_on_another_worker_with_sequence_raised_and_uids_kept(
    client, worker, backends
):
    made, other = subscribe(client), worker(**backends)
    before = by_uid(other, made["feed_url"])
    change(
        client,
        made,
        options=made["options"] | {"place": "Toronto"},
        dates=[AMMA | {"name": "Mother"}],
    )
    after = by_uid(other, made["feed_url"])
    assert after.keys() == before.keys()
    for uid, one in after.items():
        assert int(one.sequence.value) == int(before[uid].sequence.value) + 1
        assert one.last_modified.value > before[uid].last_modified.value
    assert any(one.summary.value.startswith("Mother") for one in after.values())
    change(client, made, dates=[AMMA | {"name": "Mother", "date": "1961-08-15"}])
    assert by_uid(other, made["feed_url"]).keys() == before.keys()


def test_two_edits_cannot_silently_overwrite_each_other(client):
    url = subscribe(client)["api_url"]
    seen = {"If-Match": client.get(url).headers["ETag"]}
    assert client.put(url, json={"dates": []}).status_code == 428
    assert client.put(url, json={"options": {"lang": "hi"}}, headers=seen).status_code == 200
    assert client.put(url, json={"dates": []}, headers=seen).status_code == 412
    assert client.delete(url, headers=seen).status_code == 412
    assert client.get(url).json["dates"] == [AMMA]


def test_a_newer_gazetteer_moves_nobody(client):
    made = subscribe(client, place="Pune")
    moved = replace(search.find("Pune"), lat=0.0, tz="UTC")
    with mock.patch.object(search, "find", return_value=moved):
        again = change(client, made, **made)
    assert (again["place"], again["readings"]) == (made["place"], made["readings"])


def test_the_feed_url_can_be_replaced(client):
    made = subscribe(client)
    body = client.get(made["feed_url"]).data
    new = client.post(made["api_url"] + "/feed-url").json["feed_url"]
    assert (client.get(made["feed_url"]).status_code, client.get(new).data) == (404, body)


def test_a_yearly_download_has_the_feeds_uids(client):
    url = subscribe(client)["feed_url"]
    year = by_uid(client, url.replace(".ics", "/download/2027.ics"))
    assert len(year) == 13 and year.keys() < by_uid(client, url).keys()


def test_without_a_time_the_answer_offers_both_readings(client):
    made = subscribe(client, [{"name": "Baby", "kind": "birthday", "date": "2025-11-22"}])
    assert [one["hindu_date"][-7:] for one in made["readings"][0]] == ["Dwitiya", "Tritiya"]
    assert "No time was given" in made["notes"][0]


def test_import_adds_export_imports_unchanged_and_a_failed_import_changes_nothing(client):
    url = subscribe(client, [AMMA, AMMA | {"name": "=SUM(A1)"}])["api_url"]
    before, exported = client.get(url), client.get(url + "/dates.csv").data
    failed = client.post(
        url + "/dates.csv", data=b"name,kind,date\nA,birthday,2000-01-01\nB,birthday,x\n"
    )
    assert (failed.status_code, failed.json["error"][:6]) == (400, "row 3:")
    assert client.get(url).headers["ETag"] == before.headers["ETag"]
    for target in url, subscribe(client, [])["api_url"]:
        assert (
            client.post(target + "/dates.csv", data=exported).json["dates"] == before.json["dates"]
        )


def test_500_dates_work_and_501_are_refused_before_any_is_read(client):
    dates = [
        AMMA | {"name": f"Cousin {n}", "date": f"{1950 + n % 20}-03-{1 + n % 28}"}
        for n in range(500)
    ]
    feed = client.get(subscribe(client, dates)["feed_url"]).data
    assert len({one.summary.value.partition(":")[0] for one in ics_events(feed, "birthday")}) == 500
    with mock.patch("feedgen.family.dates.parse_family_date") as parse:
        refused = client.post("/api/v1/subscriptions", json={"dates": [*dates, AMMA]})
    assert (refused.status_code, "limit is 500" in refused.text, parse.called) == (400, True, False)


@pytest.mark.parametrize(
    ("body", "status", "said"),
    [
        (b"{", 400, "not JSON"),
        (b"[" * 100_000, 400, "not JSON"),
        (b"[]", 400, "must be an object"),
        (b'{"option": {}}', 400, "unknown key"),
        (b'{"options": []}', 400, "options must be"),
        (b'{"options": {"lat": NaN, "lon": 0}}', 400, "lat must be"),
        (b'{"dates": [3]}', 400, "date 1"),
        (b" " * 1_000_001, 413, "1 MB"),
    ],
    ids=range(8),
)
def test_a_bad_body_is_refused(client, body, status, said):
    response = client.post("/api/v1/subscriptions", data=body)
    assert (response.status_code, said in response.json["error"]) == (status, True)


@settings(max_examples=15, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.text(st.characters(exclude_categories=()), max_size=200).filter(clean))
@example("a\r\nEND:VEVENT\r\nBEGIN:VEVENT")
@example("C:\\New;a,b\\n{name}%s")
@example("\"><script>alert(1)</script>'); DROP TABLE subscriptions;--\0\ud800")
def test_any_text_in_any_field_comes_back_as_text(client, text):
    born = {"name": text, "kind": "birthday", "date": "2001-02-03", "time": "04:05"}
    made = subscribe(client, [born | {"lat": 1, "lon": 2, "place": text}], lat=3, lon=4, name=text)
    kept = clean(text)
    assert {made["options"]["name"], made["dates"][0]["name"], made["dates"][0]["place"]} == {kept}
    feed = client.get(made["feed_url"]).data
    assert [e.summary.value[:-5] for e in ics_events(feed, "birthday")] == [f"{kept}: birthday"] * 3
    assert read_ics(feed).x_wr_calname.value.replace("\\", "").endswith(kept.replace("\\", ""))
    page = client.get(made["edit_url"]).text
    assert unescape(re.search("<h3[^>]*>([^<]*)</h3>", page)[1]) == f"{kept}: birthday"
    assert page.count("<script") == page.count('<script type="module" src="/static/')
    exported = client.get(made["api_url"] + "/dates.csv").data
    assert client.post(made["api_url"] + "/dates.csv", data=exported).json["dates"] == made["dates"]


def test_links_come_from_the_base_url(worker):
    client = worker(base_url="https://example.org/panchang")
    assert subscribe(client)["feed_url"].startswith("https://example.org/panchang/s/")
    assert 'href="/panchang/static/site.css"' in client.get("/").text
    assert client.get(FEED).status_code == 200

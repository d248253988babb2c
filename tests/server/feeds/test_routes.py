import gzip
from datetime import timedelta

import brotli
import pytest

import feedgen
from tests.ics import ics_events, read_ics
from tests.server.patches import counting
from tests.server.subscribing import FEED


def test_a_place_and_calendar_give_the_right_days(client):
    response = client.get("/feed.ics?place=Chennai&calendar=tamil")
    assert response.content_type == "text/calendar; charset=utf-8"
    assert response.headers["Access-Control-Allow-Origin"] == "*"
    assert (
        read_ics(response.data).x_wr_calname.value == "Tamil calendar · Chennai, Tamil Nadu, India"
    )
    pongals = [
        e.dtstart.value for e in ics_events(response.data) if e.x_tithical_id.value == "pongal"
    ]
    assert [str(day) for day in pongals] == ["2026-01-14", "2027-01-15", "2028-01-15"]


def test_spelling_order_name_and_unknown_parameters_do_not_change_the_feed(client):
    paths = [
        "/feed.ics?place=Mumbai&events=purnima,masa",
        "/feed/My%20calendar.ics?EVENTS=masa&events=Purnima&place=+bombay&calendar=amant&fresh=2",
    ]
    with counting() as computed:
        first, second = (client.get(path, headers={"Authorization": "Basic x"}) for path in paths)
    assert (first.data, first.headers["ETag"]) == (second.data, second.headers["ETag"])
    assert computed.call_count == 1


def test_a_304_is_decided_without_computing(worker, tmp_path):
    etag = worker().get(FEED).headers["ETag"]
    with counting() as computed:
        response = worker(data_dir=tmp_path / "other").get(FEED, headers={"If-None-Match": etag})
    assert (response.status_code, response.data, computed.call_count) == (304, b"", 0)


def test_the_first_answer_and_a_cached_one_have_the_same_headers(client):
    first, second = (client.get(FEED, headers={"Accept-Encoding": "gzip"}) for _ in range(2))
    assert dict(first.headers) == dict(second.headers)


def test_head_and_each_encoding_describe_the_same_body(client):
    plain = client.get(FEED)
    head = client.head(FEED)
    assert (head.data, head.content_length) == (b"", len(plain.data))
    for accepted, unpack in (
        ("gzip", gzip.decompress),
        ("gzip, br", brotli.decompress),
        ("br;q=0", bytes),
    ):
        response = client.get(FEED, headers={"Accept-Encoding": accepted})
        assert (unpack(response.data), response.headers["Vary"]) == (plain.data, "Accept-Encoding")


def test_a_feed_changes_with_the_month_only(client, clock):
    etags = []
    for _ in range(3):
        etags.append(client.get(FEED).headers["ETag"])
        clock.now += timedelta(10)
    assert etags[0] == etags[1] != etags[2]


def test_a_download_is_the_commands_file_and_a_name_cannot_reach_a_header(client):
    response = client.get("/download/2027.ics?lat=1&lon=2&name=a%22%0D%0AX-Evil:%201")
    assert response.data == feedgen.ics(
        "2027-01-01", "2027-12-31", lat=1, lon=2, name='a" X-Evil: 1'
    )
    assert (
        response.headers["Content-Disposition"]
        == 'attachment; filename="Amanta-a-X-Evil-1-2027.ics"'
    )


@pytest.mark.parametrize(
    ("path", "said"),
    [
        ("/feed.ics?place=Xqzzy", "unknown place"),
        ("/feed.ics?lat=NaN&lon=0", "lat must be"),
        ("/feed.ics?calendar=%ff%00", "unknown calendar"),
        ("/download/2201.ics", "from 300 to 2200"),
        ("/api/v1/days?from=2026-02-01&to=2026-01-01", "reversed"),
        ("/api/v1/days?from=2026-01-01&to=2029-01-05", "1,100 days"),
        ("/api/v1/events?from=2020-01-01&to=2030-01-01", "10 years"),
        ("/api/v1/events?year=2026&calender=tamil", "Did you mean calendar"),
        ("/api/v1/places?q=", "give a name"),
        ("/month?month=2026-13", "is no date"),
        ("/embed?view=year", "unknown view"),
    ],
)
def test_bad_input_is_a_400_that_names_the_cause(client, path, said):
    response = client.get(path)
    assert (response.status_code, said in response.text) == (400, True)

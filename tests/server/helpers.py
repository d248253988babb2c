import time
from contextlib import contextmanager
from unittest import mock

from feedgen.feed import Feed

AMMA = {
    "name": "Amma",
    "kind": "birthday",
    "date": "1961-08-14",
    "time": "06:30",
    "place": "Madurai",
}
SMALL = {"events": "purnima"}
FEED = "/feed.ics?events=purnima"


def subscribe(client, dates=(AMMA,), **options):
    response = client.post(
        "/api/v1/subscriptions", json={"options": SMALL | options, "dates": dates}
    )
    assert response.status_code == 201, response.text
    return response.json


def change(client, made, **body):
    etag = client.get(made["api_url"]).headers["ETag"]
    response = client.put(made["api_url"], json=body, headers={"If-Match": etag})
    assert response.status_code == 200, response.text
    return response.json


def counting():
    """Counts the rolling feeds computed."""
    return mock.patch.object(Feed, "rolling", autospec=True, side_effect=Feed.rolling)


def broken_generator():
    return mock.patch.object(Feed, "rolling", side_effect=RuntimeError("broken"))


@contextmanager
def broken_database():
    with mock.patch("server.store.database.Database._read", side_effect=OSError("broken")):
        yield


def until(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.005)

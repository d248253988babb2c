"""The turn of the month under a crowd. Renewals are held at a gate, so no test is timed."""

import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from datetime import timedelta
from unittest import mock

import pytest

from feedgen.feed import Feed
from tests.server.patches import broken_generator, counting
from tests.server.subscribing import FEED, subscribe
from tests.waiting import until

TOWNS = [f"{FEED}&lat={lat}&lon=77&tz=Asia/Kolkata" for lat in range(10, 18)]


@pytest.fixture
def december(client, clock):
    """The answers of a month that has then turned, by address."""
    urls = [FEED, *TOWNS, subscribe(client)["feed_url"], subscribe(client, dates=())["feed_url"]]
    answers = {url: client.get(url) for url in urls}
    clock.now += timedelta(31)
    return answers


@contextmanager
def one_renewal_under_way(client):
    """Ends when that renewal and all the work left behind it are done."""
    begun, gate, assembled = threading.Event(), threading.Event(), Feed.assembled

    def held(*arguments):
        begun.set()
        assert gate.wait(30)
        return assembled(*arguments)

    with mock.patch.object(Feed, "assembled", held), ThreadPoolExecutor(1) as pool:
        pool.submit(client.application.test_client().get, FEED)
        assert begun.wait(30)
        try:
            yield
        finally:
            gate.set()
    until(lambda: not client.application.extensions["tithical"]._backlog.is_busy)


def test_a_shared_feed_asked_for_meanwhile_is_old_at_once_and_renewed_behind(client, december):
    *_, without_dates = december
    urls = [*TOWNS[:2], without_dates]
    with one_renewal_under_way(client):
        for url in urls:
            old = december[url]
            again = client.get(url)
            assert (again.data, again.headers["ETag"]) == (old.data, old.headers["ETag"])
            assert (
                client.get(url, headers={"If-None-Match": old.headers["ETag"]}).status_code == 304
            )
    with counting() as computed:
        assert all(client.get(url).data != december[url].data for url in urls)
    assert computed.call_count == 0


def test_a_feed_renewed_behind_has_the_bytes_of_one_from_nothing(
    client, december, worker, tmp_path
):
    with one_renewal_under_way(client):
        client.get(TOWNS[0])
    assert client.get(TOWNS[0]).data == worker(data_dir=tmp_path / "new").get(TOWNS[0]).data


def test_a_crowd_leaves_four_renewals_behind_and_the_rest_wait_to_be_asked_for(client, december):
    with one_renewal_under_way(client):
        assert all(client.get(url).data == december[url].data for url in TOWNS)
    with counting() as computed:
        assert all(client.get(url).data != december[url].data for url in TOWNS)
    assert computed.call_count == len(TOWNS) - 4


def test_a_familys_feed_is_renewed_only_while_it_is_being_asked_for(client, december):
    *_, family, _ = december
    with one_renewal_under_way(client):
        assert client.get(family).data == december[family].data
    with counting() as computed:
        assert client.get(family).data != december[family].data
    assert computed.call_count == 1


def test_a_renewal_that_fails_behind_keeps_the_old_copy_and_stops_no_other(client, december):
    with ExitStack() as failing, one_renewal_under_way(client):
        client.get(TOWNS[0])
        failing.enter_context(mock.patch("server.cache.towns.TownParts", side_effect=OSError))
    with broken_generator():
        assert client.get(TOWNS[0]).data == december[TOWNS[0]].data
    assert client.get(TOWNS[0]).data != december[TOWNS[0]].data

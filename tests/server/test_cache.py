import os
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
import redis

from server.cache.backends import open_backends
from server.settings import Settings
from tests.processes import free_port
from tests.server.helpers import (
    AMMA,
    FEED,
    broken_database,
    broken_generator,
    change,
    counting,
    subscribe,
)


def test_many_requests_to_many_workers_compute_a_cold_feed_once(worker, backends, tmp_path):
    # With Redis, the workers are on different machines.
    workers = [worker(data_dir=tmp_path / str(n * bool(backends)), **backends) for n in range(3)]
    with counting() as computed, ThreadPoolExecutor(12) as pool:
        bodies = set(
            pool.map(lambda one: one.application.test_client().get("/feed.ics").data, workers * 4)
        )
    assert (len(bodies), computed.call_count) == (1, 1)


@pytest.mark.parametrize(
    "damage", [lambda data: data[:-9], lambda data: data[:60] + b"x" + data[61:], lambda _: b""]
)
def test_a_corrupt_entry_costs_only_time(worker, backends, tmp_path, damage):
    good = worker(**backends).get(FEED).data
    for path in (tmp_path / "cache").rglob("*"):
        if path.is_file():
            path.write_bytes(damage(path.read_bytes()))
    if backends:
        with redis.Redis.from_url(backends["redis_url"]) as server:
            for key in server.scan_iter(_type="string"):
                server.set(key, damage(server.get(key)))
    with counting() as computed:
        assert (worker(**backends).get(FEED).data, computed.call_count) == (good, 1)


def test_an_absent_redis_or_an_unusable_cache_folder_costs_only_time(worker, tmp_path):
    good = worker(data_dir=tmp_path / "good").get(FEED).data
    (tmp_path / "cache").write_text("a file where the folder should be")
    assert worker(redis_url=f"redis://127.0.0.1:{free_port()}").get(FEED).data == good


def test_the_cache_stays_within_its_size_and_keeps_the_newest(backends, tmp_path):
    backend = open_backends(Settings(tmp_path, cache_mb=1, **backends))[-1]
    for number in range(40):
        backend.put(f"entry-{number}", os.urandom(100_000))
    kept = [number for number in range(40) if backend.get(f"entry-{number}")]
    assert len(kept) == 9 and kept[0] > 25


def test_when_the_generator_fails_subscribers_get_the_last_good_copy(worker, backends, clock):
    client = worker(**backends)
    made = subscribe(client)
    good = [client.get(url).data for url in (FEED, made["feed_url"])]
    change(client, made, dates=[])
    clock.now += timedelta(31)
    with broken_generator():
        assert [worker(**backends).get(url).data for url in (FEED, made["feed_url"])] == good
        assert client.get(FEED + "&lang=hi").status_code == 500
    assert all(
        client.get(url).data != old for url, old in zip((FEED, made["feed_url"]), good, strict=True)
    )


def test_a_client_over_its_limit_gets_last_months_copy_and_not_an_error(worker, clock):
    client = worker(compute_limit="1/minute")
    december = client.get(FEED).data
    clock.now += timedelta(31)
    assert client.get(FEED).data == december


def test_when_the_database_fails_only_live_subscriptions_are_served(worker, backends, tmp_path):
    first, second = worker(**backends), worker(**backends)
    live, deleted, replaced = (subscribe(first, lang=lang) for lang in ("en", "hi", "ta"))
    good = [second.get(made["feed_url"]).data for made in (live, deleted, replaced)][0]  # noqa: RUF015
    first.delete(deleted["api_url"])
    first.post(replaced["api_url"] + "/feed-url")
    assert len(list(tmp_path.glob("cache/*/private-*"))) == 2  # the deleted one's is erased
    with broken_database():
        assert second.get(live["feed_url"]).data == good
        assert [second.get(made["feed_url"]).status_code for made in (deleted, replaced)] == [
            404,
            404,
        ]
        assert second.get("/s/never-seen.ics").status_code == 503
        assert second.get("/healthz").json["status"] == "degraded"


def served_in_an_outage(client, url):
    with broken_database():
        return client.get(url).data


@pytest.mark.parametrize("dates", [[AMMA], []], ids=["with dates", "without"])
def test_a_new_feed_url_inherits_the_last_good_copy(worker, backends, tmp_path, dates):
    client = worker(**backends)
    made = subscribe(client, dates)
    good = client.get(made["feed_url"]).data
    for _ in range(2):
        new = client.post(made["api_url"] + "/feed-url").json["feed_url"]
    assert served_in_an_outage(worker(**backends), new) == good
    client.delete(made["api_url"])
    assert not list(tmp_path.glob("cache/*/private-*"))


def test_a_node_that_hears_late_of_a_new_feed_url_keeps_its_copy(worker, postgres, tmp_path):
    url = postgres.new_database()
    here, there = (worker(database_url=url, data_dir=tmp_path / name) for name in "ab")
    made = subscribe(here)
    good = there.get(made["feed_url"]).data
    new = here.post(made["api_url"] + "/feed-url").json["feed_url"]
    there.application.extensions["tithical"].last_good.catch_up()
    assert served_in_an_outage(there, new) == good
    assert b"no such feed" in served_in_an_outage(there, made["feed_url"])


def test_deleting_or_editing_a_twin_leaves_the_others_copy(worker, backends):
    client = worker(**backends)
    kept, deleted, edited = (subscribe(client) for _ in range(3))
    [good] = {client.get(made["feed_url"]).data for made in (kept, deleted, edited)}
    client.delete(deleted["api_url"])
    assert served_in_an_outage(client, kept["feed_url"]) == good
    client.get(change(client, edited, dates=[])["feed_url"])
    assert served_in_an_outage(client, kept["feed_url"]) == good

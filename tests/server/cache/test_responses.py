import os
import random
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

import pytest
import redis

from server.cache.backends import open_backends
from server.settings import Settings
from tests.processes import free_port
from tests.server.patches import counting
from tests.server.subscribing import FEED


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


def test_a_disk_of_small_entries_stays_within_its_size_though_not_each_write_counts_it(tmp_path):
    [disk] = open_backends(Settings(tmp_path, cache_mb=1))
    with mock.patch("server.cache.on_disk.random", random.Random(1)):
        for number in range(600):
            disk.put(f"entry-{number}", bytes(2000))
    assert 200 < len(list(tmp_path.glob("cache/*/entry-*"))) <= 1_000_000 // 4096

"""Two nodes behind the shipped proxy, with PostgreSQL and Redis, all on loopback."""

import http.client
import json
import re
import shutil
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from types import SimpleNamespace

import pytest

from server.process.runner import KEEPALIVE
from tests.http_client import call
from tests.prerequisites import require
from tests.processes import Node, Postgres, Redis, postgres_programs
from tests.server.over_http import create, environment, name_of, named, rename
from tests.server.proxy import Proxy
from tests.server.subscribing import FEED
from tests.waiting import until

# Far beyond the few seconds promised: it tells a wait that ends from one that does not.
PATIENCE = 20


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    programs = postgres_programs(), shutil.which("redis-server"), shutil.which("caddy")
    require(all(programs), "PostgreSQL, Redis and Caddy")
    folder = tmp_path_factory.mktemp("cluster")
    with ExitStack() as stack:
        postgres, redis = stack.enter_context(Postgres()), stack.enter_context(Redis(folder))
        settings = environment({"database_url": postgres.new_database(), "redis_url": redis.url})
        settings["TITHICAL_PROXIES"] = "1"
        a, b = (stack.enter_context(Node(folder / name, settings, 1)) for name in "ab")
        proxy = stack.enter_context(Proxy(folder, a, b))
        yield SimpleNamespace(postgres=postgres, redis=redis, a=a, b=b, proxy=proxy)


def health(node):
    return json.loads(call(node.port, "/healthz").body)["status"]


def wait_until_well(cluster):
    until(lambda: health(cluster.a) == health(cluster.b) == "ok")


@pytest.fixture
def cluster(running):
    for process in vars(running).values():
        if not process.process:
            process.start()
    wait_until_well(running)
    return running


def everywhere(cluster, path):
    """The answer that each node and the proxy agree on."""
    first, *others = (call(one.port, path) for one in (cluster.a, cluster.b, cluster.proxy))
    assert all((first.status, first.body) == (other.status, other.body) for other in others)
    return first


def test_two_nodes_agree_and_outlive_redis_postgresql_and_each_other(cluster):
    proxy, redis, postgres = cluster.proxy, cluster.redis, cluster.postgres

    def fetch(made):
        return everywhere(cluster, made["feed_url"])

    kept, doomed = create(proxy, "First")[1], create(proxy, "Doomed")[1]
    assert b"First" in fetch(kept).body and fetch(doomed).status == 200
    assert rename(proxy, kept, "Second") == 200 and b"Second" in fetch(kept).body

    redis.stop()  # it saves its keys, and so comes back not knowing of the deletion
    assert rename(proxy, kept, "Third") == 200 and b"Third" in fetch(kept).body
    assert everywhere(cluster, FEED + "&lang=ta").status == 200
    assert call(proxy.port, doomed["api_url"], method="DELETE").status == 204

    postgres.stop()
    for _ in "Redis stopped", "Redis back":
        assert fetch(kept).status == everywhere(cluster, FEED).status == 200
        assert fetch(doomed).status == 404
        assert create(proxy, "Refused")[0] == 503
        if not redis.process:
            redis.start()
    cluster.b.stop()
    assert {call(proxy.port, kept["feed_url"]).status for _ in range(8)} == {200}
    cluster.b.start()
    assert fetch(kept).status == 200

    postgres.start()
    wait_until_well(cluster)
    assert rename(proxy, kept, "Fourth") == 200 and b"Fourth" in fetch(kept).body
    assert call(proxy.port, "/metrics").status == 404
    assert not re.search(r"/(s|subscriptions)/", proxy.log.read_text())


def test_no_request_hangs_on_a_frozen_postgresql(cluster):
    proxy, made = cluster.proxy, create(cluster.proxy, "Amma")[1]
    good = everywhere(cluster, made["feed_url"]).body
    assert everywhere(cluster, FEED).status == 200
    with ThreadPoolExecutor(60) as pool, cluster.postgres.frozen():
        checks = [pool.submit(health, node) for node in (cluster.a, cluster.b)]
        saves = [pool.submit(create, proxy, "In vain") for _ in range(16)]
        feeds = [pool.submit(call, proxy.port, made["feed_url"]) for _ in range(40)]
        assert {one.result(PATIENCE) for one in checks} == {"degraded"}
        assert {one.result(PATIENCE)[0] for one in saves} == {503}
        assert {one.result(PATIENCE).body for one in feeds} == {good}
        assert pool.submit(everywhere, cluster, FEED).result(PATIENCE).status == 200
        assert pool.submit(everywhere, cluster, made["feed_url"]).result(PATIENCE).body == good
    wait_until_well(cluster)
    assert rename(proxy, made, "Thawed") == 200


def test_a_worker_that_starts_during_the_freeze_does_not_hang_either(cluster, worker):
    url = cluster.postgres.new_database()
    with ThreadPoolExecutor(30) as pool, cluster.postgres.frozen():
        app = worker(database_url=url).application
        checks = pool.map(lambda _: app.test_client().get("/healthz"), range(30), timeout=PATIENCE)
        assert {one.json["status"] for one in checks} == {"degraded"}


def test_no_acknowledged_write_is_lost_when_postgresql_is_killed(cluster):
    proxy, acknowledged, statuses, done = cluster.proxy, {}, set(), threading.Event()

    def write(writer):
        for number in range(2000):
            status, made = create(proxy, name := f"{writer}-{number}")
            statuses.add(status)
            if status == 201:
                acknowledged[made["api_url"]] = name
                statuses.add(status := rename(proxy, made, f"{name} edited"))
                acknowledged[made["api_url"]] += " edited" * (status == 200)
            if done.wait(0.05 * (status == 503)):
                return

    with ThreadPoolExecutor(6) as pool:
        writers = pool.map(write, range(6))
        try:
            until(lambda: len(acknowledged) >= 30)
            cluster.postgres.crash()
            until(lambda: 503 in statuses)
            cluster.postgres.start()
            before = len(acknowledged)
            until(lambda: len(acknowledged) >= before + 30)
        finally:
            done.set()
        list(writers)
    wait_until_well(cluster)
    assert statuses == {200, 201, 503}
    for url, name in acknowledged.items():
        assert name_of(proxy, {"api_url": url}).startswith(name)


def test_a_node_keeps_an_idle_connection_for_longer_than_the_proxy_does(cluster):
    [nanoseconds] = re.findall(r'"idle_timeout":(\d+)', cluster.proxy.as_json())
    assert int(nanoseconds) / 1e9 < KEEPALIVE
    with closing(http.client.HTTPConnection("127.0.0.1", cluster.a.port, timeout=30)) as kept:
        for pause in 0, 3.5:  # left to itself, gunicorn closes it within three seconds
            time.sleep(pause)
            kept.request("POST", "/api/v1/subscriptions", named("Amma"))
            with kept.getresponse() as response:
                assert (response.status, b"Amma" in response.read()) == (201, True)

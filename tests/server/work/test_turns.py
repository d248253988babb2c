"""No client can stall the others. Work is held at a gate, so no test depends on its speed."""

import threading
from concurrent.futures import ThreadPoolExecutor, as_completed
from datetime import timedelta
from itertools import islice
from unittest import mock

import pytest

from feedgen import rows
from server.work.turns import PLACES, PLACES_A_CLIENT
from tests.samples import AMMA
from tests.server.subscribing import FEED, subscribe
from tests.waiting import until

GREEDY, OTHER = "192.0.2.1", "192.0.2.2"


class Gate:
    """Holds each computation of events until it is let through, and records their order."""

    def __init__(self, client, pool):
        self.app, self.pool = client.application, pool
        self.begun, self.passes = [], threading.Semaphore(0)

    def compute(self, options, span):
        self.begun.append(span.first.year)
        assert self.passes.acquire(timeout=30)
        return []

    def ask(self, address, path):
        get = self.app.test_client().get
        return self.pool.submit(get, path, environ_base={"REMOTE_ADDR": address})

    def queue(self, address, year):
        """Returns once the request has its place."""
        before = self.queued()
        answer = self.ask(address, f"/api/v1/events?year={year}")
        until(lambda: self.queued() > before)
        return answer

    def queued(self):
        turns = self.app.extensions["tithical"]._turns
        with turns._lock:
            return sum(map(len, turns._lines.values()))

    def open(self):
        self.passes.release(1000)


@pytest.fixture
def gate(client):
    with ThreadPoolExecutor(120) as pool:
        held = Gate(client, pool)
        with mock.patch.object(rows, "event_rows", held.compute):
            yield held
            held.open()
            pool.shutdown()


def test_a_flood_is_refused_at_once_and_others_are_served_meanwhile(gate):
    flood = [gate.ask(GREEDY, f"/api/v1/events?year={1900 + n}") for n in range(100)]
    refused = [one.result() for one in islice(as_completed(flood, 20), 100 - PLACES_A_CLIENT)]
    assert {(one.status_code, one.headers["Retry-After"]) for one in refused} == {(429, "5")}
    for path in FEED, "/month", "/?place=Pune":
        assert gate.ask(OTHER, path).result(20).status_code == 200
    assert len(gate.begun) == 1
    gate.open()
    assert [one.result().status_code for one in flood].count(200) == PLACES_A_CLIENT


def test_every_route_that_computes_waits_in_the_same_bounded_queue(gate, client):
    family = [AMMA | {"date": f"{year}-01-01"} for year in range(1960, 1985)]
    made = subscribe(client, family)
    for n in range(PLACES_A_CLIENT):
        gate.queue(GREEDY, 1900 + n)
    for path in (
        FEED, "/download/2027.ics", "/?place=Pune", "/preview?place=Pune", "/month", "/embed",
        "/convert?date=2026-01-01", "/api/v1/convert?date=2026-01-01", "/api/v1/days?year=2026",
        made["feed_url"], made["feed_url"].replace(".ics", "/download/2027.ics"),
        made["edit_url"], made["api_url"], "/source.zip",
    ):  # fmt: skip
        assert (path, gate.ask(GREEDY, path).result(20).status_code) == (path, 429)


def test_clients_are_taken_in_turn(gate):
    for address, year in (
        (GREEDY, 1901), (OTHER, 1911), (GREEDY, 1902), (GREEDY, 1903), ("192.0.2.3", 1921),
    ):  # fmt: skip
        gate.queue(address, year)
    until(lambda: len(gate.begun) == 2)
    gate.passes.release()
    until(lambda: len(gate.begun) == 3)
    assert gate.begun[2] == 1921


def test_in_a_full_queue_a_newcomer_displaces_the_greediest(gate):
    crowd = [gate.queue(f"198.51.100.{n // 8}", 1800 + n) for n in range(PLACES)]
    again = gate.ask("198.51.100.0", "/api/v1/events?year=1700").result(20)
    assert (again.status_code, again.headers.getlist("Retry-After")) == (503, ["5"])
    newcomer = gate.ask(OTHER, "/api/v1/events?year=2000")
    assert next(as_completed(crowd, 20)).result().status_code == 503
    gate.open()
    assert newcomer.result(20).status_code == 200


def test_many_requests_for_one_answer_are_computed_and_charged_once(worker):
    with ThreadPoolExecutor(40) as pool:
        gate = Gate(worker(compute_limit="1/minute"), pool)
        with mock.patch.object(rows, "event_rows", gate.compute):
            try:
                answers = [gate.queue(GREEDY, 2000) for _ in range(2 * PLACES_A_CLIENT)]
            finally:
                gate.open()
            assert ({one.result().status_code for one in answers}, gate.begun) == ({200}, [2000])


def test_a_feed_is_renewed_beside_its_clients_other_work_but_never_waits(gate, client, clock):
    december = client.get(FEED).data
    clock.now += timedelta(31)
    gate.queue(GREEDY, 1901)
    january = gate.ask(GREEDY, FEED).result(20).data
    gate.queue(OTHER, 1902)
    clock.now += timedelta(31)
    assert gate.ask(GREEDY, FEED).result(20).data == january != december

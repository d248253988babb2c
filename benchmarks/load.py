"""`make load`: many subscribers polling through edits, cold feeds and the turn of a month."""

import gzip
import json
import random
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from statistics import quantiles

import click

from benchmarks import population
from feedgen.feed import Feed
from server.store.subscriptions import Subscription
from tests.http_client import GZIP, call
from tests.processes import NO_LIMITS, Node, Postgres, Redis

_POLLERS = 8
_HOLD_AN_ETAG = 0.8
_WITH_DATES = 0.2


class Run:
    def __init__(self, nodes: Sequence[Node], subscriptions: list[Subscription]) -> None:
        self.nodes, self.chance = nodes, random.Random(2)
        self.edited, *rest = subscriptions
        self.shared = [one for one in rest if not one.feed.dates]
        self.unique = [one for one in rest if one.feed.dates]
        self.etags: dict[Feed, str] = {}
        self.seconds: dict[str, list[float]] = defaultdict(list)
        self.faults: Counter[str] = Counter()

    def fetch(self, kind: str, one: Subscription, conditional: bool = False) -> bytes:
        headers = GZIP | ({"If-None-Match": self.etags[one.feed]} if conditional else {})
        began = time.perf_counter()
        reply = call(self.chance.choice(self.nodes).port, f"/s/{one.feed_token}.ics", headers)
        self.seconds[kind].append(time.perf_counter() - began)
        if reply.status not in (200, 304):
            self.faults[f"status {reply.status}"] += 1
            return b""
        self.etags[one.feed] = reply.headers["ETag"]
        body = gzip.decompress(reply.body) if reply.status == 200 else b""
        if reply.status == 200 and not body.endswith(b"END:VCALENDAR\r\n"):
            self.faults["partial feed"] += 1
        return body

    def poll(self) -> None:
        self.fetch("poll", self.chance.choice(self.shared), self.chance.random() < _HOLD_AN_ETAG)

    def cold(self) -> None:
        if self.unique:
            self.fetch("cold feed", self.unique.pop())

    def edit(self) -> None:
        port, url = (
            self.chance.choice(self.nodes).port,
            f"/api/v1/subscriptions/{self.edited.edit_token}",
        )
        name = f"Edit{self.chance.randrange(10**9)}"
        body = json.dumps({"dates": [{"name": name, "kind": "birthday", "masa": 1, "tithi": 9}]})
        saved = call(port, url, {"If-Match": call(port, url).headers["ETag"]}, "PUT", body.encode())
        if saved.status != 200 or name.encode() not in self.fetch("after an edit", self.edited):
            self.faults["edit not shown"] += 1
        time.sleep(1)

    def first_fetches(self) -> None:
        one_of_each = {one.feed: one for one in self.shared}.values()
        with ThreadPoolExecutor(_POLLERS) as pool:
            list(pool.map(lambda one: self.fetch("cold feed", one), one_of_each))

    def mixed(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds

        def repeat(task: Callable[[], None]) -> None:
            while time.monotonic() < deadline:
                task()

        with ThreadPoolExecutor(_POLLERS + 2) as pool:
            list(pool.map(repeat, [self.poll] * _POLLERS + [self.cold, self.edit]))

    def report(self, phase: str) -> None:
        for kind, times in self.seconds.items():
            cuts = quantiles(times, n=100, method="inclusive") if len(times) > 1 else times * 99
            spread = "  ".join(f"p{n} {cuts[n - 1] * 1000:6.0f} ms" for n in (50, 95, 99))
            click.echo(f"{phase:16}{kind:15}{len(times):7} requests  {spread}")
        self.seconds.clear()


def _scenario(nodes: int, subscribers: int, places: int, seconds: float) -> Counter[str]:
    with tempfile.TemporaryDirectory() as name, ExitStack() as running:
        folder = Path(name)
        settings = NO_LIMITS | {"TITHICAL_DATABASE_URL": f"sqlite:///{folder}/store.sqlite"}
        if nodes > 1:
            settings["TITHICAL_DATABASE_URL"] = running.enter_context(Postgres()).new_database()
            settings["TITHICAL_REDIS_URL"] = running.enter_context(Redis(folder)).url
        url, towns = settings["TITHICAL_DATABASE_URL"], population.towns(places)
        subscriptions = population.populate(url, subscribers, towns, _WITH_DATES)
        clock = folder / "clock"
        clock.write_text("2026-12-31T23:00+00:00")
        program = [sys.executable, "-m", "benchmarks.serve", "clock", str(clock)]
        servers = [Node(folder / f"node{n}", settings, 2 // nodes, program) for n in range(nodes)]
        run = Run([running.enter_context(node) for node in servers], subscriptions)
        run.first_fetches()
        run.report("Empty cache")
        run.mixed(seconds)
        run.report("Steady")
        clock.write_text("2027-01-01T00:00+00:00")
        before = dict(run.etags)
        run.mixed(seconds)
        run.report("New month")
        renewed = sum(run.etags[feed] != etag for feed, etag in before.items())
        click.echo(f"Feeds renewed in that time: {renewed}. Faults: {dict(run.faults) or 'none'}.")
        return run.faults


@click.command()
@click.option("--subscribers", default=100_000)
@click.option("--places", default=2000)
@click.option("--seconds", default=60.0, help="The length of each polling phase.")
@click.option("--nodes", type=click.IntRange(1, 2), multiple=True, default=(1, 2))
def main(subscribers: int, places: int, seconds: float, nodes: tuple[int, ...]) -> None:
    faults: Counter[str] = Counter()
    for count in nodes:
        click.echo("One node on SQLite" if count == 1 else "Two nodes on PostgreSQL and Redis")
        faults += _scenario(count, subscribers, places, seconds)
    sys.exit(1 if faults else 0)


if __name__ == "__main__":
    main()

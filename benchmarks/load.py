"""`make load`: many subscribers polling through edits, cold feeds and the turn of a month."""

import gzip
import json
import os
import random
import re
import subprocess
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
from benchmarks.release import RELEASE, ROOT
from benchmarks.result import Result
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
        self.shared = [subscription for subscription in rest if not subscription.feed.dates]
        self.unique = [subscription for subscription in rest if subscription.feed.dates]
        self.etags: dict[Feed, str] = {}
        self.seconds: dict[str, list[float]] = defaultdict(list)
        self.faults: Counter[str] = Counter()

    def fetch(self, kind: str, subscription: Subscription, conditional: bool = False) -> bytes:
        headers = GZIP | ({"If-None-Match": self.etags[subscription.feed]} if conditional else {})
        began = time.perf_counter()
        reply = call(
            self.chance.choice(self.nodes).port, f"/s/{subscription.feed_token}.ics", headers
        )
        self.seconds[kind].append(time.perf_counter() - began)
        if reply.status not in (200, 304):
            self.faults[f"status {reply.status}"] += 1
            return b""
        self.etags[subscription.feed] = reply.headers["ETag"]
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
        distinct = {subscription.feed: subscription for subscription in self.shared}.values()
        with ThreadPoolExecutor(_POLLERS) as pool:
            list(pool.map(lambda subscription: self.fetch("cold feed", subscription), distinct))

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


def _run_of(code: Path, arguments: Sequence[str]) -> str:
    """The report of the load run in a folder of code."""
    command = [sys.executable, "-m", "benchmarks.load", *arguments]
    settings = {"TITHICAL_INDEX_DIR": str(code / "index")} if code == RELEASE else {}
    run = subprocess.run(command, cwd=code, env=os.environ | settings, stdout=subprocess.PIPE)
    click.echo(report := run.stdout.decode(), nl=False)
    if run.returncode:
        sys.exit(run.returncode)
    return report


def _new_month(report: str) -> list[float]:
    """Feeds renewed; and the polls' count, median and 99th percentile."""
    renewed = re.findall(r"renewed in that time: (\d+)", report)
    [polls] = re.findall(r"New month +poll +(\d+) requests +p50 +(\d+) ms.*p99 +(\d+) ms", report)
    return [max(float(figure), 1) for figure in (*renewed, *polls)]


def _beside_release(arguments: Sequence[str]) -> None:
    click.echo("The release")
    theirs = _new_month(_run_of(RELEASE, arguments))
    click.echo("The present code")
    ours = _new_month(_run_of(ROOT, arguments))
    goals = (
        ("Feeds renewed, against the release", 10, True),
        ("Polls answered meanwhile", 1, True),
        ("Their median time", 1, False),
        ("Their 99th percentile", 1, False),
    )
    for (work, goal, higher), our, their in zip(goals, ours, theirs, strict=True):
        click.echo(Result(work, f"{our:.0f} against {their:.0f}", our / their, goal, higher))


@click.command()
@click.option("--subscribers", default=100_000)
@click.option("--places", default=2000)
@click.option("--seconds", default=60.0, help="The length of each polling phase.")
@click.option("--nodes", type=click.IntRange(1, 2), multiple=True, default=(1, 2))
@click.option("--release", is_flag=True, help="Run the first release too, and give the ratios.")
def main(
    subscribers: int, places: int, seconds: float, nodes: tuple[int, ...], release: bool
) -> None:
    faults: Counter[str] = Counter()
    for count in nodes:
        if release:
            sizes = {"subscribers": subscribers, "places": places, "seconds": seconds}
            _beside_release(
                [f"--{name}={size}" for name, size in (sizes | {"nodes": count}).items()]
            )
        else:
            click.echo("One node on SQLite" if count == 1 else "Two nodes on PostgreSQL and Redis")
            faults += _scenario(count, subscribers, places, seconds)
    sys.exit(1 if faults else 0)


if __name__ == "__main__":
    main()

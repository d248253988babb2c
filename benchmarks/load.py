"""`make load`: many subscribers polling through edits, cold feeds and the turn of a month."""

import json
import math
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from statistics import quantiles
from typing import NamedTuple

import click

from benchmarks.clients import Clients, Subscriber
from benchmarks.release import RELEASE, ROOT, serving, settings_of
from benchmarks.result import Result
from tests.processes import Node, Postgres, Redis

_TURN_SECONDS, _FIRST_FETCH_TURNS = 10, 20
_THIS_MONTH, _NEXT_MONTH = "2026-12-31T23:00+00:00", "2027-01-01T00:00+00:00"
# Run in each version's own folder, so that each stores its own format.
_POPULATE = """
import json, sys
from benchmarks.population import populate, towns
made = populate(sys.argv[1], int(sys.argv[2]), towns(int(sys.argv[3])), with_dates=0.2)
print(json.dumps([(s.feed_token, s.edit_token, hash(s.feed), bool(s.feed.dates)) for s in made]))
"""


class Sizes(NamedTuple):
    subscribers: int
    places: int
    seconds: float
    nodes: int


class Polls(NamedTuple):
    answered: int
    median_ms: float
    p99_ms: float


@contextmanager
def _clients_of(code: Path, clock: Path, sizes: Sizes) -> Iterator[Clients]:
    """Fills a new store, and starts the nodes of the code in a folder."""
    with tempfile.TemporaryDirectory() as name, ExitStack() as running:
        folder, settings = Path(name), settings_of(code)
        url = f"sqlite:///{folder}/store.sqlite"
        if sizes.nodes > 1:
            url = running.enter_context(Postgres()).new_database()
            settings["TITHICAL_REDIS_URL"] = running.enter_context(Redis(folder)).url
        settings["TITHICAL_DATABASE_URL"] = url
        populate = [sys.executable, "-c", _POPULATE, url, str(sizes.subscribers), str(sizes.places)]
        stored = json.loads(subprocess.check_output(populate, cwd=code, env=os.environ | settings))
        nodes = [
            Node(folder / f"node{number}", settings, 2 // sizes.nodes, serving(code, clock))
            for number in range(sizes.nodes)
        ]
        ports = [running.enter_context(node).port for node in nodes]
        yield Clients(ports, [Subscriber(*row) for row in stored])


def _mixed(versions: dict[str, Clients], seconds: float) -> None:
    """The versions take turns, so that all meet the same noise."""
    turns = math.ceil(seconds / _TURN_SECONDS)
    for _ in range(turns):
        for clients in versions.values():
            clients.mixed(seconds / turns)


def _report(phase: str, versions: dict[str, Clients]) -> dict[str, Polls]:
    polls = {}
    for version, clients in versions.items():
        for kind, times in sorted(clients.seconds.items()):
            cuts = quantiles(times, n=100, method="inclusive") if len(times) > 1 else times * 99
            median, p99 = 1000 * cuts[49], 1000 * cuts[98]
            spread = f"p50 {median:6.0f} ms  p99 {p99:6.0f} ms"
            click.echo(f"{phase:13}{version:9}{kind:15}{len(times):7} requests  {spread}")
            if kind == "poll":
                polls[version] = Polls(len(times), median, p99)
        clients.seconds.clear()
    return polls


def _compare(renewed: dict[str, int], polls: dict[str, Polls]) -> None:
    goals = (
        ("Feeds renewed, against the release", 10, True),
        ("Polls answered meanwhile", 1, True),
        ("Their median time", 1, False),
        ("Their 99th percentile", 1, False),
    )
    ours, theirs = ((renewed[version], *polls[version]) for version in ("present", "release"))
    for (work, goal, higher), our, their in zip(goals, ours, theirs, strict=True):
        ratio = our / their if their else math.inf
        click.echo(Result(work, f"{our:.0f} against {their:.0f}", ratio, goal, higher))


def _run(codes: dict[str, Path], sizes: Sizes) -> bool:
    """Whether there was no fault."""
    with tempfile.TemporaryDirectory() as folder, ExitStack() as running:
        clock = Path(folder, "clock")
        clock.write_text(_THIS_MONTH)
        versions = {
            version: running.enter_context(_clients_of(code, clock, sizes))
            for version, code in codes.items()
        }
        for turn in range(_FIRST_FETCH_TURNS):
            for clients in versions.values():
                clients.first_fetches(slice(turn, None, _FIRST_FETCH_TURNS))
        _report("Empty cache", versions)
        _mixed(versions, sizes.seconds)
        _report("Steady", versions)
        clock.write_text(_NEXT_MONTH)
        before = {version: dict(clients.etags) for version, clients in versions.items()}
        _mixed(versions, sizes.seconds)
        polls, renewed = _report("New month", versions), {}
        for version, clients in versions.items():
            feeds = [subscriber.contents for subscriber in clients.distinct]
            renewed[version] = sum(clients.etags[feed] != before[version][feed] for feed in feeds)
            faults = dict(clients.faults) or "none"
            click.echo(f"{version}: {renewed[version]} of {len(feeds)} renewed; faults: {faults}")
        if "release" in versions:
            _compare(renewed, polls)
        return not any(clients.faults for clients in versions.values())


@click.command()
@click.option("--subscribers", default=100_000)
@click.option("--places", default=2000)
@click.option("--seconds", default=60.0, help="The length of each polling phase.")
@click.option("--nodes", type=click.IntRange(1, 2), multiple=True, default=(1, 2))
@click.option("--release", is_flag=True, help="Run the first release too, and give the ratios.")
def main(
    subscribers: int, places: int, seconds: float, nodes: tuple[int, ...], release: bool
) -> None:
    codes, sound = {"present": ROOT} | ({"release": RELEASE} if release else {}), True
    for count in nodes:
        click.echo("One node on SQLite" if count == 1 else "Two nodes on PostgreSQL and Redis")
        sound &= _run(codes, Sizes(subscribers, places, seconds, count))
    sys.exit(0 if sound else 1)


if __name__ == "__main__":
    main()

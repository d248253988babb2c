"""`make bench`: every speed and memory goal, as a ratio measured in this one run."""

import json
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from pathlib import Path
from statistics import median

import click

from benchmarks import population
from benchmarks.ours import YEAR
from benchmarks.release import against_release
from benchmarks.result import Result, in_ms
from feedgen import rows
from feedgen.calendar_events.collect import events
from feedgen.calendars.days import days
from feedgen.family.dates import with_keys
from feedgen.feed import Feed
from feedgen.options import parse
from feedgen.places.place import Place
from feedgen.ranges import Range
from tests.http_client import GZIP, call, requests_per_second
from tests.processes import TITHICAL, Node

# What `tithical day` cannot do without.
_DEPENDENCIES = "import babel, click, numpy, platformdirs, pytz, swisseph, tomli, tzdata, tzfpy"


def _timed(work: Callable[..., object], *arguments: object) -> float:
    began = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - began


def _run(*command: str) -> bytes:
    return subprocess.run(command, check=True, capture_output=True).stdout


def against_peer(peer: str, folder: Path) -> Iterator[Result]:
    theirs, ours = [], []
    for _ in range(5):  # in turn, so that both meet the same noise
        theirs.append(json.loads(_run(peer, str(Path(__file__).with_name("peer.py")), "3")))
        ours.append(json.loads(_run(sys.executable, "-m", "benchmarks.ours", "9")))
    (our_cold, our_warm), (their_cold, their_warm) = (
        (median(run[0] for run in runs), median(time for run in runs for time in run[1:]))
        for runs in (ours, theirs)
    )
    yield Result("New place, sky computed", in_ms(our_warm, their_warm), their_warm / our_warm, 40)
    yield Result("New process", in_ms(our_cold, their_cold), their_cold / our_cold, 5)
    with Node(folder / "yearly", workers=1) as node:
        paths = [f"/download/2026.ics?place={town.id}" for town in population.towns(31)]
        http = median([_timed(call, node.port, path, GZIP) for path in paths][1:])
    yield Result("New place's yearly .ics over HTTP", in_ms(http, their_warm), their_warm / http, 5)


def against_bare_flask(_: str, folder: Path) -> Iterator[Result]:
    with Node(folder / "cached", workers=1) as node:
        made = call(node.port, "/api/v1/subscriptions", method="POST", body=b'{"options": {}}')
        private = json.loads(made.body)["feed_url"].removeprefix(node.url)
        (folder / "body").write_bytes(call(node.port, private, GZIP).body)
        program = [sys.executable, "-m", "benchmarks.serve", "bare", str(folder / "body")]
        with Node(folder / "bare", workers=1, program=program) as bare:
            for name, path in ("public", "/feed.ics?place=New+Delhi"), ("private", private):
                unchanged = GZIP | {"If-None-Match": call(node.port, path, GZIP).headers["ETag"]}
                for status, headers in (200, GZIP), (304, unchanged):
                    rounds = [
                        (
                            requests_per_second(node.port, [path], headers, status),
                            requests_per_second(bare.port, [f"/{status}"], headers, status),
                        )
                        for _ in range(15)
                    ]
                    ours, theirs = map(median, zip(*rounds, strict=True))
                    detail = f"{ours:.0f} against {theirs:.0f} a second"
                    yield Result(f"Cached {name} feed, {status}", detail, ours / theirs, 0.85)


def ten_times(_: str, folder: Path) -> Iterator[Result]:
    def years(first: int, count: int) -> float:
        span = Range(date(first, 1, 1), date(first + count - 1, 12, 31))
        return _timed(Feed(parse({})).between, span)

    def dates(count: int, seed: int) -> float:
        options = parse({"lat": 40 + seed, "lon": 0, "tz": "UTC", "events": "none"})
        family = with_keys(population.family(count, options, random.Random(seed)))
        return _timed(Feed(options, family).between, YEAR)

    def first_fetch(count: int, seed: int) -> float:
        options = parse({"lat": 20 + seed, "lon": 0, "tz": "UTC"})
        family = with_keys(population.family(count, options, random.Random(seed)))
        return _timed(Feed(options, family).rolling, YEAR.first)

    years(1800, 1)
    rounds = [(years(first, 5), years(first + 10, 50)) for first in (1900, 1970, 2040)]
    few, many = map(median, zip(*rounds, strict=True))
    yield Result("50 years against 5", in_ms(many, few), many / few, 12, False)
    rounds = [(first_fetch(0, seed), first_fetch(10, seed + 10)) for seed in range(7)]
    none, ten = map(median, zip(*rounds, strict=True))
    yield Result("A first feed with ten dates against none", in_ms(ten, none), ten / none, 2, False)
    rounds = [(dates(50, seed), dates(500, seed + 7)) for seed in range(7)]
    few, many = map(median, zip(*rounds, strict=True))
    yield Result("500 family dates against 50", in_ms(many, few), many / few, 12, False)

    nodes, paths = [], []
    for count in 10_000, 100_000:
        url = f"sqlite:///{folder}/{count}/tithical.sqlite"
        made = population.populate(url, count, population.towns(1), with_dates=0)
        nodes.append(Node(folder / str(count), workers=1))
        paths.append([f"/s/{each.feed_token}.ics" for each in made[:: count // 10_000]])
    with nodes[0], nodes[1]:
        unchanged = {"If-None-Match": call(nodes[0].port, paths[0][0]).headers["ETag"]}
        rates = [
            [
                requests_per_second(n.port, p, unchanged, 304)
                for n, p in zip(nodes, paths, strict=True)
            ]
            for _ in range(25)
        ]
    few, many = map(median, zip(*rates, strict=True))
    detail = f"{many:.0f} against {few:.0f} a second"
    # Level, within the noise between two runs.
    yield Result("A fetch among 100,000 stored against 10,000", detail, few / many, 1.05, False)


def start_up(_: str, __: Path) -> Iterator[Result]:
    day = [*TITHICAL, "day", "2026-11-08", "--place", "Chennai"]
    rounds = [
        (_timed(_run, *day), _timed(_run, sys.executable, "-c", _DEPENDENCIES)) for _ in range(25)
    ]
    ours, imports = map(median, zip(*rounds, strict=True))
    yield Result(
        "`tithical day` against its imports", in_ms(ours, imports), ours / imports, 3, False
    )


def bulk(_: str, __: Path) -> Iterator[Result]:
    """The budgets that are plain times, and so depend on the machine."""

    def year(lat: int, values: dict[str, str]) -> float:
        options = parse(values | {"lat": lat, "lon": 77, "tz": "Asia/Kolkata"})
        work = events(options, YEAR) if values else days(options.place, options.reckoning, *YEAR)
        return _timed(list, work) * 1000

    catalogue = {"events": "all", "festivals": "all", "exclude": "tithi,rahu-kalam"}
    yield Result(
        "A new place's year of days", "ms", median(year(n, {}) for n in range(9)), 10, False
    )
    whole = median(year(n, catalogue) for n in range(9))
    yield Result("The whole catalogue added to it", "ms", whole, 100, False)

    def periods(lat: int) -> float:
        options = parse({"lat": lat, "lon": 78, "tz": "Asia/Kolkata"})
        return _timed(list, rows.period_rows(options, YEAR)) * 1000

    yield Result(
        "A new place's year of all periods", "ms", median(map(periods, range(9))), 100, False
    )
    century = "days", "--from", "1900-01-01", "--to", "2050-12-31", "--format", "csv"
    yield Result(
        "`tithical days` for 151 years", "seconds", _timed(_run, *TITHICAL, *century), 15, False
    )


def _megabytes(pid: int) -> float:
    return int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * 4096 / 1e6


def memory(_: str, folder: Path) -> Iterator[Result]:
    def size_after(number: int, town: Place) -> float:
        calendar = population.CALENDARS[number % len(population.CALENDARS)]
        place = f"lat={town.lat}&lon={town.lon}" if number % 2 else f"place={town.id}"
        if call(node.port, f"/feed.ics?{place}&calendar={calendar}", GZIP).status != 200:
            raise RuntimeError(f"no feed for {town}")
        return _megabytes(node.children()[0])

    with Node(folder / "memory", workers=1) as node, ThreadPoolExecutor(8) as pool:
        sizes = list(pool.map(size_after, range(2000), population.towns(2000)))
    half, end = sizes[999], sizes[-1]
    yield Result("A worker's MB after 2,000 feeds", "resident", end, 250, False)
    yield Result(
        "The same against 1,000 feeds", f"{end:.0f} MB against {half:.0f}", end / half, 1.1, False
    )


_PARTS = {
    "peer": against_peer,
    "release": against_release,
    "cached": against_bare_flask,
    "scale": ten_times,
    "day": start_up,
    "bulk": bulk,
    "memory": memory,
}


@click.command()
@click.option("--peer", required=True, help="The Python that has drik-panchanga installed.")
@click.argument("parts", nargs=-1, type=click.Choice(list(_PARTS)))
def main(peer: str, parts: tuple[str, ...]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for part in parts or _PARTS:
            for result in _PARTS[part](peer, Path(folder)):
                click.echo(result)


if __name__ == "__main__":
    main()

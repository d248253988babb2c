"""The present code beside the release: a worker's processor time for the same requests."""

import json
import sys
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path
from statistics import mean

from benchmarks import population
from benchmarks.result import Result, in_ms
from tests.http_client import GZIP, call
from tests.processes import NO_LIMITS, Node

ROOT = Path(__file__).parents[1]
RELEASE = ROOT / "build" / "release"
"""Where `make bench` unpacks it. It runs on the same libraries as the present code."""

_TO_WARM_UP, _TOWNS = 8, 120
_THIS_MONTH, _NEXT_MONTH = "2026-06-15T12:00+00:00", "2026-07-01T12:00+00:00"
_PAGES = "/day", "/month"
_FAMILY = [
    {"name": "Amma", "kind": "birthday", "date": "1961-03-09", "time": "06:30"},
    {"name": "Ravi", "kind": "star-birthday", "date": "1994-11-23", "time": "14:10"},
    {"name": "Thatha", "kind": "shraddha", "date": "2009-08-17", "time": "21:45"},
]


def serving(code: Path, clock: Path) -> list[str]:
    """The command that serves the code in a folder, at the time that a file gives."""
    return ["env", "-C", str(code), sys.executable, "-m", "benchmarks.serve", "clock", str(clock)]


def settings_of(code: Path) -> dict[str, str]:
    """The release has a place index of its own."""
    return NO_LIMITS | ({"TITHICAL_INDEX_DIR": str(code / "index")} if code == RELEASE else {})


class _Server(Node):
    """One worker of the code in a folder, with a clock that can be set."""

    def __init__(self, code: Path, folder: Path) -> None:
        self.clock, self._cache = folder.with_suffix(".clock"), folder / "cache"
        self.clock.write_text(_THIS_MONTH)
        super().__init__(folder, settings_of(code), 1, serving(code, self.clock))

    def _processor_seconds(self) -> float:
        # The id that clock_getcpuclockid gives on Linux. /proc counts only hundredths.
        return time.clock_gettime(~self.children()[0] << 3 | 2)

    def cache_bytes(self) -> int:
        return sum(path.stat().st_size for path in self._cache.glob("*/*"))

    def seconds_for(self, path: str) -> float:
        began = self._processor_seconds()
        if (status := call(self.port, path, GZIP).status) != 200:
            raise RuntimeError(f"{path} gave {status}")
        return self._processor_seconds() - began

    def subscribe(self, town: int | None) -> str:
        body = json.dumps({"options": {"place": str(town)}, "dates": _FAMILY}).encode()
        made = call(self.port, "/api/v1/subscriptions", method="POST", body=body)
        return str(json.loads(made.body)["feed_url"]).removeprefix(self.url)


def _serve_towns(servers: Sequence[_Server], towns: Sequence[int | None]) -> list[dict[str, float]]:
    """Each server's mean cost of each step.

    They take each request in turn, so that both meet the same noise. A step takes all the towns,
    so that no town's almanacs are left from the step before.
    """
    costs: list[dict[str, float]] = [defaultdict(float) for _ in servers]
    for step in "town", "family", "month":
        for server in servers:
            server.clock.write_text(_NEXT_MONTH if step == "month" else _THIS_MONTH)
        for town, (server, cost) in product(towns, zip(servers, costs, strict=True)):
            path = server.subscribe(town) if step == "family" else f"/feed.ics?place={town}"
            before = server.cache_bytes()
            cost[step] += server.seconds_for(path) / len(towns)
            cost[f"{step}'s cache"] += (server.cache_bytes() - before) / len(towns)
    return costs


def against_release(_: str, folder: Path) -> Iterator[Result]:
    towns = [town.id for town in population.towns(_TO_WARM_UP + _TOWNS)]
    warm_up, measured = towns[:_TO_WARM_UP], towns[_TO_WARM_UP:]
    with (
        _Server(ROOT, folder / "present") as present,
        _Server(RELEASE, folder / "release") as release,
    ):
        _serve_towns([present, release], warm_up)
        ours, theirs = _serve_towns([present, release], measured)
        for page in _PAGES:
            seconds = [present.seconds_for(f"{page}?place={town}") for town in towns]
            ours[page] = mean(seconds[_TO_WARM_UP:])
    for step, work, goal in (
        ("town", "A new town's rolling feed, against the release", 2),
        ("family", "A family's first fetch there", 5),
        ("month", "The town's feed in a new month", 5),
    ):
        detail = in_ms(ours[step], theirs[step])
        yield Result(work, detail, theirs[step] / ours[step], goal)
    our_size, their_size = (cost["family's cache"] / 1000 for cost in (ours, theirs))
    yield Result(
        "KB of cache for a family", f"the release has {their_size:.0f}", our_size, 10, False
    )
    for page in _PAGES:
        detail = in_ms(ours[page], ours["town"])
        work = f"A new town's {page} against its feed"
        yield Result(work, detail, ours[page] / ours["town"], 1, False)

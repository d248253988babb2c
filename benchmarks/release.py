"""The present code beside the release: a worker's processor time for the same requests."""

import json
import os
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks import population
from benchmarks.result import Result, in_ms
from tests.http_client import GZIP, call
from tests.processes import NO_LIMITS, Node

ROOT = Path(__file__).parents[1]
RELEASE = ROOT / "build" / "release"
"""Where `make bench` unpacks it. It runs on the same libraries as the present code."""

_ROUNDS, _TOWNS_A_ROUND = 3, 8
_THIS_MONTH, _NEXT_MONTH = "2026-06-15T12:00+00:00", "2026-07-01T12:00+00:00"
_PAGES = "/day", "/month"
_FAMILY = [
    {"name": "Amma", "kind": "birthday", "date": "1961-03-09", "time": "06:30"},
    {"name": "Ravi", "kind": "star-birthday", "date": "1994-11-23", "time": "14:10"},
    {"name": "Thatha", "kind": "shraddha", "date": "2009-08-17", "time": "21:45"},
]


class _Server(Node):
    """One worker of the code in a folder, with a clock that can be set."""

    def __init__(self, code: Path, folder: Path, settings: dict[str, str]) -> None:
        self.clock, self._cache = folder.with_suffix(".clock"), folder / "cache"
        self.clock.write_text(_THIS_MONTH)
        serve = [sys.executable, "-m", "benchmarks.serve", "clock", str(self.clock)]
        super().__init__(folder, NO_LIMITS | settings, 1, ["env", "-C", str(code), *serve])

    def _processor_seconds(self) -> float:
        fields = Path(f"/proc/{self.children()[0]}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    def cache_bytes(self) -> int:
        return sum(path.stat().st_size for path in self._cache.glob("*/*"))

    def seconds_for(self, paths: Sequence[str]) -> float:
        began = self._processor_seconds()
        for path in paths:
            if (status := call(self.port, path, GZIP).status) != 200:
                raise RuntimeError(f"{path} gave {status}")
        return self._processor_seconds() - began

    def subscribe(self, town: int | None) -> str:
        body = json.dumps({"options": {"place": str(town)}, "dates": _FAMILY}).encode()
        made = call(self.port, "/api/v1/subscriptions", method="POST", body=body)
        return str(json.loads(made.body)["feed_url"]).removeprefix(self.url)

    def serve_towns(self, towns: Sequence[int | None]) -> dict[str, float]:
        """Each step takes all the towns, so that no town's almanacs are left from the last."""
        feeds = [f"/feed.ics?place={town}" for town in towns]
        self.clock.write_text(_THIS_MONTH)
        costs = {"town": self.seconds_for(feeds)}
        families, before = [self.subscribe(town) for town in towns], self.cache_bytes()
        costs["family"] = self.seconds_for(families)
        costs["cache"] = self.cache_bytes() - before
        self.clock.write_text(_NEXT_MONTH)
        return costs | {"month": self.seconds_for(feeds)}

    def serve_page(self, page: str, towns: Sequence[int | None]) -> dict[str, float]:
        return {page: self.seconds_for([f"{page}?place={town}" for town in towns])}


def against_release(_: str, folder: Path) -> Iterator[Result]:
    towns = [town.id for town in population.towns((_ROUNDS + 1) * _TOWNS_A_ROUND)]
    warm_up, *rounds = (towns[start :: _ROUNDS + 1] for start in range(_ROUNDS + 1))
    ours: Counter[str] = Counter()
    theirs: Counter[str] = Counter()
    own_index = {"TITHICAL_INDEX_DIR": str(RELEASE / "index")}
    with (
        _Server(ROOT, folder / "present", {}) as present,
        _Server(RELEASE, folder / "release", own_index) as release,
    ):
        for server in present, release:
            server.serve_towns(warm_up[:2])
        for batch in rounds:  # in turn, so that both meet the same noise
            theirs.update(release.serve_towns(batch))
            ours.update(present.serve_towns(batch))
        for page in _PAGES:
            present.serve_page(page, warm_up[:2])
            for batch in rounds:
                ours.update(present.serve_page(page, batch))
    count = _ROUNDS * _TOWNS_A_ROUND
    for step, work, goal in (
        ("town", "A new town's rolling feed, against the release", 2),
        ("family", "A family's first fetch there", 5),
        ("month", "The town's feed in a new month", 5),
    ):
        detail = in_ms(ours[step] / count, theirs[step] / count)
        yield Result(work, detail, theirs[step] / ours[step], goal)
    detail = f"the release has {theirs['cache'] / count / 1000:.0f}"
    yield Result("KB of cache for a family", detail, ours["cache"] / count / 1000, 10, False)
    for page in _PAGES:
        detail = in_ms(ours[page] / count, ours["town"] / count)
        work = f"A new town's {page} against its feed"
        yield Result(work, detail, ours[page] / ours["town"], 1, False)

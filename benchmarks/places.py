"""Prints the time to build the place index and to look places up, and the memory that it takes."""

import os
import random
import re
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from statistics import quantiles

from feedgen.errors import InputError
from feedgen.places import index, search, suggestions, towns

_SAMPLE = 2000


def _megabytes() -> float:
    return int(re.findall(r"VmRSS:\s*(\d+)", Path("/proc/self/status").read_text())[0]) / 1024


def _time(title: str, look_up: Callable[[str], object], queries: list[str]) -> None:
    times = []
    for query in queries:
        began = time.perf_counter()
        with suppress(InputError):
            look_up(query)
        times.append(1000 * (time.perf_counter() - began))
    cuts = quantiles(times, n=100)
    print(f"{title}: median {cuts[49]:.1f} ms, p99 {cuts[98]:.1f} ms; {_megabytes():.0f} MB")


def _measure() -> None:
    began = time.perf_counter()
    megabytes = index.ensure().stat().st_size / 1e6
    print(f"build: {time.perf_counter() - began:.0f} s, {megabytes:.0f} MB on disk")
    chance = random.Random(1)
    with index.opened() as db:

        def sample(query: str) -> list[str]:
            return [text for (text,) in chance.sample(db.execute(query).fetchall(), _SAMPLE)]

        names = sample(f"SELECT name FROM towns WHERE people >= {towns.CITY_PEOPLE}")
        codes = sample("SELECT code || ' ' || country FROM postcodes JOIN states ON id = state")
        localities = sample("SELECT name FROM localities WHERE city")
        wide = sample("SELECT name FROM areas")
    _time("town", search.find, names)
    _time("area", search.find, wide)
    _time("postal code", search.find, codes)
    _time("neighbourhood", search.find, localities)
    _time("misspelling", search.find, [f"{name[:3]}x{name[3:]}" for name in names])
    _time("suggestions", suggestions.suggest, [name[: chance.randint(2, 6)] for name in names])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ["TITHICAL_INDEX_DIR"] = folder
        _measure()

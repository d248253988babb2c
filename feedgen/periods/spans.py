"""Many spans of time at once, as arrays, and the tables that they are read from."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from feedgen.files import read_toml
from feedgen.moments import Floats, Integers
from feedgen.sky.horizon import Horizon
from feedgen.sky.timeline import Limb

Flags = NDArray[np.bool_]

TABLES = read_toml(Path(__file__).with_name("tables.toml"))


class Spans(NamedTuple):
    """In order of time."""

    days: Integers
    """The day under which each is listed."""
    starts: Floats
    ends: Floats
    numbers: Integers
    """Which hora, sign or nakshatra each is, from 1; 0 in a period that has only one name."""
    serials: Integers
    """Tells each from the others of its period for good, and survives a correction of its time."""

    def where(self, chosen: Flags | Integers) -> "Spans":
        return Spans._make(column[chosen] for column in self)

    def unnumbered(self) -> "Spans":
        return self._replace(numbers=np.zeros_like(self.numbers))


def ordinals_of(horizon: Horizon, days: range) -> Integers:
    return horizon.ordinal_array[days.start : days.stop]


def weekdays_of(horizon: Horizon, days: range) -> Integers:
    """From 0 for Sunday."""
    return ordinals_of(horizon, days) % 7


def hindu_days(horizon: Horizon, moments: Floats) -> Integers:
    return np.searchsorted(horizon.sunrises, moments, side="right") - 1


def membership(rows: Sequence[Iterable[int]], count: int) -> Flags:
    """For each row, whether it holds each number from 1 to `count`."""
    holds = np.zeros((len(rows), count), dtype=bool)
    for index, row in enumerate(rows):
        for number in row:
            holds[index, number - 1] = True
    return holds


def repeated(counts: Integers) -> tuple[Integers, Integers]:
    """Each index as many times as its count says; and beside it 0, 1, 2 and so on."""
    indices = np.repeat(np.arange(len(counts)), counts)
    return indices, np.arange(len(indices)) - (np.cumsum(counts) - counts)[indices]


def parts_of(limb: Limb, horizon: Horizon, days: range) -> Spans:
    """Each tithi, sign or the like that the days touch, whole."""
    first, last = limb.serials_at(horizon.sunrises[[days.start, days.stop]])
    serials = np.arange(first, last + 1)
    starts, ends = limb.starts[serials - limb.first], limb.starts[serials + 1 - limb.first]
    return Spans(hindu_days(horizon, starts), starts, ends, serials % limb.count + 1, serials)


def pieces(horizon: Horizon, days: range, limbs: Iterable[Limb]) -> Spans:
    """The days, cut at each sunrise and wherever a limb turns."""
    dawns = horizon.sunrises[days.start : days.stop + 1]
    inner = np.concatenate([limb.starts for limb in limbs])
    edges = np.union1d(dawns, inner[(inner > dawns[0]) & (inner < dawns[-1])])
    nothing = np.zeros(len(edges) - 1, dtype=int)
    return Spans(hindu_days(horizon, edges[:-1]), edges[:-1], edges[1:], nothing, nothing)


def joined(spans: Spans, horizon: Horizon) -> Spans:
    """Adjoining spans of one day made one, and counted within that day."""
    if not spans.days.size:
        return spans
    apart = (spans.starts[1:] != spans.ends[:-1]) | (spans.days[1:] != spans.days[:-1])
    firsts = spans.where(np.append(True, apart))
    positions = np.arange(len(firsts.days)) - np.searchsorted(firsts.days, firsts.days)
    return firsts._replace(
        ends=spans.ends[np.append(apart, True)],
        serials=day_serials(horizon.ordinal_array[firsts.days], positions),
    )


def day_serials(ordinals: Integers, positions: Integers) -> Integers:
    """Serials for the spans that are known by their date and their position in it."""
    return ordinals * 100 + positions

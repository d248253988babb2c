"""Time as numbers.

A day is its proleptic Gregorian ordinal (Rata Die). A moment is a day and a fraction, in UT.
"""

from bisect import bisect_left
from collections.abc import Iterable
from datetime import UTC, date, datetime, timedelta, tzinfo
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Moment = float
Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

SECONDS_A_DAY = 86_400
MINUTE = 60 / SECONDS_A_DAY
GHATIKA = 24 * MINUTE
KALI_EPOCH = -1_132_959
FIRST_YEAR, LAST_YEAR = 300, 2200

_DAY_ONE = datetime(1, 1, 1, tzinfo=UTC)
_UNIX_EPOCH = (date(1970, 1, 1).toordinal() - 1) * SECONDS_A_DAY
_QUICK_FROM = _UNIX_EPOCH + SECONDS_A_DAY
"""Windows refuses an earlier timestamp."""
_SHORTEST_OFFSET = 3 * SECONDS_A_DAY
"""No zone has changed its clocks twice in less."""


class Span(NamedTuple):
    start: Moment
    end: Moment

    def overlap(self, other: "Span") -> float:
        """Days in common; negative when the two are apart."""
        return min(self.end, other.end) - max(self.start, other.start)

    def holds(self, moment: Moment) -> bool:
        return self.start <= moment < self.end

    def at(self, fraction: float) -> Moment:
        return self.start + fraction * (self.end - self.start)


def moment_of(instant: datetime) -> Moment:
    return (instant - _DAY_ONE).total_seconds() / SECONDS_A_DAY + 1


def instant_of(moment: Moment, zone: tzinfo) -> datetime:
    """The moment on a zone's clocks, to the second."""
    return _instant_at(round((moment - 1) * SECONDS_A_DAY), zone)


def _instant_at(seconds: int, zone: tzinfo) -> datetime:
    if seconds > _QUICK_FROM:
        return datetime.fromtimestamp(seconds - _UNIX_EPOCH, zone)
    return (_DAY_ONE + timedelta(0, seconds)).astimezone(zone)


def seconds_of(moments: Floats) -> Integers:
    """Since the first day began, to the nearest."""
    return np.rint((moments - 1) * SECONDS_A_DAY).astype(np.int64)


def offsets_at(seconds: Integers, zone: tzinfo, year: int) -> Integers:
    """How far a zone's clocks are ahead of UT, in seconds, at times within 150 days of a year."""
    changes, offsets = _offsets_around(zone, year)
    return offsets[np.searchsorted(changes, seconds, side="right")]


@lru_cache(1024)
def _offsets_around(zone: tzinfo, year: int) -> tuple[Integers, Integers]:
    """The seconds at which the clocks change, and the offsets before, between and after them."""

    def offset(second: int) -> int:
        return round((_instant_at(second, zone).utcoffset() or timedelta()).total_seconds())

    first = (date(year, 1, 1).toordinal() - 151) * SECONDS_A_DAY
    samples = range(first, first + 670 * SECONDS_A_DAY, _SHORTEST_OFFSET)
    changes, offsets = [], [offset(first)]
    for before, after in pairwise(samples):
        if offset(after) != offsets[-1]:
            between = range(before, after)
            changes.append(
                before + bisect_left(between, True, key=lambda s: offset(s) != offsets[-1])
            )
            offsets.append(offset(after))
    return np.array(changes, dtype=np.int64), np.array(offsets)


def instants_of(moments: Floats, zone: tzinfo) -> list[datetime]:
    """`instant_of` for a whole array."""
    origin, from_utc = _DAY_ONE.replace(tzinfo=zone), zone.fromutc
    elapsed: Iterable[timedelta] = seconds_of(moments).astype("timedelta64[s]").tolist()
    return [from_utc(origin + time) for time in elapsed]


def optional_instants_of(moments: Floats, zone: tzinfo) -> list[datetime | None]:
    """`instants_of`, with None for NaN."""
    missing = np.isnan(moments)
    instants: list[datetime | None] = [*instants_of(np.where(missing, 2, moments), zone)]
    for index in np.flatnonzero(missing):
        instants[index] = None
    return instants

"""Time as numbers.

A day is its proleptic Gregorian ordinal (Rata Die). A moment is a day and a fraction, in UT.
"""

from collections.abc import Iterable
from datetime import UTC, datetime, timedelta, tzinfo
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Moment = float
Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

SECONDS_A_DAY = 86_400
MINUTE = 60 / SECONDS_A_DAY
KALI_EPOCH = -1_132_959
FIRST_YEAR, LAST_YEAR = 300, 2200

_DAY_ONE = datetime(1, 1, 1, tzinfo=UTC)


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
    return (_DAY_ONE + timedelta(0, round((moment - 1) * SECONDS_A_DAY))).astimezone(zone)


def instants_of(moments: Floats, zone: tzinfo) -> list[datetime]:
    """`instant_of` for a whole array."""
    origin, from_utc = _DAY_ONE.replace(tzinfo=zone), zone.fromutc
    seconds = np.rint((moments - 1) * SECONDS_A_DAY).astype("timedelta64[s]")
    elapsed: Iterable[timedelta] = seconds.tolist()
    return [from_utc(origin + time) for time in elapsed]


def optional_instants_of(moments: Floats, zone: tzinfo) -> list[datetime | None]:
    """`instants_of`, with None for NaN."""
    missing = np.isnan(moments)
    instants: list[datetime | None] = [*instants_of(np.where(missing, 2, moments), zone)]
    for index in np.flatnonzero(missing):
        instants[index] = None
    return instants

"""The twelve years that begin with Jupiter's heliacal risings (Sewell and Dikshit, art. 63)."""

from bisect import bisect_right
from datetime import date
from itertools import accumulate
from typing import NamedTuple

from feedgen.calendars.old_measures import UNEQUAL_SYSTEMS
from feedgen.sky.jupiter import Theory

DOUBT = 4
"""Days by which a rising may be out."""

_LONGEST_YEAR = 420
_ENDS = list(accumulate(UNEQUAL_SYSTEMS["garga"].values()))[:-1]
# The month that owns each nakshatra, from Ashvini (art. 43).
_MASAS = (7, 7, 8, 8, 9, 9, 10, 10, 11, 11, 12, 12, 12, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 6, 7)


class HeliacalYear(NamedTuple):
    begins: date
    masa: int


def years_between(theory: Theory, days: range) -> list[HeliacalYear]:
    return [
        HeliacalYear(date.fromordinal(ordinal), _MASAS[bisect_right(_ENDS, place)])
        for ordinal, place in theory.risings(days)
    ]


def years_on(theory: Theory, on: date) -> list[HeliacalYear]:
    """The day's year; and after it, near a rising, the year on that rising's other side."""
    ordinal = on.toordinal()
    years = years_between(theory, range(ordinal - _LONGEST_YEAR, ordinal + DOUBT + 1))
    if years[-1].begins > on:
        return years[-2:]
    return [years[-1], years[-2]] if (on - years[-1].begins).days <= DOUBT else years[-1:]

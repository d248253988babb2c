"""Calendars of mean years and months, in exact fractions.

After Dershowitz and Reingold, Indian Calendrical Calculations. Years count from 0, as elapsed;
months and days from 1. A day is its ordinal.
"""

from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor

from feedgen.moments import KALI_EPOCH
from feedgen.sky.siddhanta import ARYA_LUNATION, ARYA_YEAR

_ZERO, _QUARTER = Fraction(0), Fraction(1, 4)


@dataclass(frozen=True)
class SingleCycle:
    """A solar calendar. The offsets are how far the critical time lies from the epoch's."""

    epoch: int
    year: Fraction
    offset: Fraction = _ZERO
    month: Fraction | None = None
    """A length counted afresh from each new year's day. None for twelfths of the mean year."""
    month_offset: Fraction = _ZERO
    strictly_before: bool = False
    """Whether a year or month that begins at the critical time itself waits for the next day."""

    def _first_day(self, days: Fraction, offset: Fraction) -> int:
        return floor(days + offset) if self.strictly_before else ceil(days - offset)

    def _elapsed(self, day: int, period: Fraction, offset: Fraction) -> int:
        if self.strictly_before:
            return ceil((day + 1 - offset) / period) - 1
        return floor((day + offset) / period)

    def ordinal_of(self, year: int, month: int, day: int) -> int:
        if self.month is None:
            first = self._first_day((year + Fraction(month - 1, 12)) * self.year, self.offset)
        else:
            first = self._first_day(year * self.year, self.offset)
            first += self._first_day((month - 1) * self.month, self.month_offset)
        return self.epoch + first + day - 1

    def date_of(self, ordinal: int) -> tuple[int, int, int]:
        days = ordinal - self.epoch
        if self.month is None:
            year, months = divmod(self._elapsed(days, self.year / 12, self.offset), 12)
        else:
            year = self._elapsed(days, self.year, self.offset)
            days -= self._first_day(year * self.year, self.offset)
            months = self._elapsed(days, self.month, self.month_offset)
        return year, months + 1, ordinal - self.ordinal_of(year, months + 1, 1) + 1


@dataclass(frozen=True)
class DoubleCycle:
    """A lunisolar calendar. A year opens with the lunation in which the mean solar year does."""

    epoch: int
    year: Fraction
    month: Fraction
    offset: Fraction = _ZERO

    def ordinal_of(self, year: int, month: int, day: int) -> int:
        lunations = floor(year * self.year / self.month) + month - 1
        return self.epoch + ceil(lunations * self.month - self.offset) + day - 1

    def date_of(self, ordinal: int) -> tuple[int, int, int]:
        """Months are numbered in their order, up to 13, and so are days."""
        lunations = floor((ordinal - self.epoch + self.offset) / self.month)
        year = ceil((lunations + 1) * self.month / self.year) - 1
        month = lunations - floor(year * self.year / self.month) + 1
        return year, month, ordinal - self.ordinal_of(year, month, 1) + 1

    def hindu_date_of(self, ordinal: int) -> tuple[int, int, bool, int]:
        """The year, the month as its sign names it, whether that is adhika, and the tithi."""
        lunations, tithis = divmod(
            floor((ordinal - self.epoch + self.offset) / self.month * 30), 30
        )
        first, last = (floor((lunations + n) * self.month / self.year * 12) for n in (0, 1))
        year, months = divmod(first + 1, 12)
        return year, months + 1, first == last, tithis + 1


def _days(*sixtieths: float) -> Fraction:
    return sum((Fraction(str(part)) / 60**n for n, part in enumerate(sixtieths)), _ZERO)


def _from_midnight(year: Fraction) -> SingleCycle:
    return SingleCycle(KALI_EPOCH, year, _QUARTER)


MEAN_YEARS = {
    "vedanga": _from_midnight(_days(366)),
    "paitamaha": _from_midnight(_days(365, 21, 25)),
    "romaka": _from_midnight(_days(365, 14, 48)),
    "paulisha": _from_midnight(_days(365, 15, 30)),
    "original-surya": _from_midnight(_days(365, 15, 31, 30)),
    "surya": _from_midnight(_days(365, 15, 31, 31, 24)),
    "arya": _from_midnight(ARYA_YEAR),
    "arya-sunrise": SingleCycle(KALI_EPOCH, ARYA_YEAR),
    "brahma": SingleCycle(KALI_EPOCH, _days(365, 15, 30, 22, 30)),
    "second-arya": _from_midnight(_days(365, 15, 31, 17, 6)),
    "parashara": _from_midnight(_days(365, 15, 31, 18, 30)),
    "rajamriganka": _from_midnight(_days(365, 15, 31, 17, 17.3)),
}
"""A mean solar calendar for each year of Sewell and Dikshit's art. 17, from the Kali epoch."""

MEAN_LUNISOLAR = DoubleCycle(KALI_EPOCH, ARYA_YEAR, ARYA_LUNATION, _QUARTER)
"""The lunar dates of the mean school at Ujjain, exactly: a check on its floating-point search."""

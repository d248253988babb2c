"""A place's days: their dates, sunrises, sunsets, moonrises and moonsets."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from copy import copy
from datetime import date, timedelta
from functools import cached_property, lru_cache

import numpy as np

from feedgen.moments import MINUTE, Floats, Integers, Moment, Span, instant_of
from feedgen.places.place import Place
from feedgen.sky.ephemeris import days_around, ephemeris
from feedgen.sky.risings import SUNRISES, VISIBLE, Crossings, crossings

MARGIN = 64
"""Days kept on either side of a year, so that a rule near 1 January sees all that it needs."""

CLOSE_CALL = 2 * MINUTE
"""A date decided by less than this may be printed differently in other almanacs."""


class Horizon:
    """The solar days around a year, by index from 0.

    An index is one turn of the Earth, so none is lost or doubled when clocks change. Where the
    Sun does not rise or set, and under `mean_day`, the day is reckoned from 06:00 to 18:00 local
    mean time: `sunrise` and `sunset` are as reckoned, `seen` as seen (NaN for none).
    """

    def __init__(self, place: Place, year: int, sunrise: str, mean_day: bool) -> None:
        self.place = place
        self._days = days_around(year, MARGIN)
        self._sky = ephemeris(year)
        self._midnights = np.arange(self._days.start, self._days.stop) - place.lon / 360
        sun = crossings(self._sky.sun, place, SUNRISES[sunrise], self._days)
        self.seen = Crossings(self._daily(sun.rises, 0.25), self._daily(sun.sets, 0.75))
        self.sunrises = np.where(
            mean_day | np.isnan(self.seen.rises), self._midnights + 0.25, self.seen.rises
        )
        self.sunsets = np.where(
            mean_day | np.isnan(self.seen.sets), self._midnights + 0.75, self.seen.sets
        )
        self.polar = np.isnan(self.seen.rises + self.seen.sets)
        self.mean_days = mean_day | self.polar
        # Views give a rule plain numbers, as lists would, without making an object for each day.
        self.sunrise: Sequence[Moment] = self.sunrises.data
        self.sunset: Sequence[Moment] = self.sunsets.data
        self.ordinal_array = self._civil_days()
        self.ordinals: Sequence[int] = self.ordinal_array.data
        self.nudge = 0.0
        self._exact: Horizon | None = None

    def _daily(self, moments: Floats, usual_time: float) -> Floats:
        index = np.rint(moments - self._midnights[0] - usual_time).astype(int)
        inside = (index >= 0) & (index < len(self._days))
        daily = np.full(len(self._days), np.nan)
        daily[index[inside]] = moments[inside]
        return daily

    def _civil_days(self) -> Integers:
        """Each day's date on the zone's calendar, which may be a day from its longitude's."""

        def lead(midnight: Moment) -> int:
            noon = instant_of(midnight + 0.5, self.place.zone)
            standard = (noon.utcoffset() or timedelta()) - (noon.dst() or timedelta())
            return round(standard / timedelta(1) - self.place.lon / 360)

        days, midnights = np.arange(self._days.start, self._days.stop), self._midnights
        first = lead(midnights.item(0))
        steady = first == lead(midnights.item(-1))
        ordinals: Integers = days + (first if steady else [lead(at) for at in midnights.tolist()])
        return ordinals

    @cached_property
    def moon(self) -> Crossings:
        """The first moonrise and moonset of each Hindu day; NaN for none."""
        if self._exact:
            return Crossings(*(moments + self.nudge for moments in self._exact.moon))
        ends = np.append(self.sunrises[1:], self.sunrises[-1] + 1)

        def daily(moments: Floats) -> Floats:
            following = np.append(moments, np.nan)[np.searchsorted(moments, self.sunrises)]
            return np.where(following < ends, following, np.nan)

        return Crossings(*map(daily, crossings(self._sky.moon, self.place, VISIBLE, self._days)))

    @cached_property
    def safe(self) -> Span:
        """The time within which a rule may start and still look a few days either way."""
        return Span(self._days.start + 7, self._days.stop - 7)

    @property
    def early_and_late(self) -> tuple["Horizon", "Horizon"]:
        # Not kept here: they refer to this one, and a cycle is freed too late to bound memory.
        return self.nudged(-CLOSE_CALL), self.nudged(CLOSE_CALL)

    def nudged(self, by: float) -> "Horizon":
        """This horizon with everything a little earlier or later, to detect close calls."""
        other = copy(self)
        other.nudge = by
        other.sunrise = (self.sunrises + by).data
        other.sunset = (self.sunsets + by).data
        other._exact = self
        vars(other).pop("moon", None)
        return other

    def date_of(self, day: int) -> date:
        return date.fromordinal(self.ordinals[day])

    def first_lived(self, days: range) -> list[bool]:
        """False for a date's second day, where a zone has crossed the date line eastward."""
        dates = self.ordinal_array[days.start - 1 : days.stop]
        first: list[bool] = (dates[1:] != dates[:-1]).tolist()
        return first

    def hindu_day(self, moment: Moment) -> int:
        """The day, from sunrise to sunrise, that holds a moment."""
        return bisect_right(self.sunrise, moment) - 1

    def mean_time_day(self, moment: Moment) -> int:
        """The day, from midnight to midnight of local mean time, that holds a moment."""
        return int(moment - self.nudge - self._midnights[0])

    def civil_day(self, moment: Moment) -> int:
        """The day whose date the clocks show at a moment."""
        return self.day_of(instant_of(moment - self.nudge, self.place.zone).date())

    def day_of(self, on: date) -> int:
        """The day with that date; the day before for a date that the zone left out."""
        return bisect_right(self.ordinals, on.toordinal()) - 1

    def days_between(self, first: date, last: date) -> range:
        """The days from one date to another, both included."""
        return range(bisect_left(self.ordinals, first.toordinal()), self.day_of(last) + 1)

    def daylight(self, day: int) -> Span:
        return Span(self.sunrise[day], self.sunset[day])

    def night(self, day: int) -> Span:
        return Span(self.sunset[day], self.sunrise[day + 1])

    def sunrises_in(self, span: Span) -> range:
        """The days whose sunrise lies in a span."""
        return range(bisect_right(self.sunrise, span.start), bisect_right(self.sunrise, span.end))

    def sunrise_day(self, span: Span) -> int:
        """The first day with the span at sunrise, or else the day that holds it."""
        day = self.hindu_day(span.start)
        return day + 1 if self.sunrise[day + 1] < span.end else day


@lru_cache(16)
def horizon_at(place: Place, year: int, sunrise: str, mean_day: bool) -> Horizon:
    """Shared, since a region's almanacs differ in their sky and not in their horizon."""
    return Horizon(place, year, sunrise, mean_day)

"""One year at one place: the shared timeline laid over the local horizon."""

from collections.abc import Callable, Hashable, Iterator
from copy import copy
from datetime import date
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any, TypeVar

from feedgen.calendars import fixed_months, solar
from feedgen.calendars.lunisolar import Lunation, lunations
from feedgen.calendars.presets import OWN_MONTHS, Reckoning
from feedgen.places.place import Place
from feedgen.sky.horizon import horizon_at
from feedgen.sky.schools import SCHOOLS
from feedgen.sky.timeline import timeline

T = TypeVar("T")


class Almanac:
    """A day is an index into `horizon`, which runs some weeks past each end of the year."""

    def __init__(self, place: Place, reckoning: Reckoning, year: int) -> None:
        school, ayanamsa = reckoning.school, reckoning.ayanamsa
        self.place, self.reckoning, self.year = place, reckoning, year
        self.sky = timeline(school, ayanamsa, year)
        self.lunations = lunations(school, ayanamsa, reckoning.kshaya, year)
        self.horizon = horizon_at(place, year, reckoning.sunrise, SCHOOLS[school].mean_day)
        self._known: dict[Hashable, Any] = {}

    def remember(self, key: Hashable, compute: Callable[[], T]) -> T:
        """A result worked out once for this almanac."""
        result: T | None = self._known.get(key)
        if result is None:
            result = self._known[key] = compute()
        return result

    @cached_property
    def nudged(self) -> tuple["Almanac", "Almanac"]:
        """The almanacs of a slightly early and a slightly late horizon.

        A date on which either disagrees is a close call.
        """
        early, late = copy(self), copy(self)
        early.horizon, late.horizon = self.horizon.early_and_late
        early._known, late._known = {}, {}
        return early, late

    def days(self, first: date, last: date) -> range:
        """The days of this year from one date to another, both included."""
        first, last = max(first, date(self.year, 1, 1)), min(last, date(self.year, 12, 31))
        return self.horizon.days_between(first, last)

    def lunation_of(self, tithi: int) -> Lunation:
        return self.lunations[tithi // 30]

    def first_days(self, rule: str) -> dict[int, int]:
        """Day 1 of each solar month around the year, by the serial of its sign."""
        rule, horizon = self.reckoning.rule_in_force(rule), self.horizon

        def compute() -> dict[int, int]:
            if rule in fixed_months.RULES:
                ordinals = fixed_months.RULES[rule](self.year, horizon.nudge).items()
                return {
                    sign: horizon.day_of(date.fromordinal(ordinal))
                    for sign, ordinal in ordinals
                    if horizon.safe.holds(ordinal)
                }
            signs = self.sky.rashi.beginning(horizon.safe)
            return {sign: solar.RULES[rule](sign, self.sky, horizon) for sign in signs}

        return self.remember(rule, compute)

    def solar_months(self, rule: str = OWN_MONTHS) -> dict[int, range]:
        """The days of each whole solar month around the year; by default the calendar's own."""

        def compute() -> dict[int, range]:
            firsts = self.first_days(rule)
            return {sign: range(firsts[sign], firsts[after]) for sign, after in pairwise(firsts)}

        return self.remember(("solar months", rule), compute)


@lru_cache(16)
def almanac_for(place: Place, reckoning: Reckoning, year: int) -> Almanac:
    return Almanac(place, reckoning, year)


@lru_cache(64)
def home_almanac(reckoning: Reckoning, year: int) -> Almanac:
    """At the calendar's own city. Kept apart, since every feed abroad consults it."""
    return Almanac(reckoning.preset.home, reckoning, year)


def almanacs(place: Place, reckoning: Reckoning, first: date, last: date) -> Iterator[Almanac]:
    return (almanac_for(place, reckoning, year) for year in range(first.year, last.year + 1))

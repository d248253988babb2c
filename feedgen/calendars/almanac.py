"""One year at one place: the shared timeline laid over the local horizon."""

from collections.abc import Callable, Hashable, Iterator
from copy import copy
from datetime import date
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any, TypeVar

from feedgen.calendars import fixed_months, solar
from feedgen.calendars.lunisolar import Lunation, by_masa, lunations
from feedgen.calendars.presets import OWN_MONTHS, Reckoning
from feedgen.calendars.solar import MonthStart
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
        self.masas = by_masa(self.lunations.values())
        self._in_reach: dict[str, range] = {}
        self._known: dict[Hashable, Any] = {}

    def remember(self, question: Hashable, compute: Callable[[], T]) -> T:
        """A result worked out once for this almanac."""
        result: T | None = self._known.get(question)
        if result is None:
            result = self._known[question] = compute()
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

    def in_reach(self, limb: str) -> range:
        """The serials of a limb's parts that begin where a rule may still look around them."""
        if limb not in self._in_reach:
            self._in_reach[limb] = getattr(self.sky, limb).beginning(self.horizon.safe)
        return self._in_reach[limb]

    def month_start(self, rule: str, sign: int) -> MonthStart | None:
        """Day 1 of a solar month, from the serial of its sign; None if it is out of reach."""
        rule, horizon = self.reckoning.rule_in_force(rule), self.horizon
        if rule not in fixed_months.RULES:
            reached = sign in self.in_reach("rashi")
            return solar.RULES[rule](sign, self.sky, horizon) if reached else None
        ordinal = fixed_months.RULES[rule](self.year, horizon.nudge).get(sign, 0)
        if not horizon.safe.holds(ordinal):
            return None
        day, counted = horizon.day_of(date.fromordinal(ordinal)), rule in fixed_months.ARITHMETIC
        return MonthStart(day, ("fixed-month" if counted else f"month-{rule}",), counted)

    def solar_months(self, rule: str = OWN_MONTHS) -> dict[int, range]:
        """The days of each whole solar month around the year; by default the calendar's own."""

        def compute() -> dict[int, range]:
            near = self.in_reach("rashi")
            signs = range(near.start - 2, near.stop + 2)  # a fixed month may be far from its sign
            firsts = {sign: start.day for sign in signs if (start := self.month_start(rule, sign))}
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

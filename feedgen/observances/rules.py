"""What an observance follows.

Each kind of rule is a small value that can find its own days. docs/observances.md lists them.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from feedgen.calendars.almanac import Almanac
from feedgen.calendars.eras import KALI_AT_AD_0
from feedgen.calendars.lunisolar import Lunation
from feedgen.moments import KALI_EPOCH, Span
from feedgen.observances.choices import Case, Choice
from feedgen.observances.decisions import Clause, Decision, because
from feedgen.observances.returns import (
    Cause,
    KeyedRule,
    Return,
    Returns,
    Rule,
    keys_of,
    return_of,
    returns,
    turn,
)
from feedgen.sky import canopus
from feedgen.sky.timeline import SIDEREAL_YEAR, Limb

_MEAN_SOLAR_MONTH = SIDEREAL_YEAR / 12

LAST = 0
"""As a day of a solar month, its last."""


class Mark(NamedTuple):
    """Some tithis, or some nakshatras, by number."""

    limb: str
    numbers: tuple[int, ...]

    def serials(self, almanac: Almanac, within: Span) -> list[int]:
        limb: Limb = getattr(almanac.sky, self.limb)
        return [serial for number in self.numbers for serial in limb.returns(number, within)]


def _chosen_again(almanac: Almanac, choice: Choice, chosen: Return) -> int:
    """For a rule whose tithi or star does not depend on the horizon."""
    assert chosen.cause
    return choice(Case(almanac, chosen.cause.serial, chosen.cause.span)).day


def _weekday(almanac: Almanac, day: int) -> int:
    return (almanac.horizon.ordinals[day] - 1) % 7 + 1


@dataclass(frozen=True)
class EveryTurn(KeyedRule):
    mark: Mark
    choice: Choice
    only_on: int | None = None

    def keys(self, almanac: Almanac, within: Span) -> Iterable[int]:
        return self.mark.serials(almanac, within)

    def decide(self, almanac: Almanac, key: int) -> Return | None:
        limb, numbers = self.mark
        marked = getattr(almanac.sky, limb).number(key) in numbers
        if not (marked and key in almanac.in_reach(limb)):
            return None
        chosen = turn(almanac, self.choice, limb, key)
        return None if self.only_on and self.only_on != _weekday(almanac, chosen.day) else chosen

    def day_on(self, almanac: Almanac, key: int, chosen: Return) -> int:
        return _chosen_again(almanac, self.choice, chosen)


@dataclass(frozen=True)
class TithiInMasa(KeyedRule):
    """With several masas, none of which may be `ADHIKA`, a key counts months and not years."""

    masas: tuple[int, ...]
    tithi: int
    choice: Choice
    prefer_adhika: bool = False

    def keys(self, almanac: Almanac, within: Span) -> Iterable[int]:
        for masa in self.masas:
            for kali, lunation in almanac.masas[masa].items():
                if within.holds(almanac.sky.tithi.start(self._serial(lunation))):
                    yield kali if len(self.masas) == 1 else 12 * kali + masa

    def decide(self, almanac: Almanac, key: int) -> Return | None:
        kali, masa = key, self.masas[0]
        if len(self.masas) > 1:
            kali, masa = (key - 1) // 12, (key - 1) % 12 + 1
        lunation = almanac.masas[masa].get(kali) if masa in self.masas else None
        if lunation and (serial := self._serial(lunation)) in almanac.in_reach("tithi"):
            return turn(almanac, self.choice, "tithi", serial)
        return None

    def day_on(self, almanac: Almanac, key: int, chosen: Return) -> int:
        return _chosen_again(almanac, self.choice, chosen)

    def _serial(self, lunation: Lunation) -> int:
        return 30 * (lunation.serial - (self.prefer_adhika and lunation.nija)) + self.tithi - 1


@dataclass(frozen=True)
class StarInMasa:
    """The star's return nearest to a tithi."""

    masa: int
    nakshatra: int
    near: int
    choice: Choice

    def find(self, almanac: Almanac) -> Returns:
        stars, safe = almanac.sky.nakshatra, almanac.horizon.safe
        for key, lunation in almanac.masas[self.masa].items():
            tithi = almanac.sky.tithi.span(30 * lunation.serial + self.near - 1)
            if safe.holds(tithi.start):
                present = stars.serial_at(tithi.at(1 / 2))
                serial = present + (self.nakshatra - stars.number(present) + 13) % 27 - 13
                if safe.holds(stars.start(serial)):
                    yield key, turn(almanac, self.choice, "nakshatra", serial)


@dataclass(frozen=True)
class StarBefore:
    """The star's last return before another observance."""

    base: Rule
    nakshatra: int
    choice: Choice

    def find(self, almanac: Almanac) -> Returns:
        stars, horizon = almanac.sky.nakshatra, almanac.horizon
        for key, base in returns(almanac, self.base).items():
            present = stars.serial_at(horizon.sunset[base.day])
            serial = present - (stars.number(present) - self.nakshatra) % 27
            if horizon.safe.holds(stars.start(serial)):
                yield key, turn(almanac, self.choice, "nakshatra", serial)


@dataclass(frozen=True)
class InSolarMonth(KeyedRule):
    """A return in the month; the nearest when the month is too short for one."""

    rashi: int
    mark: Mark
    choice: Choice
    month_rule: str = "tamil"
    of_two: str = "later"

    def keys(self, almanac: Almanac, within: Span) -> Iterable[int]:
        return _years_with_sign(self.rashi, within)

    def decide(self, almanac: Almanac, key: int) -> Return | None:
        horizon, sign = almanac.horizon, 12 * key + self.rashi - 1
        first, after = (almanac.month_start(self.month_rule, sign + n) for n in (0, 1))
        if not (first and after):
            return None
        days, order = range(first.day, after.day), -1 if self.of_two == "later" else 1
        around = Span(horizon.sunrise[days.start] - 5, horizon.sunrise[days.stop] + 3)
        if not all(map(horizon.safe.holds, around)):
            return None
        candidates = [
            turn(almanac, self.choice, self.mark.limb, serial, self.rashi)
            for serial in self.mark.serials(almanac, around)
        ]
        ranks = [(max(days[0] - c.day, c.day - days[-1], 0), order * c.day) for c in candidates]
        chosen = candidates[ranks.index(min(ranks))]
        if sum(candidate.day in days for candidate in candidates) > 1:
            clauses = (*chosen.decision.clauses, Clause(f"{self.of_two}-of-two"))
            chosen = chosen._replace(decision=Decision(chosen.day, clauses))
        return chosen


@dataclass(frozen=True)
class SolarDay(KeyedRule):
    rashi: int
    day: int
    month_rule: str = "tamil"

    def keys(self, almanac: Almanac, within: Span) -> Iterable[int]:
        return _years_with_sign(self.rashi, within)

    def decide(self, almanac: Almanac, key: int) -> Return | None:
        # A month's last day is counted back from the next month's first.
        sign = 12 * key + self.rashi - 1 + (self.day == LAST)
        start = almanac.month_start(self.month_rule, sign)
        if not start or (day := start.day + self.day - 1) >= len(almanac.horizon.ordinals) - 1:
            return None
        if self.day != 1:
            clause = "last-solar-day" if self.day == LAST else "solar-day"
            return Return(because(day, clause, day=self.day, rashi=self.rashi, by=self.month_rule))
        decision = Decision(day, tuple(map(Clause, start.clauses)))
        return Return(decision, None if start.by_arithmetic else _sankranti(almanac, sign))


def _years_with_sign(rashi: int, within: Span) -> list[int]:
    """The Kali years whose solar month, by any rule and to its 41st day, may touch a span.

    A month fixed by arithmetic drifts from its sankranti, by a month in 2,000 years.
    """
    first, last = (math.floor((at - KALI_EPOCH) / _MEAN_SOLAR_MONTH) for at in within)
    return [sign // 12 for sign in range(first - 3, last + 3) if sign % 12 + 1 == rashi]


def _sankranti(almanac: Almanac, sign: int) -> Cause:
    entry = almanac.sky.rashi.start(sign)
    return Cause("rashi", sign, Span(entry, entry))


@dataclass(frozen=True)
class SunEnters:
    """The Hindu day on which the Sun enters a quarter of a nakshatra; or each nakshatra."""

    pada: int | None
    """Counted through the zodiac, from 1."""

    def find(self, almanac: Almanac) -> Returns:
        padas, safe = almanac.sky.sun_pada, almanac.horizon.safe
        serials = padas.returns(self.pada, safe) if self.pada else padas.beginning(safe)
        for serial in serials:
            if self.pada or serial % 4 == 0:
                entry = padas.start(serial)
                decision = Decision(almanac.horizon.hindu_day(entry), ())
                key = serial // (108 if self.pada else 4)
                yield key, Return(decision, Cause("sun_pada", serial, Span(entry, entry)))


@dataclass(frozen=True)
class WeekdaysOfMasa:
    """Each such weekday in a lunar month. A purnimanta month has its adhika month inside it."""

    masa: int
    weekday: int
    scheme: str = "amanta"

    def find(self, almanac: Almanac) -> Returns:
        horizon, tithis = almanac.horizon, almanac.sky.tithi
        known = tithis.beginning(horizon.safe)
        for lunation in almanac.masas[self.masa].values():
            opens = closes = 30 * lunation.serial
            if self.scheme == "purnimanta":
                opens, closes = opens - 15 - 30 * lunation.nija, closes + 15
            else:
                closes += 30
            first, after = (
                horizon.sunrise_day(tithis.span(min(max(serial, known[0]), known[-1])))
                for serial in (opens, closes)
            )
            yield from _each(almanac, range(first, after), self.weekday, {"masa": self.masa})


@dataclass(frozen=True)
class WeekdaysOfSolarMonth:
    rashi: int
    weekday: int
    month_rule: str = "tamil"

    def find(self, almanac: Almanac) -> Returns:
        terms: dict[str, int | str] = {"rashi": self.rashi, "by": self.month_rule}
        for sign, days in almanac.solar_months(self.month_rule).items():
            if sign % 12 + 1 == self.rashi:
                yield from _each(almanac, days, self.weekday, terms)


def _each(almanac: Almanac, days: range, weekday: int, month: dict[str, int | str]) -> Returns:
    for day in days:
        if _weekday(almanac, day) == weekday:
            decision = because(day, "weekdays", weekday=weekday, **month)
            yield almanac.horizon.ordinals[day], Return(decision)


@dataclass(frozen=True)
class CivilDate:
    month: int
    day: int
    rashi: int | None = None
    """The sign whose sankranti the date stands for."""

    def find(self, almanac: Almanac) -> Returns:
        for year in almanac.year - 1, almanac.year, almanac.year + 1:
            on = date(year, self.month, self.day)
            if almanac.horizon.safe.holds(on.toordinal()):
                # Its key is that of a lunar rule for the same occasion.
                kali = year + KALI_AT_AD_0 - (self.month < 4)
                cause = _sankranti(almanac, 12 * kali + self.rashi - 1) if self.rashi else None
                yield kali, Return(because(almanac.horizon.day_of(on), "civil-date"), cause)


@dataclass(frozen=True)
class CanopusRises:
    def find(self, almanac: Almanac) -> Returns:
        seen = almanac.remember("canopus", lambda: canopus.first_seen(almanac.place, almanac.year))
        phrase = "canopus" if canopus.comes_and_goes(almanac.place) else "canopus-elsewhere"
        day = almanac.horizon.mean_time_day(seen)
        yield almanac.year + KALI_AT_AD_0, Return(because(day, phrase))


@dataclass(frozen=True)
class Relative(KeyedRule):
    """Some days after another observance, or before it if negative.

    With a weekday, the next such day after it, or the last one on or before it.
    """

    base: Rule
    base_id: str
    days: int
    weekday: int | None = None

    def keys(self, almanac: Almanac, within: Span) -> Iterable[int]:
        apart, safe = 7 if self.weekday else abs(self.days), almanac.horizon.safe
        wider = Span(max(within.start - apart, safe.start), min(within.end + apart, safe.end))
        return keys_of(almanac, self.base, wider)

    def decide(self, almanac: Almanac, key: int) -> Return | None:
        if not (base := return_of(almanac, self.base, key)):
            return None
        side = "after" if self.days >= 0 else "before"
        if self.weekday:
            ahead = self.weekday - _weekday(almanac, base.day)
            day = base.day + ((ahead - 1) % 7 + 1 if side == "after" else -(-ahead % 7))
            decision = because(day, f"weekday-{side}", weekday=self.weekday, name=self.base_id)
        else:
            clause = {0: "same-day", 1: f"day-{side}"}.get(abs(self.days), f"days-{side}")
            day = base.day + self.days
            decision = because(day, clause, days=abs(self.days), name=self.base_id)
        if not 0 <= day < len(almanac.horizon.ordinals) - 1:
            return None
        return Return(decision, None if self.days else base.cause)


CHOOSING = (EveryTurn, TithiInMasa, StarInMasa, StarBefore, InSolarMonth)
"""The rules that leave a choice among days."""

"""What an observance follows, and its returns around an almanac's year.

Each kind of rule is a small value that can find its own days. docs/observances.md lists them.
"""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple, Protocol

from feedgen.calendars.almanac import Almanac
from feedgen.calendars.eras import KALI_AT_AD_0
from feedgen.calendars.lunisolar import Lunation
from feedgen.calendars.solar import MAKARA
from feedgen.moments import Span
from feedgen.observances.choices import Case, Choice
from feedgen.observances.decisions import Clause, Decision, because
from feedgen.sky import canopus
from feedgen.sky.timeline import Limb

ADHIKA = 0
"""The masa of what happens only in an adhika month, whatever its name."""

LAST = 0
"""As a day of a solar month, its last."""


class Cause(NamedTuple):
    """The turn of the sky that an observance follows."""

    limb: str
    """tithi or nakshatra; or rashi or sun_pada, for the Sun's entry into one."""
    serial: int
    span: Span
    rashi: int | None = None
    """The solar month in which it was sought."""


class Return(NamedTuple):
    decision: Decision
    cause: Cause | None = None

    @property
    def day(self) -> int:
        return self.decision.day


Returns = Iterator[tuple[int, Return]]
"""Each with a key that is the same at every place: the Kali year, if it comes once a year."""


class Rule(Hashable, Protocol):
    def find(self, almanac: Almanac) -> Returns: ...


def returns(almanac: Almanac, rule: Rule) -> dict[int, Return]:
    return almanac.remember(rule, lambda: dict(rule.find(almanac)))


class Mark(NamedTuple):
    """Some tithis, or some nakshatras, by number."""

    limb: str
    numbers: tuple[int, ...]

    def serials(self, almanac: Almanac, within: Span) -> list[int]:
        limb: Limb = getattr(almanac.sky, self.limb)
        return [serial for number in self.numbers for serial in limb.returns(number, within)]


def _choose(
    almanac: Almanac, choice: Choice, limb: str, serial: int, rashi: int | None = None
) -> Return:
    span = getattr(almanac.sky, limb).span(serial)
    return Return(choice(Case(almanac, serial, span)), Cause(limb, serial, span, rashi))


def _weekday(almanac: Almanac, day: int) -> int:
    return (almanac.horizon.ordinals[day] - 1) % 7 + 1


def _lunations(almanac: Almanac, masa: int) -> list[tuple[int, Lunation]]:
    """Those that keep a masa's festivals, each with its key."""

    def index() -> dict[int, list[tuple[int, Lunation]]]:
        by_masa: dict[int, list[tuple[int, Lunation]]] = {}
        for lunation in almanac.lunations.values():
            if lunation.adhika:
                by_masa.setdefault(ADHIKA, []).append((lunation.serial, lunation))
            for month in lunation.months:
                by_masa.setdefault(month % 12 + 1, []).append((month // 12, lunation))
        return by_masa

    return almanac.remember("masas", index).get(masa, [])


@dataclass(frozen=True)
class EveryTurn:
    mark: Mark
    choice: Choice
    only_on: int | None = None

    def find(self, almanac: Almanac) -> Returns:
        for serial in self.mark.serials(almanac, almanac.horizon.safe):
            chosen = _choose(almanac, self.choice, self.mark.limb, serial)
            if self.only_on in (None, _weekday(almanac, chosen.day)):
                yield serial, chosen


@dataclass(frozen=True)
class TithiInMasa:
    masas: tuple[int, ...]
    tithi: int
    choice: Choice
    prefer_adhika: bool = False

    def find(self, almanac: Almanac) -> Returns:
        for masa in self.masas:
            for key, lunation in _lunations(almanac, masa):
                early = self.prefer_adhika and lunation.nija
                serial = 30 * (lunation.serial - early) + self.tithi - 1
                if almanac.horizon.safe.holds(almanac.sky.tithi.start(serial)):
                    chosen = _choose(almanac, self.choice, "tithi", serial)
                    yield (key if len(self.masas) == 1 else 12 * key + masa), chosen


@dataclass(frozen=True)
class StarInMasa:
    """The star's return nearest to a tithi."""

    masa: int
    nakshatra: int
    near: int
    choice: Choice

    def find(self, almanac: Almanac) -> Returns:
        stars, safe = almanac.sky.nakshatra, almanac.horizon.safe
        for key, lunation in _lunations(almanac, self.masa):
            tithi = almanac.sky.tithi.span(30 * lunation.serial + self.near - 1)
            if safe.holds(tithi.start):
                present = stars.serial_at(tithi.at(1 / 2))
                serial = present + (self.nakshatra - stars.number(present) + 13) % 27 - 13
                if safe.holds(stars.start(serial)):
                    yield key, _choose(almanac, self.choice, "nakshatra", serial)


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
                yield key, _choose(almanac, self.choice, "nakshatra", serial)


@dataclass(frozen=True)
class InSolarMonth:
    """A return in the month; the nearest when the month is too short for one."""

    rashi: int
    mark: Mark
    choice: Choice
    month_rule: str = "tamil"
    of_two: str = "later"

    def find(self, almanac: Almanac) -> Returns:
        horizon, order = almanac.horizon, -1 if self.of_two == "later" else 1
        for sign, days in almanac.solar_months(self.month_rule).items():
            around = Span(horizon.sunrise[days.start] - 5, horizon.sunrise[days.stop] + 3)
            if sign % 12 + 1 != self.rashi or not all(map(horizon.safe.holds, around)):
                continue
            candidates = [
                _choose(almanac, self.choice, self.mark.limb, serial, self.rashi)
                for serial in self.mark.serials(almanac, around)
            ]
            ranks = [(max(days[0] - c.day, c.day - days[-1], 0), order * c.day) for c in candidates]
            chosen = candidates[ranks.index(min(ranks))]
            if sum(candidate.day in days for candidate in candidates) > 1:
                clauses = (*chosen.decision.clauses, Clause(f"{self.of_two}-of-two"))
                chosen = chosen._replace(decision=Decision(chosen.day, clauses))
            yield sign // 12, chosen


@dataclass(frozen=True)
class SolarDay:
    rashi: int
    day: int
    month_rule: str = "tamil"

    def find(self, almanac: Almanac) -> Returns:
        for sign, first in almanac.first_days(self.month_rule).items():
            # A month's last day is counted back from the next month's first.
            month, day = sign - (self.day == LAST), first + self.day - 1
            if month % 12 + 1 == self.rashi and day < len(almanac.horizon.ordinals) - 1:
                yield month // 12, self._on(almanac, sign, day)

    def _on(self, almanac: Almanac, sign: int, day: int) -> Return:
        rule = almanac.reckoning.rule_in_force(self.month_rule)
        if self.day != 1:
            key = "last-solar-day" if self.day == LAST else "solar-day"
            return Return(because(day, key, day=self.day, rashi=self.rashi, by=self.month_rule))
        if rule in _ARITHMETIC:
            return Return(because(day, "fixed-month"))
        cause = _sankranti(almanac, sign)
        later = day - almanac.horizon.hindu_day(cause.span.start)
        keys = _month_clauses(rule, self.rashi, later)
        return Return(Decision(day, tuple(Clause(f"month-{key}") for key in keys)), cause)


def _month_clauses(rule: str, rashi: int, later: int) -> list[str]:
    """The part of a rule for solar months that put day 1 so many days after the sankranti's."""
    if rule == "bengal":
        return ["madras", rule] if later > 1 else [rule]
    if not later and rule != "nepal":
        return ["sunrise"]
    if rule == "observed":
        return ["tamil" if rashi == MAKARA else "madras"]
    return [rule]


def _sankranti(almanac: Almanac, sign: int) -> Cause:
    entry = almanac.sky.rashi.start(sign)
    return Cause("rashi", sign, Span(entry, entry))


_ARITHMETIC = ("national", "bangladesh", "mool")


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
        for _, lunation in _lunations(almanac, self.masa):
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
        key = "canopus" if canopus.comes_and_goes(almanac.place) else "canopus-elsewhere"
        day = almanac.horizon.mean_time_day(seen)
        yield almanac.year + KALI_AT_AD_0, Return(because(day, key))


@dataclass(frozen=True)
class Relative:
    """Some days after another observance, or before it if negative.

    With a weekday, the next such day after it, or the last one on or before it.
    """

    base: Rule
    base_id: str
    days: int
    weekday: int | None = None

    def find(self, almanac: Almanac) -> Returns:
        side = "after" if self.days >= 0 else "before"
        for key, base in returns(almanac, self.base).items():
            if self.weekday:
                ahead = self.weekday - _weekday(almanac, base.day)
                day = base.day + ((ahead - 1) % 7 + 1 if side == "after" else -(-ahead % 7))
                decision = because(day, f"weekday-{side}", weekday=self.weekday, name=self.base_id)
            else:
                clause = {0: "same-day", 1: f"day-{side}"}.get(abs(self.days), f"days-{side}")
                day = base.day + self.days
                decision = because(day, clause, days=abs(self.days), name=self.base_id)
            if 0 <= day < len(almanac.horizon.ordinals) - 1:
                yield key, Return(decision, None if self.days else base.cause)


CHOOSING = (EveryTurn, TithiInMasa, StarInMasa, StarBefore, InSolarMonth)
"""The rules that leave a choice among days."""

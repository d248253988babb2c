"""Ways to choose one day among those that a tithi or nakshatra touches."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from feedgen.calendars.almanac import Almanac
from feedgen.calendars.terms import NAKSHATRAS
from feedgen.moments import MINUTE, Span
from feedgen.observances import ekadashi
from feedgen.observances.decisions import Clause, Decision, because
from feedgen.observances.parts import PARTS, shares

_ROHINI = NAKSHATRAS.number("nakshatra", "rohini")
_SHRAVANA = NAKSHATRAS.number("nakshatra", "shravana")
# How long after sunset a young Moon must set to be seen: the almanacs' twelve degrees of time.
_CRESCENT_LAG = 48 * MINUTE


class Case(NamedTuple):
    """One return of a rule's tithi or nakshatra."""

    almanac: Almanac
    serial: int
    span: Span

    @property
    def first_day(self) -> int:
        """The Hindu day in which it begins."""
        return self.almanac.horizon.hindu_day(self.span.start)

    def shares(self, part: str) -> dict[int, float]:
        return shares(self.almanac.horizon, self.span, part)

    def star_touches(self, nakshatra: int, part: str, day: int) -> bool:
        window = PARTS[part](self.almanac.horizon, day)
        return nakshatra in map(self.almanac.sky.nakshatra.number_at, window)


Choice = Callable[[Case], Decision]


def sunrise(case: Case) -> Decision:
    """The first day with it at sunrise, or else the day that holds it."""
    days = case.almanac.horizon.sunrises_in(case.span)
    if not days:
        return because(days.start - 1, "no-sunrise")
    return because(days[0], "sunrise" if len(days) == 1 else "first-sunrise")


def last_sunrise(case: Case) -> Decision:
    """The last day with it at sunrise, or else the day that holds it."""
    days = case.almanac.horizon.sunrises_in(case.span)
    return because(days[-1], "last-sunrise") if len(days) > 1 else sunrise(case)


def begins(case: Case) -> Decision:
    return because(case.first_day, "begins")


def unmixed(case: Case) -> Decision:
    """The first day that has nothing of the tithi before it."""
    return because(case.first_day + 1, "unmixed")


def friday(case: Case) -> Decision:
    """The Friday on or before its sunrise day."""
    day = sunrise(case).day
    return because(day - (case.almanac.horizon.date_of(day).isoweekday() - 5) % 7, "friday")


def _untouched(part: str, fallback: Decision) -> Decision:
    return Decision(fallback.day, (Clause("untouched", {"part": part}), *fallback.clauses))


PICKS: dict[str, Callable[[dict[int, float]], int]] = {
    "first": min,
    "last": max,
    "most": lambda covered: max(covered, key=covered.__getitem__),
}
"""Among the days that it touches in a part: the first, the last, or the fullest (and earlier)."""


@dataclass(frozen=True)
class ByPart:
    pick: str
    part: str
    otherwise: Choice = sunrise

    def __call__(self, case: Case) -> Decision:
        covered = case.shares(self.part)
        if not covered:
            return _untouched(self.part, self.otherwise(case))
        clause = self.pick if len(covered) > 1 else "touches"
        return because(PICKS[self.pick](covered), clause, part=self.part)


@dataclass(frozen=True)
class Begun:
    """The first day on which it has begun by a share of daylight."""

    parts: int
    of: int

    def __call__(self, case: Case) -> Decision:
        day = case.first_day
        day += case.span.start > case.almanac.horizon.daylight(day).at(self.parts / self.of)
        if self.parts == self.of:
            return because(day, "begun-by-sunset")
        return because(day, "begun", share=f"{self.parts}/{self.of}")


@dataclass(frozen=True)
class Lasts:
    """Its sunrise day if it lasts a share of daylight there, else the day it begins."""

    parts: int
    of: int

    def __call__(self, case: Case) -> Decision:
        horizon, share = case.almanac.horizon, f"{self.parts}/{self.of}"
        day = case.first_day + 1
        if case.span.end >= horizon.daylight(day).at(self.parts / self.of):
            return because(day, "lasts", share=share)
        return because(day - 1, "too-short", share=share)


def janmashtami(case: Case) -> Decision:
    """A day with it at sunrise whose nishita has it or Rohini; else the night that has it."""
    nights = case.shares("nishita")
    for day in case.almanac.horizon.sunrises_in(case.span):
        if day in nights:
            return because(day, "sunrise-and", part="nishita")
        if case.star_touches(_ROHINI, "nishita", day):
            return because(day, "rohini")
    return ByPart("first", "nishita")(case)


def vijayadashami(case: Case) -> Decision:
    """More of aparahna; but the next day if it dawns in Dashami and alone has Shravana."""
    fullest = ByPart("most", "aparahna")(case)
    day = fullest.day
    dawn = case.almanac.horizon.sunrise[day + 1]
    moves = (
        case.span.holds(dawn)
        and case.almanac.sky.nakshatra.number_at(dawn) == _SHRAVANA
        and case.star_touches(_SHRAVANA, "aparahna", day + 1)
        and not case.star_touches(_SHRAVANA, "aparahna", day)
    )
    return because(day + 1, "shravana") if moves else fullest


def shivaratri(case: Case) -> Decision:
    """The night with more of it in nishita, the later on a tie; else the date it begins."""
    nights = case.shares("nishita")
    if not nights:
        day = case.almanac.horizon.mean_time_day(case.span.start)
        return _untouched("nishita", because(day, "begins"))
    day = max(reversed(nights), key=nights.__getitem__)
    return because(day, "most" if len(nights) > 1 else "touches", part="nishita")


def holika(case: Case) -> Decision:
    """The evening of Purnima, avoiding Bhadra, which is the tithi's first half."""
    horizon, purnima = case.almanac.horizon, case.span
    evenings = list(case.shares("pradosha"))
    if not evenings:
        return _untouched("pradosha", Begun(1, 1)(case))
    day, bhadra_ends = evenings[0], case.almanac.sky.karana.start(2 * case.serial + 1)
    if len(evenings) > 1:
        put_off = bhadra_ends >= PARTS["pradosha"](horizon, day).end
    else:
        # Some authorities accept 3/4 before a lengthening tithi; drikpanchang.com does not.
        lingers = purnima.end >= horizon.daylight(day + 1).at(7 / 8)
        put_off = lingers and bhadra_ends > horizon.night(day).at(1 / 2)
    return because(day + 1, "bhadra") if put_off else because(day, "touches", part="pradosha")


def crescent(case: Case) -> Decision:
    """The first evening after new moon when the Moon sets late enough to be seen.

    Near the poles that may take a week, so the third evening is the last tried.
    """
    horizon = case.almanac.horizon
    evening, old_enough = Begun(1, 1)(case).day, case.span.at(1 / 2)
    for day in evening, evening + 1:
        sunset = horizon.sunset[day]
        if sunset > old_enough and horizon.moon.sets[day] - sunset >= _CRESCENT_LAG:
            return because(day, "crescent")
    return because(evening + 2, "crescent")


@dataclass(frozen=True)
class Fast:
    """The Ekadashi fast of a tradition."""

    tradition: str

    def __call__(self, case: Case) -> Decision:
        return ekadashi.TRADITIONS[self.tradition](case.almanac, case.serial)


PLAIN: dict[str, Choice] = {
    "sunrise": sunrise,
    "last-sunrise": last_sunrise,
    "begins": begins,
    "unmixed": unmixed,
    "friday": friday,
    "janmashtami": janmashtami,
    "vijayadashami": vijayadashami,
    "shivaratri": shivaratri,
    "holika": holika,
    "crescent": crescent,
    **{tradition: Fast(tradition) for tradition in ekadashi.TRADITIONS},
}
"""The choices that need no part or share."""

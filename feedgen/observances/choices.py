"""Ways to choose one day among those that a tithi or nakshatra touches."""

from collections.abc import Callable
from typing import NamedTuple

from feedgen.calendars.almanac import Almanac
from feedgen.calendars.terms import NAKSHATRAS
from feedgen.moments import MINUTE, Span
from feedgen.observances import ekadashi
from feedgen.observances.parts import PARTS, shares
from feedgen.observances.rule import Rule

_ROHINI = NAKSHATRAS.number("nakshatra", "rohini")
_SHRAVANA = NAKSHATRAS.number("nakshatra", "shravana")
# How long after sunset a young Moon must set to be seen: the almanacs' twelve degrees of time.
_CRESCENT_LAG = 48 * MINUTE


class Case(NamedTuple):
    """One return of a rule's tithi or nakshatra."""

    year: Almanac
    rule: Rule
    serial: int
    span: Span

    def shares(self, part: str) -> dict[int, float]:
        return shares(self.year.horizon, self.span, part)

    def star_touches(self, nakshatra: int, part: str, day: int) -> bool:
        window = PARTS[part](self.year.horizon, day)
        return nakshatra in map(self.year.sky.nakshatra.number_at, window)


def sunrise(case: Case) -> int:
    """The first day with it at sunrise, or else the day that holds it."""
    return case.year.horizon.sunrise_day(case.span)


def last_sunrise(case: Case) -> int:
    """The last day with it at sunrise, or else the day that holds it."""
    return case.year.horizon.hindu_day(case.span.end)


def begins(case: Case) -> int:
    return case.year.horizon.hindu_day(case.span.start)


def unmixed(case: Case) -> int:
    """The first day that has nothing of the tithi before it."""
    return begins(case) + 1


def _or_otherwise(case: Case, day: int | None) -> int:
    return CHOICES[case.rule.otherwise](case) if day is None else day


def first(case: Case) -> int:
    """The first day on which it touches the rule's part."""
    return _or_otherwise(case, min(case.shares(case.rule.part), default=None))


def last(case: Case) -> int:
    """The last day on which it touches the rule's part."""
    return _or_otherwise(case, max(case.shares(case.rule.part), default=None))


def _fullest(case: Case, part: str) -> int:
    covered = case.shares(part)
    return _or_otherwise(case, max(covered, key=covered.__getitem__, default=None))


def most(case: Case) -> int:
    """The day on which it covers more of the rule's part; the earlier on a tie."""
    return _fullest(case, case.rule.part)


def begun(case: Case) -> int:
    """The first day on which it has begun by the rule's share of daylight."""
    day = begins(case)
    limit = case.year.horizon.daylight(day).at(case.rule.fraction)
    return day if case.span.start <= limit else day + 1


def lasts(case: Case) -> int:
    """The sunrise day if it lasts the rule's share of daylight there, else the day it begins."""
    day = sunrise(case)
    limit = case.year.horizon.daylight(day).at(case.rule.fraction)
    return day if case.span.end >= limit else begins(case)


def janmashtami(case: Case) -> int:
    """A day with it at sunrise whose nishita has it or Rohini; else the night that has it."""
    nights = case.shares("nishita")
    for day in case.year.horizon.sunrises_in(case.span):
        if day in nights or case.star_touches(_ROHINI, "nishita", day):
            return day
    return _or_otherwise(case, min(nights, default=None))


def vijayadashami(case: Case) -> int:
    """More of aparahna; but the next day if it dawns in Dashami and alone has Shravana."""
    day, horizon = _fullest(case, "aparahna"), case.year.horizon
    dawn = horizon.sunrise[day + 1]
    moves = (
        case.span.holds(dawn)
        and case.year.sky.nakshatra.number_at(dawn) == _SHRAVANA
        and case.star_touches(_SHRAVANA, "aparahna", day + 1)
        and not case.star_touches(_SHRAVANA, "aparahna", day)
    )
    return day + 1 if moves else day


def shivaratri(case: Case) -> int:
    """The night with more of it in nishita, the later on a tie; else the date it begins."""
    nights = case.shares("nishita")
    if not nights:
        return case.year.horizon.mean_time_day(case.span.start)
    return max(reversed(nights), key=nights.__getitem__)


def holika(case: Case) -> int:
    """The evening of Purnima, avoiding Bhadra, which is the tithi's first half."""
    horizon, purnima = case.year.horizon, case.span
    evenings = list(case.shares("pradosha"))
    if not evenings:
        day = begins(case)
        return day if purnima.start < horizon.sunset[day] else day + 1
    day, bhadra_ends = evenings[0], case.year.sky.karana.start(2 * case.serial + 1)
    if len(evenings) > 1:
        return day if bhadra_ends < PARTS["pradosha"](horizon, day).end else day + 1
    # Some authorities accept 3/4 before a lengthening tithi; the published Holi of 2027 does not.
    lingers = purnima.end >= horizon.daylight(day + 1).at(7 / 8)
    return day + 1 if lingers and bhadra_ends > horizon.night(day).at(1 / 2) else day


def crescent(case: Case) -> int:
    """The first evening after new moon when the Moon sets late enough to be seen.

    Near the poles that may take a week, so the third evening is the last tried.
    """
    horizon = case.year.horizon
    evening = begins(case) + (case.span.start > horizon.sunset[begins(case)])
    old_enough = case.span.at(1 / 2)
    for day in evening, evening + 1:
        sunset = horizon.sunset[day]
        if sunset > old_enough and horizon.moon.sets[day] - sunset >= _CRESCENT_LAG:
            return day
    return evening + 2


def _ekadashi(tradition: str) -> Callable[[Case], int]:
    return lambda case: ekadashi.TRADITIONS[tradition](case.year, case.serial)


CHOICES: dict[str, Callable[[Case], int]] = {
    "sunrise": sunrise,
    "last-sunrise": last_sunrise,
    "begins": begins,
    "unmixed": unmixed,
    "first": first,
    "last": last,
    "most": most,
    "begun": begun,
    "lasts": lasts,
    "janmashtami": janmashtami,
    "vijayadashami": vijayadashami,
    "shivaratri": shivaratri,
    "holika": holika,
    "crescent": crescent,
    **{tradition: _ekadashi(tradition) for tradition in ekadashi.TRADITIONS},
}

DECIDING_PARTS = {
    "janmashtami": "nishita",
    "vijayadashami": "aparahna",
    "shivaratri": "nishita",
    "holika": "pradosha",
}
"""The part of the day behind each choice that takes none from its record."""

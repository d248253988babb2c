"""One return of a rule at a place, with all that its event has to say and none of the words."""

import datetime as dt
import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from feedgen.calendars.almanac import Almanac, almanac_for, home_almanac
from feedgen.calendars.lunisolar import Lunation
from feedgen.moments import GHATIKA, MINUTE, Span, instant_of
from feedgen.observances import ekadashi
from feedgen.observances.decisions import Clause
from feedgen.observances.parts import PARTS
from feedgen.observances.returns import Cause, Return, Rule, is_close_call, return_of, returns
from feedgen.observances.traditions import Customs, Observance, customs_of, sect_of
from feedgen.periods.occasions import punya_kala

_LONGEST_SPAN = 45
_HALF_A_MONTH = 15
_DAYS_APART = 3
"""A sankranti kept on a fixed date may be further than this from the Sun's, and then has none."""
_NAMELESS = ("some", "sunrise", "elsewhere")
_OTHER_NAMES_OF_ZONES = {"Asia/Calcutta": "Asia/Kolkata", "Asia/Katmandu": "Asia/Kathmandu"}


class Times(NamedTuple):
    starts: dt.datetime
    ends: dt.datetime


class Subject(NamedTuple):
    """The tithi or nakshatra that it follows, or the sign or pada that the Sun enters."""

    limb: str
    number: int
    times: Times
    lunation: Lunation | None
    rashi: int | None
    """The solar month in which it was sought."""


class OtherDate(NamedTuple):
    date: dt.date
    kept_by: str
    """A key of [kept_by] in the language files."""


class Occurrence(NamedTuple):
    date: dt.date
    subject: Subject | None
    clauses: tuple[Clause, ...]
    doubts: tuple[str, ...]
    """What to know before trusting the date: keys of [note] in the language files."""
    close_call: bool
    other_dates: tuple[OtherDate, ...] = ()
    last_date: dt.date | None = None
    puja: Times | None = None
    parana: Times | None = None
    punya_kala: tuple[Times, ...] = ()
    """A sankranti's; then its best part, unless that is all of it."""


def times_of(almanac: Almanac, span: Span) -> Times:
    zone = almanac.place.zone
    return Times(instant_of(span.start, zone), instant_of(span.end, zone))


def date_by(almanac: Almanac, rule: Rule, key: int) -> dt.date | None:
    chosen = return_of(almanac, rule, key)
    return almanac.horizon.date_of(chosen.day) if chosen else None


def occurrence(almanac: Almanac, rule: Rule, key: int, chosen: Return) -> Occurrence:
    return stated(almanac, chosen, is_close_call(almanac, rule, key, chosen))


def stated(almanac: Almanac, chosen: Return, close_call: bool) -> Occurrence:
    horizon, clauses = almanac.horizon, chosen.decision.clauses
    doubts = []
    if close_call:
        doubts.append("undecreed" if Clause("month-nepal") in clauses else "close_call")
    if horizon.mean_days[chosen.day]:
        doubts.append("polar" if horizon.polar[chosen.day] else "mean_day")
    subject = chosen.cause and _subject(almanac, chosen.cause)
    return Occurrence(horizon.date_of(chosen.day), subject, clauses, tuple(doubts), close_call)


def _subject(almanac: Almanac, cause: Cause) -> Subject:
    number = getattr(almanac.sky, cause.limb).number(cause.serial)
    lunation = almanac.lunation_of(cause.serial) if cause.limb == "tithi" else None
    return Subject(cause.limb, number, times_of(almanac, cause.span), lunation, cause.rashi)


def other_almanacs(almanac: Almanac) -> list[tuple[str, Almanac]]:
    """The same year and place in each other almanac of the region.

    One with months of its own is another calendar: records name it where its day is widely kept.
    """
    followed = almanac.reckoning
    reckonings = {
        publisher.id: followed.as_printed_by(publisher) for publisher in followed.preset.almanacs
    }
    return [
        (publisher_id, almanac_for(almanac.place, reckoning, almanac.year))
        for publisher_id, reckoning in reckonings.items()
        if reckoning != followed and reckoning.solar_rule == followed.solar_rule
    ]


def at_home(almanac: Almanac) -> Almanac | None:
    """For a place abroad, the almanac of the calendar's own city."""
    zone = _OTHER_NAMES_OF_ZONES.get(almanac.place.tz, almanac.place.tz)
    abroad = zone != almanac.reckoning.preset.home.tz
    return home_almanac(almanac.reckoning, almanac.year) if abroad else None


def differing(kept: dt.date, others: Iterable[tuple[str, dt.date | None]]) -> tuple[OtherDate, ...]:
    """The dates that are not the event's. Those who bear no name add only dates that are new."""
    named: list[OtherDate] = []
    for who, on in others:
        if not on or on == kept or (on, who) in named:
            continue
        if who not in _NAMELESS or all(on != other.date for other in named):
            named.append(OtherDate(on, who))
    return tuple(named)


class Observer:
    """Observances at one place in one year, beside those who may keep them on other days."""

    def __init__(self, almanac: Almanac, sect: str) -> None:
        self.almanac, self._sect = almanac, sect
        self.customs = self._customs(almanac)
        self._others = other_almanacs(almanac)
        self._home = at_home(almanac)

    def _customs(self, almanac: Almanac) -> Customs:
        return customs_of(almanac.reckoning.traditions, self._sect)

    def occurrence(
        self, observance: Observance, key: int, chosen: Return | None = None
    ) -> Occurrence:
        """`chosen` is that return of its rule, if it has been decided already."""
        almanac, rule = self.almanac, observance.rule
        chosen = chosen or returns(almanac, rule)[key]
        plain = occurrence(almanac, rule, key, chosen)
        puja, outside = _puja(almanac, observance.puja, chosen)
        parana = None
        if chosen.cause and not observance.until and (sect := sect_of(rule)):
            parana = ekadashi.parana(almanac, chosen.cause.serial, chosen.decision, sect)
        sankranti = observance.record.kind == "sankranti"
        return Occurrence(
            plain.date,
            plain.subject,
            plain.clauses,
            ("puja_outside", *plain.doubts) if outside else plain.doubts,
            plain.close_call,
            differing(plain.date, self._other_dates(observance, key)),
            self._last_date(observance.until, chosen.day) if observance.until else None,
            puja and times_of(almanac, puja),
            parana and times_of(almanac, parana),
            _punya_kala(almanac, plain.date) if sankranti else (),
        )

    def _other_dates(
        self, observance: Observance, key: int
    ) -> Iterator[tuple[str, dt.date | None]]:
        for publisher, other in self._others:
            common_id = observance.id == observance.record.id
            rule = self._customs(other)[observance.id].rule if common_id else observance.rule
            yield publisher, date_by(other, rule, key)
        for who, rule in observance.readings:
            yield who, date_by(self.almanac, rule, key)
        # Every feed abroad asks the same of the home almanac, so it remembers the whole year.
        if (home := self._home) and (chosen := returns(home, observance.rule).get(key)):
            yield home.reckoning.preset.country, home.horizon.date_of(chosen.day)

    def _last_date(self, until: str, first_day: int) -> dt.date | None:
        ends = (end.day for end in returns(self.almanac, self.customs[until].rule).values())
        last_day = min((day for day in ends if 0 <= day - first_day < _LONGEST_SPAN), default=None)
        return None if last_day is None else self.almanac.horizon.date_of(last_day)


def _punya_kala(almanac: Almanac, on: dt.date) -> tuple[Times, ...]:
    signs = almanac.sky.rashi
    sign = signs.serial_at(on.toordinal() + _HALF_A_MONTH)
    if abs(signs.start(sign) - on.toordinal()) > _DAYS_APART:
        return ()
    spans = punya_kala(almanac.horizon, signs.number(sign), signs.start(sign))
    return tuple(times_of(almanac, span) for span in dict.fromkeys(spans))


def _puja(almanac: Almanac, part: str, chosen: Return) -> tuple[Span | None, bool]:
    """The part of the day, cut to the tithi where the two meet; and whether they fail to."""
    if not part or chosen.cause is None:
        return None, False
    tithi = chosen.cause.span
    if part == "sandhi":
        return Span(tithi.start - GHATIKA, tithi.start + GHATIKA), False
    window = PARTS[part](almanac.horizon, chosen.day)
    if math.isnan(window.start):  # the Moon does not rise
        return None, False
    if window.overlap(tithi) > MINUTE:
        return Span(max(window.start, tithi.start), min(window.end, tithi.end)), False
    return window, window.overlap(tithi) < 0

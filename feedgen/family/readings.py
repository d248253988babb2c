"""Turns a family date into the rule by which it returns each year."""

from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from feedgen.calendars.almanac import almanac
from feedgen.calendars.lunisolar import lunations
from feedgen.calendars.presets import Reckoning
from feedgen.family.dates import FamilyDate
from feedgen.moments import Moment, Span, instant_of, moment_of
from feedgen.observances.occurrences import occurrences
from feedgen.observances.rule import Rule
from feedgen.places.place import NEW_DELHI
from feedgen.sky.timeline import Limb, Timeline, timeline


class Reading(NamedTuple):
    """One Hindu date that a family date may be."""

    rule: Rule
    first_key: int | None
    """The Kali year of the event itself."""
    after: datetime | None = None
    before: datetime | None = None
    """With no time given, the part of that day for which this reading is the right one."""


def readings_of(
    dates: Iterable[FamilyDate], reckoning: Reckoning
) -> dict[FamilyDate, tuple[Reading, ...]]:
    # In order of year, so that each year's sky is computed once.
    ordered = sorted(dates, key=lambda one: one.date.year if one.date else one.year or 0)
    return {one: _readings(one, reckoning) for one in ordered}


@lru_cache(4096)
def _readings(one: FamilyDate, reckoning: Reckoning) -> tuple[Reading, ...]:
    """One reading, or several if no time is given and the Hindu date changed that day."""
    if not (one.date and one.place):
        return (_from_hindu_date(one, reckoning),)
    zone, sky = one.place.zone, timeline(reckoning.school, reckoning.ayanamsa, one.date.year)
    if one.time is not None:
        moment = moment_of(datetime.combine(one.date, one.time, zone))
        return (_at(moment, one.kind, sky, reckoning, one.date.year),)

    midnight = datetime.combine(one.date, time(), zone)
    day = Span(moment_of(midnight), moment_of(midnight + timedelta(1)))
    changes = sorted(
        limb.start(serial)
        for limb in _limbs(one.kind, sky, reckoning)
        for serial in limb.beginning(day)
    )
    edges = [None, *(instant_of(change, zone) for change in changes), None]
    pieces = pairwise([day.start, *changes, day.end])
    return tuple(
        _at(Span(*piece).at(1 / 2), one.kind, sky, reckoning, one.date.year)._replace(
            after=after, before=before
        )
        for piece, (after, before) in zip(pieces, pairwise(edges), strict=True)
    )


def _limbs(kind: str, sky: Timeline, reckoning: Reckoning) -> list[Limb]:
    """What a kind of date goes by: its limb, and the Sun's sign if it keeps to a solar month."""
    if kind == "star-birthday":
        return [sky.nakshatra, sky.rashi]
    if kind == "shraddha" and reckoning.preset.shraddha_in_solar_month:
        return [sky.tithi, sky.rashi]
    return [sky.tithi]


def _at(moment: Moment, kind: str, sky: Timeline, reckoning: Reckoning, year: int) -> Reading:
    limb, *solar = _limbs(kind, sky, reckoning)
    serial = limb.serial_at(moment)
    number = limb.number(serial)
    rule = Rule(nakshatra=number) if limb is sky.nakshatra else Rule(tithi=(number,))
    if solar:
        month = sky.rashi.serial_at(moment)
        rule = rule._replace(solar_month=month % 12 + 1)
    else:
        lunation = lunations(reckoning.school, reckoning.ayanamsa, reckoning.kshaya, year)[
            serial // 30
        ]
        # In a doubled month, each tithi's second half belongs to the second month.
        month = lunation.month + (lunation.signs == 2 and sky.karana.serial_at(moment) % 2)
        rule = rule._replace(masa=month % 12 + 1)
    return Reading(_kept_as(kind, rule, reckoning), month // 12)


def _kept_as(kind: str, rule: Rule, reckoning: Reckoning) -> Rule:
    own = reckoning.preset.solar_rule
    rule = rule._replace(month_rule="sunrise" if own == "national" else own)
    if kind == "shraddha":
        return rule._replace(day="most", part="aparahna", otherwise="begins")
    return rule


def _from_hindu_date(one: FamilyDate, reckoning: Reckoning) -> Reading:
    masa = one.masa
    if masa and one.scheme == "purnimanta":
        masa = (masa - 2) % 12 + 1
    tithi = (one.tithi,) if one.tithi else ()
    rule = Rule(masa=masa, solar_month=one.solar_month, tithi=tithi, nakshatra=one.nakshatra)
    rule = _kept_as(one.kind, rule, reckoning)
    if not one.year:
        return Reading(rule, None)
    year = almanac(NEW_DELHI, reckoning, one.year)
    midsummer, found = year.horizon.day_of(date(one.year, 7, 2)), occurrences(year, rule)
    return Reading(rule, min(found, key=lambda key: abs(found[key].day - midsummer)))

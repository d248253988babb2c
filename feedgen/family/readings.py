"""Turns a family date into the rule by which it returns each year."""

from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from feedgen.calendars.almanac import almanac_for
from feedgen.calendars.lunisolar import lunations
from feedgen.calendars.presets import Reckoning
from feedgen.family.dates import FamilyDate
from feedgen.moments import Moment, Span, instant_of, moment_of
from feedgen.observances import choices
from feedgen.observances.rules import InSolarMonth, Mark, TithiInMasa, returns
from feedgen.places.place import NEW_DELHI
from feedgen.sky.timeline import Limb, Timeline, timeline


class Reading(NamedTuple):
    """One Hindu date that a family date may be."""

    rule: InSolarMonth | TithiInMasa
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
    mark = Mark("nakshatra" if limb is sky.nakshatra else "tithi", (limb.number(serial),))
    if solar:
        month = sky.rashi.serial_at(moment)
        return Reading(_in_solar_month(kind, month % 12 + 1, mark, reckoning), month // 12)
    lunation = lunations(reckoning.school, reckoning.ayanamsa, reckoning.kshaya, year)[serial // 30]
    # In a doubled month, each tithi's second half belongs to the second month.
    month = lunation.month + (lunation.signs == 2 and sky.karana.serial_at(moment) % 2)
    return Reading(TithiInMasa((month % 12 + 1,), mark.numbers[0], _choice(kind)), month // 12)


def _choice(kind: str) -> choices.Choice:
    shraddha = choices.ByPart("most", "aparahna", choices.begins)
    return shraddha if kind == "shraddha" else choices.sunrise


def _in_solar_month(kind: str, rashi: int, mark: Mark, reckoning: Reckoning) -> InSolarMonth:
    own = reckoning.preset.solar_rule
    return InSolarMonth(rashi, mark, _choice(kind), "sunrise" if own == "national" else own)


def _from_hindu_date(one: FamilyDate, reckoning: Reckoning) -> Reading:
    rule: InSolarMonth | TithiInMasa
    if one.masa and one.tithi:
        masa = (one.masa - 2) % 12 + 1 if one.scheme == "purnimanta" else one.masa
        rule = TithiInMasa((masa,), one.tithi, _choice(one.kind))
    else:
        mark = (
            Mark("tithi", (one.tithi,)) if one.tithi else Mark("nakshatra", (one.nakshatra or 1,))
        )
        rule = _in_solar_month(one.kind, one.solar_month or 1, mark, reckoning)
    if not one.year:
        return Reading(rule, None)
    almanac = almanac_for(NEW_DELHI, reckoning, one.year)
    midsummer, years = almanac.horizon.day_of(date(one.year, 7, 2)), returns(almanac, rule)
    return Reading(rule, min(years, key=lambda key: abs(years[key].day - midsummer)))

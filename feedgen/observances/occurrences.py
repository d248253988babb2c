"""Finds each return of a rule around an almanac's year."""

from collections.abc import Iterator
from typing import NamedTuple

from feedgen.calendars.almanac import Almanac
from feedgen.calendars.lunisolar import Lunation
from feedgen.moments import Span
from feedgen.observances.catalogue import catalogue
from feedgen.observances.choices import CHOICES, Case
from feedgen.observances.rule import ADHIKA, Rule
from feedgen.sky.timeline import Limb


class Occurrence(NamedTuple):
    day: int
    serial: int | None = None
    """Of the tithi, nakshatra, sign or pada that it follows."""
    span: Span | None = None


Occurrences = dict[int, Occurrence]
"""By a key that is the same at every place: the Kali year, or for a monthly rule its serial."""


def occurrences(year: Almanac, rule: Rule) -> Occurrences:
    return year.remember(rule, lambda: dict(_find(year, rule)))


def is_close_call(year: Almanac, rule: Rule, key: int) -> bool:
    """Whether a sky two minutes earlier or later would give another day."""
    day = occurrences(year, rule)[key].day
    for other in year.nudged:
        found = occurrences(other, rule).get(key)
        if found is None or found.day != day:
            return True
    return False


def limb_of(year: Almanac, rule: Rule) -> Limb:
    return year.sky.nakshatra if rule.nakshatra else year.sky.tithi


def _find(year: Almanac, rule: Rule) -> Iterator[tuple[int, Occurrence]]:
    if rule.base:
        return _relative(year, rule, rule.base)
    if rule.sankranti or rule.solar_day:
        return _on_solar_day(year, rule)
    if rule.sun_in:
        return _on_suns_entry(year, 4 * (rule.sun_in - 1) + (rule.pada or 1))
    if rule.solar_month:
        return _in_solar_month(year, rule, rule.solar_month)
    if rule.masa is not None:
        return _in_lunar_month(year, rule, rule.masa)
    return _every_turn(year, rule)


def _choose(year: Almanac, rule: Rule, serial: int) -> Occurrence:
    span = limb_of(year, rule).span(serial)
    return Occurrence(CHOICES[rule.day](Case(year, rule, serial, span)), serial, span)


def _returns(year: Almanac, rule: Rule, within: Span) -> list[int]:
    limb, numbers = limb_of(year, rule), [rule.nakshatra] if rule.nakshatra else rule.tithi
    return [serial for number in numbers for serial in limb.returns(number, within)]


def _every_turn(year: Almanac, rule: Rule) -> Iterator[tuple[int, Occurrence]]:
    for serial in _returns(year, rule, year.horizon.safe):
        found = _choose(year, rule, serial)
        if rule.only_on in (None, year.horizon.date_of(found.day).isoweekday()):
            yield serial, found


def _in_lunar_month(year: Almanac, rule: Rule, masa: int) -> Iterator[tuple[int, Occurrence]]:
    tithis, stars = year.sky.tithi, year.sky.nakshatra
    for key, lunation in year.remember("masas", lambda: _by_masa(year)).get(masa, ()):
        before = year.lunations.get(lunation.serial - 1)
        early = bool(rule.prefer_adhika and before and before.adhika)
        serial = 30 * (lunation.serial - early) + (rule.near or rule.tithi[0]) - 1
        if not year.horizon.safe.holds(tithis.start(serial)):
            continue
        if rule.nakshatra:
            present = stars.serial_at(tithis.span(serial).at(1 / 2))
            serial = present + (rule.nakshatra - stars.number(present) + 13) % 27 - 13
            if not year.horizon.safe.holds(stars.start(serial)):
                continue
        yield key, _choose(year, rule, serial)


def _by_masa(year: Almanac) -> dict[int, list[tuple[int, Lunation]]]:
    index: dict[int, list[tuple[int, Lunation]]] = {}
    for lunation in year.lunations.values():
        if lunation.adhika:
            index.setdefault(ADHIKA, []).append((lunation.serial, lunation))
        for month in lunation.months:
            index.setdefault(month % 12 + 1, []).append((month // 12, lunation))
    return index


def _in_solar_month(year: Almanac, rule: Rule, rashi: int) -> Iterator[tuple[int, Occurrence]]:
    """The later of two returns in the month; the nearest when the month is too short for one."""
    for sign in year.signs(rashi):
        start, end = year.sky.rashi.span(sign)
        around = Span(start - 5, end + 3)
        if not all(map(year.horizon.safe.holds, around)):
            continue
        first, last = (
            year.first_day(sign, rule.month_rule),
            year.first_day(sign + 1, rule.month_rule) - 1,
        )
        found = [_choose(year, rule, serial) for serial in _returns(year, rule, around)]
        outside = [max(first - one.day, one.day - last, 0) for one in found]
        yield sign // 12, min(zip(outside, found, strict=True), key=_nearest_then_latest)[1]


def _nearest_then_latest(candidate: tuple[int, Occurrence]) -> tuple[int, int]:
    return candidate[0], -candidate[1].day


def _on_solar_day(year: Almanac, rule: Rule) -> Iterator[tuple[int, Occurrence]]:
    for sign in year.signs(rule.sankranti or rule.solar_month or 1):
        day = year.first_day(sign, rule.month_rule) + (rule.solar_day or 1) - 1
        entry = year.sky.rashi.start(sign)
        if day < len(year.horizon.ordinals) - 1:
            span = None if (rule.solar_day or 1) > 1 else Span(entry, entry)
            yield sign // 12, Occurrence(day, sign, span)


def _on_suns_entry(year: Almanac, pada: int) -> Iterator[tuple[int, Occurrence]]:
    for serial in year.sky.sun_pada.returns(pada, year.horizon.safe):
        entry = year.sky.sun_pada.start(serial)
        yield serial // 108, Occurrence(year.horizon.hindu_day(entry), serial, Span(entry, entry))


def _relative(year: Almanac, rule: Rule, base: str) -> Iterator[tuple[int, Occurrence]]:
    """Some days, or a weekday, from another observance. A weekday before may be the day itself."""
    for key, found in occurrences(year, catalogue()[base].rule).items():
        days = rule.days if rule.after else -rule.days
        if rule.weekday:
            ahead = rule.weekday - year.horizon.date_of(found.day).isoweekday()
            days = (ahead - 1) % 7 + 1 if rule.after else -(-ahead % 7)
        if 0 <= found.day + days < len(year.horizon.ordinals) - 1:
            yield key, Occurrence(found.day + days) if days or rule.weekday else found

"""Reads a day from a Gregorian, Julian or Hijri date, or from a count of days."""

import re
from datetime import date

from feedgen.calendars import day_counts, hijri, julian
from feedgen.calendars.almanac import almanac_for
from feedgen.convert.crescent import hijri_date, hijri_doubt
from feedgen.convert.fields import Conventions
from feedgen.convert.locate import LIMITS, Match, match_on
from feedgen.errors import InputError
from feedgen.moments import FIRST_YEAR, KALI_EPOCH, LAST_YEAR
from feedgen.options import Options
from feedgen.ranges import parse_date
from feedgen.text import as_integer, as_text, quoted

_COUNTS = {"kali-day": KALI_EPOCH, "julian-day": day_counts.JULIAN_DAY}
DAY_FIELDS = ("date", "julian", "hijri", *_COUNTS, "grahalaghava")

_FIRST, _LAST = date(FIRST_YEAR, 1, 1).toordinal(), date(LAST_YEAR, 12, 31).toordinal()
_SIGHTED_WITHIN = 4


def day_of(field: str, value: object, options: Options, conventions: Conventions) -> Match:
    if field == "date":
        return match_on(parse_date(field, value), options)
    text = as_text(field, value)
    if field in _COUNTS:
        zero = _COUNTS[field]
        count = as_integer(field, re.sub(r",(?=\d{3})", "", text), _FIRST - zero, _LAST - zero)
        return match_on(date.fromordinal(zero + count), options)
    if field == "grahalaghava":
        return match_on(_within_limits(_grahalaghava(text), field, text), options)
    parts = _year_month_day(field, text)
    if field == "julian":
        on = _within_limits(julian.ordinal_of(*parts), field, text)
        match = match_on(on, options) if julian.date_of(on) == parts else None
    else:
        match = _hijri(parts, text, options, conventions)
    if not match:
        raise InputError(f"{field} {text} is no date: that month has fewer days", field)
    return match


def _within_limits(ordinal: int, field: str, text: str) -> date:
    on = date.fromordinal(min(max(ordinal, 1), date.max.toordinal()))
    if not _FIRST <= ordinal <= _LAST:
        raise InputError(f"{field} {text} is in A.D. {on.year}; {LIMITS}", field)
    return on


def _year_month_day(field: str, text: str) -> tuple[int, int, int]:
    parts = text.split("-")
    if len(parts) != 3:
        raise InputError(f"{field} must be written YYYY-MM-DD, not {quoted(text)}", field)
    year, month, day = (
        as_integer(f"the {name} of {field}", part, 1, highest)
        for name, part, highest in zip(("year", "month", "day"), parts, (9000, 12, 31), strict=True)
    )
    return year, month, day


def _grahalaghava(text: str) -> int:
    match = re.fullmatch(r"(\d{1,3})\D+(\d{1,4})", text)
    if not match or int(match[2]) >= day_counts.GRAHALAGHAVA_CYCLE:
        expected = f"cycles, and days below {day_counts.GRAHALAGHAVA_CYCLE}, as in 34-227"
        raise InputError(f"grahalaghava must be {expected}, not {quoted(text)}", "grahalaghava")
    return day_counts.GRAHALAGHAVA + int(match[1]) * day_counts.GRAHALAGHAVA_CYCLE + int(match[2])


def _hijri(
    parts: tuple[int, int, int], text: str, options: Options, conventions: Conventions
) -> Match | None:
    rule, epoch = conventions.hijri_rule, conventions.hijri_epoch
    if rule != "sighted":
        on = _within_limits(hijri.ordinal_of(*parts, rule, epoch), "hijri", text)
        return match_on(on, options) if hijri.date_of(on, rule, epoch) == parts else None
    tabular = _within_limits(hijri.ordinal_of(*parts), "hijri", text)
    almanac = almanac_for(options.place, options.reckoning, tabular.year)
    near = almanac.horizon.day_of(tabular)
    for day in range(near - _SIGHTED_WITHIN, near + _SIGHTED_WITHIN + 1):
        if hijri_date(almanac, day, conventions) == parts:
            on = _within_limits(almanac.horizon.ordinals[day], "hijri", text)
            return match_on(on, options)._replace(note=hijri_doubt(almanac, day, conventions))
    return None

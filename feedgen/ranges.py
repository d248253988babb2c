"""Reading dates and ranges of dates."""

import re
from calendar import monthrange
from datetime import date
from typing import NamedTuple

from feedgen.errors import InputError
from feedgen.moments import FIRST_YEAR, LAST_YEAR
from feedgen.text import as_integer, as_text, quoted


class Range(NamedTuple):
    """Both ends are included."""

    first: date
    last: date

    @property
    def length(self) -> int:
        return (self.last - self.first).days + 1

    def holds(self, day: date) -> bool:
        return self.first <= day <= self.last

    def years(self) -> list["Range"]:
        """The range cut at each 1 January."""
        return [
            Range(max(self.first, date(year, 1, 1)), min(self.last, date(year, 12, 31)))
            for year in range(self.first.year, self.last.year + 1)
            if self.first <= self.last
        ]


def months_around(day: date, back: int, ahead: int) -> Range:
    """Whole months: `back` of them before the day's own, and `ahead` from it on."""
    month = day.year * 12 + day.month - 1
    first_year, first = divmod(max(month - back, FIRST_YEAR * 12), 12)
    year, last = divmod(min(month + ahead - 1, LAST_YEAR * 12 + 11), 12)
    return Range(
        date(first_year, first + 1, 1), date(year, last + 1, monthrange(year, last + 1)[1])
    )


def parse_year(field: str, value: object) -> int:
    return as_integer(field, value, FIRST_YEAR, LAST_YEAR)


def date_fields(field: str, value: object) -> tuple[int, int, int]:
    """The year, month and day of YYYY-MM-DD, not yet checked against a calendar."""
    text = value.isoformat()[:10] if isinstance(value, date) else as_text(field, value)
    match = re.fullmatch(r"(\d{3,4})-(\d\d?)-(\d\d?)", text)
    if not match:
        raise InputError(f"{field} must be a date such as 2026-03-19, not {quoted(text)}", field)
    year, month, day = map(int, match.groups())
    return year, month, day


def checked_date(field: str, year: int, month: int, day: int) -> date:
    if not FIRST_YEAR <= year <= LAST_YEAR:
        limits = f"years {FIRST_YEAR} to {LAST_YEAR}"
        raise InputError(f"{field} is in the year {year}; Tithical covers {limits}", field)
    try:
        return date(year, month, day)
    except ValueError as error:
        raise InputError(f"{field} {year}-{month:02}-{day:02} is no date: {error}", field) from None


def parse_date(field: str, value: object) -> date:
    return checked_date(field, *date_fields(field, value))


def parse_range(year: object = None, first: object = None, last: object = None) -> Range:
    """From `year`, or from `from` and `to`."""
    if year not in (None, ""):
        if first or last:
            raise InputError("give either year, or from and to, but not both", "year")
        number = parse_year("year", year)
        return Range(date(number, 1, 1), date(number, 12, 31))
    if not first or not last:
        raise InputError("give year, or both from and to", "to" if first else "from")
    span = Range(parse_date("from", first), parse_date("to", last))
    if span.first > span.last:
        raise InputError(f"the range is reversed: from {span.first} is after to {span.last}", "to")
    return span

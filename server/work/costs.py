"""What work costs against a client's limit, known before any of it is done.

One unit is a feed, a page, or a year of an API answer.
"""

from collections.abc import Sequence

from feedgen.family.dates import MAX_DATES, FamilyDate
from feedgen.ranges import Range

_YEARS_A_UNIT, _DATES_A_UNIT, _RITES_A_UNIT = 5, 100, 25
_BYTES_A_ROW = 50


def of_range(span: Range) -> int:
    return len(span.years())


def of_parsing(count: int) -> int:
    """More dates than the limit are refused unread."""
    return min(count, MAX_DATES) // _DATES_A_UNIT


def of_upload(data: bytes) -> int:
    return of_parsing(len(data) // _BYTES_A_ROW)


def of_readings(dates: Sequence[FamilyDate]) -> int:
    """Each of a date's rites counts. A few cost nothing.

    A typed year, and the year of a death whose first year is wanted, may need a sky of its own.
    """
    years = {given.year for given in dates if given.year}
    years |= {given.date.year for given in dates if given.date and "first-year" in given.rites}
    return len(years) // _YEARS_A_UNIT + sum(len(given.rites) for given in dates) // _RITES_A_UNIT

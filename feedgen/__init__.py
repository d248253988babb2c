"""Hindu calendar days, events and iCalendar feeds for any place.

The names in `__all__` are the whole public API. Options are those of the commands, as keywords:
`days("2026-03-19", "2026-03-20", place="Chennai", calendar="tamil")`.
"""

# Each function imports what it needs, or every import of a module below would wait for them all.

from datetime import date as _date
from typing import Any as _Any

from feedgen.errors import InputError

__all__ = ["InputError", "days", "events", "ics"]


def days(first: _date | str, last: _date | str, **options: object) -> list[dict[str, _Any]]:
    """Each day's panchang, both ends included, with the keys of `tithical days`."""
    from feedgen.options import parse
    from feedgen.ranges import parse_range
    from feedgen.rows import day_rows

    return list(day_rows(parse(options), parse_range(None, first, last)))


def events(first: _date | str, last: _date | str, **options: object) -> list[dict[str, _Any]]:
    """The events that begin in a range, with the keys of `tithical events`."""
    from feedgen.options import parse
    from feedgen.ranges import parse_range
    from feedgen.rows import event_rows

    return list(event_rows(parse(options), parse_range(None, first, last)))


def ics(first: _date | str, last: _date | str, **options: object) -> bytes:
    """Those events as an iCalendar file."""
    from feedgen.feed import Feed
    from feedgen.options import parse
    from feedgen.ranges import parse_range

    return Feed(parse(options)).between(parse_range(None, first, last))

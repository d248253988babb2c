"""Hindu calendar days, events and iCalendar feeds for any place.

The names in `__all__` are the whole public API. Options are those of the commands, as keywords:
`days("2026-03-19", "2026-03-20", place="Chennai", calendar="tamil")`.
"""

from datetime import date as _date
from typing import Any as _Any

from feedgen import options as _options
from feedgen import ranges as _ranges
from feedgen import rows as _rows
from feedgen.errors import InputError
from feedgen.feed import Feed as _Feed

__all__ = ["InputError", "days", "events", "ics"]


def days(first: _date | str, last: _date | str, **options: object) -> list[dict[str, _Any]]:
    """Each day's panchang, both ends included, with the keys of `tithical days`."""
    return list(_rows.day_rows(_options.parse(options), _ranges.parse_range(None, first, last)))


def events(first: _date | str, last: _date | str, **options: object) -> list[dict[str, _Any]]:
    """The events that begin in a range, with the keys of `tithical events`."""
    return list(_rows.event_rows(_options.parse(options), _ranges.parse_range(None, first, last)))


def ics(first: _date | str, last: _date | str, **options: object) -> bytes:
    """Those events as an iCalendar file."""
    return _Feed(_options.parse(options)).between(_ranges.parse_range(None, first, last))

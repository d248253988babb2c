"""Short ways to ask the generator for a day, a year, one event or a conversion."""

from datetime import date

import feedgen
from feedgen.calendars.days import days
from feedgen.convert.request import answers
from feedgen.options import parse
from tests.samples import at_home


def day(when, **options):
    [row] = feedgen.days(when, when, **options)
    return row


def raw_days(first, last, **values):
    options = parse(values)
    return list(days(options.place, options.reckoning, *map(date.fromisoformat, (first, last))))


def events_of(year, **options):
    return feedgen.events(f"{year:04}-01-01", f"{year:04}-12-31", **options)


def events_named(event_id, year, **options):
    return events_of(year, events="none", include=event_id, **options)


def event(event_id, year, **options):
    [row] = events_named(event_id, year, **options)
    return row


def event_near(event_id, when, calendar, **options):
    """The return of an observance that is nearest to a date, at the calendar's own city."""
    rows = events_named(event_id, int(when[:4]), **at_home(calendar) | options)
    return min(rows, key=lambda row: abs(int(row["date"][5:7]) - int(when[5:7])))


def days_named(**values):
    """The dates that a conversion gives."""
    return [str(day) for answer in answers(values) for day in answer.days]

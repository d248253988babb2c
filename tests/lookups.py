"""Short ways to ask the generator for a day, a year or one event."""

from datetime import date

import feedgen
from feedgen.calendars.days import days
from feedgen.options import parse


def day(when, **options):
    [row] = feedgen.days(when, when, **options)
    return row


def raw_days(first, last, **values):
    options = parse(values)
    return list(days(options.place, options.reckoning, *map(date.fromisoformat, (first, last))))


def events_of(year, **options):
    return feedgen.events(f"{year:04}-01-01", f"{year:04}-12-31", **options)


def event(event_id, year, **options):
    [found] = events_of(year, events="none", include=event_id, **options)
    return found

"""Today at a place, and the events that pages list from there."""

from collections.abc import Sequence
from datetime import date, timedelta

from feedgen.calendar_events.collect import OwnDate, upcoming
from feedgen.calendar_events.event import Event
from feedgen.moments import FIRST_YEAR
from feedgen.names.words import Words
from feedgen.observances.catalogue import catalogue
from feedgen.options import Options
from feedgen.ranges import Range
from server.services import services

_DAYS_AHEAD, _EVENTS_SHOWN = timedelta(90), 8
_LONGEST_SPAN = timedelta(45)


def today_at(options: Options) -> date:
    return services().now().astimezone(options.place.zone).date()


def look_of(event: Event, words: Words) -> str:
    """The kind that a page shows it as: a sankranti that is the region's feast is a festival."""
    record = catalogue().get(event.id)
    is_feast = record and record.major and record.is_on_the_wall(words.preset)
    return "festival" if is_feast else event.kind


def coming(options: Options, dates: Sequence[OwnDate] = ()) -> list[Event]:
    today = today_at(options)
    return upcoming(options, Range(today, today + _DAYS_AHEAD), dates)[:_EVENTS_SHOWN]


def events_by_date(
    options: Options, span: Range, dates: Sequence[OwnDate] = ()
) -> dict[date, list[Event]]:
    """An observance of several days stands under each, even if it began before the range."""
    reach = Range(max(span.first - _LONGEST_SPAN, date(FIRST_YEAR, 1, 1)), span.last)
    by_date: dict[date, list[Event]] = {}
    for event in upcoming(options, reach, dates):
        for offset in range(Range(event.date, event.last_date or event.date).length):
            if span.holds(on := event.date + timedelta(offset)):
                by_date.setdefault(on, []).append(event)
    return by_date

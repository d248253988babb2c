"""Gathers all the events that the options ask for."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from feedgen.calendars.almanac import almanac_for
from feedgen.entries.daily import daily_events
from feedgen.entries.eclipses import eclipse_events
from feedgen.entries.event import Event
from feedgen.entries.family import family_events
from feedgen.entries.months import month_events
from feedgen.entries.observed import observed_events
from feedgen.family.dates import FamilyDate
from feedgen.options import FAMILY_KINDS, Options
from feedgen.ranges import Range

REMINDER = "reminder"

_ORDER = (
    "tithi", *FAMILY_KINDS, "festival", "ekadashi", "sankranti", "eclipse", "purnima", "amavasya",
    "vrat", "masa", "rahu-kalam", REMINDER,
)  # fmt: skip
_RANK = {kind: rank for rank, kind in enumerate(_ORDER)}


def events(
    options: Options, span: Range, dates: Sequence[FamilyDate] = (), daily: Range | None = None
) -> Iterator[Event]:
    """The events that begin in a range, in order; the daily kinds only within `daily`, if given."""
    lead = timedelta(max([bool(options.remind), *(one.remind for one in dates)]))
    for part in span.years():
        # A reminder in this year may be for an event in the next.
        reach = Range(part.first, part.last + lead)
        found = [
            event for piece in reach.years() for event in _in_year(options, piece, dates, daily)
        ]
        found += [_reminder(event, options) for event in found if event.remind]
        found.sort(key=lambda event: (event.date, _RANK[event.kind], event.id, event.key))
        yield from (event for event in found if part.holds(event.date))


def upcoming(options: Options, span: Range, dates: Sequence[FamilyDate] = ()) -> list[Event]:
    """What is worth a line in a list: neither daily entries nor reminders."""
    never = Range(date.max, date.min)
    return [event for event in events(options, span, dates, never) if event.kind != REMINDER]


def _in_year(
    options: Options, span: Range, dates: Sequence[FamilyDate], daily: Range | None
) -> Iterator[Event]:
    almanac = almanac_for(options.place, options.reckoning, span.first.year)
    days = almanac.days(*span)
    every_day = (
        almanac.days(max(span.first, daily.first), min(span.last, daily.last)) if daily else days
    )
    for event in (
        *daily_events(almanac, every_day, options),
        *observed_events(almanac, days, options),
        *month_events(almanac, days, options),
        *eclipse_events(almanac, days, options),
        *family_events(almanac, days, options, dates),
    ):
        yield event._replace(remind=event.remind or 1) if event.kind in options.remind else event


def _reminder(event: Event, options: Options) -> Event:
    """Google and Outlook ignore alarms in a subscription, so a reminder is an event too."""
    phrase = "tomorrow" if event.remind == 1 else "in_days"
    return Event(
        event.date - timedelta(event.remind),
        f"{event.id}-reminder",
        REMINDER,
        event.key,
        options.words.say("feed", phrase, title=event.title, days=event.remind),
        f"{options.words.full_day(event.date)}: {event.title}",
        reminds_of=event.kind,
    )

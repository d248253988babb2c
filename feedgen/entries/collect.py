"""Gathers all the events that the options ask for."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date, timedelta

from feedgen.calendars.almanac import Almanac, almanac_for
from feedgen.community.events import KIND, CommunityEvent
from feedgen.entries.community import community_events
from feedgen.entries.daily import daily_events
from feedgen.entries.eclipses import eclipse_events
from feedgen.entries.event import Event
from feedgen.entries.family import family_events
from feedgen.entries.months import month_events
from feedgen.entries.observed import observed_events
from feedgen.entries.periods import period_events
from feedgen.entries.planning import planning_events
from feedgen.entries.punya_kala import with_punya_kala
from feedgen.entries.rites import tarpanam_events
from feedgen.family.dates import FamilyDate
from feedgen.options import FAMILY_KINDS, NAMED_KINDS, PERIOD_KINDS, Options
from feedgen.ranges import Range

REMINDER = "reminder"
OwnDate = FamilyDate | CommunityEvent

_ORDER = (
    "tithi", *FAMILY_KINDS, KIND, "festival", "ekadashi", "sankranti", "eclipse", "purnima",
    "amavasya", "vrat", "masa", "rahu-kalam", *NAMED_KINDS, REMINDER,
)  # fmt: skip
_RANK = {kind: rank for rank, kind in enumerate(_ORDER)}


def events(
    options: Options, span: Range, dates: Sequence[OwnDate] = (), daily: Range | None = None
) -> Iterator[Event]:
    """The events that begin in a range, in order; the daily kinds only within `daily`, if given."""
    lead = timedelta(max([bool(options.remind), *(one.remind for one in dates)]))
    return _gathered(
        options, span, lead, lambda almanac, part: _in_year(almanac, options, part, dates, daily)
    )


def events_of_period(options: Options, kind: str, span: Range) -> Iterator[Event]:
    """What `events` gives for one period, without the cost of looking for the rest."""
    return _gathered(
        options,
        span,
        timedelta(kind in options.remind),
        lambda almanac, part: period_events(almanac, almanac.days(*part), [kind], options.words),
    )


def _gathered(
    options: Options,
    span: Range,
    lead: timedelta,
    source: Callable[[Almanac, Range], Iterable[Event]],
) -> Iterator[Event]:
    """A source's events year by year, in order and with their reminders."""
    for part in span.years():
        # A reminder in this year may be for an event in the next.
        reach = Range(part.first, part.last + lead)
        found = [
            event._replace(remind=event.remind or 1) if event.kind in options.remind else event
            for piece in reach.years()
            for event in source(
                almanac_for(options.place, options.reckoning, piece.first.year), piece
            )
        ]
        found += [_reminder(event, options) for event in found if event.remind]
        found.sort(key=lambda event: (event.date, _RANK[event.kind], event.id, event.key))
        yield from (event for event in found if part.holds(event.date))


def upcoming(options: Options, span: Range, dates: Sequence[OwnDate] = ()) -> list[Event]:
    """What is worth a line in a list: neither daily entries nor reminders."""
    never = Range(date.max, date.min)
    return [event for event in events(options, span, dates, never) if event.kind != REMINDER]


def _in_year(
    almanac: Almanac,
    options: Options,
    span: Range,
    dates: Sequence[OwnDate],
    daily: Range | None,
) -> Iterable[Event]:
    days = almanac.days(*span)
    every_day = (
        almanac.days(max(span.first, daily.first), min(span.last, daily.last)) if daily else days
    )
    words, observed = options.words, observed_events(almanac, days, options)
    community = [one for one in dates if isinstance(one, CommunityEvent)]
    family = [one for one in dates if isinstance(one, FamilyDate)]
    return (
        *daily_events(almanac, every_day, options),
        *period_events(almanac, every_day, options.kinds.intersection(PERIOD_KINDS), words),
        *planning_events(almanac, days, options),
        *(with_punya_kala(event, almanac, words) for event in observed),
        *month_events(almanac, days, options),
        *eclipse_events(almanac, days, options),
        *tarpanam_events(almanac, days, options),
        *family_events(almanac, days, options, family),
        *community_events(almanac, span, words, community),
    )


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

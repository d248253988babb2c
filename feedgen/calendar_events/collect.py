"""Gathers all the events that the options ask for."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import timedelta

from feedgen.calendar_events.community import community_events
from feedgen.calendar_events.eclipses import eclipse_events
from feedgen.calendar_events.event import Event
from feedgen.calendar_events.everyday import daily_events
from feedgen.calendar_events.family import family_events
from feedgen.calendar_events.months import month_events
from feedgen.calendar_events.observed import observed_events
from feedgen.calendar_events.ordering import order
from feedgen.calendar_events.periods import period_events
from feedgen.calendar_events.planning import planning_events
from feedgen.calendar_events.rites import tarpanam_events
from feedgen.calendars.almanac import Almanac, almanac_for
from feedgen.community.events import CommunityEvent
from feedgen.family.dates import FamilyDate
from feedgen.options import PERIOD_KINDS, Options
from feedgen.ranges import Range

REMINDER = "reminder"
OwnDate = FamilyDate | CommunityEvent


def events(options: Options, span: Range, dates: Sequence[OwnDate] = ()) -> Iterator[Event]:
    """The events that begin in a range, in order."""

    def source(almanac: Almanac, part: Range) -> Iterable[Event]:
        days = almanac.days(*part)
        return (
            *_of_every_day(almanac, days, options),
            *_of_some_days(almanac, days, options),
            *_own(almanac, part, options, dates),
        )

    return _gathered(options, span, _lead(options, dates), source)


def upcoming(options: Options, span: Range, dates: Sequence[OwnDate] = ()) -> list[Event]:
    """What is worth a line in a list: neither daily entries nor reminders."""

    def source(almanac: Almanac, part: Range) -> Iterable[Event]:
        yield from _of_some_days(almanac, almanac.days(*part), options)
        yield from _own(almanac, part, options, dates)

    gathered = _gathered(options, span, timedelta(), source)
    return [event for event in gathered if event.kind != REMINDER]


def everyday_events(options: Options, span: Range) -> Iterator[Event]:
    """The daily kinds alone, with their reminders."""
    return _gathered(
        options,
        span,
        _lead(options),
        lambda almanac, part: daily_events(almanac, almanac.days(*part), options),
    )


def occasional_events(options: Options, span: Range) -> Iterator[Event]:
    """All but the daily kinds and the periods."""
    return _gathered(
        options,
        span,
        _lead(options),
        lambda almanac, part: _of_some_days(almanac, almanac.days(*part), options),
    )


def own_events(options: Options, span: Range, dates: Sequence[OwnDate]) -> Iterator[Event]:
    """A family's or community's alone."""
    if dates:
        yield from _gathered(
            options,
            span,
            _lead(options, dates),
            lambda almanac, part: _own(almanac, part, options, dates),
        )


def events_of_period(options: Options, kind: str, span: Range) -> Iterator[Event]:
    """What `events` gives for one period, without the cost of looking for the rest."""
    return _gathered(
        options,
        span,
        timedelta(kind in options.remind),
        lambda almanac, part: period_events(almanac, almanac.days(*part), [kind], options.words),
    )


def _lead(options: Options, dates: Sequence[OwnDate] = ()) -> timedelta:
    """How long before its event the earliest reminder comes."""
    return timedelta(max([bool(options.remind), *(own.remind for own in dates)]))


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
        gathered = [
            event._replace(remind=event.remind or 1) if event.kind in options.remind else event
            for piece in reach.years()
            for event in source(
                almanac_for(options.place, options.reckoning, piece.first.year), piece
            )
        ]
        gathered += [_reminder(event, options) for event in gathered if event.remind]
        gathered.sort(key=order)
        yield from (event for event in gathered if part.holds(event.date))


def _of_every_day(almanac: Almanac, days: range, options: Options) -> Iterator[Event]:
    yield from daily_events(almanac, days, options)
    yield from period_events(almanac, days, options.kinds.intersection(PERIOD_KINDS), options.words)


def _of_some_days(almanac: Almanac, days: range, options: Options) -> Iterator[Event]:
    yield from planning_events(almanac, days, options)
    yield from observed_events(almanac, days, options)
    yield from month_events(almanac, days, options)
    yield from eclipse_events(almanac, days, options)
    yield from tarpanam_events(almanac, days, options)


def _own(
    almanac: Almanac, span: Range, options: Options, dates: Sequence[OwnDate]
) -> Iterator[Event]:
    family = [own for own in dates if isinstance(own, FamilyDate)]
    community = [own for own in dates if isinstance(own, CommunityEvent)]
    yield from family_events(almanac, almanac.days(*span), options, family)
    yield from community_events(almanac, span, options.words, community)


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

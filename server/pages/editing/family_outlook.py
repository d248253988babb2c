"""What a family date has been taken to be, and its coming days, for the person to check."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from typing import NamedTuple

from feedgen.calendar_events.collect import events
from feedgen.calendar_events.event import Event
from feedgen.calendar_events.family import condition, hindu_date
from feedgen.family.dates import ANNUAL, FamilyDate
from feedgen.family.readings import readings_of
from feedgen.options import Options
from feedgen.ranges import Range
from server.web import editing

_SHOWN = 3
_IN_A_FEED = timedelta(800)
_THREE_RETURNS = timedelta(_SHOWN * 366 + 60)


class Possibility(NamedTuple):
    hindu_date: str
    condition: str
    returns: list[Event]


class Outlook(NamedTuple):
    possibilities: list[Possibility]
    rites: list[Event]
    """The next of those that are not its yearly return."""
    notes: list[str]


def outlooks(
    dates: Sequence[FamilyDate], options: Options, today: date, *, thorough: bool = False
) -> dict[FamilyDate, Outlook]:
    """Within a feed's reach; or if thorough, as far as three returns."""
    bare = replace(options, events=frozenset(), include=frozenset(), remind=frozenset())
    span = Range(today, today + (_THREE_RETURNS if thorough else _IN_A_FEED))
    readings = readings_of(dates, options.reckoning)
    # Every reading's returns are shown, so that the family can pick one or change its mind.
    yearly = [replace(family_date, rites=ANNUAL, reading=None, remind=0) for family_date in dates]
    others = [
        replace(family_date, rites=rites, remind=0)
        for family_date in dates
        if (rites := tuple(rite for rite in family_date.rites if rite not in ANNUAL))
    ]
    returns = _by_key(events(bare, span, yearly), 1)
    rites_of = _by_key(events(bare, Range(today, today + _IN_A_FEED), others), 2) if others else {}
    return {
        family_date: Outlook(
            [
                Possibility(
                    hindu_date(reading, options.words),
                    condition(reading, options.words),
                    returns.get(f"{family_date.key}-{reading.number}", [])[:_SHOWN],
                )
                for reading in readings[family_date]
            ],
            rites_of.get(family_date.key, [])[:_SHOWN],
            editing.notes_on(family_date, options),
        )
        for family_date in dates
    }


def _by_key(listed: Iterator[Event], dropped: int) -> dict[str, list[Event]]:
    """An event's key is its date's, its reading's number and a count, with hyphens between."""
    grouped: dict[str, list[Event]] = {}
    for event in listed:
        grouped.setdefault(event.key.rsplit("-", dropped)[0], []).append(event)
    return grouped

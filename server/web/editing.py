"""What the API and the edit page both do with a subscription's family dates."""

from collections.abc import Mapping
from contextlib import AbstractContextManager, nullcontext

from feedgen.family.dates import FamilyDate
from feedgen.family.readings import Reading, adhika_is_doubtful, kept_readings, readings_of
from feedgen.feed import Feed
from feedgen.options import Options
from server.services import services
from server.work import costs

Readings = Mapping[FamilyDate, tuple[Reading, ...]]


def turn_for(cost: int) -> AbstractContextManager[None]:
    """A small family's dates are no more work than the request itself, and wait for nobody."""
    return services().turn(cost) if cost else nullcontext()


def readings(feed: Feed) -> Readings:
    with turn_for(costs.of_readings(feed.dates)):
        return readings_of(feed.dates, feed.options.reckoning)


def notes_on(date: FamilyDate, options: Options) -> list[str]:
    """What the person should check, other than a missing time."""
    notes = date.place_notes()
    if adhika_is_doubtful(date, kept_readings(date, options.reckoning)[0], options.reckoning):
        notes.append(f"{date.name}: {date.year} had no adhika month of that name; check both.")
    return notes

"""A subscription's contents from one edit to the next."""

from collections.abc import Iterable
from dataclasses import replace

from feedgen.community.events import CommunityEvent, keyed_events
from feedgen.family.dates import FamilyDate, with_keys
from feedgen.feed import Feed, namespace_of
from feedgen.options import Options
from feedgen.places import search
from feedgen.places.choice import Finder
from feedgen.text import fold


def first_edition(options: Options, dates: Iterable[FamilyDate]) -> Feed:
    return Feed(options, with_keys(dates), 0, namespace_of(options))


def next_edition(
    feed: Feed, options: Options | None = None, dates: Iterable[FamilyDate] | None = None
) -> Feed:
    options = options or feed.options
    keyed = feed.dates if dates is None else with_keys(dates, feed.dates)
    if _divides_days(options) != _divides_days(feed.options):
        # A reading was picked by its place in the day, where another Hindu date may now stand.
        keyed = tuple(replace(date, reading=None) if date in feed.dates else date for date in keyed)
    return replace(feed, options=options, dates=keyed, edits=feed.edits + 1)


def with_community(feed: Feed, events: Iterable[CommunityEvent]) -> Feed:
    return replace(feed, community=keyed_events(events, feed.community))


def _divides_days(options: Options) -> tuple[object, ...]:
    reckoning = options.reckoning
    return reckoning.school, reckoning.ayanamsa, reckoning.preset.shraddha_in_solar_month


def pinned(feed: Feed) -> Finder:
    """Finds places as the subscription already has them, and only new names in the index."""
    home = feed.options.place
    known = {
        fold(date.typed_place): date.place for date in feed.dates if date.place and date.place.id
    }
    known |= {fold(home.name): home, str(home.id): home} if home.id else {}
    return lambda typed: known.get(fold(typed)) or search.find(typed)

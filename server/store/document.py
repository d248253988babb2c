"""A subscription's contents as stored JSON.

Places are stored resolved and every option is written out, so neither a newer gazetteer nor a
changed default moves anybody's dates.

In format 2 any other key is optional: one that is absent, at the top or among a date's values,
means its default. So every document of format 1 is also one of format 2.
"""

import json
from collections.abc import Iterable
from dataclasses import asdict, replace
from typing import Any

from feedgen.community.events import CommunityEvent, keyed_events, parse_event
from feedgen.family.dates import FamilyDate, parse_family_date, with_keys
from feedgen.feed import Feed, namespace_of
from feedgen.options import CHOICES, LIST_NAMES, Finder, Options, parse
from feedgen.places import search
from feedgen.places.place import Place
from feedgen.text import fold


def encode(feed: Feed) -> str:
    options = feed.options
    community = [{"key": event.key, "values": event.values()} for event in feed.community]
    optional = {"community": community, "title": feed.title, "public": feed.public}
    return json.dumps(
        {
            "place": asdict(options.place),
            "options": {name: options.value(name) for name in (*CHOICES, *LIST_NAMES)},
            "namespace": feed.namespace,
            "dates": [
                {"key": one.key, "values": one.values(), "place": one.place and asdict(one.place)}
                for one in feed.dates
            ],
            **{name: value for name, value in optional.items() if value},
        },
        separators=(",", ":"),
    )


def decode(document: str, edits: int) -> Feed:
    stored = json.loads(document)
    options = replace(parse(stored["options"]), place=Place(**stored["place"]))

    def family_date(one: dict[str, Any]) -> FamilyDate:
        parsed = parse_family_date(one["values"], options, lambda _: Place(**one["place"]))
        return replace(parsed, key=one["key"])

    return Feed(
        options,
        tuple(map(family_date, stored["dates"])),
        edits,
        stored["namespace"],
        community=tuple(
            replace(parse_event(event["values"], options), key=event["key"])
            for event in stored.get("community", ())
        ),
        title=stored.get("title", ""),
        public=stored.get("public", False),
    )


def first_edition(options: Options, dates: Iterable[FamilyDate]) -> Feed:
    return Feed(options, with_keys(dates), 0, namespace_of(options))


def next_edition(
    feed: Feed, options: Options | None = None, dates: Iterable[FamilyDate] | None = None
) -> Feed:
    options = options or feed.options
    keyed = feed.dates if dates is None else with_keys(dates, feed.dates)
    if _divides_days(options) != _divides_days(feed.options):
        # A reading was picked by its place in the day, where another Hindu date may now stand.
        keyed = tuple(replace(one, reading=None) if one in feed.dates else one for one in keyed)
    return replace(feed, options=options, dates=keyed, edits=feed.edits + 1)


def with_community(feed: Feed, events: Iterable[CommunityEvent]) -> Feed:
    return replace(feed, community=keyed_events(events, feed.community))


def _divides_days(options: Options) -> tuple[object, ...]:
    reckoning = options.reckoning
    return reckoning.school, reckoning.ayanamsa, reckoning.preset.shraddha_in_solar_month


def pinned(feed: Feed) -> Finder:
    """Finds places as the subscription already has them, and only new names in the index."""
    home = feed.options.place
    known = {fold(one.typed_place): one.place for one in feed.dates if one.place and one.place.id}
    known |= {fold(home.name): home, str(home.id): home} if home.id else {}
    return lambda typed: known.get(fold(typed)) or search.find(typed)

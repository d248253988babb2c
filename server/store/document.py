"""A subscription's contents as stored JSON.

Places are stored resolved and every option is written out, so neither a newer gazetteer nor a
changed default moves anybody's dates.

In format 2 any other key is optional: one that is absent, at the top or among a date's values,
means its default. So every document of format 1 is also one of format 2.
"""

import json
from dataclasses import asdict, replace
from typing import Any

from feedgen.community.events import parse_event
from feedgen.family.dates import FamilyDate, parse_family_date
from feedgen.feed import Feed
from feedgen.options import CHOICES, LIST_NAMES, parse
from feedgen.places.place import Place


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
                {
                    "key": date.key,
                    "values": date.values(),
                    "place": date.place and asdict(date.place),
                }
                for date in feed.dates
            ],
            **{name: value for name, value in optional.items() if value},
        },
        separators=(",", ":"),
    )


def decode(document: str, edits: int) -> Feed:
    stored = json.loads(document)
    options = replace(parse(stored["options"]), place=Place(**stored["place"]))

    def family_date(entry: dict[str, Any]) -> FamilyDate:
        parsed = parse_family_date(entry["values"], options, lambda _: Place(**entry["place"]))
        return replace(parsed, key=entry["key"])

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

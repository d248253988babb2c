"""Keeps a subscriber from seeing one occasion twice on a day."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from feedgen.entries.event import Event
from feedgen.names.words import Words
from feedgen.observances.catalogue import catalogue


def without_repeats(events: Iterable[Event], words: Words) -> Iterator[Event]:
    for _, group in groupby(sorted(events, key=lambda event: event.date), lambda event: event.date):
        yield from _one_day({event.id: event for event in group}, words)


def _one_day(events: dict[str, Event], words: Words) -> Iterable[Event]:
    def absorb(kept: Event, other: Event, title: str) -> None:
        aliases = (*kept.aliases, other.id, *other.aliases)
        events[kept.id] = kept._replace(title=title, aliases=aliases)
        del events[other.id]

    records = catalogue()
    # A doubled month has one fast under both its months' names.
    fasts = [event for event in events.values() if event.kind == "ekadashi"]
    if len(fasts) == 2:
        absorb(fasts[0], fasts[1], f"{fasts[0].title} / {fasts[1].title}")
    for event in list(events.values()):
        record = records[event.id]
        # A region's own rule for a festival often gives the common day after all.
        twin = events.get(record.differs_from)
        if twin and record.major and records[twin.id].belongs_to(words.preset):
            absorb(event, twin, twin.title)
        # Kartika's full moon, for one, is also a festival of that name.
        if event.kind == "purnima" and sum(e.title == event.title for e in events.values()) > 1:
            events[event.id] = event._replace(title=words.title(record))
    return events.values()

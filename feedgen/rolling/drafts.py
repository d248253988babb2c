"""Many events as drafts of iCalendar, with the few facts that it takes to order and fit them."""

from collections.abc import Iterable
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from feedgen import ical
from feedgen.calendar_events.event import Event
from feedgen.calendar_events.ordering import rank
from feedgen.moments import Integers
from feedgen.options import DAILY_KINDS

Facts = NDArray[np.void]

_FACTS = np.dtype(
    [
        ("first", "<i4"),  # the ordinals of its first and last days
        ("last", "<i4"),
        ("rank", "u1"),
        ("daily", "?"),  # of a daily kind, or the reminder of one
        ("reminder", "?"),
        ("own", "?"),  # a family's or a community's
        ("opening", "<i4"),  # the sizes of the draft's pieces
        ("details", "<i4"),
        ("closing", "<i4"),
        ("brief", "<i4"),
    ]
)


class Detail(IntEnum):
    FULL = 0
    BRIEF = 1
    BARE = 2
    ABSENT = 3


class Drafts(NamedTuple):
    """In the feed's order."""

    facts: Facts
    texts: list[bytes]
    briefs: list[bytes]
    """The description that each has when it is shortened."""

    @classmethod
    def from_events(
        cls, events: Iterable[Event], links: ical.Links | None, *, own: bool = False
    ) -> Self:
        events = list(events)
        drafts = ical.drafts(events, links)
        briefs = ical.descriptions([event.brief for event in events])
        facts = [
            (
                event.date.toordinal(),
                (event.last_date or event.date).toordinal(),
                rank(event),
                (event.reminds_of or event.kind) in DAILY_KINDS,
                bool(event.reminds_of),
                own,
                len(opening),
                len(details),
                len(closing),
                len(brief),
            )
            for event, (opening, details, closing), brief in zip(
                events, drafts, briefs, strict=True
            )
        ]
        return cls(np.array(facts, _FACTS), list(map(b"".join, drafts)), briefs)

    @classmethod
    def unpacked(cls, facts: bytes, texts: bytes, briefs: bytes) -> Self:
        table = np.frombuffer(facts, _FACTS)
        sizes = table["opening"] + table["details"] + table["closing"]
        return cls(table, _cut(texts, sizes), _cut(briefs, table["brief"]))

    def packed(self) -> tuple[bytes, bytes, bytes]:
        return self.facts.tobytes(), b"".join(self.texts), b"".join(self.briefs)

    def where(self, chosen: NDArray[np.bool_]) -> "Drafts":
        return self._at(np.flatnonzero(chosen))

    def merged(self, other: "Drafts") -> "Drafts":
        """The two may not have events of one kind on one day."""
        facts = np.concatenate([self.facts, other.facts])
        both = Drafts(facts, self.texts + other.texts, self.briefs + other.briefs)
        return both._at(np.lexsort((facts["rank"], facts["first"])))

    def _at(self, indices: Integers) -> "Drafts":
        chosen = indices.tolist()
        texts, briefs = (
            [column[index] for index in chosen] for column in (self.texts, self.briefs)
        )
        return Drafts(self.facts[indices], texts, briefs)

    def sizes(self, blanks: ical.Blanks) -> Integers:
        """Of each in a feed: a row for each `Detail`."""
        frame = self.facts["opening"] + self.facts["closing"]
        full, bare = (frame + blanks.growth(short=short) for short in (False, True))
        return np.array([full + self.facts["details"], bare + self.facts["brief"], bare, 0 * bare])

    def written(self, details: Integers) -> list[bytes]:
        """Each at its `Detail`, with its blanks. An absent one is empty."""
        texts = self.texts.copy()
        short = np.flatnonzero(details != Detail.FULL)
        for index, detail, opening, closing in zip(
            short.tolist(),
            details[short].tolist(),
            self.facts["opening"][short].tolist(),
            self.facts["closing"][short].tolist(),
            strict=True,
        ):
            if detail == Detail.ABSENT:
                texts[index] = b""
            else:
                text, brief = texts[index], self.briefs[index] if detail == Detail.BRIEF else b""
                texts[index] = ical.shortened(text[:opening], brief, text[-closing:])
        return texts


def _cut(data: bytes, sizes: Integers) -> list[bytes]:
    return [data[start:end] for start, end in pairwise([0, *np.cumsum(sizes).tolist()])]

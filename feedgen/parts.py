"""A town's events as written, which its rolling feeds share from month to month.

They follow from the options alone: nothing here is given a family's or a community's dates.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import partial
from typing import Self

from feedgen.calendar_events.collect import everyday_events, occasional_events
from feedgen.calendar_events.event import Event
from feedgen.ical import Draft, draft
from feedgen.options import Options
from feedgen.ranges import Range
from feedgen.window import Window

_DAY = timedelta(1)
# No UTF-8 text has these bytes.
_BETWEEN_PARTS, _BETWEEN_DRAFTS, _BETWEEN_FIELDS = b"\xff", b"\xfe", b"\xfd"


@dataclass
class _Part:
    """All of one source's events that begin in a range."""

    span: Range | None = None
    drafts: list[Draft] = field(default_factory=list)

    def moved_to(self, span: Range, events_in: Callable[[Range], Iterable[Event]]) -> "_Part":
        """Computes only the days that it lacks."""
        kept, first_lacking = [], span.first
        if self.span and self.span.holds(span.first):
            kept = [one for one in self.drafts if span.holds(one.event.date)]
            first_lacking = self.span.last + _DAY
        if first_lacking <= span.last:
            kept += map(draft, events_in(Range(first_lacking, span.last)))
        return _Part(span, kept)

    def packed(self) -> bytes:
        span = " ".join(map(str, self.span or ())).encode()
        return _BETWEEN_DRAFTS.join([span, *map(_packed, self.drafts)])

    @classmethod
    def unpacked(cls, data: bytes) -> Self:
        span, *drafts = data.split(_BETWEEN_DRAFTS)
        ends = map(date.fromisoformat, span.decode().split())
        return cls(Range(*ends) if span else None, list(map(_unpacked, drafts)))


class TownParts:
    """For one set of options. Empty until a feed is made from it."""

    def __init__(self, packed: bytes = b"") -> None:
        daily, _, other = packed.partition(_BETWEEN_PARTS)
        self._daily, self._other = _Part.unpacked(daily), _Part.unpacked(other)
        self.changed = False

    def covering(self, options: Options, window: Window) -> list[Draft]:
        self.changed |= (self._daily.span, self._other.span) != (window.daily, window.other)
        self._daily = self._daily.moved_to(window.daily, partial(everyday_events, options))
        self._other = self._other.moved_to(window.other, partial(occasional_events, options))
        # The last day's reminders are of daily events that the feed does not have yet.
        daily = [
            one
            for one in self._daily.drafts
            if not (one.event.reminds_of and one.event.date == window.daily.last)
        ]
        return daily + self._other.drafts

    def packed(self) -> bytes:
        return self._daily.packed() + _BETWEEN_PARTS + self._other.packed()


def _packed(one: Draft) -> bytes:
    """Its lines, and as much of its event as it takes to order, link and shorten it."""
    event, heading, description, closing = one
    facts = (
        event.date.isoformat(),
        event.last_date.isoformat() if event.last_date else "",
        event.id,
        event.kind,
        event.key,
        event.reminds_of,
        event.brief,
    )
    return _BETWEEN_FIELDS.join(["\n".join(facts).encode(), heading, description, closing])


def _unpacked(data: bytes) -> Draft:
    facts, heading, description, closing = data.split(_BETWEEN_FIELDS)
    first, last, event_id, kind, key, reminds_of, brief = facts.decode().split("\n", 6)
    event = Event(
        date.fromisoformat(first),
        event_id,
        kind,
        key,
        title="",
        reason="",
        brief=brief,
        last_date=date.fromisoformat(last) if last else None,
        reminds_of=reminds_of,
    )
    return Draft(event, heading, description, closing)

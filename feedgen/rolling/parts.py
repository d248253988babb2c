"""A town's events as drafts, which its rolling feeds share from month to month.

They follow from the options alone: nothing here is given a family's or a community's dates.
"""

import json
from datetime import date, timedelta
from itertools import chain
from typing import NamedTuple

import numpy as np

from feedgen.calendar_events.collect import everyday_events, occasional_events
from feedgen.ical import Links
from feedgen.options import Options
from feedgen.ranges import Range
from feedgen.rolling.drafts import Drafts
from feedgen.rolling.window import Window, within

_DAY = timedelta(1)


class Packed(NamedTuple):
    table: bytes
    text: bytes
    """The events in order, which is also the shared text of any feed that has room for them."""


class TownParts:
    """The daily events over one range and the others over another, for one set of options."""

    def __init__(self, packed: Packed | None = None) -> None:
        self.changed = False
        self._site = ""
        self._ranges: list[Range] = []
        self._drafts = Drafts.from_events((), None)
        if packed:
            head, _, rest = packed.table.partition(b"\n")
            self._site, ranges, cut = json.loads(head)
            self._ranges = [Range(*map(date.fromisoformat, span)) for span in ranges]
            self._drafts = Drafts.unpacked(rest[:cut], packed.text, rest[cut:])

    def packed(self) -> Packed:
        facts, text, briefs = self._drafts.packed()
        head = json.dumps([self._site, self._ranges, len(facts)], default=str)
        return Packed(b"%b\n%b%b" % (head.encode(), facts, briefs), text)

    def covering(self, options: Options, window: Window, links: Links | None) -> Drafts:
        """Moves the ranges to a window's, computing only the days that they lack."""
        site, ranges = links.site if links else "", [window.daily, window.other]
        if (site, ranges) != (self._site, self._ranges):
            had = self._ranges if self._ranges and site == self._site else [None, None]
            (daily, daily_lacking), (other, other_lacking) = map(_overlap, had, ranges)
            facts = self._drafts.facts
            kept = np.where(
                facts["daily"], *(within(span, facts["first"]) for span in (daily, other))
            )
            added = chain(
                everyday_events(options, daily_lacking), occasional_events(options, other_lacking)
            )
            self._drafts = self._drafts.where(kept).merged(Drafts.from_events(added, links))
            self._site, self._ranges, self.changed = site, ranges, True
        # The last day's reminders are of daily events that the feed does not have yet.
        facts, last = self._drafts.facts, window.daily.last.toordinal()
        early = facts["daily"] & facts["reminder"] & (facts["first"] == last)
        return self._drafts.where(~early) if early.any() else self._drafts


def _overlap(had: Range | None, span: Range) -> tuple[Range, Range]:
    """The beginning of a range that is at hand, and the rest of it. Either may be empty."""
    last_had = min(had.last, span.last) if had and had.holds(span.first) else span.first - _DAY
    return Range(span.first, last_had), Range(last_had + _DAY, span.last)

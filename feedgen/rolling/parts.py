"""A town's events as drafts, which its rolling feeds share from month to month.

They follow from the options alone: nothing here is given a family's or a community's dates.
"""

import json
from datetime import date, timedelta
from typing import NamedTuple

from feedgen.calendar_events.collect import everyday_events, occasional_events
from feedgen.ical import Links
from feedgen.options import Options
from feedgen.ranges import Range
from feedgen.rolling.drafts import Drafts
from feedgen.rolling.window import Window, within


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
        self._drafts = Drafts.of((), None)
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
            daily = self._moved(had[0], window.daily, options, links, daily=True)
            other = self._moved(had[1], window.other, options, links, daily=False)
            self._drafts = daily.merged(other)
            self._site, self._ranges, self.changed = site, ranges, True
        # The last day's reminders are of daily events that the feed does not have yet.
        facts, last = self._drafts.facts, window.daily.last.toordinal()
        early = facts["daily"] & facts["reminder"] & (facts["first"] == last)
        return self._drafts.where(~early) if early.any() else self._drafts

    def _moved(
        self, had: Range | None, span: Range, options: Options, links: Links | None, *, daily: bool
    ) -> Drafts:
        last_had = had.last if had and had.holds(span.first) else span.first - timedelta(1)
        facts, kept = self._drafts.facts, Range(span.first, min(last_had, span.last))
        drafts = self._drafts.where((facts["daily"] == daily) & within(kept, facts["first"]))
        if last_had >= span.last:
            return drafts
        events_in = everyday_events if daily else occasional_events
        lacking = Range(last_had + timedelta(1), span.last)
        return drafts.merged(Drafts.of(events_in(options, lacking), links))

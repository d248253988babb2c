"""A whole feed: for a fixed range, or rolling with the months within a size that clients accept."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass
from datetime import date
from itertools import islice

from feedgen import ical
from feedgen.calendar_events.collect import OwnDate, events, own_events
from feedgen.calendar_events.event import Event
from feedgen.community.events import CommunityEvent
from feedgen.family.dates import FamilyDate
from feedgen.options import PERIOD_KINDS, Options
from feedgen.ranges import Range, months_around
from feedgen.revision import REVISION
from feedgen.rolling.assembly import Assembly
from feedgen.rolling.drafts import Drafts
from feedgen.rolling.fitting import MAX_BYTES, Contents, fitted
from feedgen.rolling.notices import notice
from feedgen.rolling.parts import TownParts
from feedgen.rolling.window import whole_window

_AT_ONCE = 1000
"""Of a long range's events, how many are held before they are written."""
_SURELY_FITS = 0.7
"""Of the limit, for an estimate from a month that may have few festivals."""
_DAILY_MONTHS, _OTHER_MONTHS = 13, 36
"""How long the whole window is."""
_FIRST_YEAR_SERVED = 2026


def namespace_of(options: Options) -> str:
    """Names the place and the reckoning in UIDs. Changing this would duplicate every event."""
    place = options.uid_place or options.place
    where = f"{place.lat:.2f},{place.lon:.2f},{place.tz}"
    identity = "|".join([where, *astuple(options.reckoning), options.ekadashi])
    return hashlib.sha256(identity.encode()).hexdigest()[:10]


@dataclass(frozen=True)
class Feed:
    options: Options
    dates: tuple[FamilyDate, ...] = ()
    edits: int = 0
    """How often its subscription has been changed."""
    namespace: str = ""
    """A subscription keeps the one that it began with, so that edits keep its UIDs."""
    links: ical.Links | None = None
    community: tuple[CommunityEvent, ...] = ()
    title: str = ""
    public: bool = False
    """Whether other sites may show it."""

    @property
    def own_dates(self) -> tuple[OwnDate, ...]:
        return *self.dates, *self.community

    @property
    def name(self) -> str:
        calendar = self.options.words.say("calendar", self.options.reckoning.calendar)
        return self.title or f"{calendar} · {self.options.place.name}"

    def between(self, span: Range) -> bytes:
        return self.written(events(self.options, span, self.own_dates), span.first)

    def written(self, chosen: Iterable[Event], first: date) -> bytes:
        """As iCalendar with these events, from a range that begins on `first`."""
        remaining, drafts = iter(chosen), []
        while batch := list(islice(remaining, _AT_ONCE)):
            drafts += ical.written(batch, self.links)
        return self._assembly(Contents(b"".join(drafts), [], []), first).text()

    def rolling(self, today: date) -> bytes:
        return self.assembled(today, TownParts()).text()

    def assembled(self, today: date, parts: TownParts) -> Assembly:
        """The rolling feed. Parts from any feed with these options spare work, and are renewed."""
        return self._assembly(self._contents(today, parts), today.replace(day=1))

    def shortenings(self, today: date) -> list[Event]:
        """The notices that the rolling feed has. A month's sample spares most feeds the work."""
        if self.options.kinds.isdisjoint(PERIOD_KINDS) and not self.own_dates:
            size = self._blanks().size
            sample = list(events(self.options, months_around(today, 0, 1)))
            whole = sum(
                size(text) * (_DAILY_MONTHS if event.kind == "tithi" else _OTHER_MONTHS)
                for event, text in zip(sample, ical.written(sample, self.links), strict=True)
            )
            if whole < MAX_BYTES * _SURELY_FITS:
                return []
        return self._contents(today, TownParts()).notices

    def _contents(self, today: date, parts: TownParts) -> Contents:
        window = whole_window(today)
        drafts = parts.covering(self.options, window, self.links)
        if self.own_dates:
            own = own_events(self.options, window.other, self.own_dates)
            drafts = drafts.merged(Drafts.from_events(own, self.links, own=True))
        return fitted(drafts, self.options, self._blanks(), today)

    def _assembly(self, contents: Contents, first: date) -> Assembly:
        shared, own, notices = contents
        head = self._head([event.brief for event in notices if event.brief])
        if not (shared or own or notices):  # Outlook refuses a calendar with no events
            notices = [notice(first, "empty", [], self.options.words)]
        # A notice moves with the months, and apps move only an event whose SEQUENCE has risen.
        moves = max((first.year - _FIRST_YEAR_SERVED) * 12 + first.month, 0)
        tail = self._blanks(moves).fill(b"".join(ical.written(notices))) + ical.END
        return Assembly(shared, self._blanks(), [(0, head), *own, (len(shared), tail)])

    def _blanks(self, moves: int = 0) -> ical.Blanks:
        namespace = self.namespace or namespace_of(self.options)
        return ical.Blanks.for_feed(namespace, REVISION + self.edits + moves, self.links)

    def _head(self, limits: Sequence[str]) -> bytes:
        words, place = self.options.words, self.options.place
        about = [words.say("feed", "about", place=f"{place.name} ({place.tz})")]
        about += [words.say("feed", "idle_option", option=name) for name in self.options.idle()]
        about += [*self.options.place_notes, *limits]
        return ical.head(self.name, " ".join(about), place.tz)

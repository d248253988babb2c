"""A whole feed: for a fixed range, or rolling with the months within a size that clients accept."""

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import astuple, dataclass
from datetime import date, timedelta
from typing import NamedTuple

from feedgen import ical
from feedgen.entries.collect import events
from feedgen.entries.event import Event
from feedgen.family.dates import FamilyDate
from feedgen.names.words import Words
from feedgen.options import DAILY_KINDS, Options
from feedgen.ranges import Range, months_around
from feedgen.revision import REVISION

MAX_BYTES = 950_000
"""Google drops the events past about a megabyte."""

_ROOM_FOR_HEAD_AND_NOTICE = 8_000
_FIRST_YEAR_SERVED = 2026


class Window(NamedTuple):
    daily: Range
    other: Range

    def holds(self, event: Event) -> bool:
        daily = (event.reminds_of or event.kind) in DAILY_KINDS
        return (self.daily if daily else self.other).holds(event.date)


def namespace_of(options: Options) -> str:
    """Names the place and the reckoning in UIDs. Changing this would duplicate every event."""
    place = options.place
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

    @property
    def name(self) -> str:
        calendar = self.options.words.say("calendar", self.options.reckoning.calendar)
        return f"{calendar} · {self.options.place.name}"

    def between(self, span: Range) -> bytes:
        return self.of(events(self.options, span, self.dates), span.first)

    def of(self, found: Iterable[Event], first: date) -> bytes:
        """The feed with these events, from a range that begins on `first`."""
        return self._calendar(list(map(self._writer(), found)), first)

    def rolling(self, today: date) -> bytes:
        windows = _ever_shorter(today)
        window = whole = next(windows)
        write = self._writer()
        kept = [(e, write(e)) for e in events(self.options, whole.other, self.dates, whole.daily)]
        room = MAX_BYTES - _ROOM_FOR_HEAD_AND_NOTICE
        while sum(len(text) for _, text in kept) > room:
            if shorter := next(windows, None):
                window = shorter
                kept = [(event, text) for event, text in kept if window.holds(event)]
            else:
                kept.pop()
        texts = [text for _, text in kept]
        if window is not whole:
            texts.append(self._notice_writer(today)(_shortened(window, self.options.words)))
        return self._calendar(texts, today.replace(day=1))

    def _writer(self, moves: int = 0) -> ical.EventWriter:
        namespace = self.namespace or namespace_of(self.options)
        return ical.EventWriter(namespace, REVISION + self.edits + moves)

    def _notice_writer(self, day: date) -> ical.EventWriter:
        """A notice moves with the months, and apps move only an event whose SEQUENCE has risen."""
        return self._writer(max((day.year - _FIRST_YEAR_SERVED) * 12 + day.month, 0))

    def _calendar(self, texts: list[bytes], first: date) -> bytes:
        words, place = self.options.words, self.options.place
        about = [words.say("feed", "about", place=f"{place.name} ({place.tz})")]
        about += [words.say("feed", "idle_option", option=name) for name in self.options.idle()]
        if not texts:  # Outlook refuses a calendar with no events
            texts = [self._notice_writer(first)(_notice(first, "empty", [], words))]
        return ical.calendar(self.name, " ".join(about), place.tz, texts)


def _ever_shorter(today: date) -> Iterator[Window]:
    """The full window, then shorter ones in the order of what is least missed."""
    steps = [(1, ahead, 12, 24) for ahead in range(12, 2, -1)]
    steps += [(0, 3, back, 24) for back in range(12, -1, -1)]
    steps += [(0, min(ahead, 3), 0, ahead) for ahead in range(23, 0, -1)]
    for daily_back, daily_ahead, back, ahead in steps:
        yield Window(
            months_around(today, daily_back, daily_ahead), months_around(today, back, ahead)
        )


def _shortened(window: Window, words: Words) -> Event:
    ranges = [
        words.say("feed", key, first=words.full_day(span.first), last=words.full_day(span.last))
        for key, span in zip(("daily_range", "other_range"), window, strict=True)
    ]
    return _notice(window.daily.last + timedelta(1), "shortened", ranges, words)


def _notice(day: date, name: str, details: list[str], words: Words) -> Event:
    reason = "\n".join([words.say("feed", f"{name}_why"), *details])
    return Event(day, f"feed-{name}", "notice", "0", words.say("feed", name), reason)

"""Writes iCalendar.

icalendar encodes the dates and times. Its components, and its escaping and folding, are not used:
they would be most of a new feed's cost.

An event is first a draft, with blanks for what differs between the feeds that have it.
"""

from collections.abc import Callable, Sequence
from datetime import UTC, date, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple, Self

from icalendar import vDate, vDatetime, vDuration

from feedgen.calendar_events.event import Event
from feedgen.revision import stamp

END = b"END:VCALENDAR\r\n"

# The blanks. No UTF-8 text has these bytes.
_NAMESPACE, _REVISION, _SHORT_REVISION, _QUERY = _BLANKS = b"\xff", b"\xfe", b"\xfd", b"\xfc"

_APART = b"\xfb"
_CONTINUED = b"\r\n "
_UID_ENDING_OCTETS = len("0123456789@tithical")
_LINE_OCTETS = 74
"""Of a line's own, after the space that continues it."""
_DAY, _MINUTE = timedelta(1), timedelta(minutes=1)
# An all-day event's alarm rings at 09:00, so many days ahead.
_MORNING = timedelta(hours=9)
_MARKS = {"festival": "★ ", "purnima": "○ ", "amavasya": "● "}
"""Apps give all of a feed one colour, so a mark is what sets a day apart."""
_LONGEST_BAR = timedelta(16)
"""A longer observance would fill a row of every cell for weeks, so it shows on its first day."""
_FREE = b"TRANSP:TRANSPARENT\r\nX-MICROSOFT-CDO-BUSYSTATUS:FREE\r\n"


class Links(NamedTuple):
    """Each event's address: SITE/PAGE?QUERY&day=DATE."""

    site: str
    page: Callable[[Event], str]
    query: str


def _lines(name: str, values: Sequence[str]) -> list[bytes]:
    """A property with each of some values, escaped and folded. One by one takes twice as long."""
    data = b"".join([f"{name}:{value}".encode() + _APART for value in values])
    data = data.replace(b"\\", b"\\\\").replace(b";", b"\\;").replace(b",", b"\\,")
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    # Break after each line of a value first: most then need no folding.
    data = data.replace(b"\n" + _APART, b"\\n" + _APART).replace(b"\n", b"\\n\n")
    pieces = data.replace(_APART, b"\n" + _APART + b"\n").split(b"\n")
    folded = [piece if len(piece) <= _LINE_OCTETS else _fold(piece) for piece in pieces]
    return _CONTINUED.join(folded).split(b" " + _APART + _CONTINUED)[:-1]


def _text(name: str, value: str) -> bytes:
    return _lines(name, [value])[0]


def _fold(line: bytes) -> bytes:
    pieces = []
    while len(line) > _LINE_OCTETS:
        cut = _LINE_OCTETS
        while line[cut] & 0xC0 == 0x80:  # within a character
            cut -= 1
        cut -= line[cut - 1] in b"\\^"  # some apps misread an escape that is split
        pieces.append(line[:cut])
        line = line[cut:]
    return _CONTINUED.join([*pieces, line])


@lru_cache(2048)
def _days(first: date, last: date) -> bytes:
    edges = vDate(first).to_ical(), vDate(last + _DAY).to_ical()
    return b"DTSTART;VALUE=DATE:%b\r\nDTEND;VALUE=DATE:%b\r\n" % edges


def _utc(instant: datetime) -> bytes:
    encoded: bytes = vDatetime(instant.astimezone(UTC)).to_ical()
    return encoded


def head(name: str, about: str, zone: str) -> bytes:
    """What comes before the events. `END` comes after."""
    return b"".join(
        [
            b"BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//Tithical//Tithical//EN\r\n",
            b"CALSCALE:GREGORIAN\r\nMETHOD:PUBLISH\r\n",
            _text("NAME", name),
            _text("X-WR-CALNAME", name),
            _text("X-WR-CALDESC", about),
            _text("X-WR-TIMEZONE", zone),
            b"COLOR:chocolate\r\nX-APPLE-CALENDAR-COLOR:#D2691E\r\n",
            b"REFRESH-INTERVAL;VALUE=DURATION:P1D\r\nX-PUBLISHED-TTL:P1D\r\n",
        ]
    )


Draft = tuple[bytes, bytes, bytes]
"""An event's opening; its description and link, which a full feed shortens; and its closing."""


def drafts(events: Sequence[Event], links: Links | None = None) -> list[Draft]:
    uids = _lines("UID", [f"{event.id}-{event.key}-" for event in events])
    titles = _lines("SUMMARY", [_MARKS.get(event.kind, "") + event.title for event in events])
    details = descriptions([event.description for event in events])
    if links:
        details = [text + _link(event, links) for text, event in zip(details, events, strict=True)]
    return [
        (
            b"BEGIN:VEVENT\r\n%b%b%b%b" % (_ended(uid), _REVISION, _when(event), title),
            text,
            _closing(event.kind, event.id, _alarm(event) if event.remind else b""),
        )
        for event, uid, title, text in zip(events, uids, titles, details, strict=True)
    ]


def written(events: Sequence[Event], links: Links | None = None) -> list[bytes]:
    """Each whole, with its blanks."""
    return list(map(b"".join, drafts(events, links)))


def shortened(opening: bytes, details: bytes, closing: bytes) -> bytes:
    """Apps take a fuller description only if SEQUENCE has risen, so a short one bears less."""
    return opening.replace(_REVISION, _SHORT_REVISION) + details + closing


def descriptions(texts: Sequence[str]) -> list[bytes]:
    """An empty one has no line."""
    lines = iter(_lines("DESCRIPTION", list(filter(None, texts))))
    return [next(lines) if text else b"" for text in texts]


def _ended(uid: bytes) -> bytes:
    """A UID's line, with the blank that ends it."""
    start = uid.removesuffix(b"\r\n")
    fits = len(start) + _UID_ENDING_OCTETS <= _LINE_OCTETS
    return start + _NAMESPACE if fits else start + _CONTINUED + _NAMESPACE


def _link(event: Event, links: Links) -> bytes:
    page = _fold(f"URL:{links.site}/{links.page(event)}?".encode())
    return b"%b%b&day=%b\r\n" % (page, _QUERY, event.date.isoformat().encode())


def _when(event: Event) -> bytes:
    if event.timed and event.starts and event.ends:
        starts, ends = _to_the_minute(event.starts, event.ends)
        return b"DTSTART:%b\r\nDTEND:%b\r\n" % (_utc(starts), _utc(ends))
    last = event.last_date
    return _days(event.date, last if last and last - event.date <= _LONGEST_BAR else event.date)


@lru_cache(4096)
def _closing(kind: str, event_id: str, alarm: bytes) -> bytes:
    labels = _text("CATEGORIES", kind) + _text("X-TITHICAL-ID", event_id)
    return labels + _FREE + alarm + b"END:VEVENT\r\n"


class Blanks(NamedTuple):
    """What one feed, at one revision, puts in the blanks of its drafts."""

    namespace: bytes
    revision: bytes
    short_revision: bytes
    query: bytes

    @classmethod
    def for_feed(cls, namespace: str, sequence: int, links: Links | None = None) -> Self:
        ending = _text("", f"{namespace}@tithical").removeprefix(b":").removesuffix(b"\r\n")
        if len(ending) > _UID_ENDING_OCTETS:
            ending = _CONTINUED + ending
        query = _CONTINUED + _fold(links.query.encode()) + _CONTINUED if links else b""
        return cls(ending + b"\r\n", _revision(sequence), _revision(sequence - 1), query)

    def fill(self, drafts: bytes) -> bytes:
        for blank, value in zip(_BLANKS, self, strict=True):
            drafts = drafts.replace(blank, value)
        return drafts

    def size(self, drafts: bytes) -> int:
        """Once they are filled."""
        pairs = zip(_BLANKS, self, strict=True)
        return len(drafts) + sum(drafts.count(blank) * (len(value) - 1) for blank, value in pairs)

    def growth(self, *, short: bool) -> int:
        """What filling adds to one event. A short one has no link."""
        link = _QUERY if self.query and not short else b""
        blanks = _NAMESPACE + (_SHORT_REVISION if short else _REVISION) + link
        return self.size(blanks) - len(blanks)


@lru_cache(256)
def _revision(sequence: int) -> bytes:
    when = _utc(stamp(sequence))
    return b"DTSTAMP:%b\r\nLAST-MODIFIED:%b\r\nSEQUENCE:%d\r\n" % (when, when, sequence)


def _to_the_minute(starts: datetime, ends: datetime) -> tuple[datetime, datetime]:
    """As its text gives them: apps drop the seconds, where the text rounds."""
    first, last = ((at.astimezone(UTC) + _MINUTE / 2).replace(second=0) for at in (starts, ends))
    return first, max(last, first + _MINUTE)


def _alarm(event: Event) -> bytes:
    ahead = event.remind * _DAY - (timedelta() if event.timed else _MORNING)
    return b"BEGIN:VALARM\r\nACTION:DISPLAY\r\n%bTRIGGER:%b\r\nEND:VALARM\r\n" % (
        _text("DESCRIPTION", event.title),
        vDuration(-ahead).to_ical(),
    )

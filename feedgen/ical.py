"""Writes iCalendar.

icalendar encodes the dates and times. Its components, and its escaping and folding, are not used:
they would be most of a new feed's cost.
"""

import re
from collections.abc import Callable, Iterable
from datetime import UTC, date, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from icalendar import vDate, vDatetime, vDuration

from feedgen.calendar_events.event import Event
from feedgen.revision import stamp

Link = Callable[[Event], str]
"""Gives the address of an event's page, from its id and date."""

_LINE_OCTETS = 74
"""Of a line's own, after the space that continues it."""
_NEEDS_NO_CARE = re.compile(r"[-@a-z0-9]{,70}")
_DAY, _MINUTE = timedelta(1), timedelta(minutes=1)
# An all-day event's alarm rings at 09:00, so many days ahead.
_MORNING = timedelta(hours=9)
_MARKS = {"festival": "★ ", "purnima": "○ ", "amavasya": "● "}
"""Apps give all of a feed one colour, so a mark is what sets a day apart."""
_LONGEST_BAR = timedelta(16)
"""A longer observance would fill a row of every cell for weeks, so it shows on its first day."""
_FREE = b"TRANSP:TRANSPARENT\r\nX-MICROSOFT-CDO-BUSYSTATUS:FREE\r\n"


def _text(name: str, value: str) -> bytes:
    escaped = value.replace("\\", "\\\\").replace(";", "\\;").replace(",", "\\,")
    escaped = escaped.replace("\r\n", "\\n").replace("\n", "\\n").replace("\r", "\\n")
    # Break after each line of the text first: most then need no folding.
    lines = f"{name}:{escaped}".replace("\\n", "\\n\n").encode().splitlines()
    folded = [line if len(line) <= _LINE_OCTETS else _fold(line) for line in lines]
    return b"\r\n ".join(folded) + b"\r\n"


def _fold(line: bytes) -> bytes:
    pieces = []
    while len(line) > _LINE_OCTETS:
        cut = _LINE_OCTETS
        while line[cut] & 0xC0 == 0x80:  # within a character
            cut -= 1
        cut -= line[cut - 1] in b"\\^"  # some apps misread an escape that is split
        pieces.append(line[:cut])
        line = line[cut:]
    return b"\r\n ".join([*pieces, line])


_repeated_text = lru_cache(4096)(_text)


@lru_cache(4096)
def _date(day: date) -> bytes:
    encoded: bytes = vDate(day).to_ical()
    return encoded


def _utc(instant: datetime) -> bytes:
    encoded: bytes = vDatetime(instant.astimezone(UTC)).to_ical()
    return encoded


def calendar(name: str, about: str, zone: str, events: Iterable[bytes]) -> bytes:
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
            *events,
            b"END:VCALENDAR\r\n",
        ]
    )


class Draft(NamedTuple):
    """An event's lines that are the same in any feed: all but its UID, revision and link."""

    event: Event
    heading: bytes
    description: bytes
    closing: bytes

    def saying(self, description: str) -> "Draft":
        return self._replace(description=_description(description))


def draft(event: Event) -> Draft:
    if event.timed and event.starts and event.ends:
        when = b"DTSTART:%b\r\nDTEND:%b\r\n" % tuple(
            map(_utc, _to_the_minute(event.starts, event.ends))
        )
    else:
        last = event.last_date or event.date
        last = last if last - event.date <= _LONGEST_BAR else event.date
        days = _date(event.date), _date(last + _DAY)
        when = b"DTSTART;VALUE=DATE:%b\r\nDTEND;VALUE=DATE:%b\r\n" % days
    return Draft(
        event,
        when + _repeated_text("SUMMARY", _MARKS.get(event.kind, "") + event.title),
        _description(event.description),
        _repeated_text("CATEGORIES", event.kind)
        + _repeated_text("X-TITHICAL-ID", event.id)
        + _FREE
        + (_alarm(event) if event.remind else b""),
    )


def _description(text: str) -> bytes:
    return _text("DESCRIPTION", text) if text else b""


def _uid(uid: str) -> bytes:
    return f"UID:{uid}\r\n".encode() if _NEEDS_NO_CARE.fullmatch(uid) else _text("UID", uid)


class EventWriter:
    """Writes the events of one feed at one revision."""

    def __init__(self, namespace: str, sequence: int, link: Link | None = None) -> None:
        self._namespace, self._link = namespace, link
        when = _utc(stamp(sequence))
        self._revision = b"DTSTAMP:%b\r\nLAST-MODIFIED:%b\r\nSEQUENCE:%d\r\n" % (
            when,
            when,
            sequence,
        )

    def __call__(self, event: Event) -> bytes:
        return self.finish(draft(event))

    def finish(self, lines: Draft) -> bytes:
        event = lines.event
        return b"".join(
            [
                b"BEGIN:VEVENT\r\n",
                _uid(f"{event.id}-{event.key}-{self._namespace}@tithical"),
                self._revision,
                lines.heading,
                lines.description,
                _fold(f"URL:{self._link(event)}".encode()) + b"\r\n" if self._link else b"",
                lines.closing,
                b"END:VEVENT\r\n",
            ]
        )


def _to_the_minute(starts: datetime, ends: datetime) -> tuple[datetime, datetime]:
    """As its text gives them: apps drop the seconds, where the text rounds."""
    first, last = ((at.astimezone(UTC) + _MINUTE / 2).replace(second=0) for at in (starts, ends))
    return first, max(last, first + _MINUTE)


def _alarm(event: Event) -> bytes:
    ahead = event.remind * _DAY - (timedelta() if event.timed else _MORNING)
    return b"BEGIN:VALARM\r\nACTION:DISPLAY\r\n%bTRIGGER:%b\r\nEND:VALARM\r\n" % (
        _repeated_text("DESCRIPTION", event.title),
        vDuration(-ahead).to_ical(),
    )

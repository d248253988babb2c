"""How far each period's timed events run in a rolling feed. A year of horas is three megabytes."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date, timedelta
from itertools import filterfalse

from feedgen import ical
from feedgen.calendar_events.event import Event
from feedgen.ranges import Range

_DAY = timedelta(1)
_DAYS_AT_ONCE = 14
_DAYS_SURE = 8
"""Every run gets these before any gets its year, so that none is absent."""
_DAYS_USEFUL = 39
"""A feed changes once a month, so a run should hold that month and a week of the next."""
_LONGEST = timedelta(6)
"""No period lasts longer."""


class Run:
    """One kind's events as drafts, from a first day on. Each is computed when it is near."""

    def __init__(
        self,
        kind: str,
        span: Range,
        events_in: Callable[[Range], Iterable[Event]],
        blanks: ical.Blanks,
    ) -> None:
        self.kind, self.span = kind, span
        self.days = 0
        """How many of the range's days it holds."""
        self._events_in, self._blanks = events_in, blanks
        self._ahead: list[bytes] = []
        self._sizes: list[int] = []
        self._past = b""

    @property
    def last(self) -> date:
        return self.span.first + timedelta(self.days - 1)

    @property
    def whole(self) -> bool:
        return self.days == self.span.length

    @property
    def text(self) -> bytes:
        return b"".join([self._past, *self._ahead[: self.days]])

    @property
    def size(self) -> int:
        return self._blanks.size(self._past) + sum(self._sizes[: self.days])

    def size_on(self, day: int) -> int:
        """Of the day with this index, whether or not the run holds it yet."""
        while day >= len(self._ahead):
            first = self.span.first + timedelta(len(self._ahead))
            last = min(first + timedelta(_DAYS_AT_ONCE - 1), self.span.last)
            texts = [b""] * Range(first, last).length
            since = first if self._ahead else first - _LONGEST
            events = list(filterfalse(self._over, self._events_in(Range(since, last))))
            for event, text in zip(events, ical.written(events), strict=True):
                texts[max((event.date - first).days, 0)] += text
            self._ahead += texts
            self._sizes += map(self._blanks.size, texts)
        return self._sizes[day]

    def add_past(self, first: date, room: int) -> int:
        """Reaches back to a date if there is room, and gives the room that is left."""
        gone = filter(self._over, self._events_in(Range(first, self.span.first - _DAY)))
        past = b"".join(ical.written(list(gone)))
        self._past = past if self._blanks.size(past) <= room else b""
        return room - self._blanks.size(self._past)

    def _over(self, event: Event) -> bool:
        return max(event.date, event.ends.date() if event.ends else event.date) < self.span.first


def lengthen(runs: Sequence[Run], room: int, days: int | None = None) -> int:
    """Lengthens runs abreast, to `days` or until the room is used. Gives the room that is left."""
    while growing := [run for run in runs if not run.whole and run.days != days]:
        day = min(run.days for run in growing)
        shortest = [run for run in growing if run.days == day]
        size = sum(run.size_on(day) for run in shortest)
        if size > room:
            break
        room -= size
        for run in shortest:
            run.days += 1
    return room


def reserve(runs: Sequence[Run], room: int) -> int:
    """Gives all a week, then a year to each that can have it, then the month to the rest.

    Returns the bytes that they then take.
    """
    left = lengthen(runs, room, _DAYS_SURE)
    for run in sorted(runs, key=lambda run: run.size):
        rest = range(run.days, run.span.length)
        # Judged first by the days in hand, so that a year is computed only if it may be kept.
        if run.days < _DAYS_SURE or run.size / run.days * len(rest) > 1.5 * left:
            continue
        if (size := sum(map(run.size_on, rest))) <= left:
            run.days, left = run.span.length, left - size
    return room - lengthen(runs, left, _DAYS_USEFUL)

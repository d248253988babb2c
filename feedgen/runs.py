"""How far each period's timed events run in a rolling feed. A year of horas is three megabytes."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date, timedelta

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
    """One kind's events as written, from a first day on. Each is computed when it is near."""

    def __init__(
        self,
        kind: str,
        wanted: Range,
        events_in: Callable[[Range], Iterable[Event]],
        write: Callable[[Event], bytes],
    ) -> None:
        self.kind, self.wanted = kind, wanted
        self.days = 0
        """How many of the wanted days it holds."""
        self._events_in, self._write = events_in, write
        self._ahead: list[bytes] = []
        self._past = b""

    @property
    def last(self) -> date:
        return self.wanted.first + timedelta(self.days - 1)

    @property
    def whole(self) -> bool:
        return self.days == self.wanted.length

    @property
    def text(self) -> bytes:
        return b"".join([self._past, *self._ahead[: self.days]])

    def size_on(self, day: int) -> int:
        """Of the day with this index, whether or not the run holds it yet."""
        while day >= len(self._ahead):
            first = self.wanted.first + timedelta(len(self._ahead))
            span = Range(first, min(first + timedelta(_DAYS_AT_ONCE - 1), self.wanted.last))
            texts = [b""] * span.length
            for event in self._events_in(
                span if self._ahead else Range(first - _LONGEST, span.last)
            ):
                if not self._over(event):
                    texts[max((event.date - first).days, 0)] += self._write(event)
            self._ahead += texts
        return len(self._ahead[day])

    def add_past(self, first: date, room: int) -> int:
        """Reaches back to a date if there is room, and gives the room that is left."""
        gone = filter(self._over, self._events_in(Range(first, self.wanted.first - _DAY)))
        past = b"".join(map(self._write, gone))
        self._past = past if len(past) <= room else b""
        return room - len(self._past)

    def _over(self, event: Event) -> bool:
        return max(event.date, event.ends.date() if event.ends else event.date) < self.wanted.first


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
    for run in sorted(runs, key=lambda run: len(run.text)):
        rest = range(run.days, run.wanted.length)
        # Judged first by the days in hand, so that a year is computed only if it may be kept.
        if run.days < _DAYS_SURE or len(run.text) / run.days * len(rest) > 1.5 * left:
            continue
        if (size := sum(map(run.size_on, rest))) <= left:
            run.days, left = run.wanted.length, left - size
    return room - lengthen(runs, left, _DAYS_USEFUL)

"""The rolling window, and what a feed gives up to stay within the size that clients accept."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date, timedelta
from enum import IntEnum
from functools import cache
from typing import NamedTuple

from feedgen.calendar_events.event import Event
from feedgen.options import DAILY_KINDS
from feedgen.ranges import Range, months_around

_A_MONTH = timedelta(31)


class Detail(IntEnum):
    FULL = 0
    BRIEF = 1
    BARE = 2


class Window(NamedTuple):
    daily: Range
    other: Range
    full: Range
    """Where descriptions are whole."""
    brief: Range
    """Where they give at least what to do and when. Reminders run a month further."""

    def holds(self, event: Event) -> bool:
        if event.reminds_of and event.date - self.brief.last > _A_MONTH:
            return False  # it will arrive in time
        daily = (event.reminds_of or event.kind) in DAILY_KINDS
        span = self.daily if daily else self.other
        return event.date <= span.last and (event.last_date or event.date) >= span.first

    def detail(self, event: Event) -> Detail:
        if self.full.holds(event.date):
            return Detail.FULL
        return Detail.BRIEF if self.brief.holds(event.date) else Detail.BARE


def ever_shorter(today: date) -> Iterator[Window]:
    """The full window, then shorter ones in the order of what is least missed.

    Each step is in months: back, ahead, ahead with whole descriptions, and ahead with any.
    """
    yield Window(months_around(today, 1, 12), *[months_around(today, 12, 24)] * 3)
    steps = [(back, 24, 13, 24) for back in range(12, -1, -1)]
    steps += [(0, ahead, 13, 24) for ahead in range(23, 12, -1)]
    steps += [(0, 13, full, 13) for full in range(12, 1, -1)]
    steps += [(0, 13, 2, brief) for brief in range(12, 1, -1)]
    steps += [(0, ahead, 1, 1) for ahead in range(13, 0, -1)]
    for back, ahead, full, brief in steps:
        yield Window(
            months_around(today, min(back, 1), min(ahead, 12)),
            months_around(today, back, ahead),
            months_around(today, min(back, 1), full),
            months_around(today, back, brief),
        )


def of_the_coming_year(today: date) -> list[Window]:
    """The windows that keep the next twelve months and no more, from the fullest."""
    year = months_around(today, 0, 13)
    return [window for window in ever_shorter(today) if window.other == year]


def fit(
    events: Sequence[Event],
    windows: Iterable[Window],
    room: int,
    write: Callable[[int, Detail], bytes],
) -> tuple[Window, list[bytes]]:
    """The first of the windows whose events fit, and those events as written, each by its index.

    No window may hold more than the one before it.
    """
    written = cache(write)

    @cache
    def texts_in(window: Window) -> list[bytes]:
        held = ((index, event) for index, event in enumerate(events) if window.holds(event))
        return [written(index, window.detail(event)) for index, event in held]

    def fits(window: Window) -> bool:
        return sum(map(len, texts_in(window))) <= room

    window, *shorter = windows
    if shorter and not fits(window):
        window = shorter[bisect_left(shorter, True, hi=len(shorter) - 1, key=fits)]
    texts = texts_in(window)
    size = sum(map(len, texts))
    while size > room:
        size -= len(texts.pop())
    return window, texts

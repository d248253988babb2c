"""Chooses what a rolling feed holds, within a size that clients accept."""

from bisect import bisect_left
from collections.abc import Iterable
from datetime import date, timedelta
from functools import partial
from itertools import dropwhile
from typing import NamedTuple

import numpy as np

from feedgen.calendar_events.collect import events_of_period
from feedgen.calendar_events.event import Event
from feedgen.ical import Blanks
from feedgen.moments import Integers
from feedgen.options import PERIOD_KINDS, Options
from feedgen.ranges import Range
from feedgen.rolling import notices
from feedgen.rolling.drafts import Detail, Drafts, Facts
from feedgen.rolling.runs import Run, lengthen, reserve
from feedgen.rolling.window import Window, ever_shorter, of_the_coming_year, whole_window

MAX_BYTES = 950_000
"""Google drops the events past about a megabyte."""

_ROOM_FOR_HEAD_AND_NOTICE = 8_000
_ROOM_FOR_A_RUNS_NAME = 300


class Contents(NamedTuple):
    shared: bytes
    """Drafts of the town's events."""
    own: list[tuple[int, bytes]]
    """Those of a family or community, each after its offset in the town's."""
    notices: list[Event]
    """Of what did not fit."""


def fitted(drafts: Drafts, options: Options, blanks: Blanks, today: date) -> Contents:
    """The drafts of the whole window, shortened as need be; then the periods as timed events."""
    whole, windows, sizes = whole_window(today), ever_shorter(today), drafts.sizes(blanks)
    # The month turns in UTC, when some places still have the day before.
    ahead = Range(today.replace(day=1) - timedelta(1), whole.daily.last)
    runs = [
        Run(kind, ahead, partial(events_of_period, options, kind), blanks)
        for kind in PERIOD_KINDS
        if kind in options.kinds
    ]
    room = MAX_BYTES - _ROOM_FOR_HEAD_AND_NOTICE - _ROOM_FOR_A_RUNS_NAME * len(runs)
    if runs:  # they may take whatever the other events can spare and still keep their year
        fullest, *_, leanest = of_the_coming_year(today)
        room -= reserve(runs, room - fit(drafts.facts, sizes, [leanest], room).size)
        if not all(run.whole for run in runs):
            windows = dropwhile(lambda window: window != fullest, windows)
    window, details, size = fit(drafts.facts, sizes, windows, room)
    room = lengthen(runs, room - size)
    for run in runs if window.daily == whole.daily else ():
        room = run.add_past(whole.daily.first, room)

    cut = [run for run in runs if not run.whole]
    said = [notices.runs_end(cut, options.words)] if cut else []
    if (window.daily, window.other) != (whole.daily, whole.other):
        said.append(notices.shortened(window, [notice.brief for notice in said], options.words))
    shared, own = _parted(drafts.written(details), np.flatnonzero(drafts.facts["own"]).tolist())
    return Contents(b"".join([*shared, *(run.text for run in runs)]), own, said)


class Fit(NamedTuple):
    window: Window
    details: Integers
    size: int


def fit(facts: Facts, sizes: Integers, windows: Iterable[Window], room: int) -> Fit:
    """The first of the windows whose events fit; or the last, without its latest events.

    No window may hold more than the one before it.
    """

    def sizes_at(details: Integers) -> Integers:
        return sizes[details, np.arange(len(facts))]

    def fits(window: Window) -> bool:
        return bool(sizes_at(window.details(facts)).sum() <= room)

    remaining = iter(windows)
    window = next(remaining)
    if not fits(window) and (shorter := list(remaining)):
        window = shorter[bisect_left(shorter, True, hi=len(shorter) - 1, key=fits)]
    details = window.details(facts)
    details[np.cumsum(sizes_at(details)) > room] = Detail.ABSENT
    return Fit(window, details, int(sizes_at(details).sum()))


def _parted(texts: list[bytes], indices: list[int]) -> tuple[list[bytes], list[tuple[int, bytes]]]:
    """Takes out the texts at some indices, each with its offset in the bytes of the rest."""
    taken, offset, start = [], 0, 0
    for index in indices:
        offset += sum(map(len, texts[start:index]))
        if texts[index]:
            taken.append((offset, texts[index]))
        texts[index], start = b"", index
    return texts, taken

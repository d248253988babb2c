"""The rolling window, and the shorter ones that a feed falls back on."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from feedgen.moments import Integers
from feedgen.ranges import Range, months_around
from feedgen.rolling.drafts import Detail, Facts

_DAYS_OF_A_MONTH = 31


def within(span: Range, ordinals: Integers) -> NDArray[np.bool_]:
    return (ordinals >= span.first.toordinal()) & (ordinals <= span.last.toordinal())


class Window(NamedTuple):
    daily: Range
    other: Range
    full: Range
    """Where descriptions are whole."""
    brief: Range
    """Where they give at least what to do and when. Reminders run a month further."""

    def details(self, facts: Facts) -> Integers:
        """The `Detail` of each event."""
        first, last = facts["first"], facts["last"]
        daily, other = (
            (first <= span.last.toordinal()) & (last >= span.first.toordinal())
            for span in (self.daily, self.other)
        )
        # A distant reminder will arrive in time.
        distant = facts["reminder"] & (first > self.brief.last.toordinal() + _DAYS_OF_A_MONTH)
        absent = distant | ~np.where(facts["daily"], daily, other)
        cases = [absent, within(self.full, first), within(self.brief, first)]
        return np.select(cases, [Detail.ABSENT, Detail.FULL, Detail.BRIEF], Detail.BARE)


def whole_window(today: date) -> Window:
    return Window(months_around(today, 1, 12), *[months_around(today, 12, 24)] * 3)


def ever_shorter(today: date) -> Iterator[Window]:
    """The whole window, then shorter ones in the order of what is least missed.

    Each step is in months: back, ahead, ahead with whole descriptions, and ahead with any.
    """
    yield whole_window(today)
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
    coming = months_around(today, 0, 13)
    return [window for window in ever_shorter(today) if window.other == coming]

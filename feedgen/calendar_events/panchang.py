"""The lines of the panchang, each written for many days at once."""

from collections.abc import Callable, Collection
from datetime import datetime
from functools import lru_cache
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from feedgen.calendar_events.periods import FOR_THE_BORN, label, numbered_name, rated
from feedgen.calendars.almanac import Almanac
from feedgen.moments import Floats, Integers, instants_of, offsets_at, seconds_of
from feedgen.names.words import Words
from feedgen.periods.listing import PERIODS, shown_on
from feedgen.periods.spans import Spans, repeated
from feedgen.sky.timeline import Limb

_LIMBS = ("tithi", "nakshatra", "yoga", "karana")
_RISINGS = ("sunrise", "sunset", "moonrise", "moonset")
_TIME = "\0"


class Line(NamedTuple):
    label: str
    values: list[str]
    """One for each day; empty on a day that lacks it."""


class Panchang:
    """Of some days. Times are as the clocks show them, unless it is told how to `write` one."""

    def __init__(
        self,
        almanac: Almanac,
        days: range,
        words: Words,
        write: Callable[[datetime], str] | None = None,
    ) -> None:
        self._almanac, self._days, self._words = almanac, days, words
        self._write = write

    def lines(self, period_ids: Collection[str]) -> list[Line]:
        almanac, words = self._almanac, self._words
        risings = zip(_RISINGS, (*almanac.horizon.seen, *almanac.horizon.moon), strict=True)
        return [
            *(Line(words.say("label", name), self._limb(name)) for name in _LIMBS),
            *(Line(words.say("label", name), self._rising(moments)) for name, moments in risings),
            *(
                Line(label(period_id, words), self._period(period_id, spans, on))
                for period_id, spans, on in shown_on(almanac, self._days, period_ids)
            ),
        ]

    def _limb(self, name: str) -> list[str]:
        """Each tithi has its end; of other limbs, not the last of several."""
        limb: Limb = getattr(self._almanac.sky, name)
        days = self._days
        at_dawn = limb.serials_at(self._almanac.horizon.sunrises[days.start : days.stop + 1])
        counts = np.diff(at_dawn) + 1
        day, nth = repeated(counts)
        serials, on, later = at_dawn[day] + nth, day + days.start, nth > 0
        timed = ~later | (nth < counts[day] - 1) | (name == "tithi")
        ends = np.where(timed, limb.starts[serials + 1 - limb.first], np.nan)
        phrases = _limb_phrases(name, self._words)
        ways = serials % limb.count * 4 + later * 2 + timed
        chosen = zip(ways.tolist(), self._times(ends, on), strict=True)
        return self._by_day([time.join(phrases[index]) for index, time in chosen], on)

    def _rising(self, moments: Floats) -> list[str]:
        days = np.arange(self._days.start, self._days.stop)
        return self._times(moments[days], days)

    def _period(self, period_id: str, spans: Spans, on: Integers) -> list[str]:
        words, numbers = self._words, spans.numbers.tolist()
        if not any(numbers):
            edges = zip(self._times(spans.starts, on), self._times(spans.ends, on), strict=True)
            return self._by_day([f"{starts}–{ends}" for starts, ends in edges], on)
        if period_id == "disha-shool":
            return self._by_day([numbered_name(period_id, n, words) for n in numbers], on)
        if not PERIODS[period_id].carries_over:
            begun = zip(self._times(spans.starts, on), numbers, strict=True)
            return self._by_day([f"{at} {rated(period_id, n, words)}" for at, n in begun], on)
        timed = seconds_of(spans.ends) < seconds_of(self._almanac.horizon.sunrises[on + 1])
        last_of_several = (np.diff(on, prepend=-1) == 0) & (np.diff(on, append=-1) != 0)
        ends = self._times(np.where(timed, spans.ends, np.nan), on)
        parts = [
            time.join(_phrase(numbered_name(period_id, number, words), then, bool(time), words))
            for number, then, time in zip(numbers, last_of_several.tolist(), ends, strict=True)
        ]
        return self._by_day(parts, on, "; " if period_id in FOR_THE_BORN else ", ")

    def _times(self, moments: Floats, on: Integers) -> list[str]:
        """Empty for NaN."""
        known = ~np.isnan(moments)
        written = self._written(moments[known], on[known])
        if len(written) == len(moments):
            return written
        spread = np.full(len(moments), "", dtype=object)
        spread[known] = written
        return list(spread.tolist())

    def _written(self, moments: Floats, on: Integers) -> list[str]:
        if self._write:
            return list(map(self._write, instants_of(moments, self._almanac.place.zone)))
        almanac, seconds = self._almanac, seconds_of(moments)
        local = seconds + offsets_at(seconds, almanac.place.zone, almanac.year)
        return self._words.times_on(local, almanac.horizon.ordinal_array[on])

    def _by_day(self, parts: list[str], on: Integers, between: str = ", ") -> list[str]:
        edges = np.searchsorted(on, np.arange(self._days.start, self._days.stop + 1)).tolist()
        if edges == list(range(len(edges))):
            return parts
        return [between.join(parts[start:end]) for start, end in pairwise(edges)]


@lru_cache(4096)
def _phrase(name: str, then: bool, until: bool, words: Words) -> list[str]:
    """As in "then Rohini until 14:05": the pieces on either side of the time, if it has one."""
    phrase = words.say("date", "until", name=name, time=_TIME) if until else name
    return (words.say("date", "then", name=phrase) if then else phrase).split(_TIME)


@lru_cache(256)
def _limb_phrases(limb: str, words: Words) -> list[list[str]]:
    """Four for each of its parts."""
    ways = list(product((False, True), repeat=2))
    return [_phrase(name, *way, words) for name in words.lists[limb] for way in ways]

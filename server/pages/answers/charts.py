"""Stretches of time laid along a line, for answers/_chart.html to draw."""

import math
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime, timedelta
from itertools import groupby
from typing import NamedTuple

from feedgen.calendar_events import explain
from feedgen.calendar_events.periods import label, part_name
from feedgen.calendars.almanac import Almanac
from feedgen.calendars.days import Day, Turn
from feedgen.moments import Span, instant_of
from feedgen.names.words import Words
from feedgen.observances.occurrences import Occurrence
from feedgen.observances.parts import PARTS
from feedgen.periods.listing import PERIODS, Period

_HOUR = timedelta(hours=1)
_THINNEST = 1.0
_BY_ARUNODAYA = ("pure", "deferred")


class Stretch(NamedTuple):
    left: float
    width: float
    """Both in hundredths of the line."""
    name: str = ""
    times: str = ""
    look: str = ""
    """A class in the style sheet."""
    brief: str = ""
    """The name as it is written inside the drawing."""


class Band(NamedTuple):
    id: str
    label: str
    stretches: list[Stretch]


class Line(NamedTuple):
    starts: datetime
    ends: datetime

    def at(self, instant: datetime) -> float:
        """By timestamps, since two times in one zone subtract as if its clocks never changed."""
        first, last = self.starts.timestamp(), self.ends.timestamp()
        return round(min(max((instant.timestamp() - first) / (last - first), 0), 1) * 100, 2)

    def stretch(
        self, starts: datetime, ends: datetime, name: str = "", times: str = "", look: str = ""
    ) -> Stretch:
        left = self.at(starts)
        return Stretch(left, max(round(self.at(ends) - left, 2), _THINNEST), name, times, look)


class DayChart(NamedTuple):
    daylight: Stretch
    hours: list[Stretch]
    limbs: list[Band]
    periods: list[Band]
    """Those that are good or bad as a whole."""
    tables: list[Band]
    """Those that divide the whole day, such as the horas."""
    now: float | None


def of_day(day: Day, periods: Sequence[Period], words: Words, now: datetime | None) -> DayChart:
    own = (period.starts for period in periods if not PERIODS[period.id].carries_over)
    line = Line(min([day.starts, *own]), day.ends)
    bands = [
        Band(period_id, label(period_id, words), [_period(part, day, line, words) for part in same])
        for period_id, same in groupby(periods, lambda period: period.id)
    ]
    limbs = (
        ("tithi", day.tithis),
        ("nakshatra", day.nakshatras),
        ("yoga", day.yogas),
        ("karana", day.karanas),
    )
    dusk = day.sunset if day.sunset and day.sunset > day.starts else day.starts + 12 * _HOUR
    return DayChart(
        line.stretch(day.starts, dusk),
        list(_hours(line, words)),
        [_limb(limb, turns, day, line, words) for limb, turns in limbs],
        [band for band in bands if PERIODS[band.id].quality],
        [band for band in bands if not PERIODS[band.id].quality],
        line.at(now) if now and line.starts <= now < line.ends else None,
    )


def _period(period: Period, day: Day, line: Line, words: Words) -> Stretch:
    times = words.times(period.starts, period.ends, day.date)
    return line.stretch(period.starts, period.ends, part_name(period, words), times, period.quality)


def _limb(limb: str, turns: list[Turn], day: Day, line: Line, words: Words) -> Band:
    briefly = "tithi_alone" if limb == "tithi" else limb
    starts = [day.starts, *(turn.ends for turn in turns)]
    stretches = [
        line.stretch(
            start, turn.ends, words.name(limb, turn.number), words.time(turn.ends, day.date)
        )._replace(brief=words.name(briefly, turn.number))
        for start, turn in zip(starts, turns, strict=False)
    ]
    return Band(limb, words.say("label", limb), stretches)


def _hours(line: Line, words: Words) -> Iterable[Stretch]:
    """Noon and midnight, and the sixes if a time is one word; but none that an end would cut."""
    step = 6 if len(words.time(line.starts, line.starts.date()).split()) == 1 else 12
    first = line.starts.replace(minute=0, second=0).astimezone(UTC)
    for hours in range(28):
        instant = (first + hours * _HOUR).astimezone(line.starts.tzinfo)
        if instant.hour % step == 0 and 9 < line.at(instant) < 91:
            yield Stretch(line.at(instant), 0, words.time(instant, instant.date()))


class ChoiceChart(NamedTuple):
    days: list[Stretch]
    """From midnight to midnight; the one that is kept has the look `kept`."""
    daylight: list[Stretch]
    subject: Band
    test: Band
    """The part of each day that the rule looks at; `good` where the subject is running in it."""


def of_choice(almanac: Almanac, occurrence: Occurrence, words: Words) -> ChoiceChart | None:
    """The days among which a rule chose. None if it follows nothing in the sky."""
    if (subject := occurrence.subject) is None:
        return None
    horizon, zone, (starts, ends) = almanac.horizon, almanac.place.zone, subject.times
    first, last = min(starts.date(), occurrence.date), max(ends.date(), occurrence.date)
    if first == last:
        first, last = (
            (first - timedelta(1), last) if ends.hour < 12 else (first, last + timedelta(1))
        )
    if (last - first).days > 3:  # it is kept so many days after something else
        return None

    def midnight(days: int) -> datetime:
        return datetime(first.year, first.month, first.day, tzinfo=zone) + timedelta(days)

    def instants(span: Span) -> tuple[datetime, datetime]:
        return instant_of(span.start, zone), instant_of(span.end, zone)

    count = (last - first).days + 1
    part = next((str(c.terms["part"]) for c in occurrence.clauses if "part" in c.terms), "")
    if not part and any(clause.phrase in _BY_ARUNODAYA for clause in occurrence.clauses):
        part = "arunodaya"
    indexes = horizon.days_between(first, last)
    spans = [
        PARTS[part](horizon, day) if part else Span(horizon.sunrise[day], horizon.sunrise[day])
        for day in indexes
    ]
    windows = [instants(span) for span in spans if not math.isnan(span.start)]
    line = Line(midnight(0), max([midnight(count), *(end for _, end in windows)]))
    days = [
        line.stretch(
            midnight(n),
            midnight(n + 1),
            words.day(midnight(n).date()),
            look="kept" if midnight(n).date() == occurrence.date else "",
        )
        for n in range(count)
    ]
    tests = [
        line.stretch(a, b, "", words.times(a, b), "good" if starts <= b and a < ends else "fair")
        for a, b in windows
    ]
    name = explain.subject_name(subject, words)
    return ChoiceChart(
        days,
        [line.stretch(*instants(PARTS["daylight"](horizon, day))) for day in indexes],
        Band("subject", name, [line.stretch(starts, ends, "", words.times(starts, ends), "main")]),
        Band("test", words.say("part", part) if part else words.say("label", "sunrise"), tests),
    )

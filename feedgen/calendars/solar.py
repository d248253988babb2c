"""Which day a sankranti belongs to, in each region's way."""

from collections.abc import Callable
from typing import NamedTuple

from feedgen.moments import Span
from feedgen.sky.horizon import Horizon
from feedgen.sky.timeline import Timeline

KARKA, MAKARA = 4, 10


class MonthStart(NamedTuple):
    day: int
    clauses: tuple[str, ...]
    """What decided it: keys of [rule] in the language files."""
    by_arithmetic: bool = False
    """Whether the sankranti had no part in it."""


Rule = Callable[[int, Timeline, Horizon], MonthStart]
"""From the serial of a sign."""


def sunrise(sign: int, sky: Timeline, horizon: Horizon) -> MonthStart:
    """The sankranti's Hindu day."""
    return MonthStart(horizon.hindu_day(sky.rashi.start(sign)), ("month-sunrise",))


def _by_daylight(limit: float, clause: str) -> Rule:
    def rule(sign: int, sky: Timeline, horizon: Horizon) -> MonthStart:
        same_day = sunrise(sign, sky, horizon)
        early = sky.rashi.start(sign) < horizon.daylight(same_day.day).at(limit)
        return same_day if early else MonthStart(same_day.day + 1, (clause,))

    return rule


tamil, malayalam = _by_daylight(1, "month-tamil"), _by_daylight(3 / 5, "month-malayalam")


def first_sunrise(sign: int, sky: Timeline, horizon: Horizon) -> MonthStart:
    """The first day that dawns with the Sun in the new sign."""
    return MonthStart(sunrise(sign, sky, horizon).day + 1, ("month-first-sunrise",))


def madras(sign: int, sky: Timeline, horizon: Horizon) -> MonthStart:
    """The sankranti's Hindu day if it comes before the middle of the night, else the next."""
    same_day = sunrise(sign, sky, horizon)
    early = sky.rashi.start(sign) < horizon.night(same_day.day).at(1 / 2)
    return same_day if early else MonthStart(same_day.day + 1, ("month-madras",))


def bengal(sign: int, sky: Timeline, horizon: Horizon) -> MonthStart:
    """A day later than by the Madras rule, with its own ways for the muhurta of midnight."""
    sankranti, day = sky.rashi.start(sign), sunrise(sign, sky, horizon).day
    night = horizon.night(day)
    late = sankranti >= night.at(1 / 2)
    if Span(night.at(7 / 15), night.at(8 / 15)).holds(sankranti):
        tithi_changed = sky.tithi.serial_at(sankranti) != sky.tithi.serial_at(horizon.sunrise[day])
        late = {KARKA: False, MAKARA: True}.get(sky.rashi.number(sign), tithi_changed)
    if late:
        return MonthStart(day + 2, ("month-madras", "month-bengal"))
    return MonthStart(day + 1, ("month-bengal",))


def odia(sign: int, sky: Timeline, horizon: Horizon) -> MonthStart:
    """The sankranti's date if it comes before 22:00 local mean time, else the next."""
    same_day = sunrise(sign, sky, horizon)
    day = horizon.mean_time_day(sky.rashi.start(sign) + 2 / 24)
    return same_day if day == same_day.day else MonthStart(day, ("month-odia",))


def clock(sign: int, sky: Timeline, horizon: Horizon) -> MonthStart:
    """The date that the clocks show at the sankranti."""
    return MonthStart(horizon.civil_day(sky.rashi.start(sign)), ("month-clock",))


def observed(sign: int, sky: Timeline, horizon: Horizon) -> MonthStart:
    """The day of its rites. A night's goes forward for Makara, back for Karka, else by midnight."""
    return {MAKARA: tamil, KARKA: sunrise}.get(sky.rashi.number(sign), madras)(sign, sky, horizon)


MONTH_RULES: dict[str, Rule] = {
    "tamil": tamil,
    "malayalam": malayalam,
    "bengal": bengal,
    "odia": odia,
    "sunrise": sunrise,
    "madras": madras,
    "first-sunrise": first_sunrise,
}
"""The rules that a person may choose."""

RULES: dict[str, Rule] = MONTH_RULES | {
    "clock": clock,
    "observed": observed,
}

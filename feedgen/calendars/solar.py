"""Which day a sankranti belongs to, in each region's way."""

from collections.abc import Callable

from feedgen.moments import Span
from feedgen.sky.horizon import Horizon
from feedgen.sky.timeline import Timeline

KARKA, MAKARA = 4, 10

Rule = Callable[[int, Timeline, Horizon], int]
"""From the serial of a sign to a day."""


def _by_daylight(limit: float) -> Rule:
    def rule(sign: int, sky: Timeline, horizon: Horizon) -> int:
        sankranti = sky.rashi.start(sign)
        day = horizon.hindu_day(sankranti)
        return day if sankranti < horizon.daylight(day).at(limit) else day + 1

    return rule


def sunrise(sign: int, sky: Timeline, horizon: Horizon) -> int:
    """The sankranti's Hindu day."""
    return horizon.hindu_day(sky.rashi.start(sign))


def first_sunrise(sign: int, sky: Timeline, horizon: Horizon) -> int:
    """The first day that dawns with the Sun in the new sign."""
    return sunrise(sign, sky, horizon) + 1


def madras(sign: int, sky: Timeline, horizon: Horizon) -> int:
    """The sankranti's Hindu day if it comes before the middle of the night, else the next."""
    day = sunrise(sign, sky, horizon)
    return day if sky.rashi.start(sign) < horizon.night(day).at(1 / 2) else day + 1


def bengal(sign: int, sky: Timeline, horizon: Horizon) -> int:
    """A day later than by the Madras rule, with its own ways for the muhurta of midnight."""
    sankranti, day = sky.rashi.start(sign), sunrise(sign, sky, horizon)
    night = horizon.night(day)
    if not Span(night.at(7 / 15), night.at(8 / 15)).holds(sankranti):
        return madras(sign, sky, horizon) + 1
    tithi_changed = sky.tithi.serial_at(sankranti) != sky.tithi.serial_at(horizon.sunrise[day])
    late = {KARKA: False, MAKARA: True}.get(sky.rashi.number(sign), tithi_changed)
    return day + 2 if late else day + 1


def odia(sign: int, sky: Timeline, horizon: Horizon) -> int:
    """The sankranti's date if it comes before 22:00 local mean time, else the next."""
    return horizon.mean_time_day(sky.rashi.start(sign) + 2 / 24)


def clock(sign: int, sky: Timeline, horizon: Horizon) -> int:
    """The date that the clocks show at the sankranti."""
    return horizon.civil_day(sky.rashi.start(sign))


def observed(sign: int, sky: Timeline, horizon: Horizon) -> int:
    """The day of its rites. A night's goes forward for Makara, back for Karka, else by midnight."""
    return {MAKARA: RULES["tamil"], KARKA: sunrise}.get(sky.rashi.number(sign), madras)(
        sign, sky, horizon
    )


MONTH_RULES: dict[str, Rule] = {
    "tamil": _by_daylight(1),
    "malayalam": _by_daylight(3 / 5),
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

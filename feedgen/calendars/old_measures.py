"""Ghatikas, and the unequal nakshatras of Sewell and Dikshit, art. 38."""

from datetime import datetime

import numpy as np

from feedgen.calendars.days import Day
from feedgen.moments import Moment, moment_of
from feedgen.sky.timeline import Timeline

ABHIJIT = 28
"""The number given to the extra nakshatra, which lies between the 21st and the 22nd."""

_HALF, _ONE_AND_A_HALF = {2, 6, 9, 15, 18, 24}, {4, 7, 12, 16, 21, 26}
_WIDTHS = {n: 0.5 if n in _HALF else 1.5 if n in _ONE_AND_A_HALF else 1.0 for n in range(1, 28)}
_DAYS_MOTION = 13 + 10 / 60 + 35 / 3600

UNEQUAL_SYSTEMS = {
    "garga": {n: width * 360 / 27 for n, width in _WIDTHS.items()},
    "brahma": {
        n: _WIDTHS[n] * _DAYS_MOTION if n in _WIDTHS else 360 - 27 * _DAYS_MOTION
        for n in (*range(1, 22), ABHIJIT, *range(22, 28))
    },
}
"""Each nakshatra's width in degrees, in order."""


def unequal_nakshatra(system: str, sky: Timeline, moment: Moment) -> tuple[int, Moment]:
    """The Moon's nakshatra at a moment, and when it ends."""
    widths = UNEQUAL_SYSTEMS[system]
    ends = np.cumsum(list(widths.values()))
    hours = moment + np.arange(48) / 24
    moon = np.unwrap(sky.longitudes(hours)[1] % 360, period=360)
    index = int(np.searchsorted(ends[:-1], moon[0], side="right"))
    return list(widths)[index], float(np.interp(ends[index], moon, hours))


def in_ghatikas(instant: datetime, day: Day) -> str:
    """Time since the day's sunrise. A ghatika is 24 minutes, and has 60 palas."""
    ghatikas, palas = divmod(round((moment_of(instant) - moment_of(day.starts)) * 3600), 60)
    return f"{ghatikas} gh {palas} pa"

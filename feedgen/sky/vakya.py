"""The Sun and Moon of the Tamil Vakya almanacs, after the Vakyakarana, without its tables."""

import numpy as np

from feedgen.moments import KALI_EPOCH, Floats

_YEAR = 365 + 149 / 576
_INDIAN_TIME = 5.5 / 24

# The book's longest cycle of the Moon: its first day and length, the Moon's place on that day,
# and the degrees that the Moon and its anomaly run in it.
_CYCLE_BEGINS, _CYCLE_DAYS = 1_600_984, 12_372
_MOON_AT_CYCLE = 212 + 7 / 3600
_MOON_IN_CYCLE = 452 * 360 + 297 + 48 / 60 + 10 / 3600
_ANOMALY_IN_CYCLE = 449 * 360


def _sin(degrees: Floats) -> Floats:
    return np.sin(np.radians(degrees))


def _equation(epicycle: float, anomaly: Floats) -> Floats:
    return np.degrees(np.arcsin(epicycle * _sin(anomaly)))


def day_count(moments: Floats) -> Floats:
    """Kali days, whose fraction the almanacs read as time since their own sunrise.

    That sunrise is fitted to the calendars of 2020-21. It is the Kaveri delta's.
    """
    days = moments + (_INDIAN_TIME - KALI_EPOCH)
    season = 360 * days / _YEAR
    sunrise_minutes = 372 - 18 * _sin(season) - 9 * _sin(2 * season + 44)
    return days - sunrise_minutes / 1440


def daylight(signs: Floats) -> Floats:
    """The almanac's own daylight as the Sun enters each sign (0 = Mesha), in days."""
    return 0.5 + 0.026 * _sin(30 * signs + 24)


def longitudes(moments: Floats) -> Floats:
    """Rows: the longitudes of the Sun and the Moon, in degrees."""
    days = day_count(moments)
    mean_sun = 360 * (days / _YEAR % 1)
    # Aryabhata's Sun, with his epicycle of 13.5 adjusted to give the book's twelve sankrantis.
    sun = mean_sun - 0.005 - _equation(13.53 / 360, mean_sun - 78)
    cycles = (days - _CYCLE_BEGINS) / _CYCLE_DAYS
    moon = _MOON_AT_CYCLE + cycles * _MOON_IN_CYCLE - _equation(7 / 80, cycles * _ANOMALY_IN_CYCLE)
    # The manyadi, which almanac makers add to the book, fitted to their table of minutes.
    manyadi = 18.75 - 11.4 * _sin(sun) + 1.9 * _sin(sun + 90)
    return np.array([sun, (moon + manyadi / 60) % 360])

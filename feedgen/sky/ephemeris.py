"""The real Sun and Moon over a year and its margins, as functions of time."""

from datetime import date
from functools import lru_cache

import numpy as np

from feedgen.moments import Floats, Integers
from feedgen.sky import swiss
from feedgen.sky.series import REACH, Series

MARGIN = 102
"""Days of sky kept on either side of a year: a horizon's margin, and a month more."""

YEARS_KEPT = 32
"""How many years of sky a process remembers: a feed's four, and two festival pages' eleven."""

TIMELINES_KEPT = 3 * YEARS_KEPT
"""A year has one for each school and ayanamsa, and a feed may consult three."""

EARTH_RADIUS_KM = 6378.137
_EARTH_RADII_IN_AN_AU = 149_597_870.7 / EARTH_RADIUS_KM


def days_around(year: int, margin: int) -> range:
    return range(date(year, 1, 1).toordinal() - margin, date(year + 1, 1, 1).toordinal() + margin)


def equatorial(lon: Floats, lat: Floats | float, tilt: Floats | float) -> tuple[Floats, Floats]:
    """Right ascension and declination from a place on the ecliptic, all in radians."""
    ascension = np.arctan2(np.sin(lon) * np.cos(tilt) - np.tan(lat) * np.sin(tilt), np.cos(lon))
    sine = np.sin(lat) * np.cos(tilt) + np.cos(lat) * np.sin(tilt) * np.sin(lon)
    return ascension, np.arcsin(sine)


class Track:
    """Where a body stands over the turning Earth."""

    def __init__(self, first_day: int, body: Floats, sky: swiss.Positions) -> None:
        lon, lat, tilt = np.radians(body[0]), np.radians(body[1]), np.radians(sky.obliquity)
        ascension, declination = equatorial(lon, lat, tilt)
        # Sampled at midnight, the hour angle lacks the Earth's daily turn; a reading adds it back.
        lag = np.unwrap(np.radians(sky.sidereal_time) - ascension)
        self._first, self._lag = first_day, lag
        self._series = Series(first_day, lag, declination, body[2] * _EARTH_RADII_IN_AN_AU)

    def __call__(self, moments: Floats) -> Floats:
        """Rows: Greenwich hour angle (ever growing) and declination in radians; Earth radii."""
        rows = self._series(moments)
        rows[0] += 2 * np.pi * (moments - self._first)
        return rows

    def at_midnights(self, days: Integers) -> Floats:
        """The hour angle alone."""
        angles: Floats = self._lag[days - self._first] + 2 * np.pi * (days - self._first)
        return angles


class Ephemeris:
    def __init__(self, year: int) -> None:
        self.days = days_around(year, MARGIN + REACH + 1)
        self.positions = swiss.positions(self.days)
        self.sun = Track(self.days.start, self.positions.sun, self.positions)
        self.moon = Track(self.days.start, self.positions.moon, self.positions)

    def sidereal(self, ayanamsa: str) -> Series:
        """Rows: the longitudes of the Sun and the Moon, in degrees."""
        shift = swiss.ayanamsa(ayanamsa, self.days)
        sun, moon = self.positions.sun[0] - shift, self.positions.moon[0] - shift
        return Series(self.days.start, np.unwrap(sun, period=360), np.unwrap(moon, period=360))


@lru_cache(YEARS_KEPT)
def ephemeris(year: int) -> Ephemeris:
    return Ephemeris(year)

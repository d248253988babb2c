"""The planets that almanacs plan by. Always by modern astronomy, whatever the school."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from feedgen.moments import Floats, Moment, Span
from feedgen.sky import swiss
from feedgen.sky.ephemeris import YEARS_KEPT, days_around, equatorial
from feedgen.sky.series import REACH, Series

TRANSITING = ("jupiter", "saturn", "rahu")
HIDING = ("jupiter", "venus")
CONVENTIONS = ("visibility", "longitude")

_MARGIN = 240
"""Days on either side of a year: more than Venus stays hidden for, at any latitude."""
_STEP = 4
"""Days between samples."""
_MEAN_TILT = np.radians(23.44)
_HIGHEST_LATITUDE = 55
"""Nearer the poles a summer night is too light for any planet, so this latitude stands in."""

# Degrees that the Sun must be below the horizon as the planet rises, or as it sets. They are
# fitted to the dates that the northern press gives.
_DEPTHS = {"jupiter": (9.0, 7.4), "venus": (5.6, 5.6)}
# Degrees from the Sun, in direct and in retrograde motion.
_ORBS = {"jupiter": (11, 11), "venus": (10, 8)}
# The days between mean conjunctions with the Sun, and the day of the one in 2000.
_CONJUNCTIONS = {"jupiter": (398.884, 730_247), "venus": (583.921 / 2, 730_282)}


class Transit(NamedTuple):
    moment: Moment
    sign: int
    """The one entered, from 1 = Mesha."""
    backward: bool


def _sampled_days(year: int) -> range:
    """The same days whichever year asks, so that two years agree where they overlap."""
    days = days_around(year, _MARGIN + (REACH + 1) * _STEP)
    return range(days.start - days.start % _STEP, days.stop + _STEP, _STEP)


@lru_cache(5 * YEARS_KEPT)
def _series(planet: str, year: int) -> Series:
    longitude, latitude = swiss.planet(planet, _sampled_days(year))
    return Series(0, np.unwrap(longitude, period=360), latitude)


def _place(planet: str, year: int, moments: Floats) -> Floats:
    """Rows: tropical longitude, ever growing, and latitude, in degrees."""
    return _series(planet, year)((moments - _sampled_days(year).start) / _STEP)


@lru_cache(3 * YEARS_KEPT)
def transits(planet: str, ayanamsa: str, year: int) -> list[Transit]:
    """Each change of sign in a year and the few days around it."""
    days = days_around(year, 3)
    grid = np.array(days, dtype=float)
    longitude = _place(planet, year, grid)[0] - swiss.ayanamsa(ayanamsa, days)
    signs = (longitude // 30).astype(int).tolist()
    changes = []
    for day in np.flatnonzero(np.diff(signs)).tolist():
        left, entered = signs[day : day + 2]
        hours = grid[day] + np.linspace(0, 1, 25)
        tropical = _place(planet, year, hours)[0]
        shift = tropical[[0, -1]] - longitude[day : day + 2]
        beyond = tropical - np.linspace(shift[0], shift[1], len(hours)) - 30 * max(left, entered)
        moment = np.interp(0, beyond * (entered - left), hours)
        changes.append(Transit(float(moment), entered % 12 + 1, entered < left))
    return changes


def hidden(planet: str, convention: str, lat: float, year: int) -> list[Span]:
    """When Jupiter or Venus is lost in the Sun's light, in a year and some weeks around it."""
    grid = np.array(days_around(year, _MARGIN), dtype=float)
    body, sun = _place(planet, year, grid), _place("sun", year, grid)
    elongation = (body[0] - sun[0] + 180) % 360 - 180
    if convention == "longitude":
        direct, retrograde = _ORBS[planet]
        clear = abs(elongation) - np.where(np.gradient(body[0]) < 0, retrograde, direct)
    else:
        reckoned = np.radians(np.clip(lat, -_HIGHEST_LATITUDE, _HIGHEST_LATITUDE))
        depths = _suns_depths(body, sun, reckoned)
        clear = (depths - np.array(_DEPTHS[planet])[:, None]).max(axis=0)

    def edge(day: int) -> Moment:
        return float(grid[day] + clear[day] / (clear[day] - clear[day + 1]))

    # Opposite the Sun a planet also rises and sets in twilight, but shines all night.
    sinks = np.flatnonzero((clear[:-1] >= 0) & (clear[1:] < 0) & (abs(elongation[1:]) < 90))
    returns = np.flatnonzero((clear[:-1] < 0) & (clear[1:] >= 0))
    following = np.searchsorted(returns, sinks)
    return [
        Span(edge(sink), edge(returns[index]))
        for sink, index in zip(sinks.tolist(), following, strict=True)
        if index < len(returns)
    ]


def conjunction_near(planet: str, moment: Moment) -> int:
    """The serial of a planet's nearest conjunction with the Sun."""
    days_between, known = _CONJUNCTIONS[planet]
    return round((moment - known % days_between) / days_between)


def _suns_depths(body: Floats, sun: Floats, lat: float) -> Floats:
    """Rows: how far the Sun is below the horizon as a body rises, and as it sets, in degrees."""
    (ascension, declination), (suns_ascension, suns_declination) = map(_equatorial, (body, sun))
    half_arc = np.arccos(-np.tan(lat) * np.tan(declination))
    hour_angle = np.array([-half_arc, half_arc]) + ascension - suns_ascension
    ring = np.cos(lat) * np.cos(suns_declination)
    sine = np.sin(lat) * np.sin(suns_declination) + ring * np.cos(hour_angle)
    depths: Floats = -np.degrees(np.arcsin(sine))
    return depths


def _equatorial(place: Floats) -> tuple[Floats, Floats]:
    return equatorial(np.radians(place[0]), np.radians(place[1]), _MEAN_TILT)

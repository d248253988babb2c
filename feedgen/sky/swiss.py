"""The only module that calls the Swiss Ephemeris.

Moshier's theory is asked for outright, so that results do not depend on a host's ephemeris files.
The library keeps its settings per thread, so every function here sets what it needs.
"""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import swisseph as swe

from feedgen.moments import Floats, Moment, Span

_JULIAN_DAY = 1_721_424.5
_MOSHIER = swe.FLG_MOSEPH
_BLOCK = 16
_LOCK = threading.Lock()

# The library's mode, its flags, and seconds of arc to add. drikpanchang.com subtracts the mean
# Lahiri value and a little more; the 23.7 is fitted to that site's solar months.
_AYANAMSAS = {
    "drikpanchang": (swe.SIDM_LAHIRI, swe.FLG_NONUT, 23.7),
    "lahiri": (swe.SIDM_LAHIRI, 0, 0.0),
    "raman": (swe.SIDM_RAMAN, 0, 0.0),
    "kp": (swe.SIDM_KRISHNAMURTI, 0, 0.0),
    "true-chitra": (swe.SIDM_TRUE_CITRA, 0, 0.0),
    "sayana": None,
}
AYANAMSAS = tuple(_AYANAMSAS)

_PLANETS = {
    "sun": swe.SUN,
    "venus": swe.VENUS,
    "jupiter": swe.JUPITER,
    "saturn": swe.SATURN,
    "rahu": swe.MEAN_NODE,
}


class Positions(NamedTuple):
    """Apparent places of date. A body has three rows: longitude, latitude (degrees) and AU."""

    sun: Floats
    moon: Floats
    obliquity: Floats
    sidereal_time: Floats


@contextmanager
def _library(mode: int = swe.SIDM_LAHIRI) -> Iterator[None]:
    with _LOCK:
        swe.set_tid_acc(swe.TIDAL_MOSEPH)
        swe.set_sid_mode(mode)
        yield


def positions(days: range) -> Positions:
    """The sky at 00:00 UT of each day."""
    blocks = range(days.start // _BLOCK, days[-1] // _BLOCK + 1)
    table = np.concatenate([_block(number) for number in blocks])[days.start % _BLOCK :]
    rows = table[: len(days)].T
    return Positions(rows[0:3], rows[3:6], rows[6], rows[7])


@lru_cache(128)
def _block(number: int) -> Floats:
    """Kept, because one year's margin is part of the next year."""
    rows = []
    with _library():
        for day in range(number * _BLOCK, (number + 1) * _BLOCK):
            julian = day + _JULIAN_DAY
            sun = swe.calc_ut(julian, swe.SUN, _MOSHIER)[0]
            moon = swe.calc_ut(julian, swe.MOON, _MOSHIER)[0]
            obliquity, _, nutation = swe.calc_ut(julian, swe.ECL_NUT, _MOSHIER)[0][:3]
            hours = swe.sidtime0(julian, obliquity, nutation)
            rows.append((*sun[:3], *moon[:3], obliquity, 15 * hours))
    return np.array(rows)


def longitudes(ayanamsa_name: str, moments: Floats) -> Floats:
    """Rows: the sidereal Sun and Moon. For a few moments, this costs less than their year's sky."""
    times = moments.tolist()
    with _library():
        tropical = [
            [swe.calc_ut(time + _JULIAN_DAY, body, _MOSHIER)[0][0] for time in times]
            for body in (swe.SUN, swe.MOON)
        ]
    sidereal: Floats = np.array(tropical) - ayanamsa(ayanamsa_name, times)
    return sidereal


def ayanamsa(name: str, days: Sequence[Moment]) -> Floats:
    """Degrees to take from an apparent tropical longitude at each moment, or 00:00 UT of a day."""
    setting = _AYANAMSAS[name]
    if setting is None:
        return np.zeros(len(days))
    mode, flags, seconds = setting
    with _library(mode):
        values = [swe.get_ayanamsa_ex_ut(day + _JULIAN_DAY, _MOSHIER | flags)[1] for day in days]
    return np.array([(value + 180) % 360 - 180 + seconds / 3600 for value in values])


def next_lunar_eclipse(after: Moment) -> tuple[Moment, dict[str, Span]]:
    """Its greatest moment, and the phases that it has, from the faintest."""
    with _library():
        times = swe.lun_eclipse_when(after + _JULIAN_DAY, _MOSHIER)[1]
    return times[0] - _JULIAN_DAY, {
        phase: Span(times[column] - _JULIAN_DAY, times[column + 1] - _JULIAN_DAY)
        for phase, column in (("penumbral", 6), ("partial", 2), ("total", 4))
        if times[column]
    }


def planet(name: str, days: range) -> Floats:
    """Rows: apparent longitude and latitude in degrees, at 00:00 UT. Rahu is the mean node."""
    with _library():
        places = [swe.calc_ut(day + _JULIAN_DAY, _PLANETS[name], _MOSHIER)[0][:2] for day in days]
    rows: Floats = np.array(places).T
    return rows

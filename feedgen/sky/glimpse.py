"""The sky at single moments, for a birth or a death in a year of which nothing else is wanted.

It gives the serials of that year's timeline, for a small part of the work.
"""

import math
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from feedgen.moments import KALI_EPOCH, MINUTE, Moment, Span
from feedgen.sky import swiss
from feedgen.sky.schools import SCHOOLS
from feedgen.sky.timeline import SIDEREAL_MONTH, SIDEREAL_YEAR

# Mean motions, in turns a day: to count whole turns, and to guess where a part begins.
_SUN, _MOON = 1 / SIDEREAL_YEAR, 1 / SIDEREAL_MONTH
_NEAR_ENOUGH = MINUTE / 600
# The schools that sample a whole year before they answer, and how to ask them without.
_UNSAMPLED = {"drik": swiss.longitudes}


class Angle(NamedTuple):
    """So many times the Sun's longitude and the Moon's, in so many parts to the turn."""

    suns: int
    moons: int
    parts: int

    @property
    def turns_a_day(self) -> float:
        return self.suns * _SUN + self.moons * _MOON


ANGLES = {
    "tithi": Angle(-1, 1, 30),
    "karana": Angle(-1, 1, 60),
    "nakshatra": Angle(0, 1, 27),
    "moon_sign": Angle(0, 1, 12),
    "rashi": Angle(1, 0, 12),
}
"""By the names of a timeline's limbs."""


class Glimpse:
    def __init__(self, school: str, ayanamsa: str, year: int) -> None:
        direct = _UNSAMPLED.get(school)
        self._longitudes = (
            partial(direct, ayanamsa) if direct else SCHOOLS[school].longitudes(year, ayanamsa)
        )
        self._sun_and_moon = lru_cache(64)(self._look)

    def _look(self, moment: Moment) -> list[float]:
        return [*self._longitudes(np.array([moment]))[:, 0].tolist()]

    def _parts(self, limb: str, moment: Moment) -> float:
        """Since the Kali epoch, with the fraction of the present one."""
        angle, (sun, moon) = ANGLES[limb], self._sun_and_moon(moment)
        turn = (angle.suns * sun + angle.moons * moon) / 360 % 1
        return (round((moment - KALI_EPOCH) * angle.turns_a_day - turn) + turn) * angle.parts

    def serial_at(self, limb: str, moment: Moment) -> int:
        return math.floor(self._parts(limb, moment))

    def start(self, limb: str, serial: int, near: Moment) -> Moment:
        """By the secant method, from a moment within a month or so."""
        speed = ANGLES[limb].turns_a_day * ANGLES[limb].parts
        moment, ahead = near, serial - self._parts(limb, near)
        while abs(step := ahead / speed) > _NEAR_ENOUGH:
            moment += step
            left = serial - self._parts(limb, moment)
            speed, ahead = (ahead - left) / step, left
        return moment + step

    def changes(self, limb: str, within: Span) -> list[Moment]:
        first, last = (self.serial_at(limb, moment) for moment in within)
        return [self.start(limb, serial, within.start) for serial in range(first + 1, last + 1)]

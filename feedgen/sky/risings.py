"""When a body crosses a place's horizon, for many days at once."""

from math import cos, radians, sin
from typing import NamedTuple

import numpy as np

from feedgen.moments import SECONDS_A_DAY, Floats
from feedgen.places.place import Place
from feedgen.sky.ephemeris import Track

VISIBLE = -50 / 60
"""The altitude of the Sun's or Moon's centre when refraction lifts its upper limb into view."""

SUNRISES = {"upper-limb": VISIBLE, "centre": -34 / 60, "geometric": 0.0}
"""The altitude of the Sun's centre, in degrees, at which it counts as rising."""

_MOST_TRIES = 4
_SETTLED = 0.2 / SECONDS_A_DAY
"""After a step so small, the next would be of milliseconds."""


class Crossings(NamedTuple):
    rises: Floats
    sets: Floats


def height(track: Track, place: Place, altitude: float, moments: Floats) -> Floats:
    """Positive while the body stands above an altitude, as seen from the place."""
    hour_angle, declination, distance = track(moments)
    lat, turned = radians(place.lat), np.cos(hour_angle + radians(place.lon))
    sine = sin(lat) * np.sin(declination) + cos(lat) * np.cos(declination) * turned
    above: Floats = sine - 1 / distance - sin(radians(altitude))
    return above


def crossings(track: Track, place: Place, altitude: float, days: range) -> Crossings:
    """Every rising and setting, each found between the two culminations that bracket it."""
    grid = np.arange(days.start - 2, days.stop + 3)
    half_turns = (track.at_midnights(grid) + radians(place.lon)) / np.pi
    numbers = np.arange(np.ceil(half_turns[0]), half_turns[-1])
    culminations = np.interp(numbers, half_turns, grid)
    heights = height(track, place, altitude, culminations)

    climbing = numbers[:-1] % 2 == 1
    crossed = ((heights[:-1] < 0) == climbing) & ((heights[1:] < 0) != climbing)
    start, length = culminations[:-1][crossed], np.diff(culminations)[crossed]

    # Height is nearly linear in the cosine of the hour angle, so false position in that
    # cosine converges in a few steps and cannot leave the bracket.
    early, late = np.ones(len(start)), -np.ones(len(start))
    early_height, late_height = heights[:-1][crossed], heights[1:][crossed]
    moments = start
    for tries_left in range(_MOST_TRIES, -1, -1):
        cosine = early + (late - early) * early_height / (early_height - late_height)
        before, moments = moments, start + length * np.arccos(cosine.clip(-1, 1)) / np.pi
        if not tries_left or abs(moments - before).max(initial=0) < _SETTLED:
            break
        there = height(track, place, altitude, moments)
        too_early = (there < 0) == (early_height < 0)
        early, late = np.where(too_early, cosine, early), np.where(too_early, late, cosine)
        early_height = np.where(too_early, there, early_height)
        late_height = np.where(too_early, late_height, there)
    rising = climbing[crossed]
    return Crossings(moments[rising], moments[~rising])

"""When a body crosses a place's horizon, for many days at once."""

from typing import NamedTuple

import numpy as np

from feedgen.moments import Floats
from feedgen.places.place import Place
from feedgen.sky.ephemeris import Track

VISIBLE = -50 / 60
"""The altitude of the Sun's or Moon's centre when refraction lifts its upper limb into view."""

SUNRISES = {"upper-limb": VISIBLE, "centre": -34 / 60, "geometric": 0.0}
"""The altitude of the Sun's centre, in degrees, at which it counts as rising."""


class Crossings(NamedTuple):
    rises: Floats
    sets: Floats


def height(track: Track, place: Place, altitude: float, moments: Floats) -> Floats:
    """Positive while the body stands above an altitude, as seen from the place."""
    hour_angle, declination, distance = track(moments)
    lat = np.radians(place.lat)
    sine = np.sin(lat) * np.sin(declination) + np.cos(lat) * np.cos(declination) * np.cos(
        hour_angle + np.radians(place.lon)
    )
    above: Floats = sine - 1 / distance - np.sin(np.radians(altitude))
    return above


def crossings(track: Track, place: Place, altitude: float, days: range) -> Crossings:
    """Every rising and setting, each found between the two culminations that bracket it."""
    grid = np.arange(days.start - 2.0, days.stop + 3.0)
    half_turns = (track(grid)[0] + np.radians(place.lon)) / np.pi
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
    for step in range(4, -1, -1):
        cosine = early + (late - early) * early_height / (early_height - late_height)
        moments = start + length * np.arccos(np.clip(cosine, -1, 1)) / np.pi
        if step:
            found = height(track, place, altitude, moments)
            before = (found < 0) == (early_height < 0)
            early, late = np.where(before, cosine, early), np.where(before, late, cosine)
            early_height = np.where(before, found, early_height)
            late_height = np.where(before, late_height, found)
    rising = climbing[crossed]
    return Crossings(moments[rising], moments[~rising])

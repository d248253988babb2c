"""The lagna table: when each sign begins to rise in the east."""

import numpy as np

from feedgen.calendars.almanac import Almanac
from feedgen.moments import KALI_EPOCH
from feedgen.periods.spans import Spans, hindu_days
from feedgen.sky.ephemeris import ephemeris, equatorial

# Mesha's mean risings at Greenwich, used only to count whole turns.
_SIDEREAL_DAYS_A_DAY, _TURNS_AT_EPOCH = 1.00273779, 0.75
_DAYS_AROUND = 5


def lagna(almanac: Almanac, days: range) -> Spans:
    """None within the polar circles, where some signs never rise."""
    sky, horizon, place = ephemeris(almanac.year), almanac.horizon, almanac.place
    first, last = horizon.sunrises[[days.start, days.stop]].astype(int)
    grid = np.arange(first - _DAYS_AROUND, last + _DAYS_AROUND)
    rows = grid - sky.days.start
    tilt, lat = np.radians(sky.positions.obliquity[rows]), np.radians(place.lat)
    if abs(lat) + tilt.max() >= np.pi / 2:
        none, never = np.zeros(0, dtype=int), np.zeros(0)
        return Spans(none, never, never, none, none)

    # Each school's zodiac is fixed by its own Sun, so that its Sun's sign rises at sunrise.
    ayanamsa = sky.positions.sun[0][rows] - almanac.sky.longitudes(grid.astype(float))[0]
    cusps = np.radians(30 * np.arange(12)[:, None] + ayanamsa)
    ascension, declination = equatorial(cusps, 0, tilt)
    rising = ascension - np.arccos(-np.tan(lat) * np.tan(declination))

    # Each cusp's count of risings since the Kali epoch, which is whole just as it rises.
    turned = np.radians(sky.positions.sidereal_time[rows] + place.lon) - rising
    mean = (grid - KALI_EPOCH) * _SIDEREAL_DAYS_A_DAY + _TURNS_AT_EPOCH + place.lon / 360
    behind_mesha = (turned[0] - turned) / (2 * np.pi) % 1
    mesha = turned[0] / (2 * np.pi)
    mesha += np.rint(mean - mesha)
    counts = np.arange(np.ceil(mesha[0]), mesha[-1] - 1)
    edges = np.array([np.interp(counts, turns, grid) for turns in mesha - behind_mesha]).T.ravel()

    serials = int(counts[0]) * 12 + np.arange(len(edges) - 1)
    starts = edges[:-1]
    return Spans(hindu_days(horizon, starts), starts, edges[1:], serials % 12 + 1, serials)

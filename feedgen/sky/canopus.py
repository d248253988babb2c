"""When Canopus (Agastya) is first seen at dawn each year."""

from dataclasses import replace
from datetime import date

import numpy as np

from feedgen.moments import Moment
from feedgen.places.place import Place
from feedgen.sky.ephemeris import ephemeris, equatorial
from feedgen.sky.risings import height

# Ecliptic degrees in the year 2000, and the precession in a year.
_LONGITUDE, _LATITUDE, _PRECESSION = 104.961, -75.824, 50.29 / 3600
_SIDEREAL_DEGREES_A_DAY = 360.9856

# It counts as seen when it stands this high with the Sun this low. Both are fitted to
# drikpanchang.com's dates at three Indian cities.
_STAR_ALTITUDE, _SUN_ALTITUDE = 3.25, -5.5

_SOUTHERNMOST, _NORTHERNMOST = -15.0, 33.0


def comes_and_goes(place: Place) -> bool:
    """Farther north it is hardly ever seen, and farther south hardly ever hidden."""
    return _SOUTHERNMOST <= place.lat <= _NORTHERNMOST


def first_seen(place: Place, year: int) -> Moment:
    """At the place, or at the nearest latitude where the star comes and goes."""
    place = replace(place, lat=min(max(place.lat, _SOUTHERNMOST), _NORTHERNMOST))
    sky = ephemeris(year)
    days = np.arange(date(year, 5, 15).toordinal(), date(year, 11, 15).toordinal())
    lon, lat, tilt, north = np.radians(
        [_LONGITUDE + _PRECESSION * (year - 2000), _LATITUDE, sky.positions.obliquity[0], place.lat]
    )
    ascension, declination = equatorial(lon, lat, tilt)
    hour_angle = np.arccos(
        (np.sin(np.radians(_STAR_ALTITUDE)) - np.sin(north) * np.sin(declination))
        / (np.cos(north) * np.cos(declination))
    )
    # At local midnight the sky has turned as far as it has at Greenwich's, but for a degree a day.
    midnights = days - place.lon / 360
    turned = sky.positions.sidereal_time[days - sky.days.start] - place.lon / 360 * 0.9856
    risings = (
        midnights + (np.degrees(ascension - hour_angle) - turned) % 360 / _SIDEREAL_DEGREES_A_DAY
    )
    dark = (height(sky.sun, place, _SUN_ALTITUDE, risings) < 0) & (risings - midnights < 0.5)
    return float(risings[dark.argmax()])

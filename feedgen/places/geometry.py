"""Distances on the globe."""

import math
from typing import NamedTuple

KM_PER_DEGREE = 111.2
_PEOPLE_PER_SQUARE_KM = 4000


class Point(NamedTuple):
    lat: float
    lon: float


def km_between(here: Point, there: Point) -> float:
    north, east = math.radians(there.lat - here.lat), math.radians(there.lon - here.lon)
    narrowing = math.cos(math.radians(here.lat)) * math.cos(math.radians(there.lat))
    haversine = math.sin(north / 2) ** 2 + narrowing * math.sin(east / 2) ** 2
    return math.degrees(2 * math.asin(min(math.sqrt(haversine), 1))) * KM_PER_DEGREE


def radius_km(people: int) -> float:
    """How far a town of this size spreads from its centre: 3 km for a lakh, 28 for a crore."""
    return max(math.sqrt(people / _PEOPLE_PER_SQUARE_KM / math.pi), 1)

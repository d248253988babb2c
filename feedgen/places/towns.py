"""The towns in the index: by id, by name and by where they are."""

import math
import sqlite3
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from feedgen.places.geometry import KM_PER_DEGREE, Point, km_between, radius_km
from feedgen.places.place import Place

CITY_PEOPLE = 100_000
WIDE_APPEAL = 300_000
"""Names with this appeal have an index of their own, which answers the shortest beginnings."""

_WIDEST_CITY_KM = 45
_COLUMNS = "towns.id, name, state, country, label, keys, lat, lon, tz, people"
_TOWNS = "towns JOIN states ON states.id = state"


class Town(NamedTuple):
    id: int
    name: str
    state: int
    country: str
    label: str
    """Its state and country."""
    keys: str
    """The words that may follow its name in a query, with bars between."""
    lat: float
    lon: float
    tz: str
    people: int

    @property
    def place(self) -> Place:
        return Place(f"{self.name}, {self.label}", self.lat, self.lon, self.tz, self.id)

    @property
    def point(self) -> Point:
        return Point(self.lat, self.lon)

    def radii_from(self, point: Point) -> float:
        """Under 1 for a point within the town."""
        return km_between(self.point, point) / radius_km(self.people)


def lies_in(keys: str, areas: Iterable[str], *, begun: bool = False) -> bool:
    """Whether a state answers to all of these names, or with `begun` to their beginnings."""
    return all(f"|{area}{'' if begun else '|'}" in f"|{keys}|" for area in areas)


def _where(db: sqlite3.Connection, condition: str, *values: object) -> Iterator[Town]:
    return map(Town._make, db.execute(f"SELECT {_COLUMNS} FROM {_TOWNS} WHERE {condition}", values))


def everywhere(db: sqlite3.Connection) -> Iterator[Town]:
    return _where(db, "TRUE")


def numbered(db: sqlite3.Connection, number: int) -> Town | None:
    return next(_where(db, "towns.id = ?", number), None)


def named(db: sqlite3.Connection, key: str) -> list[tuple[Town, int]]:
    """The towns with this folded name, and how much it counts for in each; the heaviest first."""
    rows = db.execute(
        f"SELECT {_COLUMNS}, weight FROM {_TOWNS} JOIN names ON town = towns.id WHERE key = ?"
        " ORDER BY weight DESC, people DESC, town",
        [key],
    )
    return [(Town(*row[:-1]), row[-1]) for row in rows]


def around(db: sqlite3.Connection, point: Point, km: float, people: int = 0) -> list[Town]:
    """The towns of at least that size in a square that reaches `km` from the point."""
    north = km / KM_PER_DEGREE
    east = north / max(math.cos(math.radians(point.lat)), 0.01)
    box = "lat BETWEEN ? AND ? AND (abs(lon - ?3) <= ?4 OR abs(lon - ?3) >= 360 - ?4)"
    bounds = point.lat - north, point.lat + north, point.lon, east
    return list(_where(db, f"{box} AND people >= ?5", *bounds, people))


def covering(db: sqlite3.Connection, point: Point) -> list[Town]:
    """The towns that a point is within, first the one whose middle it is most nearly in."""
    near = around(db, point, _WIDEST_CITY_KM, CITY_PEOPLE)
    near += around(db, point, radius_km(CITY_PEOPLE))
    within = (town for town in dict.fromkeys(near) if town.radii_from(point) < 1)
    return sorted(within, key=lambda town: town.radii_from(point))


def nearest(db: sqlite3.Connection, point: Point) -> Town | None:
    """None far out at sea or on the ice."""
    for km in 10, 60, 500:
        near = [(km_between(point, town.point), town) for town in around(db, point, km)]
        if near and min(near)[0] <= km:
            return min(near)[1]
    return None

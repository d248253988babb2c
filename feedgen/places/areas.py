"""The countries, states, districts and regions in the index."""

import sqlite3
from typing import NamedTuple

from feedgen.places import towns
from feedgen.places.audience import FEDERATIONS, is_home
from feedgen.places.geometry import km_between
from feedgen.places.towns import Town

_TOWNS_COMPARED, _CITY_STATE_KM = 10, 60
_STATE_IS_CALLED = {"IN": "state", "US": "state", "AU": "state", "CA": "province"}


class Area(NamedTuple):
    kind: str
    name: str
    state: int
    """That of its main town."""
    country: str
    keys: str
    people: int
    zones: int
    town_ids: str
    is_weak: bool
    """Whether the name that found it gives way to a town's, as an abbreviation does."""

    @property
    def is_household_name(self) -> bool:
        """A country, or a state that this calendar's users all know."""
        if self.kind == "country":
            return not self.is_weak or is_home(self.country)
        if self.kind == "region":
            return self.is_weak
        return self.kind == "state" and self.country in FEDERATIONS

    def holds(self, town: Town) -> bool:
        if self.kind == "country":
            return town.country == self.country
        if self.kind == "state":
            return town.state == self.state
        return town.state == self.state or str(town.id) in self.town_ids.split(",")

    def towns(self, db: sqlite3.Connection, count: int) -> list[Town]:
        """The main town, then the largest."""
        numbers = self.town_ids.split(",")[:count]
        return [town for number in numbers if (town := towns.numbered(db, int(number)))]

    def is_wide(self, db: sqlite3.Connection) -> bool:
        """Unlike Delhi or Singapore, which are one city."""
        main, *others = self.towns(db, _TOWNS_COMPARED)
        return any(km_between(main.point, town.point) > _CITY_STATE_KM for town in others)

    def note(self, main: Town) -> str:
        kind = _STATE_IS_CALLED.get(self.country, "region") if self.kind == "state" else self.kind
        note = (
            f"{self.name} is a {kind}, so its main town is taken: {main.place.name}."
            " Name your own town for exact times."
        )
        if self.zones > 1:
            note += f" It spans several time zones, and this town's is {main.tz}."
        return note


def named(db: sqlite3.Connection, key: str) -> list[Area]:
    rows = db.execute(
        "SELECT kind, name, state, country, keys, people, zones, towns, is_weak FROM area_names"
        " JOIN areas ON areas.id = area JOIN states ON states.id = state WHERE key = ?",
        [key],
    )
    return [Area(*row) for row in rows]

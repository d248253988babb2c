"""How version 1.0 read a place. Its feed URLs must still answer, with the same UIDs."""

import sqlite3

from feedgen.places import towns
from feedgen.places.readings import readings
from feedgen.places.towns import Town
from feedgen.text import fold


def town(db: sqlite3.Connection, query: str) -> Town | None:
    if query.isdecimal() and len(query) < 12:
        return towns.numbered(db, int(query))
    for name, areas in readings(query):
        words = [area.replace(" ", "") for area in areas]
        bearers = [
            town
            for town, _ in towns.named(db, name)
            if not words or towns.lies_in(_keys(db, town), words)
        ]
        if bearers:
            return min(bearers, key=lambda town: fold(town.place.name) != fold(query))
    return None


def _keys(db: sqlite3.Connection, town: Town) -> str:
    return str(
        db.execute("SELECT released_keys FROM states WHERE id = ?", [town.state]).fetchone()[0]
    )

"""Finds towns by name in the index."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import islice

from feedgen.errors import InputError
from feedgen.places import index
from feedgen.places.place import Place
from feedgen.text import as_name, fold, quoted

_TOWNS = """
SELECT towns.name, label, lat, lon, tz, towns.id, keys FROM towns JOIN areas ON areas.id = area
"""
_NAMED = f"""{_TOWNS}
JOIN names ON town = towns.id WHERE key BETWEEN ? AND ? ORDER BY weight DESC, people DESC, town
"""
_NUMBERED = _TOWNS + "WHERE towns.id = ?"
_LIKELY_KEYS = """
SELECT key FROM names WHERE key BETWEEN :initial AND :initial || char(1114111)
    AND length(key) BETWEEN :length - 2 AND :length + 2
UNION SELECT key FROM names WHERE weight >= 100000
"""
_LAST_CHARACTER = chr(0x10FFFF)

_Row = tuple[str, str, float, float, str, int, str]


def find(query: str) -> Place:
    """The largest town of that name, or the one with that GeoNames id."""
    with closing(_connect()) as db:
        for place in _exact(db, query):
            return place
        offers = [place.name for place in islice(_unique(_near(db, query)), 3)]
    advice = f"Did you mean {' or '.join(offers)}?" if offers else "Try a larger town nearby."
    raise InputError(f"unknown place {quoted(query)}. {advice} lat and lon work anywhere.", "place")


def suggest(query: str, limit: int = 10) -> list[Place]:
    """Towns of that name, then towns that begin so; failing both, towns spelled much the same."""
    if not fold(as_name("q", query)):
        raise InputError("give a name to search for, such as Chennai or 'Edison, NJ'", "q")
    with closing(_connect()) as db:
        found = [*islice(_exact(db, query), limit), *islice(_unique(_begun(db, query)), limit)]
        return list(islice(_unique(found or _near(db, query)), limit))


def namesakes(query: str) -> list[Place]:
    """The largest few towns of that name."""
    with closing(_connect()) as db:
        return list(islice(_unique(_exact(db, query)), 10))


def _connect() -> sqlite3.Connection:
    uri = f"{index.ensure().as_uri()}?mode=ro&immutable=1"
    return sqlite3.connect(uri, uri=True)


def _readings(query: str) -> Iterator[tuple[str, list[str]]]:
    """Ways to split a query into a town and the states or countries that qualify it."""
    name, *areas = (fold(part) for part in query.split(","))
    areas = [area.replace(" ", "") for area in areas if area]
    if areas:
        yield fold(query), []  # a few towns have a comma in their name
    words = name.split()
    for cut in range(len(words), max(len(words) - 4, 0), -1):
        rest = "".join(words[cut:])
        yield " ".join(words[:cut]), [rest, *areas] if rest else areas


def _place(row: _Row) -> Place:
    name, label, lat, lon, tz, number, _ = row
    return Place(f"{name}, {label}", lat, lon, tz, number)


def _exact(db: sqlite3.Connection, query: str) -> Iterator[Place]:
    if query.isdecimal() and len(query) < 12:
        yield from map(_place, db.execute(_NUMBERED, [int(query)]))
        return
    for name, areas in _readings(query):
        rows = db.execute(_NAMED, [name, name]).fetchall()
        found = [_place(row) for row in rows if set(areas) <= set(row[-1].split("|"))]
        # A name given in full means that town, even if a larger one has it as an old name.
        yield from sorted(found, key=lambda place: fold(place.name) != fold(query))


def _begun(db: sqlite3.Connection, query: str) -> Iterator[Place]:
    for name, areas in _readings(query):
        if len(name) > 1:
            last = name if areas else name + _LAST_CHARACTER
            for row in db.execute(_NAMED, [name, last]):
                if all(f"|{area}" in f"|{row[-1]}" for area in areas):
                    yield _place(row)


def _near(db: sqlite3.Connection, query: str) -> Iterator[Place]:
    from rapidfuzz import distance, process  # slow to import, and needed only after a typo

    name, *areas = (fold(part) for part in query.split(","))
    keys = [key for (key,) in db.execute(_LIKELY_KEYS, {"initial": name[:1], "length": len(name)})]
    slips = 1 if len(name) < 6 else 2
    close = process.extract(name, keys, scorer=distance.OSA.distance, score_cutoff=slips, limit=60)
    ranked = []
    for key, errors, _ in close:
        for town, weight in db.execute("SELECT town, weight FROM names WHERE key = ?", [key]):
            row = db.execute(_NUMBERED, [town]).fetchone()
            elsewhere = any(area.replace(" ", "") not in row[-1].split("|") for area in areas)
            ranked.append((elsewhere, -weight / 30**errors, row))
    return (_place(row) for _, _, row in sorted(ranked))


def _unique(places: Iterable[Place]) -> Iterator[Place]:
    seen = set()
    for place in places:
        if place.id not in seen:
            seen.add(place.id)
            yield place

"""Indexes GeoNames' towns, and the names that a misspelling may be corrected to."""

import sqlite3
from collections import defaultdict
from collections.abc import Iterator
from operator import itemgetter
from typing import Any

from feedgen.places.audience import INDIA, favour, is_home
from feedgen.places.indexing.areas import States
from feedgen.places.spelling import is_indic, is_latin, sound
from feedgen.places.towns import CITY_PEOPLE, WIDE_APPEAL
from feedgen.text import fold

# A town's other names count for less than its own, and never for more than a city's own: Menlo
# Park is also an old name of Edison, and New Delhi is listed for Delhi.
_OTHER_NAME_SHARE = 5
_CORRECTABLE_APPEAL, _CORRECTABLE_ABROAD = 8_000, 50_000


def write(db: sqlite3.Connection, towns: list[Any], states: States) -> None:
    db.executemany(
        "INSERT INTO towns VALUES"
        " (:geonameid, :name, :state, :latitude, :longitude, :timezone, :population)",
        (town | {"state": states[town["countrycode"], town["admin1code"]].id} for town in towns),
    )
    names = sorted((name for town in towns for name in _names(town)), key=itemgetter(0))
    db.executemany("INSERT INTO names VALUES (?,?,?,?,?)", names)
    db.execute(f"CREATE INDEX appealing_names ON names (key, appeal) WHERE appeal >= {WIDE_APPEAL}")


def _names(town: dict[str, Any]) -> Iterator[tuple[str, int, int, int, str | None]]:
    """Each name's weight when it is typed in full, and its appeal as a suggestion."""
    people, country, own = town["population"], town["countrycode"], fold(town["name"])
    lesser = min(people // _OTHER_NAME_SHARE, CITY_PEOPLE)
    appeal = max(people, 1000) * favour(country)
    for key, name in {fold(name): name for name in town["alternatenames"]}.items():
        if not key or key == own:
            continue
        if not is_latin(key):
            yield key, town["geonameid"], lesser, appeal, name
        elif country == INDIA and people >= CITY_PEOPLE:
            yield key, town["geonameid"], lesser, lesser * favour(country), None
        else:
            yield key, town["geonameid"], lesser, 0, None
    if own:
        yield own, town["geonameid"], people, appeal, None


def write_spellings(db: sqlite3.Connection) -> None:
    """Leaves out what nobody here is likely to have meant: a small town far away."""
    indian = {key for (key,) in db.execute("SELECT key FROM localities WHERE city")}
    keys = {key for (key,) in db.execute("SELECT key FROM area_names WHERE NOT is_weak")}
    cities = set()
    for key, country, weight, people, appeal in db.execute(
        "SELECT key, country, weight, people, appeal FROM names"
        " CROSS JOIN towns ON towns.id = town"
        f" CROSS JOIN states ON states.id = state WHERE appeal >= {_CORRECTABLE_APPEAL}"
    ):
        if weight == people and appeal >= 3 * WIDE_APPEAL:
            cities.add(key)
        if country == INDIA and is_latin(key):
            indian.add(key)
        elif is_home(country):
            keys.update([key] if is_latin(key) or is_indic(key) else [])
        elif weight == people and appeal >= _CORRECTABLE_ABROAD:
            keys.add(key)
    db.executemany("INSERT INTO sounds VALUES (?,?)", sorted((sound(key), key) for key in indian))
    lists = defaultdict(list)
    for key in sorted(keys | indian):
        lists[key[0], len(key)].append(key)
    for key in sorted(cities):  # these are found even with a slip in the first letter
        lists["", len(key)].append(key)
    db.executemany(
        "INSERT INTO word_lists VALUES (?,?,?)",
        ((initial, length, "\n".join(words)) for (initial, length), words in lists.items()),
    )

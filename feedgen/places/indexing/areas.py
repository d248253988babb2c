"""Indexes countries, states, districts and regions, each with its main towns."""

import csv
import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
import pytz
import tzfpy
from babel import Locale

from feedgen.files import read_toml
from feedgen.places import towns, zones
from feedgen.places.audience import FEDERATIONS, INDIA
from feedgen.places.geometry import km_between
from feedgen.places.index import DATA
from feedgen.places.postcodes import Postcode
from feedgen.places.spelling import is_latin, tight
from feedgen.places.towns import Town
from feedgen.text import fold

_LANGUAGES = ("en", "as", "bn", "gu", "hi", "kn", "ml", "mr", "ne", "or", "pa", "ta", "te")
_DIVISIONS = ("Province", "Region", "State", "County", "Division", "District", "Governorate")
_TOWNS_KEPT = 10
_CAPITAL_SHARE = 1 / 3
_STRAY_SHARE, _FEW_TOWNS = 0.003, 30
"""Among more than a few towns, one in another zone, or this share, is a mistake in the source."""
_RELEASED_NICKNAMES = {
    "GB": ["UK", "Britain", "Great Britain"],
    "US": ["America", "United States of America"],
    "AE": ["UAE"],
    "IN": ["Bharat", "भारत"],
    "NL": ["Holland", "Netherlands"],
    "TT": ["Trinidad"],
}


class State(NamedTuple):
    id: int
    names: list[str]


States = dict[tuple[str, str], State]
"""By country code and GeoNames admin1 code."""


class _Area(NamedTuple):
    kind: str
    name: str
    names: list[str]
    towns: list[Town]
    """The largest first."""
    main: Town | None = None


def data_rows(name: str) -> Iterator[list[str]]:
    with (DATA / name).open(encoding="utf-8") as file:
        yield from csv.reader(line for line in file if not line.startswith("#"))


@cache
def _areas_toml() -> dict[str, Any]:
    return read_toml(DATA / "areas.toml")


def _country_names(iso: str, country: dict[str, Any]) -> list[str]:
    translated = (Locale.parse(language).territories.get(iso) for language in _LANGUAGES)
    others = [*_areas_toml()["names"].get(iso, []), *filter(None, translated)]
    return [country["name"].strip(), iso, country["iso3"], *others]


def write_states(
    db: sqlite3.Connection, listed_towns: list[Any], countries: dict[str, Any]
) -> States:
    """For each state: what follows a town's name, and the words that may follow it in a query."""
    listed = {(iso, code): names for iso, code, *names in data_rows("states.csv")}
    used = {(town["countrycode"], town["admin1code"]) for town in listed_towns}
    states = {}
    country_keys = {
        iso: [*map(tight, _country_names(iso, country))] for iso, country in countries.items()
    }
    for number, (iso, code) in enumerate(sorted(used)):
        country, names = countries[iso], listed.get((iso, code), [])
        codes = [code] if code.isalpha() else []
        released = [iso, country["iso3"], country["name"], *_RELEASED_NICKNAMES.get(iso, [])]
        released = [fold(word).replace(" ", "") for word in (*released, *names, *codes)]
        label = ", ".join([*names[:1], country["name"].strip()])
        names = [*names, *_areas_toml()["names"].get(f"{iso}.{code}", [])]
        keys = dict.fromkeys([*country_keys[iso], *map(tight, names + codes)])
        row = number, iso, label, "|".join(keys), "|".join(released)
        db.execute("INSERT INTO states VALUES (?,?,?,?,?)", row)
        states[iso, code] = State(number, names + codes * (iso in FEDERATIONS) if names else [])
    return states


def write(
    db: sqlite3.Connection, countries: dict[str, Any], states: States, codes: list[Postcode]
) -> None:
    everywhere = _largest_first(towns.everywhere(db))
    by_state, by_country = defaultdict(list), defaultdict(list)
    for town in everywhere:
        by_state[town.state].append(town)
        by_country[town.country].append(town)
    areas = [
        *(_country(iso, country, by_country[iso]) for iso, country in countries.items()),
        *(_state(pair, state, by_state[state.id]) for pair, state in states.items() if state.names),
        *_regions(db, states, by_state),
        *_districts(codes, by_state),
    ]
    for number, area in enumerate(areas):
        _write_area(db, number, area)


def _largest_first(members: Iterable[Town]) -> list[Town]:
    return sorted(members, key=lambda town: (-town.people, town.id))


def _write_area(db: sqlite3.Connection, number: int, area: _Area) -> None:
    main = area.main or area.towns[0]
    kept = dict.fromkeys(str(town.id) for town in [main, *area.towns[:_TOWNS_KEPT]])
    people = sum(town.people for town in area.towns)
    row = number, area.kind, area.name, main.state, people, _zone_count(area.towns), ",".join(kept)
    db.execute("INSERT INTO areas VALUES (?,?,?,?,?,?,?)", row)
    for name in area.names:
        is_weak = (len(name) < 5 and name.isupper()) or name in _areas_toml()["towns_first"]
        spelling = None if is_latin(tight(name)) else name
        row_of_name = tight(name), number, is_weak, spelling
        db.execute("INSERT OR IGNORE INTO area_names VALUES (?,?,?,?)", row_of_name)


def _zone_count(members: list[Town]) -> int:
    """Of the clocks that its towns keep, leaving out the source's slips and a neighbour's rule."""
    by_clocks = defaultdict(list)
    for town in members:
        by_clocks[zones.clocks(town.tz)].append(town)
    if len(by_clocks) == 1:
        return 1
    strays = int(max(_STRAY_SHARE * len(members), len(members) > _FEW_TOWNS))
    beyond_strays = (
        islice(filter(_zone_is_sound, kept), strays, None) for kept in by_clocks.values()
    )
    return sum(map(any, beyond_strays))


def _zone_is_sound(town: Town) -> bool:
    """Whether its own country keeps such clocks, and the map of zones has them there."""
    clocks = zones.clocks(town.tz)
    lists = pytz.country_timezones.get(town.country, []), tzfpy.get_tzs(town.lon, town.lat)
    return all(clocks in map(zones.clocks, names) for names in lists)


def _named(name: str, among: Iterable[Town]) -> Town | None:
    return next((town for town in among if fold(town.name) == fold(name)), None)


def _required(name: str, among: Iterable[Town]) -> Town:
    if town := _named(name, among):
        return town
    raise LookupError(f"areas.toml names {name}, which is not a town there")


def _chosen(code: str, members: list[Town]) -> Town | None:
    name = _areas_toml()["main"].get(code)
    return _required(name, members) if name else None


def _country(iso: str, country: dict[str, Any], members: list[Town]) -> _Area:
    large = (town for town in members if town.people >= _CAPITAL_SHARE * members[0].people)
    main = _chosen(iso, members) or _named(country.get("capital", ""), large)
    return _Area("country", country["name"].strip(), _country_names(iso, country), members, main)


def _state(codes: tuple[str, str], state: State, members: list[Town]) -> _Area:
    plain = [name.removesuffix(f" {word}") for name in state.names for word in _DIVISIONS]
    plain.append(state.names[0].removeprefix("State of "))
    names = [*state.names, *plain, f"{state.names[0]} State"]
    return _Area("state", members[0].label, names, members, _chosen(".".join(codes), members))


def _regions(
    db: sqlite3.Connection, states: States, by_state: dict[int, list[Town]]
) -> Iterator[_Area]:
    for written, region in _areas_toml()["regions"].items():
        names, (iso, code) = written.split("|"), region["in"].split(".")
        main = _required(region["town"], by_state[states[iso, code].id])
        if "km" in region:
            near = towns.around(db, main.point, region["km"])
            members = _largest_first(
                town
                for town in near
                if town.country == iso and km_between(town.point, main.point) <= region["km"]
            )
        elif "countries" in region:
            countries = {iso, *region["countries"]}
            within = {state.id for (code, _), state in states.items() if code in countries}
            members = _largest_first(town for state in within for town in by_state[state])
        else:
            within = {states[iso, other].id for other in (code, *region["states"])}
            members = _largest_first(town for state in within for town in by_state[state])
        country = [] if "countries" in region else main.label.split(", ")[-1:]
        yield _Area("region", ", ".join([names[0], *country]), names, members, main)


def _districts(codes: list[Postcode], by_state: dict[int, list[Town]]) -> Iterator[_Area]:
    """India's districts and America's counties: a town is in that of the nearest postal code."""
    in_state = defaultdict(list)
    for code in codes:
        if code.district:
            in_state[code.state].append(code)
    for state, known in in_state.items():
        lats, lons = np.array([code.point for code in known]).T
        members = defaultdict(list)
        for town in by_state[state]:
            apart = np.hypot(lats - town.lat, (lons - town.lon) * np.cos(np.radians(town.lat)))
            members[known[int(apart.argmin())].district].append(town)
        for name, within in members.items():
            names = [name, f"{name} District"] if within[0].country == INDIA else [name]
            yield _Area("district", f"{names[-1]}, {within[0].label}", names, within)

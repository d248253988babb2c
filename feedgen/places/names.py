"""Everything that bears a name, likeliest first: towns, neighbourhoods, villages and areas."""

import re
import sqlite3
from collections.abc import Iterator

from feedgen.places import areas, postcodes, towns
from feedgen.places.areas import Area
from feedgen.places.audience import INDIA, favour, is_home
from feedgen.places.match import Kind, Match
from feedgen.places.readings import readings
from feedgen.places.spelling import all_tight, is_latin, tight
from feedgen.places.towns import CITY_PEOPLE, Town, lies_in
from feedgen.text import fold, quoted

# What each meaning weighs beside a town's own name, which weighs its population.
_HOUSEHOLD_NAME = 500_000
_WELL_KNOWN = 25_000
_NEIGHBOURHOOD = 20_000
_VILLAGE = 1_000
_AREA_SHARE = 20
_TIE_BREAK = 1e-8
_WORLD_CITY_PEOPLE = 1_000_000
_MOST_LOCALITIES = 6
_SIDE = re.compile(r" (east|west|north|south|e|w|(sector|sec|phase|block|stage) \w{1,3})$")


def meanings(db: sqlite3.Connection, name: str, within: list[str]) -> list[Match]:
    """`name` is folded, and `within` are the states and countries typed after it."""
    keys = all_tight(within)
    called = [
        (town, weight)
        for town, weight in towns.named(db, name) or _run_together(db, name)
        if lies_in(town.keys, keys)
    ]
    own = [town for town, _ in called if _is_own(town, name)]
    wide = [area for area in areas.named(db, tight(name)) if lies_in(area.keys, keys)]
    namesakes = {area: _namesake(area, called, name) for area in wide}
    famous = [town for area, town in namesakes.items() if area.kind == "country"]
    matches = [
        *(
            _town(town, name, weight + _HOUSEHOLD_NAME * (town in famous))
            for town, weight in called
        ),
        *_localities(db, name, keys, own),
        *(_area(db, area, own) for area in wide if not namesakes[area]),
    ]
    return sorted(_settled(matches, called, wide), key=lambda match: -match.weight)


def _run_together(db: sqlite3.Connection, name: str) -> list[tuple[Town, int]]:
    """Indian names are split at will: Gandhi Nagar, Tiru Nelveli."""
    bearers = towns.named(db, name.replace(" ", "")) if " " in name else []
    return [(town, weight) for town, weight in bearers if town.country == INDIA and len(name) > 6]


def _is_own(town: Town, name: str) -> bool:
    return fold(town.name).replace(" ", "") == name.replace(" ", "")


def _is_own_with_area(town: Town, name: str) -> bool:
    """GeoNames lists the like of 'Salem Oregon' among a town's other names."""
    return any(
        within and _is_own(town, own) and lies_in(town.keys, all_tight(within))
        for own, within in readings(name)
    )


def _town(town: Town, name: str, weight: int) -> Match:
    place = town.place
    if _is_own(town, name) or _is_own_with_area(town, name):
        return Match(Kind.TOWN, place, place.name, town.country, weight)
    familiar = town.people >= CITY_PEOPLE and (town.country == INDIA or name in fold(town.name))
    note = f"{quoted(name.title())} is taken as another name of {place.name}."
    note = "" if familiar or not is_latin(name) else note
    return Match(Kind.OTHER_NAME, place, place.name, town.country, weight, note)


def _namesake(area: Area, called: list[tuple[Town, int]], name: str) -> Town | None:
    """Delhi, Singapore and Madrid are towns first, and New York is New York City."""

    def stands_for_it(town: Town) -> bool:
        if _is_own(town, name):
            return not area.is_household_name or town.people * _AREA_SHARE > area.people
        if area.kind in ("country", "region") or area.is_weak:
            return False
        if not area.is_household_name:
            return town.people >= CITY_PEOPLE
        return town.people * (4 if fold(town.name) == f"{name} city" else 2) > area.people

    return next((town for town, _ in called if area.holds(town) and stands_for_it(town)), None)


def _area(db: sqlite3.Connection, area: Area, own: list[Town]) -> Match:
    [main] = area.towns(db, 1)
    size = area.people * favour(area.country)
    if area.is_household_name:
        weight: float = _HOUSEHOLD_NAME
        first = [town for town in own if area.is_weak and is_home(town.country)]
    elif area.is_weak:
        weight, first = _VILLAGE, own
    else:
        weight = min(size / _AREA_SHARE, CITY_PEOPLE)
        weight = max(weight, _NEIGHBOURHOOD) if area.kind == "region" else weight
        first = [
            town
            for town in own
            if town.people >= _NEIGHBOURHOOD or (is_home(town.country) and area.kind != "region")
        ]
    weight = _behind(first, weight + size * _TIE_BREAK)
    return Match(Kind.AREA, main.place, area.name, area.country, weight, area.note(main))


def _behind(first: list[Town], weight: float) -> float:
    """The weight, lowered if need be to just under that of the largest of these towns."""
    return min(weight, max(town.people for town in first) - 0.5) if first else weight


def _localities(
    db: sqlite3.Connection, name: str, keys: list[str], own: list[Town]
) -> Iterator[Match]:
    query = (
        "SELECT keys, name, city, code, label FROM localities"
        " JOIN states ON states.id = state WHERE key = ? ORDER BY weight DESC, code"
    )
    rows = db.execute(query, [tight(name)]).fetchall()
    rows = rows or db.execute(query, [tight(_SIDE.sub("", name))]).fetchall()
    there = [row[1:] for row in rows if lies_in(row[0], keys)]
    first = [town for town in own if is_home(town.country)]
    for shown, city, code, state in there[:_MOST_LOCALITIES]:
        if town := city and towns.numbered(db, city):
            weight = town.people * _TIE_BREAK
            weight = _behind(first, _NEIGHBOURHOOD + weight) if code else _WELL_KNOWN + weight
            label = f"{shown}, {town.place.name}"
            note = f"{shown} is taken as part of {town.place.name}."
            yield Match(Kind.NEIGHBOURHOOD, town.place, label, INDIA, weight, note)
        else:
            place = postcodes.place_of(db, postcodes.listed(db, code)[0], shown)
            note = f"{shown}, with the PIN {code}, is taken as {place.name}."
            label = f"{shown} {code}, {state}"
            yield Match(Kind.VILLAGE, place, label, INDIA, _behind(own, _VILLAGE), note)


def _settled(
    matches: list[Match], called: list[tuple[Town, int]], wide: list[Area]
) -> Iterator[Match]:
    """Puts a far town behind what its name means nearer home."""
    people = {town.place: town.people for town, _ in called}

    def is_near(match: Match) -> bool:
        if match.kind is Kind.OTHER_NAME:
            return match.country == INDIA and people[match.place] >= CITY_PEOPLE
        return match.country == INDIA or (match.kind is Kind.AREA and is_home(match.country))

    near = [match.weight for match in matches if is_near(match)]
    in_cities = [match.weight for match in matches if match.kind is Kind.NEIGHBOURHOOD]
    is_homeland = any(
        area.is_household_name and not area.is_weak and is_home(area.country) for area in wide
    )
    for match in matches:
        weight = match.weight
        if match.kind is Kind.OTHER_NAME and is_near(match):
            weight = max(weight, max(in_cities, default=0) + 0.1)
        elif match.kind is Kind.OTHER_NAME and match.country != INDIA and near:
            if in_cities or people[match.place] < _WORLD_CITY_PEOPLE:
                weight = min(weight, max(near) / _AREA_SHARE)
        elif match.kind is Kind.TOWN and is_homeland and not is_home(match.country):
            weight = min(weight, _HOUSEHOLD_NAME - 1)
        yield match._replace(weight=weight)

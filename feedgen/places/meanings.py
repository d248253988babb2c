"""What a whole query may mean: a name, a postal code, or an address that has either."""

import re
import sqlite3
from collections.abc import Iterator

from feedgen.places import areas, former_states, names, postcodes, towns
from feedgen.places.geometry import km_between
from feedgen.places.match import Kind, Match
from feedgen.places.postcodes import Postcode
from feedgen.places.readings import readings
from feedgen.places.spelling import all_tight, tight
from feedgen.text import fold, quoted

_ONE_ADDRESS_KM = 60
"""Two parts of one address are no further apart than this."""
_DISTRICT_KM = 130
_LAST_WORDS = 6
_ZIP_DIGITS = 5
_AROUND = re.compile(
    r"^(?:near|greater|metro|state of|city of) |"
    r" (?:area|metro|metro(?:politan)? area|region|district|dist|state|province|city|township)$"
)


def of(db: sqlite3.Connection, query: str) -> list[Match]:
    """The likeliest first. Bare digits are read as a postal code here, never as an id."""
    query = query.rpartition(" · ")[2]  # a suggestion's label, pasted whole
    if query.isdecimal():
        return list(_coded(db, query))
    backwards = ",".join(reversed(query.split(",")))
    return (
        _named_now_or_formerly(db, query)
        or list(_coded(db, query))
        or (_named(db, backwards) if backwards != query else [])
        or _address(db, query)
        or _zoned(db, query)
        or _in_former_state(db, query, former_states.named_for_a_city)
    )


def _named(db: sqlite3.Connection, query: str) -> list[Match]:
    first, comma, rest = query.partition(",")
    for text in dict.fromkeys([query, _AROUND.sub("", fold(first)) + comma + rest]):
        for name, within in readings(text):
            matches = names.meanings(db, name, within) if name else []
            if not matches and within and (two := _two_areas(db, name, within)):
                matches = two
            if matches and not within and comma and matches[0].kind is Kind.OTHER_NAME:
                # A comma parts a town from its state before it joins another town's old name.
                parted = names.meanings(db, fold(first), rest.split(","))
                matches = [match for match in parted if match.kind is Kind.TOWN] or matches
            if matches:
                # A name given in full means that town, even if a larger one has it as an old name.
                whole = fold(query)
                return sorted(
                    matches, key=lambda match: not (within and fold(match.label) == whole)
                )
    return []


def _named_now_or_formerly(db: sqlite3.Connection, query: str) -> list[Match]:
    """What the state has now comes first, with the towns that it has lost as rivals."""
    present, lost = _named(db, query), _in_former_state(db, query, former_states.divided)
    return [*present, *(match for match in lost if match.kind is Kind.TOWN or not present)]


def _in_former_state(
    db: sqlite3.Connection, query: str, successors: former_states.Successors
) -> list[Match]:
    """With each state that has succeeded the one typed in its place."""
    for name, within in readings(query):
        matches = [
            match._replace(note=match.note or f"{quoted(query)} is taken as {match.place.name}.")
            for index, area in enumerate(within if name else [])
            for state in successors(db, tight(area))
            for match in names.meanings(db, name, [*within[:index], state, *within[index + 1 :]])
        ]
        if matches:
            return sorted(matches, key=lambda match: -match.weight)
    return []


def _two_areas(db: sqlite3.Connection, name: str, within: list[str]) -> list[Match]:
    """A state and its country with no comma between, as in 'Edison NJ USA'."""
    words = within[0].split()
    for cut in range(1, len(words)):
        split = [" ".join(words[:cut]), " ".join(words[cut:]), *within[1:]]
        if matches := names.meanings(db, name, split):
            return matches
    return []


def _coded(db: sqlite3.Connection, query: str) -> Iterator[Match]:
    for typed, rest in postcodes.split(query):
        known = postcodes.listed(db, typed)
        if matches := [match for code in known if (match := _agreeing(db, code, typed, rest))]:
            yield from matches
            return


def _agreeing(db: sqlite3.Connection, code: Postcode, typed: str, rest: str) -> Match | None:
    """The code's place, unless the rest of the text is somewhere else, as in '75001 Paris'."""
    state = "SELECT country, keys FROM states WHERE id = ?"
    country, keys = db.execute(state, [code.state]).fetchone()
    if len(code.code) == _ZIP_DIGITS:  # Puerto Rico and Guam are countries to GeoNames
        keys += "|us|usa|unitedstates"
    parts = all_tight(rest.split(","))
    in_state = bool(parts) and towns.lies_in(keys, parts[-1:])
    if not towns.lies_in(keys, parts):
        beside = _named(db, rest) or _address(db, rest)
        near = [
            match for match in beside if km_between(match.place.point, code.point) < _ONE_ADDRESS_KM
        ]
        if near and near[0].kind is Kind.TOWN:
            return near[0]
        # A short number beside unknown words is as likely a house's.
        if not (near or in_state) and (beside or len(typed) < _ZIP_DIGITS):
            return None
    if code.code != typed and len(typed) < 4 and not in_state:
        return None
    place = postcodes.place_of(db, code)
    note = f"The postal code {code.code} is taken as {place.name}."
    label = f"{code.code} · {place.name}" if place.id else place.name
    return Match(Kind.POSTCODE, place, label, country, 1 if code.code == typed else 0.5, note)


def _address(db: sqlite3.Connection, query: str) -> list[Match]:
    """Something in or near a town that is named after it: 'Dadar, Mumbai', 'Sector 62 Noida'."""
    for head, tail in _splits(query):
        outer = next(iter(_named_now_or_formerly(db, tail)), None)
        if outer is None or not _is_landmark(db, outer, tail):
            continue
        inner = _named(db, head.rpartition(",")[2]) or _named(db, head.partition(",")[0])
        for km in _ONE_ADDRESS_KM, _DISTRICT_KM:
            for match in inner:
                close = km_between(match.place.point, outer.place.point) < km
                if close and (match.kind is not Kind.NEIGHBOURHOOD or km == _ONE_ADDRESS_KM):
                    return [match]
        if outer.kind is Kind.AREA or any(_is_city(db, match) for match in inner[:1]):
            return []
        note = f"{quoted(head)} is not known there, so {outer.place.name} is taken."
        return [outer._replace(kind=Kind.ADDRESS, label=outer.place.name, note=note)]
    return []


def _zoned(db: sqlite3.Connection, query: str) -> list[Match]:
    """A city with the end of its PIN, as in 'Mumbai-28'."""
    city = re.fullmatch(r"(\D+) \d\d?", fold(query))
    return [match for match in _named(db, city[1])[:1] if _is_city(db, match)] if city else []


def _splits(query: str) -> Iterator[tuple[str, str]]:
    """At each comma, then at each space; the longest ending first."""
    for separator in ",", r"\s":
        for gap in list(re.finditer(f"{separator}+", query))[-_LAST_WORDS:]:
            head, tail = query[: gap.start()].strip(" ,"), query[gap.end() :].strip(" ,")
            if head and tail and (separator == "," or "," not in head):
                yield head, tail


def _is_landmark(db: sqlite3.Connection, match: Match, typed: str) -> bool:
    """Whether an address may end with it: a city, a district, or a town with its state."""
    wide = areas.named(db, tight(typed.partition(",")[0]))
    if match.kind is Kind.AREA:
        return not any(area.kind in ("country", "state") for area in wide)
    if match.kind not in (Kind.TOWN, Kind.OTHER_NAME):
        return False
    # Alone, Washington and New York are states here, too wide to stand for an unknown town.
    if "," not in typed and any(area.is_household_name and area.is_wide(db) for area in wide):
        return False
    return _is_city(db, match) or (match.kind is Kind.TOWN and "," in typed)


def _is_city(db: sqlite3.Connection, match: Match) -> bool:
    if match.kind not in (Kind.TOWN, Kind.OTHER_NAME) or match.note:
        return False
    town = towns.numbered(db, match.place.id or 0)
    return bool(town and town.people >= towns.CITY_PEOPLE)

"""Postal codes: finding one in typed text, and the place that it stands for."""

import re
import sqlite3
from collections.abc import Iterator
from typing import NamedTuple

from feedgen.places import towns, zones
from feedgen.places.audience import INDIA
from feedgen.places.geometry import Point, km_between, radius_km
from feedgen.places.place import Place
from feedgen.places.towns import Town
from feedgen.text import ascii_digits, fold

COUNTRIES = "India, the United States, Canada, the United Kingdom and Australia"

_NAMESAKE_KM = 30
_MORE_THAN_A_WARD = 50_000
_SAME_SKY_KM = 12
"""Sunrise differs by about half a minute over this distance."""

_LABEL = r"(?:\b(?:pin|zip|post|postal) ?(?:code)?\W*)?"
# The groups, joined, are the part of a code that the index has.
_FORMS = [
    re.compile(rf"(?:{_LABEL})(?<![a-z\d]){form}(?![a-z\d])", re.I)
    for form in (
        r"([1-9]\d\d)[ -]?(\d{3})",  # India
        r"(\d{5})(?:[ -]?\d{4})?",  # the United States
        r"([a-z]\d[a-z])(?:[ -]?\d[a-z]\d)?",  # Canada
        r"(bt)\d\d?(?:[ -]?\d[a-z]{2})?",  # Northern Ireland
        r"([a-z]{1,2}\d[a-z\d]?)(?:[ -]?\d[a-z]{2})?",  # Britain
        r"(\d{3,4})",  # Australia, or a code that lost its zeros in a spreadsheet
    )
]


class Postcode(NamedTuple):
    code: str
    state: int
    district: str
    lat: float
    lon: float
    tz: str
    names: str
    """Of the places that it serves, with bars between."""

    @property
    def point(self) -> Point:
        return Point(self.lat, self.lon)


def split(text: str) -> Iterator[tuple[str, str]]:
    """Whatever in the text has the form of a postal code, each with the rest of the text."""
    text = ascii_digits(text)
    for form in _FORMS:
        for code in reversed(list(form.finditer(text))[-2:]):
            rest = f"{text[: code.start()]},{text[code.end() :]}"
            yield "".join(code.groups()).upper(), rest.strip(" ,-")


def listed(db: sqlite3.Connection, code: str) -> list[Postcode]:
    """The code as typed, then with the zeros that it may have lost."""
    forms = dict.fromkeys([code, code.zfill(4), code.zfill(5)] if code.isdecimal() else [code])
    query = "SELECT * FROM postcodes WHERE code = ?"
    return [Postcode(*row) for form in forms for row in db.execute(query, [form])]


def town_of(db: sqlite3.Connection, code: Postcode) -> Town | None:
    """The city of its district or the town of its name, else the one that it is in or beside."""

    def fits(town: Town) -> bool:
        return zones.clocks(town.tz) == zones.clocks(code.tz)

    def namesakes(name: str) -> Iterator[Town]:
        return (town for town, _ in towns.named(db, fold(name)) if fits(town))

    country, label = db.execute(
        "SELECT country, label FROM states WHERE id = ?", [code.state]
    ).fetchone()
    if country == INDIA:
        for name in label.split(",")[0], code.district, code.district.partition(" ")[0]:
            for town in namesakes(name):
                if town.people >= towns.CITY_PEOPLE and town.radii_from(code.point) < 1.2:
                    return town
    for name in code.names.split("|")[:3]:
        for town in namesakes(name):
            if km_between(town.point, code.point) < _NAMESAKE_KM + radius_km(town.people):
                return town
    within = [
        town for town in towns.covering(db, code.point) if fits(town) and town.state == code.state
    ]
    if within:
        return min(within, key=lambda town: town.people < _MORE_THAN_A_WARD)
    beside = [
        (km_between(town.point, code.point), town)
        for town in towns.around(db, code.point, _SAME_SKY_KM)
        if fits(town) and town.state == code.state
    ]
    return min(beside)[1] if beside else None


def place_of(db: sqlite3.Connection, code: Postcode, name: str = "") -> Place:
    """Its town, or far from any its own point, under a name that finds the code again."""
    if town := town_of(db, code):
        return town.place
    (label,) = db.execute("SELECT label FROM states WHERE id = ?", [code.state]).fetchone()
    name = name or code.names.partition("|")[0].replace(",", "")
    return Place(f"{name} {code.code}, {label}".strip(), code.lat, code.lon, code.tz)

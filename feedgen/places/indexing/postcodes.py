"""Indexes postal codes, and the localities that India's post offices are named after."""

import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing

import zipcodes
from pypostalcode.settings import db_location

from feedgen.files import read_toml
from feedgen.places import postcodes, towns, zones
from feedgen.places.audience import INDIA
from feedgen.places.geometry import Point
from feedgen.places.index import DATA
from feedgen.places.indexing.areas import States, data_rows
from feedgen.places.postcodes import Postcode
from feedgen.places.spelling import tight
from feedgen.places.towns import Town
from feedgen.text import fold

_LARGE_CITY_PEOPLE = 300_000
_NEAR_DEGREES = 0.4
_OUTSKIRTS = 1.1
"""In radii of the city."""
# An office that is named with these words alone could be anywhere.
_COMMON_WORDS = frozenset(
    """air airport area bank bazaar bazar board bus camp campus cantonment cantt central centre
    chowk church city civil collectorate college colony complex court courts delivery district east
    engineering estate extension factory force fort gate head high hill home hospital house housing
    industrial junction kutchery line lines main mandi market medical mill mills nagar ndc new north
    office old park police port post project railway road rs school secretariat sector south stand
    station street sugar temple town township university village west yard""".split()  # noqa: SIM905
)
_SUBDIVISION = re.compile(
    r"( (east|west|north|south|[a-z]|rs|colony|extn|extension|bazaa?r|market|layout|township|"
    r"high|main|road|rd|railway|station|stn|depot|industrial|estate|area|mdo|ndc|"
    r"(sec|sector|phase|ph|block|stage) ?\w{0,3}|[ivx]+( (block|stage|phase))?|\d+\w*))+$"
)

_Listed = tuple[str, str, str, str, float, float, str]
"""Country, code, state, district, latitude, longitude, and names with bars between."""


def _listed() -> Iterator[_Listed]:
    for country in "in", "gb", "au":
        for code, state, district, lat, lon, names in data_rows(f"postcodes-{country}.csv"):
            yield country.upper(), code, state, district, float(lat), float(lon), names
    for area in zipcodes.list_all():
        if area["zip_code_type"] != "MILITARY":
            point = float(area["lat"] or 0), float(area["long"] or 0)
            yield "US", area["zip_code"], area["state"], area["county"] or "", *point, area["city"]
    with closing(sqlite3.connect(f"file:{db_location}?immutable=1", uri=True)) as db:
        query = "SELECT fsa, city, province, latitude, longitude FROM PostalCodes"
        for code, description, province, lat, lon in db.execute(query):
            yield "CA", code, province, "", lat, lon, _canadian_names(description)


def _canadian_names(description: str) -> str:
    """The towns in the like of 'Downtown Toronto (CN Tower / Harbourfront)'."""
    sides = r"\b(Downtown|Central|Inner|Outer|Upper|Lower|(North|South)?([Ee]ast|[Ww]est)|North|South)\b"  # noqa: E501
    parts = [part.strip() for part in re.split(r"[(/),]", description)]
    names = [" ".join(re.sub(sides, "", parts[0]).split()), *parts]
    return "|".join(dict.fromkeys(filter(None, names)))


def read(states: States) -> Iterator[Postcode]:
    """A code with no state, or a territory's, has the state -1 until its town is known."""
    numbers = {
        (iso, tight(name)): state.id for (iso, _), state in states.items() for name in state.names
    }
    for country, code, state, district, lat, lon, names in _listed():
        if lat and lon:
            zone = zones.at(lat, lon) if country != INDIA else "Asia/Kolkata"
            number = numbers.get((country, tight(state)), -1)
            yield Postcode(code, number, district, lat, lon, zone, names)


def write(db: sqlite3.Connection, codes: list[Postcode]) -> None:
    indian = {state for (state,) in db.execute("SELECT id FROM states WHERE country = 'IN'")}
    cities = [
        town
        for town in towns.everywhere(db)
        if town.country == INDIA and town.people >= _LARGE_CITY_PEOPLE
    ]
    for code in codes:
        if code.state < 0 or code.tz.startswith("Etc/"):  # unlisted, or a little out to sea
            nearest = towns.nearest(db, Point(code.lat, code.lon))
            if nearest is None:
                continue
            state = nearest.state if code.state < 0 else code.state
            code = code._replace(state=state, tz=nearest.tz)
        db.execute("INSERT OR IGNORE INTO postcodes VALUES (?,?,?,?,?,?,?)", code)
        if code.state in indian:
            localities = list(_localities(db, code, cities))
            db.executemany("INSERT INTO localities VALUES (?,?,?,?,?,?)", localities)
    db.executemany("INSERT INTO localities VALUES (?,?,?,?,?,?)", list(_well_known(db)))


_Locality = tuple[str, str, int, int | None, str | None, int]


def _localities(db: sqlite3.Connection, code: Postcode, cities: list[Town]) -> Iterator[_Locality]:
    """Those in a large city weigh as much as it does; a village weighs nothing."""
    near = [city for city in cities if abs(city.lat - code.lat) < _NEAR_DEGREES]
    city = min(near, key=lambda city: city.radii_from(code.point), default=None)
    if city and city.radii_from(code.point) < _OUTSKIRTS:
        own = postcodes.town_of(db, code)
        city = own if own and own.people >= _LARGE_CITY_PEOPLE else city
    else:
        city = None
    names: dict[str, str] = {}
    for name in code.names.split("|"):
        whole = fold(name).removesuffix(f" {fold(city.name)}" if city else "")
        whole = _SUBDIVISION.sub("", whole)
        for words, shown in (fold(name), name), (whole, whole.title()):
            if len(words) > 3 and not _COMMON_WORDS.issuperset(words.split()):
                names.setdefault(tight(words), shown)
    for key, name in names.items():
        yield (
            key,
            name,
            code.state,
            city.id if city else None,
            code.code,
            city.people if city else 0,
        )


def _well_known(db: sqlite3.Connection) -> Iterator[_Locality]:
    for city_name, names in read_toml(DATA / "neighbourhoods.toml").items():
        city = next(town for town, _ in towns.named(db, fold(city_name)) if town.country == INDIA)
        for name in names:
            yield tight(name), name, city.state, city.id, None, 10 * city.people

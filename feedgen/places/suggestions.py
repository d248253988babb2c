"""Places to offer: while a name is being typed, after a slip, and for a device's location."""

import sqlite3
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from feedgen.errors import InputError
from feedgen.places import areas, index, meanings, names, towns
from feedgen.places.audience import favour, is_home
from feedgen.places.geometry import Point, km_between
from feedgen.places.match import Kind, Match
from feedgen.places.place import NEW_DELHI, Place
from feedgen.places.readings import readings
from feedgen.places.spelling import all_tight, is_indic, is_latin, romanised, sound, tight
from feedgen.places.towns import CITY_PEOPLE, WIDE_APPEAL, Town, lies_in
from feedgen.text import as_name, fold

_LAST_CHARACTER = chr(0x10FFFF)
_WHOLE_NAME = 25
"""How many times more a name counts when all of it has been typed."""
_LIKELY = 100_000
_SLIP = 30
_SHORT_NAME = 5
_SPELLINGS_TRIED = 6
_SECOND_SLIP_APPEAL = 500_000
_LIKENESS, _LIKENESS_ACROSS_SCRIPTS = 0.75, 0.55
_AREA_TOWNS = 7
_IN_TOWN_KM = 3
_LOCALITY_APPEAL = 200_000


class Offer(NamedTuple):
    place: Place
    label: str
    """The place's name, after whatever was matched if that is something else."""


_Ranked = tuple[float, Offer]


def suggest(query: str, limit: int = 10) -> list[Offer]:
    """What the text means or begins to mean; failing both, what is spelled much the same."""
    query = as_name("q", query)
    if not fold(query):
        raise InputError("give a name to search for, such as Chennai or 'Edison, NJ'", "q")
    with index.opened() as db:
        matches = meanings.of(db, query)
        ranked = [*_meant(db, query, matches), *_begun(db, query, limit)]
        if is_indic(query) and not any(offer.place.tz == NEW_DELHI.tz for _, offer in ranked):
            ranked += _sounded(db, fold(query.partition(",")[0]), begun=True)
        # Beside a likely place, a small and distant one is only clutter.
        likely = [pair for pair in ranked if pair[0] >= _LIKELY or _is_at_home(db, pair[1].place)]
        offers = _best(likely or ranked, limit)
        if query.isdecimal() and len(query) < 12 and (town := towns.numbered(db, int(query))):
            offers.append(Offer(town.place, town.place.name))
    return offers or corrections(query, limit)


def nearest(point: Point) -> Offer | None:
    """The town that a point is in, or else the nearest, labelled as such."""
    with index.opened() as db:
        closest, within = towns.nearest(db, point), towns.covering(db, point)
    if closest is None:
        return None
    town = next((town for town in within if town.state == closest.state), closest)
    inside = town in within or km_between(point, town.point) < _IN_TOWN_KM
    return Offer(town.place, town.place.name if inside else f"Near {town.place.name}")


def towns_of(db: sqlite3.Connection, query: str, match: Match) -> list[Town]:
    """The main towns of the area that was matched; none if it is not an area."""
    for name, _ in readings(query) if match.kind is Kind.AREA else []:
        for area in areas.named(db, tight(name)):
            if area.name == match.label:
                return area.towns(db, _AREA_TOWNS)
    return []


def _best(ranked: Iterable[_Ranked], limit: int) -> list[Offer]:
    offers: dict[object, Offer] = {}
    for _, offer in sorted(ranked, key=lambda pair: -pair[0]):
        offers.setdefault(offer.place, offer)
    return list(offers.values())[:limit]


def _offer(place: Place, spelling: str | None) -> Offer:
    return Offer(place, f"{spelling} · {place.name}" if spelling else place.name)


def _spelling(db: sqlite3.Connection, town: int | None, typed: str) -> str | None:
    """The town's name as it is written in the letters typed, if that is what was typed."""
    query = "SELECT spelling FROM names WHERE key = ? AND town = ?"
    return next((text for (text,) in db.execute(query, [typed, town])), None)


def _meant(db: sqlite3.Connection, query: str, matches: list[Match]) -> Iterator[_Ranked]:
    typed = query.partition(",")[0].strip()
    for position, match in enumerate(matches):
        appeal = max(match.weight, 1000) * favour(match.country) * _WHOLE_NAME
        if match.kind is Kind.AREA:
            begun = len(tight(typed)) < 4 and not typed.isupper() and is_latin(typed)
            begun = begun and not match.label.lower().startswith(f"{typed.lower()},")
            members = towns_of(db, query, match)[: 1 if position or begun else None]
            appeal /= _WHOLE_NAME if begun else 1
            spelling = None if is_latin(typed) else typed
            yield from ((appeal, _offer(town.place, spelling)) for town in members)
        elif match.kind is Kind.OTHER_NAME and matches[0].kind is Kind.AREA:
            continue
        elif match.kind is not Kind.OTHER_NAME:
            yield appeal, Offer(match.place, match.label)
        elif not is_latin(typed):
            yield appeal, _offer(match.place, _spelling(db, match.place.id, fold(typed)))
        elif not match.note:
            yield appeal, _offer(match.place, None)
        elif position == 0 and (is_home(match.country) or len(typed) > 3):
            yield appeal / (_WHOLE_NAME if len(typed) < 4 else 1), _offer(match.place, None)


def _begun(db: sqlite3.Connection, query: str, limit: int) -> Iterator[_Ranked]:
    for name, within in readings(query):
        keys = [tight(area) for area in within]
        if keys:
            for town, weight in towns.named(db, name):
                if weight == town.people and lies_in(town.keys, keys, begun=True):
                    yield weight * favour(town.country), _offer(town.place, None)
            yield from _localities_in(db, tight(name), keys)
        elif len(name) > 1:
            yield from _towns_begun(db, name, limit)
            if len(key := tight(name)) > 3:
                yield from _localities_begun(db, key, limit)
                yield from _areas_begun(db, key)


def _towns_begun(db: sqlite3.Connection, name: str, limit: int) -> Iterator[_Ranked]:
    tables = {WIDE_APPEAL: "names INDEXED BY appealing_names", 1: "names"}
    for least, table in tables.items():
        rows = db.execute(
            f"SELECT town, max(appeal), min(key) FROM {table} WHERE key BETWEEN ? AND ?"
            f" AND appeal >= {least} GROUP BY town ORDER BY 2 DESC LIMIT ?",
            [name, name + _LAST_CHARACTER, limit],
        ).fetchall()
        if len(rows) == limit:
            break
    for number, appeal, key in rows:
        if town := towns.numbered(db, number):
            yield appeal, _offer(town.place, _spelling(db, number, key))


def _localities_begun(db: sqlite3.Connection, key: str, limit: int) -> Iterator[_Ranked]:
    rows = db.execute(
        "SELECT name, city FROM localities WHERE key BETWEEN ? AND ? AND city"
        " ORDER BY weight DESC, length(key) LIMIT ?",
        [key, key + _LAST_CHARACTER, limit // 2],
    )
    for name, city in rows.fetchall():
        if (town := towns.numbered(db, city)) and not tight(name).startswith(tight(town.name)):
            appeal = min(town.people / _WHOLE_NAME, _LOCALITY_APPEAL)
            yield appeal, Offer(town.place, f"{name}, {town.place.name}")


def _localities_in(db: sqlite3.Connection, key: str, within: list[str]) -> Iterator[_Ranked]:
    """A neighbourhood, with the beginning of its city or state."""
    rows = db.execute("SELECT DISTINCT name, city FROM localities WHERE key = ? AND city", [key])
    for name, city in rows.fetchall():
        town = towns.numbered(db, city)
        if town and lies_in(f"{tight(town.name)}|{town.keys}", within, begun=True):
            yield _LOCALITY_APPEAL, Offer(town.place, f"{name}, {town.place.name}")


def _areas_begun(db: sqlite3.Connection, key: str) -> Iterator[_Ranked]:
    query = "SELECT DISTINCT key, spelling FROM area_names WHERE key > ? AND key < ? LIMIT 20"
    for whole, spelling in db.execute(query, [key, key + _LAST_CHARACTER]).fetchall():
        for area in areas.named(db, whole):
            if area.is_household_name or area.kind == "region":
                [main] = area.towns(db, 1)
                named = spelling or (area.kind == "region" and area.name.partition(",")[0])
                appeal = min(area.people, 3 * CITY_PEOPLE) * favour(area.country)
                yield appeal, _offer(main.place, named or None)


def corrections(query: str, limit: int) -> list[Offer]:
    """Places that our users might mean and that are spelled or sounded much the same."""
    name, *within = (fold(part) for part in query.split(","))
    if not name or name.isdecimal():
        return []
    keys = all_tight(within)
    with index.opened() as db:
        ranked = list(_misspelled(db, name)) or _sounded(db, name)
        there = [pair for pair in ranked if _is_in(db, pair[1].place, keys)]
    return _best(there or ranked, limit)


def _is_at_home(db: sqlite3.Connection, place: Place) -> bool:
    town = towns.numbered(db, place.id or 0)
    return town is None or is_home(town.country)


def _is_in(db: sqlite3.Connection, place: Place, keys: list[str]) -> bool:
    town = towns.numbered(db, place.id or 0)
    return bool(town and lies_in(town.keys, keys))


def _misspelled(db: sqlite3.Connection, name: str) -> Iterator[_Ranked]:
    from rapidfuzz import distance, process  # slow to import, and needed only after a typo

    slips = 1 if len(name) < 7 else 2
    lists = db.execute(
        "SELECT keys FROM word_lists WHERE initial IN ('', ?) AND length BETWEEN ? AND ?",
        [name[0], len(name) - slips, len(name) + slips],
    )
    keys = "\n".join(text for (text,) in lists).split("\n")
    close = process.extract(name, keys, scorer=distance.OSA.distance, score_cutoff=slips, limit=40)
    # A slip that keeps the consonants is half a slip.
    errors = {key: count / (2 if sound(key) == sound(name) else 1) for key, count, _ in close}
    for key in sorted(errors, key=errors.__getitem__)[:_SPELLINGS_TRIED]:
        for appeal, offer in _bearers(db, key, exactly=not errors[key]):
            is_city = appeal >= _SECOND_SLIP_APPEAL
            if len(name) < _SHORT_NAME and not _is_at_home(db, offer.place):
                continue
            if errors[key] < min(errors.values()) + 1 and (errors[key] < 2 or is_city):
                yield appeal / _SLIP ** errors[key], offer


def _sounded(db: sqlite3.Connection, name: str, *, begun: bool = False) -> list[_Ranked]:
    """Indian places whose names in English sound like this one, in any Indian script."""
    from rapidfuzz import distance

    consonants, roman = sound(name), romanised(name)
    if len(consonants) < (2 if is_indic(name) else 4):
        return []
    # Romanising an Indian script leaves out its unwritten vowels.
    least = _LIKENESS_ACROSS_SCRIPTS if is_indic(name) else _LIKENESS
    query = "SELECT key FROM sounds WHERE sound BETWEEN ? AND ? LIMIT 400"
    for last in [consonants, consonants + _LAST_CHARACTER][: 1 + (begun and len(consonants) > 2)]:
        alike = sorted(
            (distance.Indel.normalized_similarity(roman, key), key)
            for (key,) in db.execute(query, [consonants, last])
        )
        ranked = [
            (min(appeal, _LOCALITY_APPEAL) * likeness, offer)
            for likeness, key in alike[-3:]
            if likeness >= max(least, alike[-1][0] - 0.1)
            for appeal, offer in _bearers(db, key)
        ]
        if ranked:
            return ranked
    return []


def _bearers(db: sqlite3.Connection, key: str, *, exactly: bool = False) -> Iterator[_Ranked]:
    """The likeliest places with a name. A far one must be large, unless typed exactly."""
    for match in names.meanings(db, key, [])[:3]:
        obscure = match.kind is Kind.VILLAGE or (match.kind is Kind.OTHER_NAME and match.note)
        if not obscure and (exactly or is_home(match.country) or match.weight >= CITY_PEOPLE / 2):
            yield match.weight * favour(match.country), Offer(match.place, match.label)

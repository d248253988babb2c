"""The one place that typed text is taken for, and what must be said about that."""

import re
import sqlite3
from functools import lru_cache
from typing import NamedTuple

from feedgen.errors import InputError
from feedgen.places import index, meanings, postcodes, released, suggestions
from feedgen.places.audience import INDIA, favour
from feedgen.places.geometry import km_between
from feedgen.places.match import Kind, Match
from feedgen.places.place import Place
from feedgen.places.towns import CITY_PEOPLE
from feedgen.text import fold, quoted

_RIVAL_SHARE, _RIVAL_KM, _RIVALS_NAMED = 0.2, 60, 2
_LARGE_AREA = 50_000
_OTHERS_KEPT = 5
_ZIP_WITH_ZERO = re.compile(r"0\d{3,4}")
"""No id is written with a zero in front."""


class _Resolved(NamedTuple):
    place: Place
    notes: tuple[str, ...]
    others: tuple[Place, ...]
    formerly: Place


def find(query: str) -> Place:
    """A town by name or GeoNames id, or the town that stands for an area or a postal code."""
    if resolved := _look_up(query):
        return resolved.place
    offers = [offer.label for offer in suggestions.corrections(query, 3)]
    advice = f"Did you mean {' or '.join(offers)}?" if offers else "Try a larger town nearby."
    if re.search(r"\d", query):
        advice += f" Postal codes are known for {postcodes.COUNTRIES}."
    raise InputError(f"unknown place {quoted(query)}. {advice} lat and lon work anywhere.", "place")


def notes(query: str, taken: Place) -> tuple[str, ...]:
    """What was assumed in taking this place for the text. The place may be a stored one."""
    resolved = None if query == taken.name else _look_up(query)
    if resolved is None:
        return ()
    if resolved.place.id == taken.id:
        return resolved.notes
    if taken.id is None or query.isdecimal():
        return ()
    saved = f"{quoted(query)} was saved as {taken.name}."
    return (f"{saved} If you meant {resolved.place.name}, give that name in full.",)


def namesakes(query: str) -> tuple[Place, ...]:
    """A few other places that the text may mean."""
    resolved = _look_up(query)
    return resolved.others if resolved else ()


def as_postcode(query: str) -> str:
    """Bare digits with their country, if they are a postal code, so that no id is read in them."""
    if query.isdecimal():
        with index.opened() as db:
            if released.town(db, query):
                return next((_with_country(query, code) for code in meanings.of(db, query)), query)
    return query


def formerly(query: str, taken: Place) -> Place:
    """What version 1.0 took the text for, if it is now taken for this."""
    resolved = _look_up(query)
    return resolved.formerly if resolved and resolved.place == taken else taken


@lru_cache(1024)
def _look_up(query: str) -> _Resolved | None:
    with index.opened() as db:
        former = released.town(db, query)
        matches = meanings.of(db, query)
        if former and query.isdecimal() and not (matches and _ZIP_WITH_ZERO.fullmatch(query)):
            also = tuple(_also_a_code(query, former.place, match) for match in matches[:1])
            return _Resolved(
                former.place, also, tuple(match.place for match in matches), former.place
            )
        if not matches:
            matches = _uncoded(db, query)
        if not matches:
            note = f"{quoted(query)} is taken as {former.place.name}." if former else ""
            return _Resolved(former.place, (note,), (), former.place) if former else None
        best = matches[0]
        others = [match.place for match in matches]
        others[1:1] = [town.place for town in suggestions.towns_of(db, query, best)]
    rivals = _rivals(query, best, matches[1:])
    said = tuple(filter(None, [best.note, rivals or _obscurity(query, best)]))
    others = [place for place in dict.fromkeys(others) if place != best.place]
    return _Resolved(best.place, said, tuple(others[:_OTHERS_KEPT]), (former or best).place)


def _with_country(digits: str, code: Match) -> str:
    return f"{digits}, {code.place.name.rpartition(', ')[2]}"


def _also_a_code(digits: str, town: Place, code: Match) -> str:
    return (
        f"{digits} is the GeoNames id of {town.name}, which is taken. It is also a postal code in"
        f" {code.place.name}: for that, give '{_with_country(digits, code)}'."
    )


def _uncoded(db: sqlite3.Connection, query: str) -> list[Match]:
    """The town beside a code that is unknown or belongs elsewhere, as in '75001 Paris'."""
    for code, rest in postcodes.split(query):
        for best in meanings.of(db, rest)[:1] if rest else []:
            if best.kind is not Kind.AREA:
                note = f"{code} is not a known postal code there, so {best.place.name} is taken."
                return [best._replace(note=note)]
    return []


def _obscurity(query: str, best: Match) -> str:
    """Some small town abroad bears almost any word as its name."""
    is_small = best.weight * favour(best.country) < CITY_PEOPLE and best.country != INDIA
    if best.kind is Kind.TOWN and is_small and fold(query) == fold(best.place.short_name):
        return f"{quoted(query)} is taken as the small town of {best.place.name}."
    return ""


def _rivals(query: str, best: Match, others: list[Match]) -> str:
    """Names what the text is nearly as likely to mean, if that is somewhere else."""
    if fold(query) == fold(best.label) and "," in query:
        return ""
    least = _RIVAL_SHARE * best.weight * favour(best.country)

    def is_likely(match: Match) -> bool:
        if match.kind is Kind.AREA and match.weight >= _LARGE_AREA:
            return True
        if match.kind is Kind.OTHER_NAME or (best.kind is Kind.OTHER_NAME and not best.note):
            return False
        return match.weight * favour(match.country) >= least

    labels = dict.fromkeys(
        f"{match.label} (around {match.place.short_name})"
        if match.kind is Kind.AREA
        else match.label
        for match in others
        if is_likely(match)
        and match.label != best.label
        and km_between(match.place.point, best.place.point) > _RIVAL_KM
    )
    if not labels:
        return ""
    taken = "" if best.note else f"{quoted(query)} is taken as {best.place.name}. "
    return f"{taken}The same name may mean {' or '.join(list(labels)[:_RIVALS_NAMED])}."

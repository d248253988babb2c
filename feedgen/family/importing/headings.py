"""What a column's heading says: its field, whose occasion it is, and how to read its cells."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from feedgen.family.dates import FIELDS
from feedgen.family.importing.records import MAX_COLUMNS
from feedgen.family.importing.spellings import (
    canonical,
    kind_of,
    phrases,
    spelling_table,
    word_set,
    words_of,
)
from feedgen.family.importing.time_spellings import is_zone

NAMES = ("name", "first_name")
DATING = frozenset({"date", "month", "masa", "solar_month", "tithi", "nakshatra", "rashi"})
"""The fields that make a date, where the others only refine one."""

_LONGEST = 100
_ASIDE = re.compile(r"[(\[].*|\b(?:dd?\W*mm?m?|mm?\W*dd?)\W*y+\b.*|\bif known.*", re.IGNORECASE)


class Heading(NamedTuple):
    text: str
    field: str = ""
    """Empty if it is not understood."""
    occasion: str = ""
    """The kind of date that it belongs to, if it says."""
    implies: tuple[tuple[str, str], ...] = ()
    """Other fields' values that it gives for all its cells, as 'Time (IST)' does."""
    order: str = ""


@cache
def _fields() -> dict[str, str]:
    return spelling_table("columns") | {canonical(field): field for field in FIELDS}


@cache
def _translated() -> dict[str, str]:
    return {
        canonical(word): limb for limb in ("tithi", "nakshatra") for word in phrases("label", limb)
    }


def _field(word: str) -> str:
    return _fields().get(word) or ("" if word.isascii() else _translated().get(word, ""))


def _understood(text: str) -> tuple[str, str]:
    """Its field and its occasion."""
    word = canonical(spelling_table("abbreviations").get(canonical(text), text))
    if field := _field(word):
        return field, ""
    if word in spelling_table("occasions"):
        return "date", spelling_table("occasions")[word]
    for name, occasion in (pair for pair in spelling_table("occasions").items() if pair[0] in word):
        rests = [word.removeprefix(name)] if word.startswith(name) else []
        rests += [word.removesuffix(joint + name) for joint in ("of", "at", "")]
        for rest in rests:
            if field := "place" if rest in ("in", "at") else _field(rest):
                return field, occasion
    kind = None if word.isascii() and "star" not in word else kind_of(text)
    return ("date", kind) if kind else ("", "")


@lru_cache(1024)
def _heading(text: str) -> Heading:
    aside = bracket[0] if (bracket := _ASIDE.search(text)) else ""
    field, occasion = _understood(re.sub(r" (की|का) ", " ", text.removesuffix(aside)))
    words = words_of(aside)
    if not field or (field == "date" and word_set("other_calendars").intersection(words)):
        return Heading(text)
    occasion = occasion or spelling_table("occasions").get(canonical(aside), "")
    implies = {}
    if field in ("time", "date") and is_zone(zone := aside.strip("()[] ")):
        implies["tz"] = zone
    if field == "time" and canonical(aside) in ("am", "pm"):
        implies["meridiem"] = canonical(aside)
    if field in DATING and canonical(aside) in ("amanta", "purnimanta"):
        implies["scheme"] = canonical(aside)
    if field == "tithi" and canonical(aside).removesuffix("paksha") in ("shukla", "krishna"):
        implies["paksha"] = canonical(aside)
    if field == "month" and canonical(aside) in ("solar", "tamil", "malayalam", "bengali"):
        field = "solar_month"
    pattern = re.search(r"\b(?:(d+|day)\W*(?:m+|month)|(?:m+|month)\W*(?:d+|day))", aside.lower())
    order = "" if not pattern or "y" in canonical(aside)[:1] else "day" if pattern[1] else "month"
    return Heading(text, field, occasion, tuple(implies.items()), order and f"{order}-first")


def heading(text: str) -> Heading:
    return _heading(text[:_LONGEST].strip())


def is_header(cells: list[str]) -> bool:
    fields = {heading(cell).field for cell in cells[:MAX_COLUMNS] if cell.strip()}
    return bool(fields.intersection(NAMES) and fields & DATING)


def may_change_date(text: str, present: set[str]) -> bool:
    """Whether a heading that is not understood looks as if it mattered, beside these fields."""
    words = words_of(text)
    if word_set("harmless").intersection(words):
        return False
    if word_set("decisive").intersection(words):
        return True
    named = {_understood(word)[0] for word in words if len(word) > 2}
    if word_set("correcting").intersection(words) and named & {"time", "place", "city", *DATING}:
        return True
    named -= present
    if "date" in present:
        return bool(named & {"time", "state", "country"}) or (
            bool(named & {"place", "city"}) and not present & {"place", "city", "lat"}
        )
    return bool(named & DATING)

"""Reads a Hindu date in any language, from one cell or spread over several."""

import re
from collections.abc import Iterator, Mapping
from functools import cache

from feedgen.calendars.presets import Preset
from feedgen.calendars.terms import MASAS, NAKSHATRAS, RASHIS
from feedgen.errors import InputError
from feedgen.family.importing.spellings import (
    canonical,
    numbered_names,
    phrases,
    spelling_table,
    unambiguous,
    with_plain_digits,
    word_set,
    words_of,
)
from feedgen.text import as_flag, as_integer, quoted

COLUMNS = ("masa", "solar_month", "month", "paksha", "tithi", "nakshatra", "rashi")

_LUNAR_NAMED = ("bengali", "assamese", "odia", "punjabi", "nepali")
"""Solar months that bear the lunar months' names, from Vaishakha."""
_TERMS = {"masa": MASAS, "solar_month": RASHIS, "nakshatra": NAKSHATRAS}
_PURNIMA, _AMAVASYA = 15, 16
_LONGEST_NAME = 3
# What the words in each column may be, the likeliest first.
_SLOTS = {
    "masa": ("masa", "solar_month", "adhika", "paksha", "tithi"),
    "month": ("masa", "solar_month", "adhika", "paksha", "tithi"),
    "solar_month": ("solar_month",),
    "paksha": ("paksha",),
    "tithi": ("tithi", "paksha", "masa", "solar_month", "adhika"),
    "nakshatra": ("nakshatra", "solar_month"),
    "hindu_date": ("tithi", "paksha", "masa", "solar_month", "nakshatra", "adhika"),
}

Said = dict[str, int]
"""Each slot's number. `tithi` is that of its name, and `count` one given in digits."""


def _with_others(name: str) -> Iterator[tuple[str, int]]:
    written = dict(numbered_names(name))
    yield from numbered_names(name)
    yield from ((other, written[usual]) for other, usual in spelling_table(name).items())


@cache
def _names(slot: str) -> dict[str, int]:
    qualifiers = spelling_table("qualifiers").items()
    match slot:
        case "masa":
            borrowed = unambiguous((word, n % 12 + 1) for word, n in numbered_names(*_LUNAR_NAMED))
            gaudiya = unambiguous((word, n) for word, n in numbered_names("gaudiya") if n <= 12)
            return gaudiya | borrowed | unambiguous(_with_others("masa"))
        case "solar_month":
            return unambiguous(numbered_names("rashi", "tamil", "malayalam", *_LUNAR_NAMED))
        case "paksha":
            halves = {"shukla": 1, "krishna": 2}
            typed = {word: halves[entry] for word, entry in qualifiers if entry in halves}
            return typed | unambiguous(numbered_names("paksha"))
        case "adhika":
            marks = {"adhika": 1, "nija": 0}
            typed = {word: marks[entry] for word, entry in qualifiers if entry in marks}
            return typed | {canonical(word): marks[m] for m in marks for word in phrases("date", m)}
        case "tithi":
            return unambiguous(_with_others("tithi"))
    return unambiguous(numbered_names(slot))


@cache
def _own_months(names: str) -> dict[str, int]:
    """A calendar's own names settle one that two regions give to different months."""
    return {} if names == "national" else unambiguous(numbered_names(names))


def number_of(slot: str, name: str) -> int | None:
    usual = _TERMS[slot].find(name) if slot in _TERMS else None
    return usual or _names(slot).get(canonical(name))


def _is_filler(word: str) -> bool:
    column = spelling_table("columns").get(canonical(word))
    labels = map(canonical, (*phrases("label", "tithi"), *phrases("label", "nakshatra")))
    return word in word_set("filler") or column in COLUMNS or canonical(word) in labels


def _words(column: str, cell: str) -> Iterator[tuple[str, int]]:
    """Each name in a cell as a slot and a number; an empty slot for a word that is none."""
    words, seen = words_of(re.sub(r"(?<=\d)([.,]0+|st|nd|rd|th)\b", "", cell)), set[str]()
    while words:
        # A month comes first, so शुद्ध is "regular" before it and "bright" after it.
        slots = sorted(_SLOTS[column], key=lambda slot: slot in seen)
        if "adhika" in slots and any(number_of("masa", word) for word in words[1:2]):
            slots.insert(0, "adhika")
        if seen & {"masa", "solar_month"}:
            slots = [slot for slot in slots if slot not in ("masa", "solar_month")]
        meanings = (
            (length, slot, number)
            for length in range(min(_LONGEST_NAME, len(words)), 0, -1)
            for slot in slots
            if (number := number_of(slot, " ".join(words[:length]))) is not None
        )
        length, slot, number = next(meanings, (1, "", 0))
        if words[0].isdecimal():
            slot, number = "count", int(words[0])
        if slot or not _is_filler(words[0]):
            yield slot, number
        seen.add(slot)
        del words[:length]


def is_hindu(cell: str) -> bool:
    """Whether a date's cell has a month with a tithi or star. '15 Kartik' is a solar day."""
    slots = {slot for slot, _ in _words("hindu_date", cell)}
    has_day = slots & {"tithi", "nakshatra", "paksha"}
    return bool("" not in slots and slots & {"masa", "solar_month"} and has_day)


def _read(column: str, cell: str) -> list[tuple[str, int]]:
    text = with_plain_digits(cell)
    if re.fullmatch(r"[-+]?[\d.,]+", text):
        if column == "month":
            raise InputError(f"month {text} may be lunar or solar: head it masa or solar_month")
        highest = {"tithi": 30, "nakshatra": 27, "paksha": 2}.get(column, 12)
        return [("count" if column == "tithi" else column, as_integer(column, text, 1, highest))]
    said = list(_words(column, text))
    slots = {slot for slot, _ in said}
    if column == "masa" and slots == {"adhika", "count"}:
        return [("masa" if slot == "count" else slot, number) for slot, number in said]
    if not said or "" in slots or (column == "nakshatra" and "count" in slots):
        if column in _TERMS:
            return [(column, _TERMS[column].number(column, cell))]  # or offers the nearest names
        example = {"paksha": "Shukla or Krishna", "month": "Kartika or Chingam"}
        advice = example.get(column, "'Shukla 5' or 'Krishna Ashtami'")
        raise InputError(f"unknown {column} {quoted(cell)}: write it like {advice}")
    return said


def read_slots(cells: Mapping[str, str], *, by_star: bool = False) -> Said:
    """All that the cells say, which must agree."""
    said: Said = {}
    for column in _SLOTS:
        for slot, number in _read(column, cells[column]) if cells.get(column) else []:
            if by_star and column == "month" and (solar := number_of("solar_month", cells[column])):
                slot, number = "solar_month", solar
            if said.setdefault(slot, number) != number:
                raise InputError(f"{quoted(cells[column])} contradicts the rest of the Hindu date")
    return said


def tithis_of(said: Said) -> set[int]:
    """The tithis from 1 to 30 that fit: two for a name with no half."""
    fitting = set(range(1, 31))
    if name := said.get("tithi"):
        fitting &= {_PURNIMA: {15}, _AMAVASYA: {30}}.get(name, {name, name + 15})
    if count := said.get("count"):
        fitting &= {count, count + 15} if said.keys() & {"paksha", "tithi"} else {count}
    if half := said.get("paksha"):
        fitting &= set(range(15 * half - 14, 15 * half + 1))
    return fitting


def hindu_fields(cells: Mapping[str, str], preset: Preset) -> tuple[dict[str, object], list[str]]:
    """The fields of a family date, and notes on what was assumed or left."""
    if own := _own_months(preset.solar_names).get(canonical(cells.get("solar_month", ""))):
        cells = {**cells, "solar_month": str(own)}
    wants_star = cells.get("kind") == "star-birthday" or canonical(cells.get("by", "")) == "star"
    said = read_slots(cells, by_star=wants_star or "tithi" not in cells)
    has_tithi, notes = bool(said.keys() & {"tithi", "count"}), []
    if not said.keys() & {"masa", "solar_month"}:
        said["solar_month"] = _rashi_as_month(cells.get("rashi", ""), said.get("nakshatra"))
        notes.append("The rashi cannot be the Moon's sign, so it was read as the solar month for")
    elif cells.get("rashi"):
        notes.append("The rashi, which is the Moon's sign, was not used for")
    fields: dict[str, object] = {}
    if "nakshatra" in said and (wants_star or not has_tithi):
        fields["nakshatra"] = said["nakshatra"]
        notes += ["The star was used, and not the tithi, for"] * has_tithi
    elif has_tithi:
        fields["tithi"] = _tithi(said, half_expected="paksha" in cells)
        notes += ["The tithi was used, and not the star, for"] * ("nakshatra" in said)
    else:
        raise InputError("the tithi or the star is missing")
    months = [slot for slot in ("masa", "solar_month") if slot in said]
    month = months[-1 if "nakshatra" in fields else 0]
    if month == "masa" and "nakshatra" in fields:
        raise InputError("a star needs a solar month, such as Chingam or Thai, not a lunar one")
    if len(months) > 1:
        notes.append(f"Of the two months, {month} was used for")
    elif all(number_of(slot, cells.get("month", "")) for slot in ("masa", "solar_month")):
        notes.append(f"The month's name is both lunar and solar, and was read as {month} for")
    if added := _is_adhika(cells.get("adhika", ""), said):
        fields["adhika"] = added
    return fields | {month: said[month]}, notes


def _is_adhika(cell: str, said: Said) -> bool:
    word = number_of("adhika", cell) if cell else said.get("adhika", 0)
    added = as_flag("adhika", cell) if word is None else bool(word)
    if said.get("adhika", added) != added:
        raise InputError(f"adhika {quoted(cell)} contradicts the month")
    return added


def _tithi(said: Said, *, half_expected: bool) -> int:
    fitting = tithis_of(said)
    if not fitting or said.get("count") == 0:
        raise InputError("there is no such tithi in that paksha")
    if len(fitting) > 1 or (half_expected and "paksha" not in said and min(fitting) < _PURNIMA):
        raise InputError("the tithi's paksha is missing: write it like 'Krishna Ashtami' or K8")
    return min(fitting)


def _rashi_as_month(cell: str, star: int | None) -> int:
    """A family's rashi is the Moon's sign. It is a month only where it cannot be that."""
    if not cell:
        raise InputError("the month is missing: give masa or solar_month, or else the date")
    sign = number_of("solar_month", cell) or RASHIS.number("rashi", with_plain_digits(cell))
    is_month_name = canonical(cell) in {
        canonical(word) for word, _ in numbered_names("tamil", *_LUNAR_NAMED)
    }
    signs_of_star = {(4 * star - quarter) // 9 + 1 for quarter in (1, 4)} if star else {sign}
    if is_month_name or sign not in signs_of_star:
        return sign
    raise InputError(
        f"the month is missing: the rashi {quoted(cell)} is the Moon's sign, not a month."
        " Add the date, or the month as solar_month"
    )

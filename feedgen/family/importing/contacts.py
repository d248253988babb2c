"""The dates in an address book: a vCard file, or Google's or Outlook's CSV.

Most contacts have no date, and an address is where someone lives now, so neither is an error.
"""

import io
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from feedgen.family.importing.date_spellings import lacks_year
from feedgen.family.importing.headings import DATING, Heading, heading
from feedgen.family.importing.records import (
    MAX_COLUMNS,
    Cells,
    Notes,
    Record,
    Table,
    naming_row,
    refusal,
)
from feedgen.family.importing.sheets import UNUSED, full_name
from feedgen.family.importing.spellings import canonical, is_blank, kind_of
from feedgen.text import MAX_NAME, as_name, clean

MAX_CARDS = 10_000

_NUMBERED = re.compile(r"(event|phone|email|address)(\d+)(value|label|type)")
_OWN_HEADINGS = {"phoneticfirstname", "givennameyomi", "email2address", "businessfax"}
# Apple writes 1604 for a year that is not known, and some others 0000.
_NO_YEAR = re.compile(r"--.*|(1604|000[0-4])-?\d\d-?\d\d.*")
_PROPERTY = re.compile(
    r"(?:[\w-]+\.)?(BEGIN|END|FN|N|NICKNAME|ORG|BDAY|(?:X-(?:MS-|EVOLUTION-)?)?ANNIVERSARY"
    r"|DEATHDATE|(?:BIRTH|DEATH)PLACE|X-ABDATE|X-ABLABEL|X-ANDROID-CUSTOM)[;:]",
    re.IGNORECASE,
)
_ANDROID_EVENTS = {"1": "anniversary", "2": "other", "3": "birthday"}
_ADDED = {"time", "meridiem", "tz", "place", "city", "state", "country", "lat", "lon", "remind"}
"""Columns that a family may have added to an export."""
_PLACES = {"birthday": "BIRTHPLACE", "shraddha": "DEATHPLACE"}
_LONGEST_LINE, _MOST_DATES, _MOST_LINES = 5_000, 30, 200


def is_address_book(header: list[str]) -> bool:
    """One to which a family has added a column of kinds or other dates is a sheet."""
    headings = [heading(text) for text in header[:MAX_COLUMNS]]
    if any(column.field in {"kind", *DATING} and not _is_date(column) for column in headings):
        return False
    words = (canonical(column.text) for column in headings)
    return any(_NUMBERED.fullmatch(word) or word in _OWN_HEADINGS for word in words)


def _is_date(column: Heading) -> bool:
    return column.field == "date" and bool(column.occasion)


def is_vcard(text: str) -> bool:
    return bool(re.search(r"^\W*BEGIN: ?VCARD", text[:1000], re.IGNORECASE | re.MULTILINE))


def _records(
    where: str, name: str, dates: Iterable[tuple[str, str]], details: dict[str, Cells], notes: Notes
) -> Iterator[Record]:
    """From a contact's dates, each with its label, and any time and place of each kind."""
    dates = list(islice(dates, _MOST_DATES + 1))
    with naming_row(where):
        if len(dates) > _MOST_DATES:
            raise refusal(f"the contact has more dates than the limit of {_MOST_DATES}")
        given = [(label, as_name("date", text)) for label, text in dates]
    given = [(label, text) for label, text in given if not is_blank(text) and text != "0/0/00"]
    if not given and name:
        notes.add("These contacts have no date, and were left out", name)
    for kind, label, text in dict.fromkeys((kind_of(pair[0][:100]), *pair) for pair in given):
        if not kind:
            sentence = "These dates are no birthday, wedding or death, and were left out"
            notes.add(sentence, f"{name} ({label or text})")
        elif _NO_YEAR.fullmatch(text) or lacks_year(text):
            sentence = "A tithi cannot be found without the year, so these were left out"
            notes.add(sentence, f"{name} ({kind})")
        elif not name:
            notes.add("These dates have no name, and were left out", text)
        else:
            cells = {field: cell for field, cell in details.get(kind, {}).items() if cell}
            if not cells.keys() & {"place", "city", "lat"}:
                notes.add("Contacts do not say where a date fell, so your own town was taken")
            yield Record(where, {"name": name, "kind": kind, "date": text} | cells)


def from_table(table: Table, notes: Notes) -> Iterator[Record]:
    (_, header), *rows = table.rows
    headings = [heading(text) for text in header[:MAX_COLUMNS]]
    words, unused = [canonical(column.text) for column in headings], dict[str, None]()
    for number, row in rows:
        cells = dict(zip(words, row, strict=False))
        names, dates, details = {}, [], dict[str, Cells]()
        for column, word, cell in zip(headings, words, row, strict=False):
            if not cell:
                continue
            if column.field.endswith("name"):
                names[column.field] = cell
            elif _is_date(column):
                dates.append((column.occasion, cell))
            elif column.field in _ADDED and word != "location":  # the exports' own is an office
                added = details.setdefault(column.occasion or "birthday", {})
                added |= (
                    {}
                    if is_blank(cell)
                    else {column.field: cell[:MAX_NAME], **dict(column.implies)}
                )
            elif not (word.startswith("event") and _NUMBERED.fullmatch(word)):
                unused[column.text.partition(" - ")[0]] = None
            elif (event := word.removesuffix("value")) != word:
                label = cells.get(f"{event}label") or cells.get(f"{event}type", "")
                dates += _events(label, cell)
        name = full_name(names) or cells.get("nickname", "")
        yield from _records(table.where(number), name, dates, details, notes)
    for text in unused:
        notes.add(UNUSED, text)


def _events(label: str, cell: str) -> Iterator[tuple[str, str]]:
    """Google puts several values in a cell, with one label or with one each."""
    labels = label.split(":::")
    for index, text in enumerate(cell.split(":::")):
        yield labels[min(index, len(labels) - 1)].strip("* "), text.strip()


def from_vcards(text: str, notes: Notes) -> Iterator[Record]:
    if text.upper().count("BEGIN:") > MAX_CARDS:
        raise refusal(f"the file has more contacts than the limit of {MAX_CARDS:,}")
    for number, lines in enumerate(_cards(text), 1):
        values = {line.name: _unescaped(line.value) for line in reversed(lines)}
        family, *given = values.get("N", "").split(";")[:3]
        name = values.get("FN") or " ".join(filter(None, [*given, family]))
        name = name or values.get("NICKNAME") or values.get("ORG", "").strip(";")
        places = {kind: {"place": values.get(place, "")} for kind, place in _PLACES.items()}
        yield from _records(f"card {number}", name, _dates(lines), places, notes)


def _cards(text: str) -> Iterator[list[Any]]:
    """Each card's lines that matter. Phones write others that no parser accepts."""
    from vobject import base  # slow to import, and few commands need it

    card: list[Any] | None = None
    for line, number in base.getLogicalLines(io.StringIO(text, newline=None)):
        if not _PROPERTY.match(line := line.strip("\ufeff \t")):
            continue
        try:
            parsed = base.textLineToContentLine(line[:_LONGEST_LINE])
        except (base.ParseError, ValueError, LookupError, TypeError):
            raise refusal(f"line {number} of the vCard file cannot be read") from None
        if parsed.name == "BEGIN":
            if card is not None:
                break
            card = []
        elif card is None:
            raise refusal(f"line {number} of the vCard file is outside any card")
        elif parsed.name == "END":
            yield card
            card = None
        else:
            card.append(parsed)
            if len(card) > _MOST_LINES:
                raise refusal(f"line {number}: the contact has too many names and dates")
    if card is not None:
        raise refusal("the vCard file is cut short: a card has no END:VCARD")


def _unescaped(value: str) -> str:
    return clean(re.sub(r"\\(.)", lambda mark: " " if mark[1] in "nN" else mark[1], value))


def _dates(lines: list[Any]) -> Iterator[tuple[str, str]]:
    labels = {line.group: line.value for line in lines if line.name == "X-ABLABEL"}
    seen = set()
    for line in lines:
        text, parts = _unescaped(line.value), [*line.value.split(";"), "", "", ""]
        if line.name == "X-ABDATE":
            label = _unescaped(labels.get(line.group, "")).strip("_$!<>")
        elif line.name == "X-ANDROID-CUSTOM" and parts[0].endswith("/contact_event"):
            text, label = clean(parts[1]), _ANDROID_EVENTS.get(parts[2], _unescaped(parts[3]))
        elif line.name.endswith(("BDAY", "ANNIVERSARY", "DEATHDATE")):
            label = {"BDAY": "birthday", "DEATHDATE": "death"}.get(line.name, "anniversary")
        else:
            continue
        scale = line.params.get("CALSCALE", ["gregorian"])[0]
        if scale.lower() != "gregorian":
            label = f"{label} in the {scale} calendar"
        if text[:4] in line.params.get("X-APPLE-OMIT-YEAR", []):
            text = "-" + text[4:]
        text = re.sub(r"^(\d{8})T(\d\d)(\d\d)(?:\d\d)?", r"\1 \2:\3:00", text)
        # Some apps write one date twice, in their own way and in the standard's.
        if (same := (canonical(label), canonical(text))) not in seen:
            seen.add(same)
            yield label, text

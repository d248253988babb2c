"""Finds the dates in a table. A row may hold several, and no column goes unmentioned."""

import re
from collections.abc import Callable, Iterator
from itertools import zip_longest

from feedgen.errors import InputError
from feedgen.family.export import FREE_TEXT, unguarded
from feedgen.family.importing.headings import DATING, Heading, heading, may_change_date
from feedgen.family.importing.hindu_spellings import number_of
from feedgen.family.importing.records import (
    MAX_COLUMNS,
    Cells,
    Notes,
    Record,
    Table,
    naming_row,
    refusal,
)
from feedgen.family.importing.spellings import canonical, is_blank, kind_of
from feedgen.text import as_name, quoted

UNUSED = "These columns were not used"

_NAME_PARTS = ("first_name", "middle_name", "last_name")
_SHARED = frozenset({"name", *_NAME_PARTS, "kind", "remind"})
_CUSTOMS = frozenset({"by", "part", "rites", "circumstance"})
_PLACE_PARTS = frozenset({"place", "city", "district", "state", "postcode", "country"})
_CLOCK = re.compile(r"\d\d?:\d\d(:\d\d)? ?([ap]\.?m\.?)?", re.IGNORECASE)
_ZONE = re.compile(r"[IECMPB][SD]T|UTC|GMT|[A-Z][a-z]+/[A-Z][\w/]+")


def full_name(cells: Cells) -> str:
    return cells.get("name") or " ".join(filter(None, map(cells.get, _NAME_PARTS)))


def records(table: Table, notes: Notes) -> Iterator[Record]:
    """The table begins with its header."""
    (_, header), *rows = table.rows
    if any(header[MAX_COLUMNS:]):
        raise refusal(f"the header has more columns than the limit of {MAX_COLUMNS}")
    headings = [heading(text) for text in header[:MAX_COLUMNS]]
    rows = [row for row in rows if not _repeats(row[1], headings)]
    for number, cells in rows:
        if any(cells[len(headings) :]):
            advice = "put quotes around a value that has a separator in it"
            raise refusal(f"{table.where(number)} has more cells than the header: {advice}")
    columns = zip_longest(*(cells[:MAX_COLUMNS] for _, cells in rows), fillvalue="")
    filled = {
        index: values for index, column in enumerate(columns) if (values := [*filter(None, column)])
    }
    layout = _Layout(headings, filled, notes)
    for number, cells in rows:
        with naming_row(table.where(number)):
            for date_cells, order in layout.dates_in(cells, kind_of(table.title.rstrip("s")) or ""):
                yield Record(table.where(number), date_cells, order)


def _repeats(cells: list[str], headings: list[Heading]) -> bool:
    known = [(cell, column) for cell, column in zip(cells, headings, strict=False) if column.field]
    return len(known) > 1 and all(heading(cell)[1:3] == column[1:3] for cell, column in known)


def _letter(index: int) -> str:
    return (_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


class _Layout:
    """Which columns make up each of a row's dates."""

    def __init__(self, headings: list[Heading], filled: dict[int, list[str]], notes: Notes) -> None:
        self._notes, self._dropped_places = notes, set[int]()
        self._columns = {index: column for index, column in enumerate(headings) if column.field}
        dated = [column for column in self._columns.values() if column.field == "date"]
        dating = [column for column in self._columns.values() if column.field in DATING]
        # An unnamed month or star beside a date of birth describes it, and is no second date.
        self._occasions = list(
            dict.fromkeys(
                column.occasion for column in dating if column.occasion or column in dated
            )
        ) or [""]
        if len(self._occasions) > 1 or self._occasions[0]:
            self._assign(filled)
        self._check_repeats(filled)
        present = {column.field for column in self._columns.values()}
        for index, values in filled.items():
            if index < len(headings) and index not in self._columns:
                self._leave(headings[index].text or f"column {_letter(index)}", values, present)

    def _leave(self, text: str, values: list[str], present: set[str]) -> None:
        """Names a column that is not used, or refuses it if it may matter."""
        if may_change_date(text, present) or _look_decisive(text, values[:20], present):
            raise refusal(
                f"the column {quoted(text)} looks as if it changes the dates, but is not"
                " understood: give it a heading such as date, time, time zone, place, month,"
                " paksha or tithi, or head it 'notes' to leave it out"
            )
        self._notes.add(UNUSED, text)

    def _assign(self, filled: dict[int, list[str]]) -> None:
        """Gives each column that names no occasion to the date that it describes."""
        before: list[str] = []
        for index, column in list(self._columns.items()):
            if column.field in _SHARED:
                self._columns[index] = column._replace(occasion="")
            elif (
                column.occasion
                and column.occasion not in self._occasions
                and "" not in self._occasions
            ):
                self._drop(index, filled)
            elif column.field in DATING and (column.occasion or column.field == "date"):
                before += [column.occasion] * (column.occasion not in before)
            elif not column.occasion and column.field not in _CUSTOMS and "" not in self._occasions:
                self._give(index, before or self._occasions, filled)

    def _give(self, index: int, candidates: list[str], filled: dict[int, list[str]]) -> None:
        column = self._columns[index]
        alike = {"place", "city"} if column.field in ("place", "city") else {column.field}
        others = [heading(other.text) for other in self._columns.values()]
        named = {other.occasion for other in others if other.field in alike}
        given = {other.occasion for other in self._columns.values() if other.field == column.field}
        unnamed = [occasion for occasion in candidates if occasion not in named]
        free = [occasion for occasion in unnamed if occasion not in given] or unnamed[-1:]
        is_lone = len(self._occasions) > 1 and sum(other.field in alike for other in others) == 1
        if "shraddha" in free and (len(free) > 1 or is_lone) and index in filled:
            raise refusal(
                f"the column {quoted(column.text)} may belong to more than one date: say which in"
                f" its heading, as in {quoted(column.text + ' of death')}"
            )
        # A state goes with the town before it, and so is left out if that was.
        if not free or (column.field in _PLACE_PARTS and index - 1 in self._dropped_places):
            self._drop(index, filled)
            return
        occasion = "birthday" if "birthday" in free else free[-1]
        self._columns[index] = column._replace(occasion=occasion)
        if len(self._occasions) > 1 and index in filled:
            self._notes.add(f"These columns were read with the {occasion}", column.text)

    def _drop(self, index: int, filled: dict[int, list[str]]) -> None:
        column = self._columns[index]
        self._columns[index] = column._replace(field="unused")
        if column.field in _PLACE_PARTS:
            self._dropped_places.add(index)
        if index in filled:
            self._notes.add(UNUSED, column.text)

    def _check_repeats(self, filled: dict[int, list[str]]) -> None:
        seen: dict[tuple[str, str], Heading] = {}
        for column in (column for index, column in self._columns.items() if index in filled):
            first = seen.setdefault((column.field, column.occasion), column)
            if first is not column and column.field != "unused":
                both = f"{quoted(first.text)} and {quoted(column.text)}"
                raise refusal(f"the header has two columns for {column.field}: {both}")

    def dates_in(self, row: list[str], usual_kind: str) -> Iterator[tuple[Cells, str]]:
        """Each date's cells, and the order that its heading gives."""
        groups = self._groups(row)
        common = groups.get("", {})
        name = full_name(common)
        kind = kind_of(common.get("kind", "")) or common.get("kind", "")
        dated = [
            occasion
            for occasion in self._occasions
            if any(map(groups.get(occasion, {}).get, DATING))
        ]
        if not dated:
            self._pass_over(name, groups)
            return
        own = "birthday" if kind == "star-birthday" else kind
        if kind and len(self._occasions) > 1:
            chosen = own if own in dated else "" if "" in dated else None
            if chosen is None:
                raise InputError(f"there is no date for the kind {quoted(kind)}")
            if len(dated) > 1:
                self._notes.add("Only the date that its kind names was read for", name)
            dated = [chosen]
        with_customs = next(
            (first for first in ("shraddha", "birthday") if first in dated), dated[0]
        )
        for occasion in dated:
            cells = {field: cell for field, cell in common.items() if field in _SHARED}
            if occasion == with_customs:
                cells |= {field: cell for field, cell in common.items() if field in _CUSTOMS}
            source = occasion or self._described(groups, own, name)
            cells |= groups.get(occasion, {})
            cells |= {field: cell for field, cell in groups.get(source, {}).items() if cell}
            order = self._order_of(occasion)
            for part in _NAME_PARTS:
                if cells.pop(part, "") and cells.get("name"):
                    self._notes.add(UNUSED, self._text_of(part))
            yield cells | {"name": name, "kind": kind or source or usual_kind}, order

    def _order_of(self, occasion: str) -> str:
        dated = (column for column in self._columns.values() if column.field == "date")
        return "".join(column.order for column in dated if column.occasion == occasion)

    def _text_of(self, field: str) -> str:
        return next(column.text for column in self._columns.values() if column.field == field)

    def _described(self, groups: dict[str, Cells], kind: str, name: str) -> str:
        """The occasion whose time and place go with a column that is headed only 'date'."""
        named = [
            occasion
            for occasion in groups
            if occasion not in self._occasions and any(groups[occasion].values())
        ]
        if kind in named or not named:
            return kind if named else ""
        if len(named) > 1:
            raise InputError("kind must say which of the times or places goes with the date")
        if kind:
            self._notes.add(f"The {named[0]}'s time or place was used for another kind for", name)
        return named[0]

    def _groups(self, row: list[str]) -> dict[str, Cells]:
        """The row's cells by occasion. An empty paksha is kept, since it is a gap."""
        groups: dict[str, Cells] = {}
        has_point = any(
            row[index]
            for index, column in self._columns.items()
            if column.field == "lat" and row[index:]
        )
        for index, column in self._columns.items():
            cell = row[index] if index < len(row) else ""
            cell = unguarded(cell) if column.field in FREE_TEXT else cell
            is_label = column.field == "name" or (column.field == "place" and has_point)
            cell = "" if not is_label and is_blank(cell) else cell
            if column.field != "unused" and (cell or column.field == "paksha"):
                group = groups.setdefault("" if column.field in _SHARED else column.occasion, {})
                group[column.field] = as_name(column.field, cell)
                group |= {field: value for field, value in column.implies if not group.get(field)}
        return groups

    def _pass_over(self, name: str, groups: dict[str, Cells]) -> None:
        given = {field for cells in groups.values() for field, cell in cells.items() if cell}
        if given & {"time", "day", "paksha"}:
            raise InputError("the date is missing: give one, or a month with its tithi or star")
        if name:
            self._notes.add("These have no date, and were left out", name)


def _look_decisive(text: str, values: list[str], present: set[str]) -> bool:
    """Whether the cells give a part of the date that no other column does."""
    if canonical(text).startswith(("note", "comment", "remark")):
        return False
    signs: dict[str, tuple[str, Callable[[str], object]]] = {
        "meridiem": ("time", lambda value: canonical(value) in ("am", "pm")),
        "time": ("date", _CLOCK.fullmatch),
        "tz": ("time", _ZONE.fullmatch),
        "paksha": ("tithi", lambda value: len(value) > 1 and number_of("paksha", value[:50])),
    }
    return any(
        refined in present and field not in present and all(map(fits, values))
        for field, (refined, fits) in signs.items()
    )

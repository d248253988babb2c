"""Finds the dates in a table. A row may hold several, and no column goes unmentioned."""

import re
from collections.abc import Callable, Iterator
from itertools import zip_longest

from feedgen.errors import InputError
from feedgen.family.export import FREE_TEXT, unguarded
from feedgen.family.importing.headings import DATING, Heading, heading, may_change_date
from feedgen.family.importing.hindu_spellings import number_of
from feedgen.family.importing.records import MAX_COLUMNS, Notes, Record, Table, at, refusal
from feedgen.family.importing.spellings import is_blank, key, kind_of
from feedgen.text import as_name, quoted

UNUSED = "These columns were not used"

_NAME_PARTS = ("first_name", "middle_name", "last_name")
_SHARED = frozenset({"name", *_NAME_PARTS, "kind", "remind"})
_CUSTOMS = frozenset({"by", "part", "rites", "circumstance"})
_PLACE_PARTS = frozenset({"place", "city", "district", "state", "postcode", "country"})
_CLOCK = re.compile(r"\d\d?:\d\d(:\d\d)? ?([ap]\.?m\.?)?", re.IGNORECASE)
_ZONE = re.compile(r"[IECMPB][SD]T|UTC|GMT|[A-Z][a-z]+/[A-Z][\w/]+")

Cells = dict[str, str]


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
    filled = {n: values for n, column in enumerate(columns) if (values := [*filter(None, column)])}
    layout = _Layout(headings, filled, notes)
    for number, cells in rows:
        with at(table.where(number)):
            for found, order in layout.dates_in(cells, kind_of(table.title.rstrip("s")) or ""):
                yield Record(table.where(number), found, order)


def _repeats(cells: list[str], headings: list[Heading]) -> bool:
    known = [(cell, one) for cell, one in zip(cells, headings, strict=False) if one.field]
    return len(known) > 1 and all(heading(cell)[1:3] == one[1:3] for cell, one in known)


def _letter(index: int) -> str:
    return (_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


class _Layout:
    """Which columns make up each of a row's dates."""

    def __init__(self, headings: list[Heading], filled: dict[int, list[str]], notes: Notes) -> None:
        self._notes, self._dropped_places = notes, set[int]()
        self._columns = {n: one for n, one in enumerate(headings) if one.field}
        dated = [one for one in self._columns.values() if one.field == "date"]
        dating = [one for one in self._columns.values() if one.field in DATING]
        # An unnamed month or star beside a date of birth describes it, and is no second date.
        self._occasions = list(
            dict.fromkeys(one.occasion for one in dating if one.occasion or one in dated)
        ) or [""]
        if len(self._occasions) > 1 or self._occasions[0]:
            self._assign(filled)
        self._check_repeats(filled)
        present = {one.field for one in self._columns.values()}
        for n, values in filled.items():
            if n < len(headings) and n not in self._columns:
                self._leave(headings[n].text or f"column {_letter(n)}", values, present)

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
        for n, one in list(self._columns.items()):
            if one.field in _SHARED:
                self._columns[n] = one._replace(occasion="")
            elif one.occasion and one.occasion not in self._occasions and "" not in self._occasions:
                self._drop(n, filled)
            elif one.field in DATING and (one.occasion or one.field == "date"):
                before += [one.occasion] * (one.occasion not in before)
            elif not one.occasion and one.field not in _CUSTOMS and "" not in self._occasions:
                self._give(n, before or self._occasions, filled)

    def _give(self, n: int, candidates: list[str], filled: dict[int, list[str]]) -> None:
        one = self._columns[n]
        alike = {"place", "city"} if one.field in ("place", "city") else {one.field}
        others = [heading(other.text) for other in self._columns.values()]
        named = {other.occasion for other in others if other.field in alike}
        given = {other.occasion for other in self._columns.values() if other.field == one.field}
        unnamed = [occasion for occasion in candidates if occasion not in named]
        free = [occasion for occasion in unnamed if occasion not in given] or unnamed[-1:]
        is_lone = len(self._occasions) > 1 and sum(other.field in alike for other in others) == 1
        if "shraddha" in free and (len(free) > 1 or is_lone) and n in filled:
            raise refusal(
                f"the column {quoted(one.text)} may belong to more than one date: say which in"
                f" its heading, as in {quoted(one.text + ' of death')}"
            )
        # A state goes with the town before it, and so is left out if that was.
        if not free or (one.field in _PLACE_PARTS and n - 1 in self._dropped_places):
            self._drop(n, filled)
            return
        occasion = "birthday" if "birthday" in free else free[-1]
        self._columns[n] = one._replace(occasion=occasion)
        if len(self._occasions) > 1 and n in filled:
            self._notes.add(f"These columns were read with the {occasion}", one.text)

    def _drop(self, n: int, filled: dict[int, list[str]]) -> None:
        one = self._columns[n]
        self._columns[n] = one._replace(field="unused")
        if one.field in _PLACE_PARTS:
            self._dropped_places.add(n)
        if n in filled:
            self._notes.add(UNUSED, one.text)

    def _check_repeats(self, filled: dict[int, list[str]]) -> None:
        seen: dict[tuple[str, str], Heading] = {}
        for one in (one for n, one in self._columns.items() if n in filled):
            first = seen.setdefault((one.field, one.occasion), one)
            if first is not one and one.field != "unused":
                both = f"{quoted(first.text)} and {quoted(one.text)}"
                raise refusal(f"the header has two columns for {one.field}: {both}")

    def dates_in(self, row: list[str], usual_kind: str) -> Iterator[tuple[Cells, str]]:
        """Each date's cells, and the order that its heading gives."""
        groups = self._groups(row)
        common = groups.get("", {})
        name = full_name(common)
        kind = kind_of(common.get("kind", "")) or common.get("kind", "")
        dated = [o for o in self._occasions if any(map(groups.get(o, {}).get, DATING))]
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
        for occasion in dated:
            cells = {f: cell for f, cell in common.items() if f in _SHARED}
            if occasion == max(dated, key=lambda o: (o == "shraddha", o == "birthday")):
                cells |= {f: cell for f, cell in common.items() if f in _CUSTOMS}
            source = occasion or self._described(groups, own, name)
            cells |= groups.get(occasion, {})
            cells |= {f: cell for f, cell in groups.get(source, {}).items() if cell}
            order = "".join(o.order for o in self._columns.values() if o[1:3] == ("date", occasion))
            for part in _NAME_PARTS:
                if cells.pop(part, "") and cells.get("name"):
                    self._notes.add(UNUSED, self._text_of(part))
            yield cells | {"name": name, "kind": kind or source or usual_kind}, order

    def _text_of(self, field: str) -> str:
        return next(one.text for one in self._columns.values() if one.field == field)

    def _described(self, groups: dict[str, Cells], kind: str, name: str) -> str:
        """The occasion whose time and place go with a column that is headed only 'date'."""
        named = [o for o in groups if o not in self._occasions and any(groups[o].values())]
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
        has_point = any(row[n] for n, o in self._columns.items() if o.field == "lat" and row[n:])
        for n, one in self._columns.items():
            cell = row[n] if n < len(row) else ""
            cell = unguarded(cell) if one.field in FREE_TEXT else cell
            is_label = one.field == "name" or (one.field == "place" and has_point)
            cell = "" if not is_label and is_blank(cell) else cell
            if one.field != "unused" and (cell or one.field == "paksha"):
                group = groups.setdefault("" if one.field in _SHARED else one.occasion, {})
                group[one.field] = as_name(one.field, cell)
                group |= {field: value for field, value in one.implies if not group.get(field)}
        return groups

    def _pass_over(self, name: str, groups: dict[str, Cells]) -> None:
        given = {field for cells in groups.values() for field, cell in cells.items() if cell}
        if given & {"time", "day", "paksha"}:
            raise InputError("the date is missing: give one, or a month with its tithi or star")
        if name:
            self._notes.add("These have no date, and were left out", name)


def _look_decisive(text: str, values: list[str], present: set[str]) -> bool:
    """Whether the cells give a part of the date that no other column does."""
    if key(text).startswith(("note", "comment", "remark")):
        return False
    signs: dict[str, tuple[str, Callable[[str], object]]] = {
        "meridiem": ("time", lambda value: key(value) in ("am", "pm")),
        "time": ("date", _CLOCK.fullmatch),
        "tz": ("time", _ZONE.fullmatch),
        "paksha": ("tithi", lambda value: len(value) > 1 and number_of("paksha", value[:50])),
    }
    return any(
        refined in present and field not in present and all(map(fits, values))
        for field, (refined, fits) in signs.items()
    )

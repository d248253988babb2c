"""Reads a column of dates in whatever way a spreadsheet or a person spelled them."""

import re
from collections.abc import Iterable
from datetime import date, timedelta
from functools import cache

from babel.dates import get_day_names, get_month_names

from feedgen.errors import InputError
from feedgen.family.importing.records import Notes, refusal
from feedgen.family.importing.spellings import (
    canonical,
    numbered_names,
    unambiguous,
    with_plain_digits,
    words_of,
)
from feedgen.family.importing.time_spellings import of_fraction
from feedgen.names.words import LANGUAGES
from feedgen.text import MAX_NAME, Vocabulary, quoted

ORDERS = Vocabulary(["day-first", "month-first"], {"dmy": "day-first", "mdy": "month-first"})

_MONTHS = (
    "january", "february", "march", "april", "may", "june", "july", "august", "september",
    "october", "november", "december",
)  # fmt: skip
_FILLER = re.compile(r"(mon|tue|wed|thu|fri|sat|sun)[a-z]*|st|nd|rd|th|of|at|ই|শে|লা|রা|ঠা")
_TRAILING_TIME = re.compile(r"(?:,?\s+|(?<=\d)T)(\d\d?(?::\d\d|(?:\.\d\d)? ?[ap]\.?m\b).*)", re.I)
_MIDNIGHT = re.compile(r"(0?0:00(:00(\.0+)?)?|12:00(:00)?\s*a\.?m\.?)(z|\+00:00)?", re.I)
_SERIAL = re.compile(r"(\d{5})(?:[.,](\d+))?")
_SERIAL_EPOCH = date(1899, 12, 30)
_YEAR_LAST = re.compile(r"(\d?\d)(\d\d)((?:1[89]|2[01])\d\d)")
_LOCALES = [lang for lang in LANGUAGES if lang != "iast"]


@cache
def _translated() -> dict[str, int]:
    """Each month's number, and 0 for a weekday, as we and as the CLDR write them."""
    names = [
        *numbered_names("month", "month_short"),
        *((day, 0) for day, _ in numbered_names("weekday")),
    ]
    for lang in _LOCALES:
        names += [(name, n) for n, name in get_month_names("wide", locale=lang).items()]
        names += [(name, n) for n, name in get_month_names("abbreviated", locale=lang).items()]
        names += [(name, 0) for name in get_day_names("wide", locale=lang).values()]
    return unambiguous(names)


def _month(word: str) -> int | None:
    if not word.isascii():
        return _translated().get(canonical(word))
    starting = (n for n, name in enumerate(_MONTHS, 1) if len(word) > 2 and name.startswith(word))
    return next(starting, 0 if _FILLER.fullmatch(word) else None)


def _split(cell: str) -> tuple[list[str], str]:
    """A cell's numbers and words, and its time of day. Spreadsheets write midnight for none."""
    text, time = with_plain_digits(cell[:MAX_NAME]), ""
    if match := _TRAILING_TIME.search(text):
        text, time = text[: match.start()], "" if _MIDNIGHT.fullmatch(match[1]) else match[1]
    if match := _SERIAL.fullmatch(text):
        fraction = float(f"0.{match[2] or 0}")
        return [match[1]], of_fraction(fraction) if fraction else time
    words = [word for word in words_of(text) if _month(word) != 0 and not _FILLER.fullmatch(word)]
    if len(words) == 1 and (match := _YEAR_LAST.fullmatch(words[0])):
        return list(match.groups()), time
    return words, time


def is_gregorian(cell: str) -> bool:
    """Whether it looks like a date, and not like a tithi."""
    words, _ = _split(cell)
    if any(not word.isdecimal() and not _month(word) for word in words):
        return False
    return len(words) == 3 or (len(words) == 1 and len(words[0]) in (5, 8))


def lacks_year(cell: str) -> bool:
    words, _ = _split(cell)
    return len(words) == 2 and all(len(w) < 3 if w.isdecimal() else _month(w) for w in words)


def from_parts(day: str, month: str, year: str) -> str:
    """The date that three columns give, spelled so that its order is plain."""
    is_number = month.isdecimal() and 1 <= int(month) <= 12
    return f"{day} {_MONTHS[int(month) - 1] if is_number else month + ' '} {year}"


class DateReader:
    """Settles day-first or month-first from all the cells, or else by their heading."""

    def __init__(
        self, cells: Iterable[tuple[str, str]], order: str, headed: str, today: date, notes: Notes
    ) -> None:
        self._today, self._notes = today, notes
        self._order = ORDERS.pick("date-order", order) if order else self._infer(cells) or headed
        if headed and self._order != headed:
            notes.add(f"Dates were read {self._order}, although their heading says otherwise")

    @staticmethod
    def _infer(cells: Iterable[tuple[str, str]]) -> str:
        evidence: dict[str, str] = {}
        for where, cell in cells:
            words, _ = _split(cell)
            if len(words) == 3 and all(map(str.isdecimal, words)) and len(words[0]) < 3:
                first, second = int(words[0]), int(words[1])
                if min(first, second) <= 12 < max(first, second) <= 31:
                    evidence.setdefault("day-first" if first > 12 else "month-first", where)
        if len(evidence) > 1:
            clash = " but ".join(f"{where} is {order}" for order, where in evidence.items())
            raise refusal(f"{clash}: write all the dates one way")
        return next(iter(evidence), "")

    def read(self, cell: str) -> tuple[str, str]:
        """The date as YYYY-MM-DD, and any time that came with it."""
        words, time = _split(cell)
        year, month, day = self._fields(words, cell)
        if len(year) <= 2:
            now = self._today.year
            self._notes.add(f"Two-digit years were read as {now - 99} to {now}")
            year = str(now - (now - int(year)) % 100)
        return f"{int(year):04}-{int(month):02}-{int(day):02}", time

    def _fields(self, words: list[str], cell: str) -> tuple[str, str, str]:
        numbers = [word for word in words if word.isdecimal()]
        months = [str(month) for month in map(_month, words) if month]
        match numbers, len(words):
            case [digits], 1 if len(digits) == 8:
                return digits[:4], digits[4:6], digits[6:]
            case [digits], 1 if len(digits) == 5:
                self._notes.add("Plain numbers were read as a spreadsheet's days since 1900")
                day = _SERIAL_EPOCH + timedelta(int(digits))
                return str(day.year), str(day.month), str(day.day)
            case [first, second], 3 if months:
                return (first, months[0], second) if len(first) > 2 else (second, months[0], first)
            case [first, second, third], 3 if len(first) > 2:
                return first, second, third
            case [first, second, year], 3:
                either = int(first) != int(second) and max(int(first), int(second)) < 13
                if either and not self._order:
                    raise InputError(
                        f"{quoted(cell)} could be day-first or month-first, and no other row"
                        " settles it: set date-order, or write it as YYYY-MM-DD"
                    )
                return (
                    (year, first, second) if self._order == "month-first" else (year, second, first)
                )
        if lacks_year(cell):
            raise InputError(f"{quoted(cell)} has no year, which is needed to find its tithi")
        raise InputError(f"{quoted(cell)} is not a date; write it like 1961-08-14", "date")

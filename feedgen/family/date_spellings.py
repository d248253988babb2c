"""Reads a column of dates in whatever way a spreadsheet or a person spelled them."""

import re
from datetime import date, timedelta

from feedgen.errors import InputError
from feedgen.text import Vocabulary, quoted

ORDERS = Vocabulary(["day-first", "month-first"], {"dmy": "day-first", "mdy": "month-first"})

_MONTHS = (
    "january", "february", "march", "april", "may", "june", "july", "august", "september",
    "october", "november", "december",
)  # fmt: skip
_FILLER = re.compile(r"(mon|tue|wed|thu|fri|sat|sun)[a-z]*|st|nd|rd|th|of")
_TRAILING_TIME = re.compile(r"(?:,?\s+|t)(\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?:\s*[ap]\.?m\.?)?)$")
_MIDNIGHT = re.compile(r"0?0:00(:00(\.0+)?)?|12:00(:00)?\s*a\.?m\.?")
_SERIAL_EPOCH = date(1899, 12, 30)


def _split(text: str) -> tuple[list[str], str]:
    """A cell's numbers and words, and its time of day. Spreadsheets write midnight for none."""
    text, time = text.lower(), ""
    if match := _TRAILING_TIME.search(text):
        text, time = text[: match.start()], "" if _MIDNIGHT.fullmatch(match[1]) else match[1]
    words = re.findall(r"\d{1,9}|[^\W\d_]+", text)
    return [word for word in words if not _FILLER.fullmatch(word)], time


def _is_numeric_with_year_last(words: list[str]) -> bool:
    return len(words) == 3 and all(map(str.isdecimal, words)) and len(words[0]) < 3


class DateReader:
    """Settles day-first or month-first from the whole column, unless it is told."""

    def __init__(self, cells: dict[int, str], order: str, today: date) -> None:
        self.notes: list[str] = []
        self._today = today
        self._order = ORDERS.pick("date-order", order) if order else self._infer(cells)

    @staticmethod
    def _infer(cells: dict[int, str]) -> str:
        evidence: dict[str, int] = {}
        for row, cell in cells.items():
            words, _ = _split(cell)
            if _is_numeric_with_year_last(words):
                first, second = int(words[0]), int(words[1])
                if min(first, second) <= 12 < max(first, second) <= 31:
                    evidence.setdefault("day-first" if first > 12 else "month-first", row)
        if len(evidence) > 1:
            clash = " but ".join(f"row {row} is {order}" for order, row in evidence.items())
            raise InputError(f"{clash}: write all the dates one way", "file")
        return next(iter(evidence), "")

    def read(self, cell: str) -> tuple[str, str]:
        """The date as YYYY-MM-DD, and any time that came with it."""
        words, time = _split(cell)
        year, month, day = self._fields(words, cell)
        if len(year) <= 2:
            full = self._today.year - (self._today.year - int(year)) % 100
            self._note(
                f"Two-digit years were read as {self._today.year - 99} to {self._today.year}."
            )
            year = str(full)
        return f"{int(year):04}-{int(month):02}-{int(day):02}", time

    def _fields(self, words: list[str], cell: str) -> tuple[str, str, str]:
        numbers = [word for word in words if word.isdecimal()]
        months = [
            str(number)
            for number, name in enumerate(_MONTHS, 1)
            if any(len(word) > 2 and name.startswith(word) for word in words)
        ]
        match numbers, len(words):
            case [digits], 1 if len(digits) == 8:
                return digits[:4], digits[4:6], digits[6:]
            case [digits], 1 if len(digits) == 5:
                self._note("Plain numbers were read as a spreadsheet's days since 1900.")
                day = _SERIAL_EPOCH + timedelta(int(digits))
                return str(day.year), str(day.month), str(day.day)
            case [first, second], 3 if months:
                return (first, months[0], second) if len(first) > 2 else (second, months[0], first)
            case [first, second, third], 3 if len(first) > 2:
                return first, second, third
            case [first, second, year], 3:
                if (
                    not self._order
                    and int(first) != int(second)
                    and max(int(first), int(second)) < 13
                ):
                    raise InputError(
                        f"{quoted(cell)} could be day-first or month-first, and no other row"
                        " settles it: set date-order, or write it as YYYY-MM-DD"
                    )
                return (
                    (year, first, second) if self._order == "month-first" else (year, second, first)
                )
        raise InputError(f"{quoted(cell)} is not a date; write it like 1961-08-14", "date")

    def _note(self, note: str) -> None:
        if note not in self.notes:
            self.notes.append(note)

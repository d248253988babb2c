"""How large each day's type can be on a printed sheet, estimated for a browser without scripts.

Lengths are sheet.css's, in hundredths of the sheet's width. A size is tenths of its `--scale`.
"""

import math
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

SIZES = range(13, 2, -1)
_WIDTH, _LEAST_HEIGHT = 13.0, 12.0
_HEIGHT = 102.0
"""What Letter, the shorter paper, leaves for the weeks."""
_LEADING, _PADDING = 1.17, 0.9
_WIDE_SCRIPTS = range(0x0B80, 0x0D80)  # Tamil to Malayalam


class Line(NamedTuple):
    text: str
    height: float
    """Of its type, at a scale of 1."""


def _ems(letter: str) -> float:
    if letter.isascii():
        return 0.33 if letter in "ijlt:,.()" else 0.62
    kind = unicodedata.category(letter)
    if kind in ("Mn", "Cf"):
        return 0.1
    return (0.92 if ord(letter) in _WIDE_SCRIPTS else 0.7) * (0.65 if kind == "Mc" else 1)


@lru_cache(4096)
def _widths(text: str) -> tuple[float, ...]:
    return tuple(sum(map(_ems, word)) for word in text.split())


def _rows(text: str, room: float) -> int:
    rows, used = 0, room
    for width in _widths(text):
        if used + 0.3 + width <= room:
            used += 0.3 + width
        else:
            rows, used = rows + math.ceil(width / room), width % room
    return rows


def _height(lines: Sequence[Line], size: int) -> float:
    scale = size / 10
    text = sum(
        _rows(line.text, _WIDTH / (line.height * scale)) * line.height * scale * _LEADING + 0.2
        for line in lines
    )
    return text + _PADDING


def _keeps_words_whole(lines: Sequence[Line], size: int) -> bool:
    return all(
        width * line.height * size / 10 <= _WIDTH for line in lines for width in _widths(line.text)
    )


def sizes(weeks: Sequence[Sequence[Sequence[Line]]]) -> tuple[int, list[list[int]]]:
    """The largest size at which all days fit; then each day's, as large as its week allows."""

    def own(lines: Sequence[Line], most: int, room: float = math.inf) -> int:
        fitting = (
            size
            for size in SIZES
            if size <= most and _keeps_words_whole(lines, size) and _height(lines, size) <= room
        )
        return next(fitting, SIZES[-1])

    for common in SIZES:
        date = min(7.2, common + 0.5)
        rooms = [
            max(_LEAST_HEIGHT - date, *(_height(day, own(day, common)) for day in week))
            for week in weeks
        ]
        if (spare := (_HEIGHT - sum(rooms)) / len(weeks) - date) >= 0:
            break
    return common, [
        [own(day, common + 3, room + max(spare, 0)) for day in week]
        for week, room in zip(weeks, rooms, strict=True)
    ]

"""Lines of type that keep within their room in any font.

Widths are estimated, since the fonts are the reader's. SVG then draws a line at exactly its
estimate, so a poor one makes the letters a little wide or narrow, and never overflows.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

_NARROWEST = 0.74
"""How far letters are narrowed before they are made smaller."""

# In ems of Noto Sans Bold. For each Indic block: a letter, a sign beside it, and a sign over or
# under it, fitted to the names of tithis, stars and festivals. A conjunct saves most of a letter.
_LATIN = {" !'(),-.:;J[]ijl·": 0.29, "/Ift": 0.41, "Fcrsz–": 0.5, "HNOQU→": 0.8, "%@MWmw": 0.95}
_INDIC = {
    0x0900: (0.62, 0.28, 0.02), 0x0980: (0.67, 0.31, 0.06), 0x0A00: (0.63, 0.26, 0.01),
    0x0A80: (0.61, 0.26, 0.0), 0x0B00: (0.76, 0.32, 0.02), 0x0B80: (0.87, 0.45, 0.0),
    0x0C00: (0.86, 0.42, 0.02), 0x0C80: (0.8, 0.4, 0.04), 0x0D00: (0.95, 0.42, 0.3),
}  # fmt: skip
_TAMIL, _VIRAMA, _SAVED_BY_A_CONJUNCT = 0x0B80, 9, 0.7
_STACKED = re.compile(r"[\u0b4d\u0c4d\u0ccd\u0d4d]\w")
"""A conjunct of Odia, Telugu, Kannada or Malayalam, whose second letter may hang below."""
_SAFE_SHARE = 0.3
"""A line that takes less of its room than this is left at its natural width."""


class Line(NamedTuple):
    text: str
    look: str
    """A class in the style sheet."""
    x: float
    y: float
    size: float
    room: float
    length: float | None


def _ems_of(letter: str, following: str) -> float:
    kind, block = unicodedata.category(letter), ord(letter) & ~0x7F
    if kind == "Nd":
        return 0.58
    if block in _INDIC:
        whole, beside, over = _INDIC[block]
        if unicodedata.combining(letter) == _VIRAMA:
            return -_SAVED_BY_A_CONJUNCT * whole if following.isalpha() and block != _TAMIL else 0
        return {"Mc": beside, "Mn": over}.get(kind, whole)
    if kind in ("Mn", "Cf"):
        return 0
    usual = 0.62 if ord(letter) < 0x2000 else 1.2
    return next((ems for letters, ems in _LATIN.items() if letter in letters), usual)


@lru_cache(4096)
def ems(text: str) -> float:
    return max(sum(map(_ems_of, text, text[1:] + " ")), 0.3)


def depth(text: str) -> float:
    """In ems, how much further than most it reaches below the line."""
    return 0.22 if _STACKED.search(text) else 0


def line(text: str, look: str, x: float, y: float, size: float, room: float) -> Line:
    """As large as `size`, if narrowing it is enough."""
    size = min(size, room / _NARROWEST / ems(text))
    width = min(ems(text) * size, room)
    length = round(width, 1) if width > _SAFE_SHARE * room else None
    return Line(text, look, round(x, 1), round(y, 1), round(size, 2), round(room, 1), length)


def wrapped(text: str, room_in_ems: float) -> Iterator[str]:
    """Between words only: `line` shrinks one that is too long."""
    words: list[str] = []
    used = 0.0
    for word in text.split(" "):
        if words and used + ems(word) > room_in_ems:
            yield " ".join(words)
            words, used = [], 0.0
        words.append(word)
        used += ems(word) + ems(" ")
    yield " ".join(words)

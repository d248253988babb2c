"""Reading what people type: free text, numbers, times and words from a fixed list."""

import difflib
import re
import unicodedata
from collections.abc import Iterable, Mapping
from datetime import time
from functools import lru_cache

from feedgen.errors import InputError

MAX_NAME = 200
FORMULA_STARTS = ("=", "+", "-", "@")
"""A spreadsheet runs a cell that begins with one of these, unless an apostrophe comes first."""

_BREAKS = re.compile("[\t\n\r\x0b\x0c\x85\u2028\u2029]+")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff]")
# Latin accents, apostrophes, joiners and nuktas. Indic vowel signs carry meaning and stay.
_IGNORED = re.compile(
    "[\u0300-\u036f'\u2018\u2019\u02bb\u200c\u200d\u093c\u09bc\u0a3c\u0abc\u0b3c]"
)
_SEPARATORS = re.compile(r"[\s!-/:-@\[-`{-~\u2010-\u2015]+")
_TIME = re.compile(r"(\d\d?)(?:[:.h]?(\d\d)(?:[:.](\d\d)(?:\.\d+)?)?)?\s*(?:([ap])\.?m\.?)?")


def clean(text: str) -> str:
    """The text on one line, without control characters or lone surrogates."""
    return _UNPRINTABLE.sub("", _BREAKS.sub(" ", text)).strip()


def fold(text: str) -> str:
    """The form in which two spellings are compared: no case, accents or punctuation."""
    bare = _IGNORED.sub("", unicodedata.normalize("NFKD", text).casefold())
    return _SEPARATORS.sub(" ", bare).strip()


def ascii_digits(text: str) -> str:
    return re.sub(r"\d", lambda digit: str(int(digit[0])), text)


def quoted(value: object) -> str:
    """A person's value as an error message may repeat it."""
    text = clean(str(value))
    return f"'{text}'" if len(text) <= 60 else f"'{text[:60]}…'"


def as_text(field: str, value: object) -> str:
    """A single value from a query, a flag or JSON. Empty means not given."""
    if value is None:
        return ""
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise InputError(f"{field} must be text or a number", field)
    return clean(str(value))


def as_name(field: str, value: object) -> str:
    text = as_text(field, value)
    if len(text) > MAX_NAME:
        raise InputError(f"{field} has {len(text)} characters; the limit is {MAX_NAME}", field)
    return text


def as_integer(field: str, value: object, lowest: int, highest: int) -> int:
    text = as_text(field, value)
    # Spreadsheets turn 5 into 5.0 or 5,00.
    whole = re.fullmatch(r"([+-]?\d{1,9})(?:[.,]0{1,2})?", text)
    if not whole or not lowest <= int(whole[1]) <= highest:
        expected = f"a whole number from {lowest} to {highest}"
        raise InputError(f"{field} must be {expected}, not {quoted(text)}", field)
    return int(whole[1])


def as_flag(field: str, value: object) -> bool:
    if isinstance(value, bool):
        return value
    text = fold(as_text(field, value))
    if text not in {"", "0", "no", "n", "false", "off", "1", "yes", "y", "true", "on"}:
        raise InputError(f"{field} must be yes or no, not {quoted(value)}", field)
    return text in {"1", "yes", "y", "true", "on"}


def as_time(value: object) -> time:
    text = as_text("time", value)
    if match := _TIME.fullmatch(text.lower()):
        hour, minute, half = int(match[1]), int(match[2] or 0), match[4]
        if minute < 60 and (1 <= hour <= 12 if half else hour < 24 and match[2]):
            return time(hour % 12 + 12 * (half == "p") if half else hour, minute)
    raise InputError(f"time must be like 06:30 or 6:30 pm, not {quoted(text)}", "time")


@lru_cache(4096)
def _squeezed(text: str) -> str:
    return fold(text).replace(" ", "")


class Vocabulary:
    """The values that a field takes, and other spellings of them."""

    def __init__(self, values: Iterable[str], spellings: Mapping[str, str] | None = None) -> None:
        self.values = tuple(values)
        self._by_spelling = {_squeezed(other): value for other, value in (spellings or {}).items()}
        self._by_spelling |= {_squeezed(value): value for value in self.values}

    def get(self, text: str) -> str | None:
        return self._by_spelling.get(_squeezed(text[:MAX_NAME]))

    def pick(self, field: str, value: object) -> str:
        """The value meant, or an error that offers the nearest ones."""
        text = as_text(field, value)
        if meant := self.get(text):
            return meant
        near = difflib.get_close_matches(_squeezed(text[:60]), self._by_spelling, n=3)
        message = f"unknown {field} {quoted(text)}."
        if near:
            offers = dict.fromkeys(self._by_spelling[spelling] for spelling in near)
            message += f" Did you mean {' or '.join(offers)}?"
        if len(self.values) <= 30:
            message += f" Valid values: {', '.join(self.values)}."
        raise InputError(message, field)

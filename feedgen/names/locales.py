"""Each language's digits and twelve-hour clock, from the Unicode CLDR."""

from datetime import time
from functools import cache

from babel import Locale

_ZEROS = {"deva": "०", "beng": "০"}
_IN_LATIN_LETTERS = ("en", "iast")
# The CLDR has no words for Odia's parts of the day.
_ODIA_HALVES = {"AM": "ପୂର୍ବାହ୍ନ", "PM": "ଅପରାହ୍ନ"}


@cache
def digits(lang: str) -> dict[int, int]:
    """A table for `str.translate`; empty where the language writes 0 to 9."""
    zero = lang not in _IN_LATIN_LETTERS and _ZEROS.get(Locale(lang).default_numbering_system)
    return {ord("0") + n: ord(zero) + n for n in range(10)} if zero else {}


@cache
def clock_face(lang: str, clock: str) -> list[list[str]]:
    """Every minute of the day, by hour."""
    return [
        [_reading(lang, clock, hour, minute).translate(digits(lang)) for minute in range(60)]
        for hour in range(24)
    ]


def _reading(lang: str, clock: str, hour: int, minute: int) -> str:
    if clock == "24":
        return f"{hour:02}:{minute:02}"
    figures = f"{(hour - 1) % 12 + 1}:{minute:02}"
    if lang in _IN_LATIN_LETTERS:
        return f"{figures} {'am' if hour < 12 else 'pm'}"
    return f"{_part_of_day(lang, hour)} {figures}"


@cache
def _part_of_day(lang: str, hour: int) -> str:
    from babel.dates import format_time  # slow to import, and only a twelve-hour clock needs it

    part = format_time(time(hour, 30), "B", locale=lang)
    return _ODIA_HALVES.get(part, part)

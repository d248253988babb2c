"""Reads a time of day, and any zone written beside it."""

import re
from contextlib import suppress
from datetime import time, timedelta

from feedgen.errors import InputError
from feedgen.family.importing.spellings import canonical, spelling_table, with_plain_digits
from feedgen.places import zones
from feedgen.text import as_time, quoted

_OFFSET = re.compile(r"(?:utc|gmt)? ?([+-]?) ?(\d\d?)(?::?([0-5]\d)|\.(5|75|0)0?)?", re.IGNORECASE)
_CLOCK = re.compile(r"(\D*?)(\d\d?(?:[:.h]?\d\d(?:[:.]\d\d(?:\.\d+)?)?)?)(?![\d.,:]?\d)(.*)")
_FRACTION = re.compile(r"0?[.,]\d+")
_DOTTED = re.compile(r"[1-9]\d?\.\d\d|0\d\.\d\d")
_MINUTES = 24 * 60


def offset_of(zone: str) -> timedelta | None:
    """For a zone given as hours from UTC: +05:30, GMT-4, 5.5."""
    match = _OFFSET.fullmatch(zone.replace("−", "-"))
    if not match or int(match[2]) > 14 or zones.listed(zone):
        return None
    hours = float(f"{match[2]}.{match[4] or 0}") + int(match[3] or 0) / 60
    return timedelta(hours=-hours if match[1] == "-" else hours)


def is_zone(text: str) -> bool:
    if re.search(r"[+−-] ?\d", text):
        return offset_of(text) is not None
    with suppress(InputError):
        return bool(text and zones.resolve(text, lambda: "UTC"))
    return False


def of_fraction(fraction: float) -> str:
    """A spreadsheet keeps a time as a part of a day."""
    minutes = min(int(fraction * _MINUTES + 0.1), _MINUTES - 1)
    return time(*divmod(minutes, 60)).isoformat("minutes")


def is_fraction(cell: str, column: list[str]) -> bool:
    """0.25 is a quarter of a day, unless its neighbours are written like 6.30."""
    if not _FRACTION.fullmatch(cell):
        return False
    return not (re.fullmatch(r"0\.[0-5]\d", cell) and any(map(_DOTTED.fullmatch, column)))


def read_time(cell: str, meridiem: str = "") -> tuple[str, str]:
    """The time as HH:MM, and its zone if it names one."""
    text = re.sub(r"(?i)(?<![a-z])([ap])\.? ?m\b\.?", r" \1m ", with_plain_digits(cell))
    text = re.sub(r"^(1899-12-3[01]|1900-01-0[01])[ T]", "", text)  # a spreadsheet's day 0
    match = _CLOCK.fullmatch("12 noon" if canonical(text) == "noon" else text)
    wrong = InputError(f"time must be like 06:30 or 6:30 pm, not {quoted(cell)}", "time")
    if not match or match[1].rstrip().endswith("-"):
        raise wrong
    hours = spelling_table("hours")
    words = [word for word in re.split(r"[\s(),~]+", f"{match[1]} {match[3]}") if canonical(word)]
    zone = " ".join(word for word in words if canonical(word) not in hours)
    zone = "UTC" if zone.upper() == "Z" else zone
    is_range = zone.startswith("-") and match[2].count(":") < 2  # 6:30-7:00
    if is_range or (zone and not is_zone(zone)):
        raise wrong
    said = {hours.get(canonical(word), "filler") for word in words}
    if meridiem:
        word = {"a": "am", "p": "pm"}.get(canonical(meridiem)) or hours.get(canonical(meridiem))
        if not word:
            raise InputError(f"{quoted(meridiem)} is neither AM nor PM")
        said.add(word)
    try:
        clock = as_time(f"{match[2]}:00" if said and len(match[2]) < 3 else match[2])
    except InputError:
        raise wrong from None
    halves = {_half(word, clock.hour) for word in said - {"filler"}}
    if (
        len(halves) > 1
        or (clock.hour > 12 and "am" in halves)
        or (not clock.hour and "pm" in halves)
    ):
        raise InputError(f"{quoted(f'{cell} {meridiem}')} is both before and after noon", "time")
    if halves:
        clock = clock.replace(hour=clock.hour % 12 + 12 * ("pm" in halves))
    elif len(match[2]) < 3 and clock.hour <= 12:
        raise wrong
    return clock.isoformat("minutes"), zone


def _half(word: str, hour: int) -> str:
    if word == "night":
        return "am" if hour < 6 or hour == 12 else "pm"
    if word == "noon":
        return "am" if hour in (10, 11) else "pm"
    return word

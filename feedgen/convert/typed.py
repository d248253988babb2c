"""Reads a date of any calendar, as a person types it, into a conversion's fields."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from babel.dates import get_month_names

from feedgen.calendars.presets import PRESETS, Preset
from feedgen.calendars.terms import NAKSHATRAS, RASHIS, WEEKDAYS, tithi_number
from feedgen.convert.indian import ALL_ERAS, ERA_NAMES
from feedgen.convert.month_names import HIJRI_MONTHS, ILAHI_MONTHS, find_masa, find_own_solar_month
from feedgen.errors import InputError
from feedgen.names.words import LANGUAGES, words_for
from feedgen.text import fold, quoted

Fields = dict[str, object]

YEAR_FIRST = re.compile(r"\d{3,4}-\d\d?-\d\d?|\d\d?-\d\d?-\d\d?")
"""Taken as it stands. Years of two digits are left to each calendar, since Hijri has them."""

_LONGEST_NAME = 3
# Of the eras that a bare year may be in, the likeliest puts it nearest this A.D. year.
_OUR_TIME = 2030
_FILLER = {"st", "nd", "rd", "th", "of", "the", "on", "paksha", "masa", "year", "san", "nija"}
_ENGLISH: dict[str, tuple[str, object]] = {
    **dict.fromkeys(["shukla", "sukla", "sud", "sudi", "shuddha", "bright", "s"], ("half", 0)),
    **dict.fromkeys(["krishna", "vad", "vadi", "badi", "bahula", "dark", "k"], ("half", 15)),
    **dict.fromkeys(["purnima", "poornima", "pournami", "punam"], ("tithi", 15)),
    **dict.fromkeys(["amavasya", "amavasai", "amavas"], ("tithi", 30)),
    **dict.fromkeys(["adhika", "adhik"], ("adhika", True)),
    **dict.fromkeys(["julian", "os", "o s", "old style"], ("style", "julian")),
    **dict.fromkeys(["hijri", "ah", "a h"], ("style", "hijri")),
    **dict.fromkeys(["samvat", "vikram samvat", "vikrama samvat"], ("era", "vikram")),
    **dict.fromkeys(["saka samvat", "shaka samvat"], ("era", "saka")),
    **{word: ("counting", word) for word in ("elapsed", "expired", "current")},
    **{word: ("scheme", word) for word in ("amanta", "purnimanta")},
    "sept": ("gregorian", 9),
    "bs": ("era", "bikram-sambat"),
}
_CALENDARS_OF_ERAS = {
    preset.solar_era: name
    for name, preset in reversed(PRESETS.items())
    if preset.solar_era != "saka"
}
_EXAMPLES = "2026-03-19, 19 March 2026 or Chaitra Shukla 1, Saka 1948"


class Reading(NamedTuple):
    fields: Fields
    label: str = ""
    """How it was read, if the text leaves that open."""


@cache
def _names(english: bool) -> dict[str, tuple[str, object]]:
    """Folded names, each with its kind and value. Other languages are loaded only when typed."""
    names: dict[str, tuple[str, object]] = {}
    for lang in ["en"] if english else LANGUAGES:
        words, latin = words_for(lang, "amanta"), lang in ("en", "iast")
        lists = {
            "gregorian": [
                *get_month_names("wide", locale="en" if latin else lang).items(),
                *get_month_names("abbreviated", locale="en" if latin else lang).items(),
            ],
            "half": zip((0, 15), words.lists["paksha"], strict=True),
            "number": enumerate((name.split()[-1] for name in words.lists["tithi"][:14]), 1),
            "tithi": [(n, words.name("tithi", n)) for n in (15, 30)],
            "weekday": enumerate(words.lists["weekday"], 1),
            "era": [(era, words.say("era", era, year="")) for era in ("saka", "vikram", "kali")],
        }
        months = {preset.solar_names for preset in PRESETS.values()} | {"masa"}
        english_lists = words_for("en", "amanta").lists
        for list_name in (
            []
            if lang == "en"
            else sorted(months, key=lambda list_name: (list_name == "masa", list_name))
        ):
            pairs = zip(words.lists[list_name], english_lists[list_name], strict=True)
            names |= {fold(own): ("month", plain) for own, plain in pairs}
        for kind, entries in lists.items():
            names |= {fold(name): (kind, value) for value, name in entries}
    return names | _ENGLISH


def _meaning(phrase: str, english: bool) -> tuple[str, object] | None:
    if known := _names(english).get(phrase):
        return known
    if era := ERA_NAMES.get(phrase):
        return "era", era
    if weekday := WEEKDAYS.find(phrase):
        return "weekday", weekday
    if month := HIJRI_MONTHS.find(phrase):
        return "hijri", month
    solar = RASHIS.find(phrase) or any(find_own_solar_month(phrase, p) for p in PRESETS.values())
    if solar or find_masa(phrase) or ILAHI_MONTHS.find(phrase):
        return "month", phrase
    if star := NAKSHATRAS.find(phrase):
        return "nakshatra", star
    if " " in phrase:
        return None
    try:
        return "number", tithi_number("tithi", f"shukla {phrase}")
    except InputError:
        return None


def _parts(text: str) -> tuple[list[str], Fields]:
    """The numbers in their order, and what the words say."""
    tokens, numbers = re.findall(r"\d+|[^\d\s]+", fold(text)), []
    said: Fields = {}
    while tokens:
        if tokens[0].isdecimal():
            numbers.append(tokens.pop(0))
            continue
        for length in range(min(_LONGEST_NAME, len(tokens)), 0, -1):
            phrase = " ".join(tokens[:length])
            if not re.search(r"\d", phrase) and (meaning := _meaning(phrase, text.isascii())):
                kind, value = meaning
                if said.setdefault(kind, value) != value:
                    raise _unread(text)
                break
        else:
            if tokens[0] not in _FILLER:
                raise _unread(text, f": {quoted(tokens[0])} is no month, era or tithi")
        del tokens[:length]
    if "number" in said:
        numbers.insert(0, str(said.pop("number")))
    if any(len(number) > 8 for number in numbers):
        raise _unread(text)
    return numbers, said


def _unread(text: str, why: str = "") -> InputError:
    return InputError(f"must be a date such as {_EXAMPLES}, not {quoted(text)}{why}")


def readings(
    text: str, preset: Preset | None, era: str | None, style: str = "date"
) -> list[Reading]:
    """Every way to take the text, in a calendar and an era if those were chosen."""
    numbers, said = _parts(text)
    style = str(said.pop("style", "hijri" if "hijri" in said else style))
    checks = {kind: said.pop(kind) for kind in ("weekday", "nakshatra") if kind in said}
    era = str(said.get("era", era or ""))
    if "hijri" in said and era and ALL_ERAS[era].days == "hijri":
        said["month"], style = said.pop("hijri"), "date"
    if "month" in said and style == "date":
        ways = list(_indian(text, numbers, said, preset, era))
    else:
        ways = list(_numbered(text, numbers, said, style))
    return [Reading(way.fields | checks, way.label) for way in ways]


def _numbered(text: str, numbers: list[str], said: Fields, style: str) -> Iterator[Reading]:
    """A Gregorian, Julian or Hijri date."""
    month = said.pop("hijri" if style == "hijri" else "gregorian", None)
    if said not in ({}, {"era": "ad"}):
        raise _unread(text)
    if len(numbers) == 1 and len(digits := numbers[0]) == 8 and not month:
        numbers = [digits[:4], digits[4:6], digits[6:]]
    if len(numbers) != (2 if month else 3):
        raise _unread(text)
    year_first = len(numbers[0]) > 2
    year = numbers.pop(0 if year_first else -1)
    if len(year) < 3 and not (style == "hijri" and month):
        raise _unread(text, ": write the year in full")
    first, second = int(str(month or numbers[0])), int(numbers[-1])
    orders = {"": (first, second)}
    if not month and not year_first:
        orders = {"the day first": (second, first), "the month first": (first, second)}
        if first == second or max(first, second) > 12:
            orders = {"": (min(first, second), max(first, second))}
    for label, (month_number, day) in orders.items():
        yield Reading({style: f"{int(year):04}-{month_number:02}-{day:02}"}, label)


def _indian(
    text: str, numbers: list[str], said: Fields, preset: Preset | None, era: str
) -> Iterator[Reading]:
    month, half, tithi = str(said.pop("month")), said.pop("half", None), said.pop("tithi", None)
    if len(numbers) != (1 if tithi else 2) or said.keys() & {"gregorian", "hijri"}:
        raise _unread(text, ": an Indian date needs its day, month and year")
    year = int(numbers.pop(0 if len(numbers[0]) > 2 else -1))
    era = era or ("ilahi" if ILAHI_MONTHS.find(month) else "")
    fields = said | {"year": year} | ({"era": era} if era else {})
    if tithi or half is not None:
        spelled = f"{'krishna' if half else 'shukla'} {int(numbers[0])}" if numbers else tithi
        fields |= {"masa" if find_masa(month) else "solar-month": month, "tithi": spelled}
    elif era and ALL_ERAS[era].days:
        fields |= {"month": month, "day": numbers[0]}
    else:
        fields |= {"solar-month": month, "solar-day": numbers[0]}
    if "solar-month" in fields and (owner := _calendar_of(month, era, preset)):
        fields["calendar"], preset = owner.name, owner
    if "solar-day" in fields and find_masa(month) and not (preset and preset.solar):
        raise _unread(text, ": say Shukla or Krishna, or choose a solar calendar")
    if era:
        yield Reading(fields)
        return
    eras = ["saka", "vikram"]
    if preset:
        lunar = "saka" if preset.lunar_year else preset.era
        eras = [preset.solar_era if "solar-month" in fields else lunar]
    eras += ["ad"] if year >= 1900 else []
    for name in sorted(eras, key=lambda name: abs(ALL_ERAS[name].epoch + year - _OUR_TIME)):
        yield Reading(fields | {"era": name}, f"the year as {ALL_ERAS[name].name} {year}")


def _calendar_of(month: str, era: str, chosen: Preset | None) -> Preset | None:
    """The solar calendar that the era or the month's spelling points to, if not the chosen one."""
    if era in _CALENDARS_OF_ERAS:
        return None if chosen and chosen.solar_era == era else PRESETS[_CALENDARS_OF_ERAS[era]]
    own = chosen and find_own_solar_month(month, chosen)
    if own or find_masa(month) or find_own_solar_month(month, PRESETS["amanta"]):
        return None
    return next(
        (preset for preset in PRESETS.values() if find_own_solar_month(month, preset)), None
    )

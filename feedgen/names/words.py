"""Puts dates and times into a language's words."""

from datetime import date, datetime, timedelta
from functools import cache
from pathlib import Path
from typing import Any

from feedgen.calendars.presets import PRESETS
from feedgen.files import read_toml
from feedgen.observances.catalogue import Record

LANGUAGES = {
    "en": "english", "iast": "sanskrit", "hi": "hindi", "mr": "marathi", "gu": "gujarati",
    "pa": "punjabi", "bn": "bengali", "or": "odia", "ta": "tamil", "te": "telugu",
    "kn": "kannada", "ml": "malayalam",
}  # fmt: skip

_HALF_MINUTE = timedelta(seconds=30)
_CLOCK = [[f"{hour:02}:{minute:02}" for minute in range(60)] for hour in range(24)]


@cache
def language(lang: str) -> dict[str, Any]:
    """A language's tables, with English wherever it has no entry."""
    own = read_toml(Path(__file__).with_name(f"{lang}.toml"))
    if lang == "en":
        return own | {"observances": {}, "regional_names": {}}
    tables = {name: english | own.get(name, {}) for name, english in language("en").items()}
    return tables | {"in_calendar": own.get("in_calendar", {})}


class Words:
    """One language, in one calendar's terms. Numbers count from 1."""

    def __init__(self, lang: str, calendar: str) -> None:
        self.lang, self.preset = lang, PRESETS[calendar]
        self._tables = language(lang)
        own = self._tables["in_calendar"].get(calendar, {})
        self.lists: dict[str, list[str]] = self._tables["lists"] | own
        names, karanas = self.lists["tithi"], self.lists["karana"]
        bright, dark = ([f"{half} {name}" for name in names[:14]] for half in self.lists["paksha"])
        self.lists["tithi"] = [*bright, names[14], *dark, names[15]]
        self.lists["karana"] = [karanas[10], *karanas[:7] * 8, *karanas[7:10]]
        self._days = [
            [self.say("date", "day_month", day=day, month=month) for day in range(32)]
            for month in self.lists["month_short"]
        ]

    def say(self, table: str, key: str, **values: object) -> str:
        text: str = self._tables[table][key]
        return text.format_map(values) if values else text

    def name(self, of: str, number: int) -> str:
        return self.lists[of][number - 1]

    def masa(self, masas: list[int], adhika: bool = False) -> str:
        name = "–".join([self.name("masa", masa) for masa in masas])
        return self.say("date", "adhika", month=name) if adhika else name

    def solar_month(self, rashi: int) -> str:
        return self.name(self.preset.solar_names, rashi)

    def title(self, record: Record) -> str:
        english = record.name_in(self.preset)
        if english != record.name:
            return str(self._tables["regional_names"].get(english, english))
        return str(self._tables["observances"].get(record.id, [english])[0])

    def about(self, record: Record) -> str:
        _, *sentence = self._tables["observances"].get(record.id, [""])
        return str(sentence[0]) if sentence else record.about

    def day(self, day: date) -> str:
        return self._days[day.month - 1][day.day]

    def full_day(self, day: date) -> str:
        return f"{self.day(day)} {day.year}"

    def time(self, instant: datetime, on: date | None = None) -> str:
        """The nearest minute, with its date unless that is `on`."""
        rounded = instant + _HALF_MINUTE
        clock = _CLOCK[rounded.hour][rounded.minute]
        if on and rounded.day == on.day and rounded.month == on.month:
            return clock
        return f"{clock} ({self.day(rounded)})"

    def times(self, start: datetime, end: datetime, on: date | None = None) -> str:
        last = self.time(end, on)
        if start == end:
            return last
        if (start + _HALF_MINUTE).day == (end + _HALF_MINUTE).day:
            return f"{self.time(start, start + _HALF_MINUTE)}–{last}"
        return f"{self.time(start, on)} – {last}"


@cache
def words_for(lang: str, calendar: str) -> Words:
    return Words(lang, calendar)

"""Puts dates and times into a language's words."""

from datetime import date, datetime, timedelta
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from feedgen.calendars.lunisolar import Lunation
from feedgen.calendars.presets import PRESETS
from feedgen.files import read_toml
from feedgen.moments import Integers
from feedgen.names import locales

LANGUAGES = {
    "en": "english", "iast": "sanskrit", "hi": "hindi", "mr": "marathi", "gu": "gujarati",
    "pa": "punjabi", "bn": "bengali", "or": "odia", "ta": "tamil", "te": "telugu",
    "kn": "kannada", "ml": "malayalam", "ne": "nepali", "as": "assamese",
}  # fmt: skip

_MONTHS_OF_RULES = {
    "tamil": "tamil", "malayalam": "malayalam", "bengal": "bengali", "odia": "odia",
    "nepal": "nepali", "jantri": "punjabi",
}  # fmt: skip
_MINUTES_A_DAY = 1440
_HALF_MINUTE = timedelta(seconds=30)


def own_tables(lang: str) -> dict[str, Any]:
    """From the language's main file, and its file in each topic's folder."""
    tables: dict[str, Any] = {}
    for path in sorted(Path(__file__).parent.glob(f"**/{lang}.toml")):
        for name, table in read_toml(path).items():
            tables[name] = tables.get(name, {}) | table
    return tables


@cache
def language(lang: str) -> dict[str, Any]:
    """A language's tables, with English wherever it has no entry."""
    translated = own_tables(lang)
    if lang == "en":
        return translated | {"titles": {}, "sentences": {}}
    tables = {name: english | translated.get(name, {}) for name, english in language("en").items()}
    return tables | {"in_calendar": translated.get("in_calendar", {})}


class Words:
    """One language, in one calendar's terms. Numbers count from 1."""

    def __init__(self, lang: str, calendar: str, clock: str) -> None:
        self.lang, self.preset = lang, PRESETS[calendar]
        self._tables = language(lang)
        self._digits, self._clock = locales.digits(lang), locales.clock_face(lang, clock)
        self._in_own_digits = cache(self.number)  # only for phrases, which are few
        self.year = lru_cache(16)(self._year)
        self._minutes = np.array(self._clock, dtype=object).ravel()
        self._month_names: dict[tuple[int, int, bool, bool], str] = {}
        self.full_stop = self.say("rule", "sunrise")[-1]
        spellings = self._tables["in_calendar"]
        regional: dict[str, list[str]] = next(
            (spellings[name] for name in self.preset.regions if name in spellings), {}
        )
        self.lists: dict[str, list[str]] = self._tables["lists"] | regional
        names, karanas = self.lists["tithi"], self.lists["karana"]
        bright, dark = ([f"{half} {name}" for name in names[:14]] for half in self.lists["paksha"])
        self.lists["tithi_alone"] = [*names[:15], *names[:14], names[15]]
        self.lists["tithi"] = [*bright, names[14], *dark, names[15]]
        self.lists["karana"] = [karanas[10], *karanas[:7] * 8, *karanas[7:10]]
        self._days = [
            [self.say("date", "day_month", day=day, month=month) for day in range(32)]
            for month in self.lists["month_short"]
        ]
        self._bracketed = " (" + np.array(self._days, dtype=object) + ")"

    def say(self, table: str, phrase: str, **values: object) -> str:
        """A phrase with its blanks filled. Numbers, but not text, take the language's digits."""
        text: str = self._tables[table][phrase]
        if self._digits:
            text = self._in_own_digits(text)
            values = {k: self.number(v) if isinstance(v, int) else v for k, v in values.items()}
        return text.format_map(values) if values else text

    def number(self, figures: int | str) -> str:
        return str(figures).translate(self._digits) if self._digits else str(figures)

    def name(self, of: str, number: int) -> str:
        return self.lists[of][number - 1]

    def masa(self, masas: list[int], adhika: bool = False) -> str:
        names = self.lists[self.preset.masa_names]
        if adhika and len(names) > 12:  # the added month has a name of its own
            return names[12]
        name = "–".join([names[masa - 1] for masa in masas])
        return self.say("date", "adhika", month=name) if adhika else name

    def masa_of(self, lunation: Lunation, tithi: int) -> str:
        """A tithi's month in the calendar's scheme."""
        half = lunation.masa, lunation.signs, lunation.nija, tithi > 15
        if half not in self._month_names:
            self._month_names[half] = self._month_name(lunation, tithi)
        return self._month_names[half]

    def _month_name(self, lunation: Lunation, tithi: int) -> str:
        scheme = self.preset.months
        name = self.masa(lunation.masas_of(tithi, scheme), lunation.adhika)
        nija = lunation.is_nija(tithi, scheme) and self.preset.masa_names == "masa"
        return self.say("date", "nija", month=name) if nija else name

    def solar_month(self, rashi: int) -> str:
        return self.name(self.preset.solar_names, rashi)

    def sun_month(self, rashi: int) -> str:
        """The month that the Sun spends in a sign. The national calendar's months are not those."""
        national = self.preset.solar_names == "national"
        return self.name("rashi", rashi) if national else self.solar_month(rashi)

    def month_by_rule(self, rashi: int, rule: str) -> str:
        """A month whose days are counted: another region's may begin on another day."""
        if rule == self.preset.solar_rule or rule not in _MONTHS_OF_RULES:
            return self.sun_month(rashi)
        return self.name(_MONTHS_OF_RULES[rule], rashi)

    def _year(self, number: int, samvatsara: int) -> str:
        """As the calendar prints it."""
        numbered = self.say("era", self.preset.printed_era, year=number)
        named = self.preset.prints_cycle
        return f"{numbered} ({self.name('samvatsara', samvatsara)})" if named else numbered

    def title(self, english: str) -> str:
        title: str = self._tables["titles"].get(english, english)
        return title

    def about(self, english: str) -> str:
        sentence: str = self._tables["sentences"].get(english, english)
        return sentence

    def day(self, day: date) -> str:
        return self._days[day.month - 1][day.day]

    def full_day(self, day: date) -> str:
        return f"{self.day(day)} {self.number(day.year)}"

    def time(self, instant: datetime, on: date | None = None) -> str:
        """The nearest minute, with its date unless that is `on`."""
        rounded = instant + _HALF_MINUTE
        clock = self._clock[rounded.hour][rounded.minute]
        if on and rounded.day == on.day and rounded.month == on.month:
            return clock
        return f"{clock} ({self._days[rounded.month - 1][rounded.day]})"

    def times_on(self, seconds: Integers, ordinals: Integers) -> list[str]:
        """`time` for arrays: of local seconds since the first day began, and of dates."""
        days, minutes = np.divmod((seconds + 30) // 60, _MINUTES_A_DAY)
        clocks, elsewhen = self._minutes[minutes], days + 1 != ordinals
        dates = np.datetime64("0001-01-01") + days[elsewhen]
        months = dates.astype("datetime64[M]")
        clocks[elsewhen] += self._bracketed[
            months.astype(int) % 12, (dates - months).astype(int) + 1
        ]
        texts: list[str] = clocks.tolist()
        return texts

    def times(self, start: datetime, end: datetime, on: date | None = None) -> str:
        last = self.time(end, on)
        if start == end:
            return last
        if (start + _HALF_MINUTE).day == (end + _HALF_MINUTE).day:
            first = self.time(start, start + _HALF_MINUTE)
            # A part of the day that stands before both times is said once.
            part = "" if first[0].isdigit() else first.rpartition(" ")[0] + " "
            return f"{first}–{last.removeprefix(part)}"
        return f"{self.time(start, on)} – {last}"


@cache
def words_for(lang: str, calendar: str, clock: str = "24") -> Words:
    return Words(lang, calendar, clock)

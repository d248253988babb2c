"""The title of a day's entry in a feed. A month cell shows about its first 14 characters."""

from feedgen.calendars.days import Day
from feedgen.names.words import Words

_GO_BY_THE_STAR = ("tamil", "malayalam")


def cell_title(day: Day, words: Words) -> str:
    """What tells this day from the next comes first, and the month after it."""
    if not day.preset.solar:
        return _lunar(day, words)
    number, month = words.number(day.solar_day), words.solar_month(day.solar_month)
    tithi = " / ".join(words.name("tithi", tithi) for tithi in _tithis(day))
    if day.preset.solar_names in _GO_BY_THE_STAR:
        star = words.name("nakshatra", day.nakshatras[0].number)
        return f"{number} · {star} · {month} · {tithi}"
    return f"{number} {month} · {tithi}"


def _tithis(day: Day) -> list[int]:
    return [day.tithi, day.skipped_tithi] if day.skipped_tithi else [day.tithi]


def _lunar(day: Day, words: Words) -> str:
    names = " / ".join(words.name("tithi_alone", tithi) for tithi in _tithis(day))
    month = words.masa_of(day.lunation, day.tithi)
    half = f" {words.name('paksha', 1 + (day.tithi > 15))}" if day.tithi % 15 else ""
    return f"{names} · {month}{half}"

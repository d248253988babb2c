"""The title of a day's entry in a feed. A month cell shows about its first 14 characters."""

from feedgen.calendars.days import DayDate
from feedgen.names.words import Words

_GO_BY_THE_STAR = ("tamil", "malayalam")


def cell_title(day: DayDate, words: Words) -> str:
    """What tells this day from the next comes first, and the month after it."""
    tithi = words.name("tithi_alone", day.tithi)
    if day.skipped_tithi:
        tithi = f"{tithi} / {words.name('tithi_alone', day.skipped_tithi)}"
    half = words.name("paksha", 1 + (day.tithi > 15)) if day.tithi % 15 else ""
    if not day.preset.solar:
        return f"{tithi} · {words.masa_of(day.lunation, day.tithi)} {half}".rstrip()
    number, month = words.number(day.solar_day), words.solar_month(day.solar_month)
    if day.preset.solar_names in _GO_BY_THE_STAR:
        star = words.name("nakshatra", day.nakshatra)
        return f"{number} · {star} · {month} · {f'{half} {tithi}'.lstrip()}"
    return f"{number} · {tithi}{f' ({half})' if half else ''} · {month}"

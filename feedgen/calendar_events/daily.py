"""A day in words: its titles, its heading, its panchang and its notes."""

from collections.abc import Callable, Collection
from datetime import datetime

from feedgen.calendar_events.panchang import Panchang
from feedgen.calendars.days import DayDate
from feedgen.calendars.one_day import almanac_on
from feedgen.names.words import Words
from feedgen.options import Options

_GO_BY_THE_STAR = ("tamil", "malayalam")


def tithi_name(day: DayDate, words: Words) -> str:
    name = words.name("tithi", day.tithi)
    return f"{name} / {words.name('tithi', day.skipped_tithi)}" if day.skipped_tithi else name


def solar_date(day: DayDate, words: Words) -> str:
    return f"{words.solar_month(day.solar_month)} {words.number(day.solar_day)}"


def title(day: DayDate, words: Words) -> str:
    if day.preset.solar:
        return f"{solar_date(day, words)} · {tithi_name(day, words)}"
    return f"{month_name(day, words)} {tithi_name(day, words)}"


def cell_title(day: DayDate, words: Words) -> str:
    """For a feed. A month cell shows about 14 characters, so what differs daily comes first."""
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


def month_name(day: DayDate, words: Words) -> str:
    """The month that the day's calendar goes by."""
    if day.preset.solar:
        return words.solar_month(day.solar_month)
    return words.masa_of(day.lunation, day.tithi)


def year_name(day: DayDate, words: Words) -> str:
    return words.year(day.year, day.samvatsara)


def eras(day: DayDate, words: Words) -> str:
    years = {"saka": day.saka, "vikram": day.vikram, "kali": day.lunation.kali}
    return ", ".join(words.say("era", era, year=year) for era, year in years.items())


def heading(day: DayDate, words: Words) -> str:
    """The month, year, season and ayana."""
    month = words.masa_of(day.lunation, day.tithi)
    if day.preset.solar:
        month = f"{solar_date(day, words)} ({month})"
    ritu, ayana = words.name("ritu", day.ritu), words.name("ayana", day.ayana)
    return f"{month}, {year_name(day, words)}, {ritu}, {ayana}"


def details(
    day: DayDate,
    options: Options,
    period_ids: Collection[str] | None = None,
    write: Callable[[datetime], str] | None = None,
) -> list[tuple[str, str]]:
    """The panchang as labels and values; by default with the options' periods, by the clock."""
    almanac, index = almanac_on(options.place, options.reckoning, day.date)
    panchang = Panchang(almanac, range(index, index + 1), options.words, write)
    lines = panchang.lines(options.period_ids() if period_ids is None else period_ids)
    return [(label, value) for label, [value] in lines if value]


def notes(day: DayDate, words: Words) -> list[str]:
    lines = convention(day, words)
    if day.repeated_tithi:
        lines.append(words.say("note", "repeated"))
    if day.skipped_tithi:
        lines.append(words.say("note", "skipped", name=words.name("tithi", day.skipped_tithi)))
    if day.any_close_call:
        undecreed = day.preset.solar_rule == "nepal" and not day.close_call
        lines.append(words.say("note", "undecreed" if undecreed else "close_call"))
    return lines


def convention(day: DayDate, words: Words) -> list[str]:
    """The note of a day that is not reckoned from sunrise, if this is one."""
    if not day.mean_day:
        return []
    return [words.say("note", "polar" if day.polar else "mean_day")]

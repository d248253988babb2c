"""The events that come every day: the panchang and Rahu Kalam."""

from collections.abc import Callable, Collection, Iterator
from datetime import date, datetime
from itertools import compress

from feedgen.calendar_events.day_titles import cell_title
from feedgen.calendar_events.event import Event
from feedgen.calendar_events.panchang import Panchang
from feedgen.calendars.almanac import Almanac
from feedgen.calendars.days import Day, DayDate, dates_in, days_in
from feedgen.calendars.one_day import almanac_on
from feedgen.moments import instants_of
from feedgen.names.words import Words
from feedgen.options import Options


def daily_events(almanac: Almanac, days: range, options: Options) -> Iterator[Event]:
    if days and options.wants("tithi", "tithi"):
        yield from compress(_panchangs(almanac, days, options), almanac.horizon.first_lived(days))
    if options.wants("rahu-kalam", "rahu-kalam"):
        yield from (_rahu_kalam(day, options.words) for day in days_in(almanac, days))


def _panchangs(almanac: Almanac, days: range, options: Options) -> Iterator[Event]:
    words, tithis, zone = options.words, almanac.sky.tithi, almanac.place.zone
    columns = [
        [value and f"{label}: {value}" for value in values]
        for label, values in Panchang(almanac, days, words).lines(options.period_ids())
    ]
    at_dawn = tithis.serials_at(almanac.horizon.sunrises[days.start : days.stop]) - tithis.first
    edges = instants_of(tithis.starts[at_dawn[0] : at_dawn[-1] + 2], zone)
    first_edges = (at_dawn - at_dawn[0]).tolist()
    for day, edge, *lines in zip(dates_in(almanac, days), first_edges, *columns, strict=True):
        yield Event(
            day.date,
            "tithi",
            "tithi",
            _key(day.date),
            cell_title(day, words),
            "\n".join([heading(day, words), *filter(None, lines), *notes(day, words)]),
            brief=lines[0],
            starts=edges[edge],
            ends=edges[edge + 1],
            close_call=day.any_close_call,
        )


def _rahu_kalam(day: Day, words: Words) -> Event:
    name = words.say("label", "rahu_kalam")
    times = f"{name}: {words.times(day.rahu_starts, day.rahu_ends, day.date)}"
    return Event(
        day.date,
        "rahu-kalam",
        "rahu-kalam",
        _key(day.date),
        name,
        "\n".join([times, *_convention(day, words)]),
        starts=day.rahu_starts,
        ends=day.rahu_ends,
        timed=True,
    )


def _key(day: date) -> str:
    return day.isoformat().replace("-", "")


def tithi_name(day: DayDate, words: Words) -> str:
    name = words.name("tithi", day.tithi)
    return f"{name} / {words.name('tithi', day.skipped_tithi)}" if day.skipped_tithi else name


def solar_date(day: DayDate, words: Words) -> str:
    return f"{words.solar_month(day.solar_month)} {words.number(day.solar_day)}"


def title(day: DayDate, words: Words) -> str:
    if day.preset.solar:
        return f"{solar_date(day, words)} · {tithi_name(day, words)}"
    return f"{month_name(day, words)} {tithi_name(day, words)}"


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
    lines = _convention(day, words)
    if day.repeated_tithi:
        lines.append(words.say("note", "repeated"))
    if day.skipped_tithi:
        lines.append(words.say("note", "skipped", name=words.name("tithi", day.skipped_tithi)))
    if day.any_close_call:
        undecreed = day.preset.solar_rule == "nepal" and not day.close_call
        lines.append(words.say("note", "undecreed" if undecreed else "close_call"))
    return lines


def _convention(day: DayDate, words: Words) -> list[str]:
    if not day.mean_day:
        return []
    return [words.say("note", "polar" if day.polar else "mean_day")]

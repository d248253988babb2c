"""The events that come every day: the panchang and Rahu Kalam."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime

from feedgen.calendar_events.day_titles import cell_title
from feedgen.calendar_events.event import Event
from feedgen.calendar_events.periods import period_details
from feedgen.calendars.almanac import Almanac
from feedgen.calendars.days import Day, Turn, days_in
from feedgen.names.words import Words
from feedgen.options import Options
from feedgen.periods.listing import Period, periods_by_day, periods_on

Clock = Callable[[datetime, Day], str]


def daily_events(almanac: Almanac, days: range, options: Options) -> Iterator[Event]:
    words = options.words
    panchang, rahu = (options.wants(kind, kind) for kind in ("tithi", "rahu-kalam"))
    periods = periods_by_day(almanac, days, options.period_ids()) if panchang else {}
    for day in days_in(almanac, days) if panchang or rahu else ():
        key = day.date.isoformat().replace("-", "")
        if panchang:
            lines = description(day, words, periods[day.date])
            yield Event(
                day.date,
                "tithi",
                "tithi",
                key,
                cell_title(day, words),
                "\n".join(lines),
                brief=lines[1],
                starts=day.tithi_starts,
                ends=day.tithis[0].ends,
                close_call=day.any_close_call,
            )
        if rahu:
            name = words.say("label", "rahu_kalam")
            times = f"{name}: {words.times(day.rahu_starts, day.rahu_ends, day.date)}"
            yield Event(
                day.date,
                "rahu-kalam",
                "rahu-kalam",
                key,
                name,
                "\n".join([times, *_convention(day, words)]),
                starts=day.rahu_starts,
                ends=day.rahu_ends,
                timed=True,
            )


def tithi_name(day: Day, words: Words) -> str:
    name = words.name("tithi", day.tithi)
    return f"{name} / {words.name('tithi', day.skipped_tithi)}" if day.skipped_tithi else name


def solar_date(day: Day, words: Words) -> str:
    return f"{words.solar_month(day.solar_month)} {words.number(day.solar_day)}"


def title(day: Day, words: Words) -> str:
    if day.preset.solar:
        return f"{solar_date(day, words)} · {tithi_name(day, words)}"
    return f"{month_name(day, words)} {tithi_name(day, words)}"


def month_name(day: Day, words: Words) -> str:
    """The month that the day's calendar goes by."""
    if day.preset.solar:
        return words.solar_month(day.solar_month)
    return words.masa_of(day.lunation, day.tithi)


def year_name(day: Day, words: Words) -> str:
    return words.year(day.year, day.samvatsara)


def eras(day: Day, words: Words) -> str:
    years = {"saka": day.saka, "vikram": day.vikram, "kali": day.lunation.kali}
    return ", ".join(words.say("era", era, year=year) for era, year in years.items())


def heading(day: Day, words: Words) -> str:
    """The month, year, season and ayana."""
    parts = [words.masa_of(day.lunation, day.tithi), year_name(day, words)]
    if day.preset.solar:
        parts[:1] = [f"{solar_date(day, words)} ({parts[0]})"]
    return ", ".join([*parts, words.name("ritu", day.ritu), words.name("ayana", day.ayana)])


def details(
    day: Day, words: Words, periods: Sequence[Period], clock: Clock | None = None
) -> list[tuple[str, str]]:
    """The panchang as labels and values, on the place's clocks unless another is given."""
    time, today = words.time, day.date

    def at(instant: datetime) -> str:
        return clock(instant, day) if clock else time(instant, today)

    def limb(name: str, turns: list[Turn], timed: int) -> tuple[str, str]:
        names = words.lists[name]
        parts: list[str] = []
        for number, ends in turns:
            part = names[number - 1]
            if len(parts) < timed:
                part = words.say("date", "until", name=part, time=at(ends))
            parts.append(words.say("date", "then", name=part) if parts else part)
        return words.say("label", name), ", ".join(parts)

    others = ("nakshatra", day.nakshatras), ("yoga", day.yogas), ("karana", day.karanas)
    risings = (
        ("sunrise", day.sunrise),
        ("sunset", day.sunset),
        ("moonrise", day.moonrise),
        ("moonset", day.moonset),
    )
    return [
        limb("tithi", day.tithis, len(day.tithis)),
        *[limb(name, turns, len(turns) - 1 or 1) for name, turns in others],
        *[(words.say("label", name), at(instant)) for name, instant in risings if instant],
        *period_details(periods, words, day.ends, at),
    ]


def printed_periods(day: Day, options: Options) -> list[Period]:
    return periods_on(options.place, options.reckoning, day.date, options.period_ids())


def notes(day: Day, words: Words) -> list[str]:
    found = _convention(day, words)
    if day.repeated_tithi:
        found.append(words.say("note", "repeated"))
    if day.skipped_tithi:
        found.append(words.say("note", "skipped", name=words.name("tithi", day.skipped_tithi)))
    if day.any_close_call:
        undecreed = day.preset.solar_rule == "nepal" and not day.close_call
        found.append(words.say("note", "undecreed" if undecreed else "close_call"))
    return found


def description(day: Day, words: Words, periods: Sequence[Period]) -> list[str]:
    lines = [f"{label}: {value}" for label, value in details(day, words, periods)]
    return [heading(day, words), *lines, *notes(day, words)]


def _convention(day: Day, words: Words) -> list[str]:
    if not day.mean_day:
        return []
    return [words.say("note", "mean_day" if day.sunrise and day.sunset else "polar")]

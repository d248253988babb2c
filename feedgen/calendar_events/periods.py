"""The periods of the day in words: their names, and each as a timed event."""

from collections.abc import Collection, Iterator
from datetime import date, datetime
from functools import cache, lru_cache

from feedgen.calendar_events.event import Event
from feedgen.calendars.almanac import Almanac
from feedgen.names.words import Words, language
from feedgen.periods import lunar
from feedgen.periods.listing import PERIODS, Period, periods_in, quality_of

TIMETABLES = ("choghadiya", "gowri", "hora", "lagna")
"""The periods that have a table of their own in a printed almanac."""

_PADAS = 4
FOR_THE_BORN = ("chandrabala", "tarabala")


@cache
def label(period_id: str, words: Words) -> str:
    """What a period is called: Yamagandam, Hora."""
    if period_id == "rahu-kalam":
        return words.say("label", "rahu_kalam")
    regional = language(words.lang)["in_calendar"].get("periods", {})
    names = (regional.get(region, {}).get(period_id) for region in words.preset.regions)
    return next(filter(None, names), words.say("period", period_id))


def part_name(period: Period, words: Words) -> str:
    """Which hora or sign it is: Venus, Mesha. Empty for a period that has only one name."""
    return numbered_name(period.id, period.number, words)


@lru_cache(4096)
def numbered_name(period_id: str, number: int, words: Words) -> str:
    match period_id:
        case "moon-sign" | "lagna":
            return words.name("rashi", number)
        case "pada":
            star, quarter = divmod(number - 1, _PADAS)
            return f"{words.name('nakshatra', star + 1)} {words.number(quarter + 1)}"
        case "chandrabala":
            return _good_for("rashi", lunar.good_signs(number), words)
        case "tarabala":
            return _good_for("nakshatra", lunar.good_stars(number), words)
    return words.name(period_id, number) if number else ""


def _good_for(limb: str, numbers: list[int], words: Words) -> str:
    names = ", ".join(words.name(limb, number) for number in numbers)
    return words.say("timing", "good_for", names=names)


def _verdict(period_id: str, number: int, words: Words) -> str:
    """In brackets, where the parts of one period differ in it."""
    quality = quality_of(period_id, number)
    return f" ({words.say('quality', quality)})" if quality != PERIODS[period_id].quality else ""


@lru_cache(4096)
def rated(period_id: str, number: int, words: Words) -> str:
    """Amrita (good)."""
    return numbered_name(period_id, number, words) + _verdict(period_id, number, words)


def rated_name(period: Period, words: Words) -> str:
    return rated(period.id, period.number, words)


def period_events(
    almanac: Almanac, days: range, ids: Collection[str], words: Words
) -> Iterator[Event]:
    horizon = almanac.horizon
    conventions: dict[date, str] = {
        horizon.date_of(day): words.say("note", "polar" if horizon.polar[day] else "mean_day")
        for day in (days if ids else ())
        if horizon.mean_days[day]
    }
    for period in periods_in(almanac, days, ids):
        if _minute(period.starts) == _minute(period.ends):
            continue  # a calendar cannot show it
        name, times = _name(period, words), words.times(period.starts, period.ends, period.date)
        repeats = PERIODS[period.id].repeats
        lines = [times if repeats else f"{name}: {times}"]
        lines += [part_name(period, words)] if period.id in FOR_THE_BORN else []
        lines += [conventions[period.date]] if period.date in conventions else []
        yield Event(
            period.date,
            period.id,
            period.id,
            str(period.serial),
            f"{name} · {times}" if repeats else name,
            "\n".join(lines),
            starts=period.starts,
            ends=period.ends,
            timed=True,
        )


def _minute(instant: datetime) -> float:
    return (instant.timestamp() + 30) // 60


def _name(period: Period, words: Words) -> str:
    """With what tells it from its neighbours first."""
    whole = label(period.id, words)
    if not period.number or period.id in FOR_THE_BORN:
        return whole
    part = part_name(period, words)
    match period.id:
        case "moon-sign":
            return words.say("timing", "moon_in", name=part)
        case "pada":
            star, quarter = part.rsplit(" ", 1)
            return f"{whole} {quarter} · {star}"
        case "disha-shool":
            return f"{part} · {whole}"
    return f"{part} {whole}{_verdict(period.id, period.number, words)}"

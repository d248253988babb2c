"""The periods of the day in words: as lines of a panchang, and as timed events."""

from collections.abc import Callable, Collection, Iterable, Iterator
from datetime import date, datetime
from functools import cache, lru_cache
from itertools import groupby
from operator import attrgetter

from feedgen.calendar_events.event import Event
from feedgen.calendars.almanac import Almanac
from feedgen.moments import moment_of
from feedgen.names.words import Words, language
from feedgen.periods import lunar
from feedgen.periods.listing import PERIODS, Period, periods_in

TIMETABLES = ("choghadiya", "gowri", "hora", "lagna")
"""The periods that have a table of their own in a printed almanac."""

_PADAS = 4
_FOR_THE_BORN = ("chandrabala", "tarabala")


@cache
def label(period_id: str, words: Words) -> str:
    """What a period is called: Yamagandam, Hora."""
    if period_id == "rahu-kalam":
        return words.say("label", "rahu_kalam")
    regional = language(words.lang)["in_calendar"].get("periods", {})
    own = (regional.get(region, {}).get(period_id) for region in words.preset.regions)
    return next(filter(None, own), words.say("period", period_id))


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


def _verdict(period: Period, words: Words) -> str:
    """In brackets, where the parts of one period differ in it."""
    varies = period.quality != PERIODS[period.id].quality
    return f" ({words.say('quality', period.quality)})" if varies else ""


def rated_name(period: Period, words: Words) -> str:
    """Amrita (good)."""
    return part_name(period, words) + _verdict(period, words)


def period_details(
    periods: Iterable[Period], words: Words, day_ends: datetime, at: Callable[[datetime], str]
) -> list[tuple[str, str]]:
    """A label and a value for each period that a day has. `at` writes a time."""

    def value(period_id: str, spans: list[Period]) -> str:
        if not spans[0].number:
            return ", ".join(f"{at(span.starts)}–{at(span.ends)}" for span in spans)
        if period_id == "disha-shool":
            return part_name(spans[0], words)
        if not PERIODS[period_id].carries_over:
            return ", ".join(f"{at(span.starts)} {rated_name(span, words)}" for span in spans)
        names = [
            words.say("date", "until", name=part_name(span, words), time=at(span.ends))
            if moment_of(span.ends) < moment_of(day_ends)
            else part_name(span, words)
            for span in spans
        ]
        if len(names) > 1:
            names[-1] = words.say("date", "then", name=names[-1])
        return ("; " if period_id in _FOR_THE_BORN else ", ").join(names)

    return [
        (label(period_id, words), value(period_id, list(spans)))
        for period_id, spans in groupby(periods, attrgetter("id"))
    ]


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
        lines += [part_name(period, words)] if period.id in _FOR_THE_BORN else []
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
    own = label(period.id, words)
    if not period.number or period.id in _FOR_THE_BORN:
        return own
    part = part_name(period, words)
    match period.id:
        case "moon-sign":
            return words.say("timing", "moon_in", name=part)
        case "pada":
            star, quarter = part.rsplit(" ", 1)
            return f"{own} {quarter} · {star}"
        case "disha-shool":
            return f"{part} · {own}"
    return f"{part} {own}{_verdict(period, words)}"

"""Days, events, periods and places as rows of plain values, for JSON, CSV and the Python API."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime, timedelta, timezone
from itertools import chain
from operator import attrgetter
from typing import Any

import numpy as np

from feedgen.calendar_events import daily
from feedgen.calendar_events.collect import events
from feedgen.calendar_events.event import Event
from feedgen.calendar_events.periods import label, numbered_name
from feedgen.calendars.almanac import Almanac, almanacs
from feedgen.calendars.days import Day, days
from feedgen.family.dates import FamilyDate
from feedgen.moments import Floats, offsets_at, seconds_of
from feedgen.options import Options
from feedgen.periods.listing import Period, periods_in, spans_in
from feedgen.places.place import Place
from feedgen.ranges import Range

Row = dict[str, Any]

_EVENT_TIMES = ("starts", "ends", "parana_starts", "parana_ends", "puja_starts", "puja_ends")
EVENT_COLUMNS = (
    "date", "id", "aliases", "kind", "title", *_EVENT_TIMES, "last_date", "close_call", "about",
    "reason", "place", "notes", "other_dates",
)  # fmt: skip
PERIOD_COLUMNS = ("date", "id", "name", "starts", "ends")


def iso(value: date | None) -> str | None:
    text = value.isoformat() if value else None
    # ISO 8601 has no seconds in an offset, which zones had before standard time.
    if text and len(text) > len("2026-01-01T00:00:00+00:00") and isinstance(value, datetime):
        minutes = round((value.utcoffset() or timedelta()).total_seconds() / 60)
        return value.astimezone(timezone(timedelta(minutes=minutes))).isoformat()
    return text


def day_rows(options: Options, span: Range) -> Iterator[Row]:
    notes = options.notes()
    return (_day(day, options, notes) for day in days(options.place, options.reckoning, *span))


def _day(day: Day, options: Options, notes: list[str]) -> Row:
    words = options.words
    nakshatra, yoga, karana = day.nakshatras[0], day.yogas[0], day.karanas[0]
    return {
        "date": iso(day.date),
        "sunrise": iso(day.sunrise),
        "sunset": iso(day.sunset),
        "moonrise": iso(day.moonrise),
        "moonset": iso(day.moonset),
        "rahu_starts": iso(day.rahu_starts),
        "rahu_ends": iso(day.rahu_ends),
        "tithi": day.tithi,
        "tithi_ends": iso(day.tithis[0].ends),
        "repeated_tithi": day.repeated_tithi,
        "skipped_tithi": day.skipped_tithi,
        "nakshatra": nakshatra.number,
        "nakshatra_ends": iso(nakshatra.ends),
        "yoga": yoga.number,
        "yoga_ends": iso(yoga.ends),
        "karana": words.name("karana", karana.number),
        "karana_ends": iso(karana.ends),
        "masa": day.masas[0],
        "adhika_masa": day.lunation.adhika,
        "kshaya_masa": day.masas[1] if len(day.masas) > 1 else None,
        "saka": day.saka,
        "vikram": day.vikram,
        "kali": day.lunation.kali,
        "samvatsara": words.name("samvatsara", day.samvatsara),
        "solar_month": day.solar_month,
        "solar_day": day.solar_day,
        "solar_year": day.solar_year,
        "ritu": words.name("ritu", day.ritu),
        "ayana": words.name("ayana", day.ayana),
        "title": daily.title(day, words),
        "nakshatra_name": words.name("nakshatra", nakshatra.number),
        "yoga_name": words.name("yoga", yoga.number),
        "close_call": day.any_close_call,
        "place": options.place.name,
        "notes": " ".join([*daily.notes(day, words), *notes]),
        "moon_sign": day.moon_signs[0].number,
        "moon_sign_ends": iso(day.moon_signs[0].ends),
    }


def event_rows(options: Options, span: Range, dates: Sequence[FamilyDate] = ()) -> Iterator[Row]:
    shared = {"place": options.place.name, "notes": " ".join(options.notes())}
    return (_event(event, shared) for event in events(options, span, dates))


def _event(event: Event, shared: Row) -> Row:
    row = {name: shared[name] if name in shared else getattr(event, name) for name in EVENT_COLUMNS}
    times = {column: iso(row[column]) for column in ("date", "last_date", *_EVENT_TIMES)}
    others = [{"date": iso(on), "kept_by": who} for on, who in event.other_dates]
    return row | times | {"aliases": list(event.aliases), "other_dates": others}


def periods(options: Options, span: Range) -> Iterator[Period]:
    """Every period, or those that the option `periods` names, by day and then by id."""
    for almanac in almanacs(options.place, options.reckoning, *span):
        listed = periods_in(almanac, almanac.days(*span), options.period_ids("all"))
        yield from sorted(listed, key=attrgetter("date"))


def period_rows(options: Options, span: Range) -> Iterator[Row]:
    """`periods` as rows. A year has 28,000, so they are written from arrays."""
    words = options.words
    for almanac in almanacs(options.place, options.reckoning, *span):
        days_listed = almanac.days(*span)
        dates = {day: almanac.horizon.date_of(day).isoformat() for day in days_listed}
        by_day: dict[int, list[Row]] = {day: [] for day in days_listed}
        for period_id, spans in spans_in(almanac, days_listed, options.period_ids("all")):
            numbers = spans.numbers.tolist()
            names = {
                number: numbered_name(period_id, number, words) or label(period_id, words)
                for number in set(numbers)
            }
            edges = _isos(np.append(spans.starts, spans.ends), almanac)
            for day, number, starts, ends in zip(
                spans.days.tolist(), numbers, edges, edges[len(numbers) :], strict=False
            ):
                by_day[day].append(
                    {
                        "date": dates[day],
                        "id": period_id,
                        "name": names[number],
                        "starts": starts,
                        "ends": ends,
                    }
                )
        yield from chain.from_iterable(by_day.values())


def _isos(moments: Floats, almanac: Almanac) -> list[str]:
    """`iso` for an array."""
    seconds, indices = np.unique(seconds_of(moments), return_inverse=True)
    minutes = np.rint(offsets_at(seconds, almanac.place.zone, almanac.year) / 60).astype(int)
    local = np.datetime64("0001-01-01T00:00:00") + seconds + 60 * minutes
    suffixes = {offset: _offset(offset) for offset in np.unique(minutes).tolist()}
    clocks = zip(np.datetime_as_string(local).tolist(), minutes.tolist(), strict=True)
    texts = [clock + suffixes[offset] for clock, offset in clocks]
    return [texts[index] for index in indices.tolist()]


def _offset(minutes: int) -> str:
    return "{}{:02}:{:02}".format("-" if minutes < 0 else "+", *divmod(abs(minutes), 60))


def place_row(place: Place, label: str = "") -> Row:
    row = {"id": place.id, "name": place.name, "lat": place.lat, "lon": place.lon, "tz": place.tz}
    return row | {"label": label or place.name}

"""The events that come every day: the panchang and Rahu Kalam."""

from collections.abc import Iterator
from datetime import date
from itertools import compress

from feedgen.calendar_events.daily import cell_title, convention, heading, notes
from feedgen.calendar_events.event import Event
from feedgen.calendar_events.panchang import Panchang
from feedgen.calendars.almanac import Almanac
from feedgen.calendars.days import Day, dates_in, days_in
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
        "\n".join([times, *convention(day, words)]),
        starts=day.rahu_starts,
        ends=day.rahu_ends,
        timed=True,
    )


def _key(day: date) -> str:
    return day.isoformat().replace("-", "")

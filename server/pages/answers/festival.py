"""One observance: what it is, why it falls on its day, and its dates over ten years."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from functools import cache

from flask import Blueprint, Response, render_template, request
from werkzeug.exceptions import NotFound

from feedgen.calendar_events.collect import upcoming
from feedgen.calendar_events.event import Event
from feedgen.calendars.almanac import almanac_for
from feedgen.moments import LAST_YEAR
from feedgen.observances.catalogue import Record, catalogue
from feedgen.observances.occurrences import Observer
from feedgen.observances.traditions import Observance, customs_of
from feedgen.options import Options
from feedgen.ranges import Range, parse_date
from feedgen.text import quoted
from server.pages.answers import charts
from server.pages.answers.agenda import today_at
from server.pages.caching import cached_page
from server.pages.visitor.visit import visit
from server.work import costs

blueprint = Blueprint("festival", __name__)

_YEARS = 10


@cache
def records_by_id() -> dict[str, Record]:
    """By every id and alias."""
    return {name: record for record in catalogue().values() for name in record.ids}


def only(options: Options, ids: Iterable[str]) -> Options:
    """The options that give these observances and nothing else."""
    none: frozenset[str] = frozenset()
    return replace(options, events=none, include=frozenset(ids), exclude=none, remind=none)


def _observance(name: str, options: Options) -> Observance:
    if (record := records_by_id().get(name)) is None:
        raise NotFound(f"there is no festival {quoted(name)}; search for it in the year's list")
    customs, meant = customs_of(options.reckoning.traditions, options.ekadashi), record.ids[name]
    return customs[meant] if meant == record.id else customs.named(record, meant)


def _chart(observance: Observance, event: Event, options: Options) -> charts.ChoiceChart | None:
    almanac = almanac_for(options.place, options.reckoning, event.date.year)
    occurrence = Observer(almanac, options.ekadashi).occurrence(observance, int(event.key))
    return charts.of_choice(almanac, occurrence, options.words)


@blueprint.get("/festival/<name>")
def page(name: str) -> Response:
    """`day` picks the return that is explained: the first on or after it."""
    chosen = visit()
    options, today = chosen.options, today_at(chosen.options)
    observance = _observance(name, options)
    since = parse_date("day", request.args.get("day") or today)
    first = today.year if 0 <= since.year - today.year < _YEARS else since.year
    span = Range(date(first, 1, 1), date(min(first + _YEARS, LAST_YEAR), 12, 31))

    def render() -> str:
        events = upcoming(only(options, [observance.id]), span)
        shown = next((event for event in events if (event.last_date or event.date) >= since), None)
        return render_template(
            "answers/festival.html",
            visit=chosen,
            options=options,
            words=options.words,
            observance=observance,
            events=events,
            shown=shown,
            chart=shown and _chart(observance, shown, options),
        )

    return cached_page(chosen, today, render, costs.of_range(span))

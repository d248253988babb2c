"""A year's observances, with a search, and ticks that choose those in a calendar."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from flask import Blueprint, Response, redirect, render_template, request
from flask.typing import ResponseReturnValue

from feedgen.calendar_events.collect import upcoming
from feedgen.calendar_events.event import Event
from feedgen.calendar_events.selection import selection
from feedgen.moments import FIRST_YEAR, LAST_YEAR
from feedgen.observances.catalogue import catalogue
from feedgen.options import Options
from feedgen.ranges import Range, parse_year
from feedgen.text import as_name, fold
from server.pages.answers.agenda import today_at
from server.pages.answers.festival import only, records_by_id
from server.pages.caching import cached_page
from server.pages.visitor.visit import Visit, read_visit, visit
from server.web import links
from server.work import costs

blueprint = Blueprint("year", __name__)


def _comparable(text: str) -> str:
    return fold(text).replace(" ", "")


def _matching(sought: str, options: Options) -> Iterator[str]:
    """The records that any region calls so, in English or in the page's language."""
    for record in catalogue().values():
        forms = record.common, *(form for _, form in record.variants)
        names = [form["name"] for form in forms if "name" in form]
        names += [*map(options.words.title, names), *record.ids]
        if any(sought in _comparable(name) for name in names):
            yield record.id


def _selected(options: Options) -> set[str]:
    return {selected.observance.id for selected in selection(options)}


def _rows(options: Options, span: Range, sought: str, every: bool) -> list[tuple[Event, bool]]:
    """Each event, and whether the calendar has it. One that was left out stays, to be put back."""
    own = upcoming(options, span)
    if sought:
        others = set(_matching(sought, options))
        own = [
            event
            for event in own
            if others & {event.id, *event.aliases} or sought in _comparable(event.title)
        ]
    else:
        others = set(catalogue()) if every else records_by_id().keys() & options.exclude
    others -= _selected(options)
    more = upcoming(only(options, others), span) if others else []
    rows = [*((event, True) for event in own), *((event, False) for event in more)]
    return sorted(rows, key=lambda row: row[0].date)


@blueprint.get("/year")
def page() -> Response:
    chosen = visit()
    options, today = chosen.options, today_at(chosen.options)
    year = parse_year("year", request.args.get("year") or today.year)
    typed, every = as_name("q", request.args.get("q")), bool(request.args.get("all"))
    # Whoever looks for a festival that has passed wants the next one.
    span = Range(date(year, 1, 1), date(min(year + bool(typed), LAST_YEAR), 12, 31))

    def render() -> str:
        return render_template(
            "answers/year.html",
            visit=chosen,
            options=options,
            words=options.words,
            year=year,
            years=range(FIRST_YEAR, LAST_YEAR + 1),
            typed=typed,
            every=every,
            today_date=today,
            rows=_rows(options, span, _comparable(typed), every),
        )

    return cached_page(chosen, today, render, costs.of_range(span))


@blueprint.post("/year")
def choose() -> ResponseReturnValue:
    """Stores nothing: it is a POST because a year's ticks are too many for an address."""
    chosen = read_visit()
    options, ticked = chosen.options, Counter(request.form.getlist("keep"))
    listed = Counter(name for name in request.form.getlist("listed") if name in records_by_id())
    before = _selected(options)
    # A monthly fast has a box in each month, and to change one is to change them all.
    dropped = {name for name in listed if name in before and ticked[name] < listed[name]}
    added = {name for name in listed if name not in before and ticked[name]}
    options = replace(options, include=options.include - dropped, exclude=options.exclude - added)
    after = _selected(options)
    include, exclude = options.include | (added - after), options.exclude | (dropped & after)
    changed = Visit(replace(options, include=include, exclude=exclude), chosen.guessed)
    return redirect(links.path("subscribe.page", changed.query()), 303)

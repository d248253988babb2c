"""The month view."""

from datetime import date, timedelta
from typing import Any

from flask import Blueprint, render_template, request

from feedgen.calendars.days import days
from feedgen.entries import daily
from feedgen.entries.collect import upcoming
from feedgen.entries.event import Event
from feedgen.errors import InputError
from feedgen.moments import FIRST_YEAR, LAST_YEAR
from feedgen.options import Options, parse
from feedgen.ranges import months_around, parse_date
from feedgen.text import quoted
from server.pages.builder import today_at
from server.query import option_values
from server.services import services

blueprint = Blueprint("month", __name__)


def _shown(today: date) -> tuple[date, date | None]:
    """A day of the month to show, and the day to open, from `day` or `month`."""
    if text := request.args.get("day"):
        return (opened := parse_date("day", text)), opened
    if text := request.args.get("month"):
        if text.count("-") != 1:
            raise InputError(f"month must be like 2026-03, not {quoted(text)}", "month")
        return parse_date("month", f"{text}-01"), None
    return today, None


def _month_of(day: date) -> str | None:
    return day.isoformat()[:7] if FIRST_YEAR <= day.year <= LAST_YEAR else None


def month_context(options: Options) -> dict[str, Any]:
    services().charge_computation()
    today, words = today_at(options), options.words
    within, opened = _shown(today)
    span = months_around(within, 0, 1)
    found = list(days(options.place, options.reckoning, *span))
    by_date: dict[date, list[Event]] = {}
    for event in upcoming(options, span):
        by_date.setdefault(event.date, []).append(event)
    ends = found[0], found[-1]
    return {
        "options": options,
        "words": words,
        "days": found,
        "events": by_date,
        "today_date": today,
        "opened": next((day for day in found if day.date == opened), None),
        "title": f"{words.name('month', within.month)} {within.year}",
        "months": " – ".join(dict.fromkeys(daily.month_name(day, words) for day in found)),
        "years": " – ".join(dict.fromkeys(daily.year_name(day, words) for day in ends)),
        "previous": _month_of(span.first - timedelta(1)),
        "next": _month_of(span.last + timedelta(1)),
    }


@blueprint.get("/month")
def page() -> str:
    return render_template("month.html", **month_context(parse(option_values(request.args))))

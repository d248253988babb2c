"""The month view."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

from flask import Blueprint, Response, render_template, request

from feedgen.calendar_events import daily
from feedgen.calendar_events.collect import OwnDate
from feedgen.calendars.days import days
from feedgen.errors import InputError
from feedgen.moments import FIRST_YEAR, LAST_YEAR
from feedgen.options import Options
from feedgen.ranges import months_around, parse_date, parse_year
from feedgen.text import as_integer, quoted
from server.pages.answers.agenda import events_by_date, today_at
from server.pages.caching import cached_page
from server.pages.visitor.visit import visit

blueprint = Blueprint("month", __name__)


def shown_day(today: date) -> tuple[date, date | None]:
    """A day of the month to show, and the day to open: from `day`, `month`, or the pickers."""
    text = request.args.get("month", "")
    if day := request.args.get("day"):
        return (opened := parse_date("day", day)), opened
    if (year := request.args.get("year")) and "-" not in text:
        return date(parse_year("year", year), as_integer("month", text or 1, 1, 12), 1), None
    if text:
        if text.count("-") != 1:
            raise InputError(f"month must be like 2026-03, not {quoted(text)}", "month")
        return parse_date("month", f"{text}-01"), None
    return today, None


def _month_of(day: date) -> str | None:
    return day.isoformat()[:7] if FIRST_YEAR <= day.year <= LAST_YEAR else None


def month_context(options: Options, dates: Sequence[OwnDate] = ()) -> dict[str, Any]:
    today, words = today_at(options), options.words
    within, opened = shown_day(today)
    span = months_around(within, 0, 1)
    month = list(days(options.place, options.reckoning, *span))
    ends = month[0], month[-1]
    return {
        "options": options,
        "words": words,
        "days": month,
        "events": events_by_date(options, span, dates),
        "today_date": today,
        "opened": next((day for day in month if day.date == opened), None),
        "title": f"{words.name('month', within.month)} {words.number(within.year)}",
        "months": " – ".join(dict.fromkeys(daily.month_name(day, words) for day in month)),
        "years": " – ".join(dict.fromkeys(daily.year_name(day, words) for day in ends)),
        "previous": _month_of(span.first - timedelta(1)),
        "next": _month_of(span.last + timedelta(1)),
    }


@blueprint.get("/month")
def page() -> Response:
    chosen = visit()
    return cached_page(
        chosen,
        today_at(chosen.options),
        lambda: render_template(
            "answers/month.html", visit=chosen, **month_context(chosen.options)
        ),
    )

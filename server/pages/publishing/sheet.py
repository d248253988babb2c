"""A month for the notice board, or twelve of them, each filling one sheet of paper."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta
from typing import NamedTuple

from flask import Blueprint, Response, render_template, request

from feedgen.calendar_events import daily
from feedgen.calendar_events.event import Event
from feedgen.calendars.days import Day, Turn, days
from feedgen.community.events import KIND
from feedgen.feed import Feed
from feedgen.names.words import Words
from feedgen.options import FAMILY_KINDS
from feedgen.ranges import Range, months_around
from feedgen.text import as_integer
from server.pages.answers.agenda import events_by_date, today_at
from server.pages.answers.month import shown_day
from server.pages.publishing import type_sizes
from server.pages.publishing.published import Published, hour_of
from server.pages.publishing.type_sizes import Line
from server.pages.visitor.visit import visit

blueprint = Blueprint("sheet", __name__)

_HALF_MINUTE = timedelta(seconds=30)
_OWN_KINDS = (KIND, *FAMILY_KINDS)


class Ending(NamedTuple):
    name: str
    time: str


class Entry(NamedTuple):
    text: str
    look: str
    time: str = ""


class Cell(NamedTuple):
    day: Day
    opens: str
    """The Hindu month or fortnight, on its first day on the sheet."""
    tithis: list[Ending]
    stars: list[Ending]
    entries: list[Entry]


class Sheet(NamedTuple):
    first: date
    months: str
    years: str
    weeks: list[list[Cell | None]]

    def sizes(self) -> tuple[int, list[list[int]]]:
        return type_sizes.sizes([[_lines(cell) for cell in week] for week in self.weeks])


def _lines(cell: Cell | None) -> list[Line]:
    """With the heights that sheet.css gives them."""
    if cell is None:
        return []
    return [
        *([Line(cell.opens, 1.5)] if cell.opens else []),
        *(Line(" ".join(ending), 1.9) for ending in (*cell.tithis, *cell.stars)),
        *(Line(entry.text, 1.9 if entry.look == "own" else 1.75) for entry in cell.entries),
        *(Line(entry.time, 1.75) for entry in cell.entries if entry.time),
    ]


def _endings(day: Day, turns: Sequence[Turn], names: Sequence[str], words: Words) -> list[Ending]:
    """The one at sunrise, and any other that is over before the next."""

    def clock(ends: datetime) -> str:
        on = (ends + _HALF_MINUTE).date()
        return words.time(ends, on) + "+" * (on > day.date)

    return [Ending(names[number - 1], clock(ends)) for number, ends in turns[:-1] or turns]


def _entries(day: Day, events: Sequence[Event], words: Words) -> list[Entry]:
    """A temple's own come first, and on each of their days. Any other stands only once."""
    own = [
        Entry(event.title, "own", hour_of(event, words))
        for event in events
        if event.kind in _OWN_KINDS
    ]
    return own + [
        Entry(
            event.title + (f" → {words.day(event.last_date)}" if event.last_date else ""),
            event.kind,
        )
        for event in events
        if event.kind not in _OWN_KINDS and day.date == max(event.date, day.date.replace(day=1))
    ]


def _period(day: Day, words: Words) -> str:
    """The solar month, or the lunar month and its half."""
    month = daily.month_name(day, words)
    return month if day.preset.solar else f"{month} {words.name('paksha', 1 + (day.tithi > 15))}"


def _cell(day: Day, before: Day | None, events: Sequence[Event], words: Words) -> Cell:
    period = _period(day, words)
    return Cell(
        day,
        "" if before and _period(before, words) == period else period,
        _endings(day, day.tithis, words.lists["tithi_alone"], words),
        _endings(day, day.nakshatras, words.lists["nakshatra"], words),
        _entries(day, events, words),
    )


def _weeks(cells: Sequence[Cell]) -> list[list[Cell | None]]:
    """From Sunday. A sixth week takes the first one's empty cells, as on India's wall calendars."""
    first = cells[0].day.date.replace(day=1).isoweekday() % 7
    by_place = {(first + cell.day.date.day - 1) % 35: cell for cell in cells}
    rows = range(max(by_place) // 7 + 1)
    return [[by_place.get(7 * row + column) for column in range(7)] for row in rows]


def _sheets(feed: Feed, span: Range) -> list[Sheet]:
    options, words = feed.options, feed.options.words
    events = events_by_date(options, span, feed.own_dates)
    by_month: dict[date, list[Day]] = {}
    for day in days(options.place, options.reckoning, *span):
        by_month.setdefault(day.date.replace(day=1), []).append(day)
    return [
        Sheet(
            first,
            " – ".join(dict.fromkeys(daily.month_name(day, words) for day in month)),
            " – ".join(dict.fromkeys(daily.year_name(day, words) for day in month)),
            _weeks(
                [
                    _cell(day, before, events.get(day.date, []), words)
                    for before, day in zip([None, *month], month, strict=False)
                ]
            ),
        )
        for first, month in by_month.items()
    ]


def sheets_of(calendar: Published) -> Response:
    """`year` alone is its twelve months."""
    feed, asked = calendar.feed, request.args
    whole_year = "year" in asked and "month" not in asked
    count = as_integer("months", asked.get("months") or (12 if whole_year else 1), 1, 12)
    span = months_around(shown_day(today_at(feed.options))[0], 0, count)

    def render() -> str:
        return render_template(
            "publishing/sheet.html",
            calendar=calendar,
            options=calendar.visit.options,
            words=feed.options.words,
            sheets=_sheets(feed, span),
        )

    return calendar.page(render, len(span.years()))


@blueprint.get("/print")
def page() -> Response:
    return sheets_of(Published(Feed(visit().options)))

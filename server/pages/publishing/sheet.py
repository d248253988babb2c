"""A month for the notice board, or twelve of them, each filling one sheet of paper."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta
from itertools import groupby
from typing import NamedTuple

from flask import Blueprint, Response, render_template, request

from feedgen.calendar_events import daily
from feedgen.calendar_events.event import Event
from feedgen.calendars.days import Day, Turn, days
from feedgen.community.events import KIND
from feedgen.feed import Feed
from feedgen.names.words import Words
from feedgen.options import FAMILY_KINDS, Options
from feedgen.ranges import Range, months_around
from feedgen.text import as_integer
from server.pages.answers.agenda import events_by_date, look_of, today_at
from server.pages.answers.month import shown_day
from server.pages.language.translation import _, is_english, later
from server.pages.publishing import sheet_layout
from server.pages.publishing.lettering import Line
from server.pages.publishing.published import Published, hour_of
from server.pages.publishing.sheet_layout import Ending, Entry, Row
from server.pages.visitor.visit import visit

blueprint = Blueprint("sheet", __name__)

_HALF_MINUTE = timedelta(seconds=30)
_OWN_KINDS = (KIND, *FAMILY_KINDS)
_PARTS_OF_DAY = (
    (range(4, 12), later("morn."), later("morning")),
    (range(12, 16), later("aft."), later("afternoon")),
    (range(16, 20), later("eve."), later("evening")),
    ((*range(20, 24), *range(4)), later("nt."), later("night")),
)
"""Indian languages name the part of the day before a time, and their almanacs shorten it."""


class Sheet(NamedTuple):
    first: date
    head: list[Line]
    rows: list[Row]
    around: list[Line]


def _names_parts(options: Options) -> bool:
    return options.value("clock") == "12" and not is_english()


def _clock(ends: datetime, on: date, options: Options) -> str:
    rounded = ends + _HALF_MINUTE
    time = options.words.time(ends, rounded.date())
    if _names_parts(options):
        part = next(short for hours, short, _word in _PARTS_OF_DAY if rounded.hour in hours)
        time = _(part) + time.rpartition(" ")[2]
    return time.replace(" ", "") + "+" * (rounded.date() > on)


def _legend(options: Options) -> str:
    parts = ", ".join(f"{_(short)} {_(word)}" for _hours, short, word in _PARTS_OF_DAY)
    ends = _("Each time is when the tithi or star ends. + is the next day.")
    return " · ".join([options.place.name, ends, *[parts] * _names_parts(options), "Tithical"])


def _shortened(name: str) -> str:
    """As almanacs print "U. Bhadrapada"."""
    first, _space, rest = name.partition(" ")
    return f"{first[0]}. {rest}" if rest and is_english() else name


def _endings(day: Day, turns: Sequence[Turn], names: str, options: Options) -> list[Ending]:
    """The one at sunrise, and any other that is over before the next."""
    return [
        Ending(_shortened(options.words.name(names, number)), _clock(ends, day.date, options))
        for number, ends in turns[:-1] or turns
    ]


def _entries(day: Day, events: Sequence[Event], words: Words) -> list[Entry]:
    """A temple's own come first, and on each of their days. Any other stands only once."""
    own = [
        Entry(f"{event.title} {hour_of(event, words)}".strip(), "own")
        for event in events
        if event.kind in _OWN_KINDS
    ]
    others = [
        Entry(
            event.title + (f" → {words.day(event.last_date)}" if event.last_date else ""),
            "festival" if look_of(event, words) == "festival" else "minor",
        )
        for event in events
        if event.kind not in _OWN_KINDS and day.date == max(event.date, day.date.replace(day=1))
    ]
    return own + sorted(others, key=lambda entry: entry.look == "minor")


def _period(day: Day, words: Words) -> str:
    """The solar month, or the lunar month and its half."""
    month = daily.month_name(day, words)
    return month if day.preset.solar else f"{month} {words.name('paksha', 1 + (day.tithi > 15))}"


def _printed(
    day: Day, before: Day | None, events: Sequence[Event], options: Options
) -> sheet_layout.Day:
    words = options.words
    period = _period(day, words)
    return sheet_layout.Day(
        date=words.number(day.date.day),
        weekday=words.name("weekday_short", day.date.isoweekday()),
        solar_day=words.number(day.solar_day) if day.preset.solar else "",
        tithi=day.tithi,
        is_sunday=day.date.isoweekday() == 7,
        opens="" if before and _period(before, words) == period else period,
        tithis=_endings(day, day.tithis, "tithi_alone", options),
        stars=_endings(day, day.nakshatras, "nakshatra", options),
        entries=_entries(day, events, words),
    )


def _sheet(feed: Feed, month: Sequence[Day], events: dict[date, list[Event]]) -> Sheet:
    options, words, first = feed.options, feed.options.words, month[0].date
    months, years = (
        " – ".join(dict.fromkeys(name(day, words) for day in month))
        for name in (daily.month_name, daily.year_name)
    )
    head = sheet_layout.head(
        feed.title or words.say("calendar", words.preset.name),
        f"{words.name('month', first.month)} {words.number(first.year)}",
        months,
        years,
        words.say("page", "subscribe"),
    )
    printed = [
        _printed(day, before, events.get(day.date, []), options)
        for before, day in zip([None, *month], month, strict=False)
    ]
    labels = words.say("label", "tithi"), words.say("label", "nakshatra")
    return Sheet(first, head, *sheet_layout.body(printed, *labels, _legend(options)))


def _sheets(feed: Feed, span: Range) -> list[Sheet]:
    events = events_by_date(feed.options, span, feed.own_dates)
    every_day = days(feed.options.place, feed.options.reckoning, *span)
    by_month = groupby(every_day, lambda day: day.date.month)
    return [_sheet(feed, [*month], events) for _number, month in by_month]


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
            layout=sheet_layout,
        )

    return calendar.page(render, len(span.years()))


@blueprint.get("/print")
def page() -> Response:
    return sheets_of(Published(Feed(visit().options)))

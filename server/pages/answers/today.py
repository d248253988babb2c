"""The front page, with today's panchang, and the page of any one day."""

from dataclasses import replace
from datetime import date, datetime, timedelta

from flask import Blueprint, Response, render_template, request

from feedgen.calendar_events.event import Event
from feedgen.calendars.days import Day, Turn
from feedgen.calendars.one_day import day_on
from feedgen.moments import FIRST_YEAR, LAST_YEAR
from feedgen.options import Options
from feedgen.periods.listing import periods_on
from feedgen.ranges import Range, parse_date
from server.pages.answers import charts
from server.pages.answers.agenda import coming, events_by_date, today_at
from server.pages.answers.subscribe import ready_choices
from server.pages.caching import cached_page
from server.pages.forms.options import is_placed
from server.pages.visitor.visit import visit
from server.services import services
from server.web import links

blueprint = Blueprint("today", __name__)

_ASKED_EVERYWHERE = ("rahu-kalam", "yamaganda", "abhijit")
_DAY = timedelta(1)


def _now() -> datetime:
    return services().now().replace(second=0, microsecond=0)


def _at_a_glance(options: Options) -> frozenset[str]:
    return options.period_ids().union(() if options.periods else _ASKED_EVERYWHERE)


def _running(day: Day, now: datetime, options: Options) -> tuple[Turn, Turn]:
    """The tithi and the star at this minute. Before sunrise they are still yesterday's."""
    if now < day.starts:
        day = day_on(options.place, options.reckoning, day.date - _DAY)
    tithi, star = (
        next((turn for turn in turns if turn.ends > now), turns[-1])
        for turns in (day.tithis, day.nakshatras)
    )
    return tithi, star


@blueprint.get("/")
def page() -> Response:
    chosen = visit()
    options, now, today = chosen.options, _now(), today_at(chosen.options)
    # An address with a place is a feed's too, and a feed takes no language from a browser.
    as_a_feed = is_placed(request.args) and not request.args.get("lang")
    fed = replace(options, lang="en") if as_a_feed else options

    def render() -> str:
        day = day_on(options.place, options.reckoning, today)
        periods = periods_on(options.place, options.reckoning, today, _at_a_glance(options))
        return render_template(
            "answers/today.html",
            visit=chosen,
            options=options,
            words=options.words,
            day=day,
            running=_running(day, now, options),
            chart=charts.of_day(day, periods, options.words, now),
            events=_events(options, today),
            coming=[event for event in coming(options) if event.date > today],
            ready=ready_choices(chosen),
            subscribe=links.to_public(fed),
            feed_options=fed,
        )

    return cached_page(chosen, now, render)


@blueprint.get("/day")
def day() -> Response:
    chosen = visit()
    options, today = chosen.options, today_at(chosen.options)
    on = parse_date("day", request.args.get("day") or today)
    now = _now() if on == today else None

    def render() -> str:
        day = day_on(options.place, options.reckoning, on)
        periods = periods_on(options.place, options.reckoning, on, options.period_ids("all"))
        return render_template(
            "answers/day.html",
            visit=chosen,
            options=options,
            words=options.words,
            day=day,
            chart=charts.of_day(day, periods, options.words, now),
            events=_events(options, on),
            previous=_within_range(on - _DAY),
            next=_within_range(on + _DAY),
        )

    return cached_page(chosen, now, render)


def _events(options: Options, on: date) -> list[Event]:
    return events_by_date(options, Range(on, on)).get(on, [])


def _within_range(on: date) -> date | None:
    return on if FIRST_YEAR <= on.year <= LAST_YEAR else None

"""The widget for other sites, and the page that writes its HTML."""

from typing import Any

from flask import Blueprint, Response, render_template, request

from feedgen.calendars.one_day import day_on
from feedgen.community.events import KIND
from feedgen.feed import Feed
from feedgen.options import parse
from feedgen.ranges import Range
from feedgen.text import Vocabulary
from server.pages.answers.agenda import coming, events_by_date, look_of, today_at
from server.pages.answers.month import month_context
from server.pages.forms.form import Form
from server.pages.forms.options import options_form, read_options
from server.pages.language.translation import later, page_language
from server.pages.publishing.published import Published, headline
from server.pages.visitor.visit import usual_visit
from server.web import links
from server.web.query import option_values

blueprint = Blueprint("embed", __name__)

HEIGHTS = {"events": 560, "today": 720, "month": 900}
_VIEWS = Vocabulary(HEIGHTS, {"upcoming": "events", "coming": "events", "day": "today"})
_THEMES = {"light": later("Light"), "dark": later("Dark"), "auto": later("As the visitor prefers")}
_THEME_NAMES = Vocabulary(_THEMES)
_EVENTS_OF_A_MONTH, _WEIGHTS = 15, {KIND: 3, "festival": 2, "ekadashi": 1}
"""A sidebar has room to list only a month's chief events. Its grid opens the rest."""


def _contents(feed: Feed, view: str) -> dict[str, Any]:
    options, today = feed.options, today_at(feed.options)
    if view == "month":
        month = month_context(options, feed.own_dates)
        by_day = sorted(month["events"].items())
        beginning = [event for day, events in by_day for event in events if event.date == day]
        chief = sorted(beginning, key=lambda event: -_WEIGHTS.get(look_of(event, options.words), 0))
        return month | {"chief": sorted(chief[:_EVENTS_OF_A_MONTH], key=beginning.index)}
    if view == "today":
        events = events_by_date(options, Range(today, today), feed.own_dates).get(today, [])
        return {"today": day_on(options.place, options.reckoning, today), "coming": events}
    return {"coming": coming(options, feed.own_dates)}


def widget_of(calendar: Published) -> Response:
    view = _VIEWS.pick("view", request.args.get("view") or "events")
    theme = _THEME_NAMES.pick("theme", request.args.get("theme") or "auto")
    feed = calendar.feed

    def render() -> str:
        return render_template(
            "publishing/widget.html",
            **{"options": feed.options, "words": feed.options.words} | _contents(feed, view),
            calendar=calendar,
            view=view,
            theme=theme,
            headline=headline,
        )

    return calendar.page(render)


@blueprint.get("/embed")
def widget() -> Response:
    return widget_of(Published(Feed(parse(option_values(request.args)))))


def _maker(form: Form, calendar: Published | None) -> str:
    """The whole page, or the part of it that its script refreshes."""
    look = {
        "view": _VIEWS.get(request.args.get("view", "")) or "events",
        "theme": _THEME_NAMES.get(request.args.get("theme", "")) or "light",
    }
    form.values |= look
    context: dict[str, Any] = {"options": None}
    if calendar:
        options = calendar.visit.options
        query = {**(calendar.query if calendar.token else links.lasting_query(options)), **look}
        endpoint = "read_link.widget" if calendar.token else "embed.widget"
        context = {
            "options": options,
            "frame_url": links.absolute(endpoint, query),
            "frame_path": links.path(endpoint, query),
            "height": HEIGHTS[look["view"]],
        }
    template = (
        "publishing/_embed_code.html"
        if request.path.endswith("/code")
        else "publishing/embedding.html"
    )
    return render_template(template, form=form, calendar=calendar, themes=_THEMES, **context)


def maker_of(calendar: Published) -> str:
    return _maker(Form({"lang": calendar.feed.options.lang}), calendar)


@blueprint.get("/embedding")
@blueprint.get("/embedding/code", endpoint="code")
def page() -> tuple[str, int]:
    asked = request.args.copy()
    asked.setdefault("lang", page_language())
    form, options = read_options(asked)
    if option_values(request.args).keys() <= {"lang"}:
        options = usual_visit().options
        form = options_form(options)
    html = _maker(form, Published(Feed(options)) if options else None)
    return html, 400 if form.errors and request.endpoint == "embed.page" else 200

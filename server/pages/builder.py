"""The subscribe page: a few ready choices, the steps for the device in hand, and every option."""

from dataclasses import replace
from datetime import date, timedelta

from flask import Blueprint, Response, make_response, render_template, request

from feedgen.calendar_events.collect import upcoming
from feedgen.calendar_events.event import Event
from feedgen.feed import Feed
from feedgen.options import DEFAULT_KINDS, KINDS, Options
from feedgen.ranges import Range
from server.pages.caching import cached_page
from server.pages.forms import Form, options_form, read_options
from server.pages.visit import Visit, visit
from server.pages.wording import later
from server.services import services
from server.web import links
from server.web.query import option_values

blueprint = Blueprint("builder", __name__)

_DAYS_AHEAD, _EVENTS_SHOWN = timedelta(90), 8
_READY_CHOICES = {
    later("Festivals and Ekadashi"): frozenset({"festival", "ekadashi"}),
    later("Daily panchang"): frozenset(DEFAULT_KINDS),
    later("Everything"): frozenset(KINDS),
}


def today_at(options: Options) -> date:
    return services().now().astimezone(options.place.zone).date()


def coming(options: Options) -> list[Event]:
    today = today_at(options)
    return upcoming(options, Range(today, today + _DAYS_AHEAD))[:_EVENTS_SHOWN]


def ready_choices(chosen: Visit) -> dict[str, Visit]:
    return {
        label: chosen._replace(options=replace(chosen.options, events=kinds))
        for label, kinds in _READY_CHOICES.items()
    }


def _render(template: str, form: Form, chosen: Visit) -> Response:
    options = chosen.options

    def render() -> str:
        return render_template(
            template,
            form=form,
            visit=chosen,
            options=options,
            words=options.words,
            ready=ready_choices(chosen),
            coming=coming(options),
            shortenings=Feed(options).shortenings(today_at(options)),
            subscribe=links.to_public(options),
        )

    return cached_page(chosen, today_at(options), render)


def _answer(template: str, mistake_status: int) -> Response:
    if option_values(request.args).keys() <= {"lang"}:
        usual = visit()
        return _render(template, options_form(usual.options), usual)
    form, options = read_options(request.args)
    if options is None:
        html = render_template(template, form=form, options=None)
        return make_response(html, mistake_status if form.errors else 200)
    chosen = visit()
    return _render(template, options_form(chosen.options), chosen)


@blueprint.get("/subscribe")
def page() -> Response:
    return _answer("builder.html", 400)


@blueprint.get("/preview")
def preview() -> Response:
    """The part of the page that its script refreshes."""
    return _answer("parts/result.html", 200)

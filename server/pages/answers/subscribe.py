"""The subscribe page: a few ready choices, the steps for the device in hand, and every option."""

from dataclasses import replace

from flask import Blueprint, Response, make_response, render_template, request

from feedgen.feed import Feed
from feedgen.options import DEFAULT_KINDS, KINDS
from server.pages.answers.agenda import coming, today_at
from server.pages.caching import cached_page
from server.pages.forms.form import Form
from server.pages.forms.options import options_form, read_options
from server.pages.language.translation import later
from server.pages.visitor.visit import Visit, visit
from server.web import links
from server.web.query import option_values

blueprint = Blueprint("subscribe", __name__)

_READY_CHOICES = {
    later("Festivals and Ekadashi"): frozenset({"festival", "ekadashi"}),
    later("Daily panchang"): frozenset(DEFAULT_KINDS),
    later("Everything"): frozenset(KINDS),
}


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
    return _answer("answers/subscribe.html", 400)


@blueprint.get("/preview")
def preview() -> Response:
    """The part of the page that its script refreshes."""
    return _answer("answers/_result.html", 200)

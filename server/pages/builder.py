"""The front page: choose a place and a calendar, see what is coming, and subscribe."""

from datetime import date, timedelta
from typing import Any

from flask import Blueprint, render_template, request

from feedgen.convert.describe import find_day
from feedgen.entries.collect import upcoming
from feedgen.options import Options
from feedgen.places import search
from feedgen.ranges import Range
from feedgen.text import as_text
from server import links
from server.pages.forms import Form, read_options
from server.services import services

blueprint = Blueprint("builder", __name__)

_DAYS_AHEAD, _EVENTS_SHOWN = timedelta(90), 8


def today_at(options: Options) -> date:
    return services().now().astimezone(options.place.zone).date()


def glance(options: Options) -> dict[str, Any]:
    """Today and the next few events."""
    services().charge_computation()
    today = today_at(options)
    return {
        "options": options,
        "words": options.words,
        "today": find_day(today, options)[2],
        "coming": upcoming(options, Range(today, today + _DAYS_AHEAD))[:_EVENTS_SHOWN],
    }


def _result(form: Form, options: Options | None) -> dict[str, Any]:
    if options is None:
        return {"form": form, "options": None}
    typed = as_text("place", request.args.get("place"))
    others = search.namesakes(typed) if typed and typed != options.place.name else ()
    return glance(options) | {
        "form": form,
        "subscribe": links.to_public(options),
        "namesakes": [place for place in others if place != options.place],
    }


@blueprint.get("/")
def page() -> tuple[str, int]:
    form, options = read_options(request.args)
    return render_template("builder.html", **_result(form, options)), 400 if form.errors else 200


@blueprint.get("/preview")
def preview() -> str:
    """The part of the front page that its script refreshes."""
    return render_template("parts/result.html", **_result(*read_options(request.args)))

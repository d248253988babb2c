"""The widget for other sites, and the page that writes its HTML."""

from flask import Blueprint, render_template, request

from feedgen.options import parse
from feedgen.text import Vocabulary
from server import links
from server.pages.builder import glance
from server.pages.forms import read_options
from server.pages.month import month_context
from server.query import option_values

blueprint = Blueprint("embed", __name__)

_HEIGHTS = {"events": 560, "today": 640, "month": 900}
_VIEWS = Vocabulary(_HEIGHTS, {"upcoming": "events", "coming": "events", "day": "today"})


@blueprint.get("/embed")
def widget() -> str:
    view = _VIEWS.pick("view", request.args.get("view") or "events")
    options = parse(option_values(request.args))
    context = month_context(options) if view == "month" else glance(options)
    return render_template("widget.html", view=view, **context)


@blueprint.get("/embedding")
def page() -> tuple[str, int]:
    form, options = read_options(request.args)
    form.values["view"] = view = _VIEWS.get(request.args.get("view", "")) or "events"
    context = {}
    if options:
        query = links.lasting_query(options) | {"view": view}
        context = {
            "subscribe": links.to_public(options),
            "frame_url": links.absolute("embed.widget", query),
            "frame_path": links.path("embed.widget", query),
            "height": _HEIGHTS[view],
        }
    html = render_template("embedding.html", form=form, options=options, **context)
    return html, 400 if form.errors else 200

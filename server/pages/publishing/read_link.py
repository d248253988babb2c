"""The pages of a read link. None of them changes the subscription."""

from typing import Any

from flask import Blueprint, Response, redirect, render_template, request
from flask.typing import ResponseReturnValue

from feedgen.family.dates import check_count
from server.pages.answers.month import month_context
from server.pages.publishing import embed, published, sheet
from server.pages.publishing.revealed import fresh_copy
from server.services import services
from server.web import editing, links
from server.work import costs

blueprint = Blueprint("read_link", __name__, url_prefix="/s/<token>")


@blueprint.url_defaults
def _same_token(_: str, values: dict[str, Any]) -> None:
    if request.blueprint == blueprint.name and request.view_args:
        values.setdefault("token", request.view_args["token"])


@blueprint.get("")
def page(token: str) -> Response:
    calendar = published.subscription(token)
    feed = calendar.feed

    def render() -> str:
        month = month_context(feed.options, feed.own_dates)
        month["options"] = calendar.visit.options
        month["events"] = {
            day: [
                event._replace(title=published.headline(event, month["words"])) for event in events
            ]
            for day, events in month["events"].items()
        }
        return render_template(
            "publishing/read_link.html",
            feed=feed,
            query=calendar.query,
            subscribe=calendar.subscribe,
            **month,
        )

    return calendar.page(render)


@blueprint.get("/print")
def printed(token: str) -> Response:
    return sheet.sheets_of(published.subscription(token))


@blueprint.get("/embed")
def widget(token: str) -> Response:
    return embed.widget_of(published.subscription(token, only_public=True))


@blueprint.get("/embedding")
@blueprint.get("/embedding/code", endpoint="code")
def embedding(token: str) -> str:
    return embed.maker_of(published.subscription(token, only_public=True))


@blueprint.post("/copy")
def copy(token: str) -> ResponseReturnValue:
    services().charge_write()
    feed = published.subscription(token).feed
    with editing.turn_for(costs.of_readings(feed.dates)):
        fresh = fresh_copy(feed)
    check_count(len(fresh.dates))
    created = services().store.create(fresh)
    query = {"done": "created", "lang": fresh.options.lang}
    return redirect(links.path("edit.page", query, token=created.edit_token), 303)

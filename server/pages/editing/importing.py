"""Importing on the site: a file is shown as it was understood, and saved only when confirmed.

The preview's form carries the dates themselves, so the server keeps nothing of the file.
"""

import json
from dataclasses import replace
from typing import Any

from flask import Blueprint, redirect, render_template, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import RequestEntityTooLarge

from feedgen.calendar_events.family import condition, hindu_date
from feedgen.errors import InputError
from feedgen.family.dates import parse_family_dates
from feedgen.family.importing.reader import Imported
from feedgen.feed import Feed
from server.pages.forms.form import Form
from server.pages.language import complaints
from server.pages.language.translation import spoken_query
from server.services import services
from server.store.editions import next_edition, pinned
from server.store.subscriptions import Subscription
from server.web import editing, failures, links, uploads
from server.work import costs

blueprint = Blueprint("importing", __name__, url_prefix="/edit/<token>/import")


@blueprint.before_request
def limit_writes() -> None:
    if request.method == "POST":
        services().charge_write()


@blueprint.get("")
def page(token: str) -> str:
    return _render(services().subscription(token), Form())


@blueprint.post("")
def preview(token: str) -> ResponseReturnValue:
    subscription, form = services().subscription(token), Form()
    feed = subscription.feed
    try:
        form.values |= request.form.to_dict()
        if not (upload := request.files.get("file")):
            raise InputError("choose a file first")
        imported = uploads.read(upload.read(), feed, form.values)
        if not imported.rows:
            raise InputError("the file has no dates in it")
        uploads.merged(feed, imported.dates)
    except (InputError, RequestEntityTooLarge) as error:
        return _refuse(subscription, form, error)
    return _render(subscription, form, rows=_rows(feed, imported), notes=imported.notes)


@blueprint.post("/save")
def save(token: str) -> ResponseReturnValue:
    """Adds to the dates as they are now, so an edit since the preview is not lost."""
    subscription, ticked = services().subscription(token), request.form.getlist("date")
    feed = subscription.feed
    try:
        with editing.turn_for(costs.of_parsing(len(ticked))):
            new = parse_family_dates([*map(_values, ticked)], feed.options, pinned(feed))
        dates = uploads.merged(feed, new)
    except InputError as error:
        return _refuse(subscription, Form(), error)
    if len(dates) == len(feed.dates):
        return redirect(links.path("edit.page", spoken_query(), token=token), 303)
    services().store.save(subscription, next_edition(feed, dates=dates))
    return redirect(links.path("edit.page", spoken_query(done="imported"), token=token), 303)


def _values(text: str) -> object:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        raise InputError("the form was damaged: choose the file again") from None


def _rows(feed: Feed, imported: Imported) -> list[dict[str, Any]]:
    words, dates = feed.options.words, imported.dates
    readings = editing.readings(replace(feed, dates=tuple(dates)))
    return [
        {
            "row": row,
            "is_new": is_new,
            "fields": json.dumps(row.date.values(), ensure_ascii=False, separators=(",", ":")),
            "readings": [(hindu_date(r, words), condition(r, words)) for r in readings[row.date]],
        }
        for row, is_new in zip(imported.rows, uploads.are_new(feed, dates), strict=True)
    ]


def _refuse(subscription: Subscription, form: Form, error: Exception) -> tuple[str, int]:
    status, english = failures.explain(error)
    form.errors["file"] = complaints.of_failure(error, status, english)
    return _render(subscription, form), status


def _render(subscription: Subscription, form: Form, **shown: Any) -> str:
    options = subscription.feed.options
    return render_template(
        "editing/import.html",
        feed=subscription.feed,
        options=options,
        words=options.words,
        token=subscription.edit_token,
        upload_form=form,
        **shown,
    )

"""Importing a file of family dates on the site."""

from flask import Blueprint, redirect, request
from flask.typing import ResponseReturnValue

from feedgen.errors import InputError
from server import links, uploads
from server.services import services
from server.store.document import next_edition

blueprint = Blueprint("importing", __name__)


@blueprint.post("/edit/<token>/import")
def preview(token: str) -> ResponseReturnValue:
    services().charge_write()
    subscription, upload = services().subscription(token), request.files.get("file")
    if not upload:
        raise InputError("choose a file first", "file")
    feed = subscription.feed
    new, _ = uploads.read_upload(upload.read(), feed, request.form)
    services().store.save(subscription, next_edition(feed, dates=uploads.merged(feed, new)))
    return redirect(links.path("edit.page", {"done": "imported"}, token=token), 303)

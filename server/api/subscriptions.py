"""The API for subscriptions. The edit token in the URL is the only key."""

import json
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from flask import Blueprint, Response, jsonify, request
from werkzeug.exceptions import PreconditionRequired

from feedgen.calendar_events.family import condition, hindu_date
from feedgen.community.events import is_event, parse_event
from feedgen.errors import InputError
from feedgen.family.dates import FamilyDate, naming_date, parse_family_dates
from feedgen.family.readings import kept_readings
from feedgen.feed import Feed
from feedgen.options import Options, parse
from feedgen.places import search
from feedgen.places.choice import Finder
from feedgen.rows import place_row
from feedgen.text import as_flag, as_name, quoted
from server.services import services
from server.store.editions import first_edition, next_edition, pinned, with_community
from server.store.subscriptions import ConflictError, Subscription
from server.web import editing, links, uploads
from server.web.body import whole_body
from server.work import costs

blueprint = Blueprint("subscriptions", __name__, url_prefix="/api/v1/subscriptions")

# What a GET answers besides options and dates, so that its body can be sent back.
_READ_ONLY = {"place", "readings", "notes", "feed_url", "edit_url", "api_url", "page_url"}
_FAMILY_IS_PUBLIC = "This subscription is public, so anyone can read the family dates in it."


@blueprint.before_request
def limit_writes() -> None:
    if request.method in ("POST", "PUT", "DELETE"):
        services().charge_write()


def _body() -> dict[str, Any]:
    try:
        body = json.loads(whole_body())
    except (ValueError, RecursionError) as error:
        raise InputError(f"the body is not JSON: {error}") from None
    if not isinstance(body, dict):
        raise InputError('the body must be an object such as {"options": {}, "dates": []}')
    for key in body.keys() - {"options", "dates", "title", "public"} - _READ_ONLY:
        raise InputError(
            f"unknown key {quoted(key)}: the body takes options, dates, title and public"
        )
    if isinstance(body.get("place"), str):
        raise InputError("place belongs inside options", "place")
    return body


def _options(values: object, find: Finder) -> Options:
    if not isinstance(values, dict):
        raise InputError("options must be an object", "options")
    return parse(values, find)


def _dates(values: object, options: Options, find: Finder) -> list[FamilyDate]:
    with editing.turn_for(costs.of_parsing(len(values) if isinstance(values, list) else 0)):
        return parse_family_dates(values, options, find, is_event)


def _with_temple_fields(feed: Feed, body: dict[str, Any]) -> Feed:
    """With the body's title, publicity and dates of the kind `event`."""
    if "dates" in body:
        events = []
        for number, values in enumerate(body["dates"], 1):
            with naming_date(number):
                events += [parse_event(values, feed.options)] if is_event(values) else []
        feed = with_community(feed, events)
    return replace(
        feed,
        title=as_name("title", body.get("title", feed.title)),
        public=as_flag("public", body.get("public", feed.public)),
    )


def _etag(subscription: Subscription) -> str:
    return f"{subscription.feed.edits}-{subscription.salt[:6]}"


def _unchanged(token: str, *, required: bool = False) -> Subscription:
    """The subscription, if it is still as the caller last saw it."""
    subscription = services().subscription(token)
    if "If-Match" not in request.headers:
        if required:
            raise PreconditionRequired("send If-Match with the ETag of the version you changed")
    elif not request.if_match.contains_weak(_etag(subscription)):
        raise ConflictError
    return subscription


def _save(old: Subscription, feed: Feed, notes: Sequence[str] = ()) -> Response:
    readings = editing.readings(feed)
    return _answer(services().store.save(old, feed), readings, notes)


def _answer(
    subscription: Subscription, readings: editing.Readings, notes: Sequence[str] = ()
) -> Response:
    """The readings are found before any write, so that a 429 means that nothing was saved."""
    feed, token = subscription.feed, subscription.edit_token
    options, place, words = feed.options, feed.options.place, feed.options.words
    checks = [note for date in feed.dates for note in editing.notes_on(date, options)]
    doubts = [
        f"{date.name}: {words.say('family', 'no_time', date=words.full_day(date.date))}"
        for date in feed.dates
        if date.date and len(kept_readings(date, options.reckoning)) > 1
    ]
    checks += [_FAMILY_IS_PUBLIC] if feed.public and feed.dates else []
    subscribe = links.to_private(subscription)
    response = jsonify(
        feed_url=links.absolute("feeds.private", token=subscription.feed_token),
        edit_url=links.absolute("edit.page", token=token),
        api_url=links.absolute("subscriptions.read", token=token),
        options=({"place": place.name} if place.id else place.coordinates()) | options.choices(),
        dates=[date.values() for date in feed.own_dates],
        place=place_row(place),
        readings=[
            [
                {"hindu_date": hindu_date(reading, words), "condition": condition(reading, words)}
                for reading in readings[date]
            ]
            for date in feed.dates
        ]
        + [[] for _ in feed.community],
        notes=[*options.notes(), *notes, *checks, *doubts],
        title=feed.title,
        public=feed.public,
        page_url=subscribe.page,
    )
    response.set_etag(_etag(subscription))
    return response


@blueprint.post("")
def create() -> Response:
    body = _body()
    options = _options(body.get("options", {}), search.find)
    feed = first_edition(options, _dates(body.get("dates", []), options, search.find))
    feed = _with_temple_fields(feed, body)
    readings = editing.readings(feed)
    created = services().store.create(feed)
    response = _answer(created, readings)
    response.status_code = 201
    response.location = links.absolute("subscriptions.read", token=created.edit_token)
    return response


@blueprint.get("/<token>")
def read(token: str) -> Response:
    subscription = services().subscription(token)
    return _answer(subscription, editing.readings(subscription.feed))


@blueprint.put("/<token>")
def change(token: str) -> Response:
    """Whatever is left out stays as it is."""
    old, body = _unchanged(token, required=True), _body()
    find = pinned(old.feed)
    options = _options(body["options"], find) if "options" in body else old.feed.options
    dates = _dates(body["dates"], options, find) if "dates" in body else None
    return _save(old, _with_temple_fields(next_edition(old.feed, options, dates), body))


@blueprint.delete("/<token>")
def delete(token: str) -> Response:
    services().delete(_unchanged(token))
    return Response(status=204)


@blueprint.post("/<token>/feed-url")
def replace_feed_url(token: str) -> Response:
    old = _unchanged(token)
    readings = editing.readings(old.feed)
    return _answer(services().replace_feed_url(old), readings)


@blueprint.get("/<token>/dates.csv")
def export_dates(token: str) -> Response:
    return uploads.export(services().subscription(token).feed)


@blueprint.post("/<token>/dates.csv")
def import_dates(token: str) -> Response:
    old = _unchanged(token)
    upload = request.files.get("file") if request.mimetype == "multipart/form-data" else None
    data = upload.read() if upload else whole_body()
    imported = uploads.read(data, old.feed, request.args)
    dates = uploads.merged(old.feed, imported.dates)
    return _save(old, next_edition(old.feed, dates=dates), imported.notes)

"""The iCalendar routes. None redirects, and none ever sends part of a feed."""

from collections.abc import Callable
from functools import lru_cache, partial
from urllib.parse import parse_qsl
from wsgiref.types import WSGIEnvironment

from flask import Blueprint, Response, request
from werkzeug.datastructures import MultiDict
from werkzeug.exceptions import NotFound

from feedgen.feed import Feed
from feedgen.options import parse
from feedgen.ranges import parse_range
from feedgen.rolling.assembly import Assembly
from server.cache.last_good import RevokedError, is_public, slot_of
from server.cache.responses import Cacheable, record_stale
from server.services import Services, services
from server.store.subscriptions import ConflictError, Version, hash_of
from server.web.delivery import (
    RELEASE,
    Headers,
    deliver,
    digest,
    encoding_asked,
    identity,
    respond,
    tagged,
    town_identity,
)
from server.web.links import file_name, with_event_links
from server.web.query import option_values
from server.work import costs

blueprint = Blueprint("feeds", __name__)

_CALENDAR = ("Content-Type", "text/calendar; charset=utf-8")
PUBLIC_HEADERS = (
    _CALENDAR,
    ("Cache-Control", "public, max-age=3600"),
    ("Access-Control-Allow-Origin", "*"),
)
PRIVATE_HEADERS = (_CALENDAR, ("Cache-Control", "private, no-cache"), ("X-Robots-Tag", "noindex"))
# Not 410: Thunderbird would disable the calendar for good.
_GONE = "there is no such feed: the URL is mistyped, or it was deleted or replaced"


@lru_cache(4096)
def _public_feed(query: str) -> tuple[Feed, str]:
    text = query.encode("latin-1").decode(errors="replace")
    options = parse(option_values(MultiDict(parse_qsl(text))))
    return Feed(options), identity(options)


def _version(shared: Services, feed_hash: str) -> Version:
    if version := shared.store.version(feed_hash):
        return version
    raise NotFound(_GONE)


def _rolling(
    shared: Services, slot: str, feed: Callable[[], Feed], cost: int, *, has_dates: bool
) -> Cacheable:
    today, site = shared.now().date(), shared.settings.base_url

    def build() -> bytes | Assembly:
        linked = with_event_links(feed(), site)
        with shared.responses.towns.parts(town_identity(linked.options), RELEASE) as parts:
            assembly = linked.assembled(today, parts)
        # A feed that many share is kept ready to send.
        return assembly if linked.own_dates else assembly.text()

    return tagged(
        slot, build, f"{today.year}-{today.month}{site}", cost, is_shared_feed=not has_dates
    )


def public_cacheable(shared: Services, environ: WSGIEnvironment) -> Cacheable:
    feed, slot = _public_feed(environ.get("QUERY_STRING", ""))
    return _rolling(shared, slot, lambda: feed, 1, has_dates=False)


def private_cacheable(shared: Services, feed_hash: str) -> tuple[Cacheable, Version]:
    version = _version(shared, feed_hash)
    # Edits are limited already, and the next fetch must show them: no charge.
    feed = partial(shared.store.feed, feed_hash, version)
    return _rolling(shared, slot_of(version), feed, 0, has_dates=version.has_dates), version


def subscription_headers(public: bool) -> Headers:
    """Even a public one has a token in its address, so no shared cache may keep it."""
    return (*PRIVATE_HEADERS, ("Access-Control-Allow-Origin", "*")) if public else PRIVATE_HEADERS


def _attachment(headers: Headers, name: str) -> Headers:
    return [*headers, ("Content-Disposition", f'attachment; filename="{name}.ics"')]


@blueprint.get("/feed/<name>.ics", endpoint="named")
@blueprint.get("/feed.ics")
def rolling(name: str = "") -> Response:
    return deliver(public_cacheable(services(), request.environ), PUBLIC_HEADERS)


@blueprint.get("/download/<year>.ics")
def download(year: str) -> Response:
    span, (feed, slot) = parse_range(year), _public_feed(request.environ.get("QUERY_STRING", ""))
    headers = _attachment(PUBLIC_HEADERS, f"{file_name(feed.options)}-{span.first.year}")
    site = services().settings.base_url
    cacheable = tagged(digest(slot, span), lambda: with_event_links(feed, site).between(span), site)
    return deliver(cacheable, headers)


@blueprint.get("/s/<token>/<name>.ics", endpoint="private_named")
@blueprint.get("/s/<token>.ics")
def private(token: str, name: str = "") -> Response:
    feed_hash = hash_of(token)
    try:
        return _current(feed_hash)
    except NotFound:
        raise
    except Exception as error:
        return _last_good(feed_hash, error)


def _current(feed_hash: str) -> Response:
    shared = services()
    while True:
        cacheable, version = private_cacheable(shared, feed_hash)
        try:
            response = deliver(cacheable, subscription_headers(version.is_public))
        except ConflictError:
            continue  # it was edited while this request waited its turn
        if response.status_code == 200:
            shared.last_good.note(feed_hash, version, stored_anew=version.has_dates)
        return response


def _last_good(feed_hash: str, error: Exception) -> Response:
    shared = services()
    try:
        slot = shared.last_good.slot(feed_hash)
    except RevokedError:
        raise NotFound(_GONE) from None
    copy = shared.responses.stored(slot) if slot else None
    if copy is None:
        raise error
    record_stale(error)
    headers = subscription_headers(is_public(slot or ""))
    return respond(copy.etag, copy.body(encoding_asked(request.environ)), headers)


@blueprint.get("/s/<token>/download/<year>.ics")
def private_download(token: str, year: str) -> Response:
    """Not cached: nothing would erase its family dates when the subscription is deleted."""
    shared, span, feed_hash = services(), parse_range(year), hash_of(token)
    feed = shared.store.feed(feed_hash, _version(shared, feed_hash))
    shared.charge_computation(costs.of_range(span) + costs.of_readings(feed.dates))
    name = f"{file_name(feed.options, feed.title)}-{span.first.year}"
    headers = _attachment(subscription_headers(feed.public), name)
    return Response(with_event_links(feed, shared.settings.base_url).between(span), headers=headers)

"""The iCalendar routes. None redirects, and none ever sends part of a feed."""

from functools import lru_cache
from urllib.parse import parse_qsl

from flask import Blueprint, Response, request
from werkzeug.datastructures import MultiDict
from werkzeug.exceptions import NotFound

from feedgen.feed import Feed
from feedgen.options import parse
from feedgen.ranges import parse_range
from server import metrics
from server.cache.last_good import PRIVATE, RevokedError
from server.delivery import Headers, deliver, digest, encoding_asked, identity, respond, wanted
from server.links import file_name
from server.logs import log
from server.query import option_values
from server.services import services
from server.store.database import StoreError
from server.store.subscriptions import ConflictError, Version, hash_of

blueprint = Blueprint("feeds", __name__)

_CALENDAR = ("Content-Type", "text/calendar; charset=utf-8")
_PUBLIC = (
    _CALENDAR,
    ("Cache-Control", "public, max-age=3600"),
    ("Access-Control-Allow-Origin", "*"),
)
_PRIVATE = (_CALENDAR, ("Cache-Control", "private, no-cache"), ("X-Robots-Tag", "noindex"))
# Not 410: Thunderbird would disable the calendar for good.
_GONE = "there is no such feed: the URL is mistyped, or it was deleted or replaced"


@lru_cache(4096)
def _public_feed(query: str) -> tuple[Feed, str]:
    text = query.encode("latin-1").decode(errors="replace")
    options = parse(option_values(MultiDict(parse_qsl(text))))
    return Feed(options), identity(options)


def _attachment(headers: Headers, name: str) -> Headers:
    return [*headers, ("Content-Disposition", f'attachment; filename="{name}.ics"')]


@blueprint.get("/feed/<path:name>.ics", endpoint="named")
@blueprint.get("/feed.ics")
def rolling(name: str = "") -> Response:
    feed, slot = _public_feed(request.environ.get("QUERY_STRING", ""))
    today = services().now().date()
    return deliver(
        wanted(slot, lambda: feed.rolling(today), f"{today.year}-{today.month}"), _PUBLIC
    )


@blueprint.get("/download/<year>.ics")
def download(year: str) -> Response:
    span, (feed, slot) = parse_range(year), _public_feed(request.environ.get("QUERY_STRING", ""))
    headers = _attachment(_PUBLIC, f"{file_name(feed.options)}-{span.first.year}")
    return deliver(wanted(digest(slot, span), lambda: feed.between(span)), headers)


def _version(feed_hash: str) -> tuple[Version, str]:
    """A subscription's version and its slot, which equal subscriptions share."""
    version = services().store.version(feed_hash)
    if version is None:
        raise NotFound(_GONE)
    prefix = PRIVATE if version.digest.startswith("p") else ""
    return version, f"{prefix}{version.digest}-{version.edits}"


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
    shared, today = services(), services().now().date()
    while True:
        version, slot = _version(feed_hash)

        def build(version: Version = version) -> bytes:
            return shared.store.feed(feed_hash, version).rolling(today)

        try:
            # Edits are limited already, and the next fetch must show them: no charge.
            response = deliver(
                wanted(slot, build, f"{today.year}-{today.month}"), _PRIVATE, lambda: None
            )
        except ConflictError:
            continue  # it was edited while this request waited its turn
        if response.status_code == 200:
            shared.last_good.note(feed_hash, slot)
        return response


def _last_good(feed_hash: str, error: Exception) -> Response:
    shared = services()
    try:
        slot = shared.last_good.slot(feed_hash)
    except RevokedError:
        raise NotFound(_GONE) from None
    copy = shared.bodies.stored(slot) if slot else None
    if copy is None:
        raise error
    cause = "database" if isinstance(error, StoreError) else "generator"
    metrics.STALE.labels(cause).inc()
    log.warning("serving the last good copy: %s", error, exc_info=cause == "generator")
    return respond(copy.etag, copy.body(encoding_asked()), _PRIVATE)


@blueprint.get("/s/<token>/download/<year>.ics")
def private_download(token: str, year: str) -> Response:
    """Not cached: nothing would erase its family dates when the subscription is deleted."""
    shared, span, feed_hash = services(), parse_range(year), hash_of(token)
    feed = shared.store.feed(feed_hash, _version(feed_hash)[0])
    shared.charge_computation()
    headers = _attachment(_PRIVATE, f"{file_name(feed.options)}-{span.first.year}")
    return Response(feed.between(span), headers=headers)

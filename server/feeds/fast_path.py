"""Answers the commonest requests, a 304 or a feed that is ready to send, without entering Flask.

Anything else, and anything that goes wrong here, is left to the ordinary routes.
"""

import re
import time
from collections.abc import Iterable
from contextlib import suppress
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from server.feeds import routes
from server.monitoring import metrics
from server.services import Services
from server.store.subscriptions import hash_of
from server.web.delivery import SECURITY_HEADERS, Headers, client_has, encoding_asked, validators

_ROLLING_FEED = re.compile(r"/(?:feed|s/(?P<token>[^/]+))(?P<name>/[^/]+)?\.ics")
_Answer = tuple[list[tuple[str, str]], bytes]


def with_fast_path(inner: WSGIApplication, shared: Services) -> WSGIApplication:
    def serve(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        began, matched = time.perf_counter(), _ROLLING_FEED.fullmatch(environ["PATH_INFO"])
        answer = None
        if matched and environ["REQUEST_METHOD"] == "GET":
            with suppress(Exception):
                answer = _at_hand(shared, environ, matched["token"])
        if not (matched and answer):
            return inner(environ, start_response)
        headers, body = answer
        start_response("200 OK" if body else "304 NOT MODIFIED", headers)
        route = ("/s/<token>" if matched["token"] else "/feed") + (
            "/<name>" if matched["name"] else ""
        )
        metrics.record_request("GET", f"{route}.ics", 200 if body else 304, began)
        return [body]

    return serve


def _unchanged(headers: Headers, etag: str) -> _Answer:
    return [*headers[1:], *validators(etag)], b""  # a 304 has no Content-Type


def _at_hand(shared: Services, environ: WSGIEnvironment, token: str | None) -> _Answer | None:
    feed_hash = token and hash_of(token)
    if feed_hash:
        cacheable, version = routes.private_cacheable(shared, feed_hash)
        headers = routes.subscription_headers(version.is_public)
    else:
        cacheable, headers = routes.public_cacheable(shared, environ), routes.PUBLIC_HEADERS
    if client_has(environ, cacheable.etag):
        return _unchanged(headers, cacheable.etag)
    encoding = encoding_asked(environ)
    if not (ready := shared.responses.at_hand(cacheable, encoding)):
        return None
    etag, body = ready
    if client_has(environ, etag):
        return _unchanged(headers, etag)
    if feed_hash:
        shared.last_good.note(feed_hash, version)
    length = "Content-Length", str(len(body))
    return [*headers, *validators(etag, encoding), *SECURITY_HEADERS, length], body

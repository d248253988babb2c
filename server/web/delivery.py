"""Sends a cached body: conditionally, and compressed if the client can take that."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import astuple
from functools import lru_cache
from importlib.metadata import version
from wsgiref.types import WSGIEnvironment

from flask import Response, request
from werkzeug.http import parse_accept_header

from feedgen.options import Options
from feedgen.revision import REVISION
from server.cache.responses import Build, Cacheable
from server.services import services

Headers = Sequence[tuple[str, str]]

SECURITY_HEADERS = (
    ("X-Content-Type-Options", "nosniff"),
    ("Referrer-Policy", "no-referrer"),
    ("Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'"),
)

RELEASE = f"{version('tithical')}/{REVISION}"


def digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, default=str).encode()).hexdigest()[:32]


def identity(options: Options) -> str:
    """The same for every spelling and order of the same options."""
    reading = options.place_notes, options.uid_place and astuple(options.uid_place)
    return digest(astuple(options.place), options.choices(), *filter(None, reading))


def town_identity(options: Options) -> str:
    """Names a town's shared parts. What the place is called changes none of its events."""
    place = options.place
    return digest(place.lat, place.lon, place.tz, options.choices())


def tagged(
    slot: str, build: Build, edition: str = "", cost: int = 1, *, is_shared_feed: bool = False
) -> Cacheable:
    etag = hashlib.sha256(f"{slot}/{edition}/{RELEASE}".encode()).hexdigest()[:32]
    return Cacheable(slot, etag, build, cost, is_shared_feed)


@lru_cache(256)
def _encoding(accepted: str) -> str:
    return parse_accept_header(accepted).best_match(["br", "gzip"]) or ""


def encoding_asked(environ: WSGIEnvironment) -> str:
    return _encoding(environ.get("HTTP_ACCEPT_ENCODING", ""))


def client_has(environ: WSGIEnvironment, etag: str) -> bool:
    held = environ.get("HTTP_IF_NONE_MATCH", "")
    return etag in held or held == "*"


def validators(etag: str, encoding: str = "") -> Headers:
    """The ETag is weak, because it stands for the plain, gzip and brotli forms alike."""
    headers = [("ETag", f'W/"{etag}"'), ("Vary", "Accept-Encoding")]
    return [*headers, ("Content-Encoding", encoding)] if encoding else headers


def deliver(cacheable: Cacheable, headers: Headers) -> Response:
    """A 304 is decided before anything is read or computed."""
    if client_has(request.environ, cacheable.etag):
        return respond(cacheable.etag, b"", headers)
    return respond(*services().responses.get(cacheable, encoding_asked(request.environ)), headers)


def respond(etag: str, body: bytes, headers: Headers) -> Response:
    if client_has(request.environ, etag):
        return Response(status=304, headers=[*headers, *validators(etag)])
    return Response(body, headers=[*headers, *validators(etag, encoding_asked(request.environ))])

"""Sends a cached body: conditionally, and compressed if the client can take that."""

import hashlib
import json
from collections.abc import Callable, Sequence
from dataclasses import astuple
from functools import lru_cache
from importlib.metadata import version

from flask import Response, request
from werkzeug.http import parse_accept_header

from feedgen.options import Options
from feedgen.revision import REVISION
from server.cache.bodies import Wanted
from server.services import services

Headers = Sequence[tuple[str, str]]

_RELEASE = f"{version('tithical')}/{REVISION}"


def digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, default=str).encode()).hexdigest()[:32]


def identity(options: Options) -> str:
    """The same for every spelling and order of the same options."""
    return digest(astuple(options.place), options.choices())


def wanted(slot: str, build: Callable[[], bytes], edition: str = "") -> Wanted:
    etag = hashlib.sha256(f"{slot}/{edition}/{_RELEASE}".encode()).hexdigest()[:32]
    return Wanted(slot, etag, build)


@lru_cache(256)
def _encoding(accepted: str) -> str:
    return parse_accept_header(accepted).best_match(["br", "gzip"]) or ""


def encoding_asked() -> str:
    return _encoding(request.environ.get("HTTP_ACCEPT_ENCODING", ""))


def client_has(etag: str) -> bool:
    held = request.environ.get("HTTP_IF_NONE_MATCH", "")
    return etag in held or held == "*"


def deliver(want: Wanted, headers: Headers, charge: Callable[[], None] | None = None) -> Response:
    """A 304 is decided before anything is read or computed."""
    if client_has(want.etag):
        return respond(want.etag, b"", headers)
    shared = services()
    etag, body = shared.bodies.get(want, encoding_asked(), charge or shared.charge_computation)
    return respond(etag, body, headers)


def respond(etag: str, body: bytes, headers: Headers) -> Response:
    # Weak, because the one tag stands for the plain, gzip and brotli forms.
    sent = [*headers, ("ETag", f'W/"{etag}"'), ("Vary", "Accept-Encoding")]
    if client_has(etag):
        return Response(status=304, headers=sent)
    if encoding := encoding_asked():
        sent.append(("Content-Encoding", encoding))
    return Response(body, headers=sent)

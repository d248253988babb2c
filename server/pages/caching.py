"""Keeps computed pages, and keeps their computation out of the feeds' way.

Months and years link on without end, so pages have a cache, an allowance and a share of the queue
of their own. A crawler can use those up, but cannot evict a feed, spend a feed's allowance or take
its place in line.
"""

import gzip
import hashlib
import threading
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import brotli
from cachetools import LRUCache
from flask import Flask, Response, current_app, request
from werkzeug.exceptions import TooManyRequests

from server.cache.copies import Copy
from server.pages.visitor.device import device
from server.pages.visitor.visit import Visit
from server.services import services
from server.settings import Settings
from server.web.delivery import digest, encoding_asked, identity, respond
from server.work.throttle import Throttle, client_at
from server.work.turns import PLACES, PLACES_A_CLIENT, BusyError

_MEMORY_BYTES = 8_000_000
_SHARE, _SHARE_A_CLIENT = PLACES // 4, PLACES_A_CLIENT // 2
_HEADERS = (
    ("Content-Type", "text/html; charset=utf-8"),
    ("Cache-Control", "private, no-cache"),
    ("Vary", "Accept-Language, Cookie, User-Agent"),
)


class _Pages:
    def __init__(self, settings: Settings) -> None:
        self._copies: LRUCache[str, Copy] = LRUCache(_MEMORY_BYTES, getsizeof=_size)
        self._throttle = Throttle("pages", settings.compute_limit, settings.redis_url)
        self._waiting: Counter[str] = Counter()
        self._lock = threading.Lock()

    def get(self, cache_key: str, render: Callable[[], str], cost: int, keep: bool) -> Copy:
        if copy := self._kept(cache_key):
            return copy
        client = client_at(request.remote_addr or "")
        with self._place_in_line(client):
            self._throttle.charge(client, cost)
            with services().turn(0):
                copy = self._kept(cache_key) or _compressed(render().encode())
                if keep:
                    with self._lock:
                        self._copies[cache_key] = copy
        return copy

    def _kept(self, cache_key: str) -> Copy | None:
        with self._lock:
            return self._copies.get(cache_key)

    @contextmanager
    def _place_in_line(self, client: str) -> Iterator[None]:
        with self._lock:
            if self._waiting[client] >= _SHARE_A_CLIENT:
                raise TooManyRequests("too many pages at once from this address", retry_after=5)
            if self._waiting.total() >= _SHARE:
                raise BusyError
            self._waiting[client] += 1
        try:
            yield
        finally:
            with self._lock:
                self._waiting -= Counter([client])


def _size(copy: Copy) -> int:
    return len(copy.gzipped) + len(copy.brotlied)


def _compressed(body: bytes) -> Copy:
    etag = hashlib.sha256(body).hexdigest()[:32]
    return Copy(etag, gzip.compress(body, 5, mtime=0), brotli.compress(body, quality=4))


def set_up(app: Flask, settings: Settings) -> None:
    app.extensions["tithical.pages"] = _Pages(settings)


def cached_page(
    visit: Visit, edition: object, render: Callable[[], str], cost: int = 1, *, keep: bool = True
) -> Response:
    """`edition` is whatever the page takes from the clock or the store."""
    cache_key = digest(request.url, identity(visit.options), visit.query(), device(), edition)
    copy = current_app.extensions["tithical.pages"].get(cache_key, render, cost, keep)
    return respond(copy.etag, copy.body(encoding_asked(request.environ)), _HEADERS)

"""Computed responses: kept compressed, computed once, and replaced only by a good successor."""

import threading
from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack
from typing import NamedTuple, Protocol

from cachetools import LRUCache
from werkzeug.exceptions import TooManyRequests

from feedgen.rolling.assembly import Assembly
from server.cache import copies
from server.cache.backends import Backend
from server.cache.copies import Copy, Patch
from server.cache.texts import Texts
from server.cache.towns import Towns
from server.monitoring import metrics
from server.monitoring.logs import log
from server.store.database import StoreError
from server.work.backlog import Backlog
from server.work.turns import BusyError

_MEMORY_BYTES = 24_000_000
_PATIENCE = 20.0

Build = Callable[[], bytes | Assembly]
"""Gives a body; or a feed in its two pieces, to be stored as a patch."""


class Cacheable(NamedTuple):
    slot: str
    """Names the content. A new month or release replaces what is in the slot."""
    etag: str
    """Names these very bytes, in 32 characters, and is known before they are computed."""
    build: Build
    cost: int
    is_shared_feed: bool = False
    """Such a feed needs no request to be built, and holds nothing that a deletion must erase."""


class TakeTurn(Protocol):
    def __call__(self, cost: int, result: str, *, wait: bool) -> AbstractContextManager[None]: ...


def record_stale(error: Exception) -> None:
    """Counts an older copy served because of the error, and logs it if it is a fault."""
    if isinstance(error, BusyError):
        cause = "busy"
    elif isinstance(error, TooManyRequests):
        cause = "limit"
    elif isinstance(error, StoreError):
        cause = "database"
        log.warning("serving the last good copy: %s", error)
    else:
        cause = "generator"
        log.error("serving the last good copy", exc_info=error)
    metrics.STALE.labels(cause).inc()


class ResponseCache:
    def __init__(self, backends: list[Backend], turn: TakeTurn, backlog: Backlog) -> None:
        self._backends, self._turn, self._backlog = backends, turn, backlog
        self._texts = Texts(backends)
        self.towns = Towns(backends, self._texts)
        self._memory: LRUCache[tuple[str, str], bytes] = LRUCache(_MEMORY_BYTES, getsizeof=len)
        self._memory_lock = threading.Lock()

    def get(self, cacheable: Cacheable, encoding: str) -> tuple[str, bytes]:
        """An ETag and its body: the present one, or else the slot's last good copy."""
        body = self._in_memory(cacheable.etag, encoding)
        if body is not None:
            return cacheable.etag, body
        copy = self.stored(cacheable.slot, cacheable.etag)
        if copy is None or copy.etag != cacheable.etag:
            copy = self._renew(cacheable, copy, encoding)
        return copy.etag, self._body(copy, encoding)

    def at_hand(self, cacheable: Cacheable, encoding: str) -> tuple[str, bytes] | None:
        """What `get` gives, if that takes no turn and no joining of a family's feed."""
        body = self._in_memory(cacheable.etag, encoding)
        if body is not None:
            return cacheable.etag, body
        copy = self.stored(cacheable.slot, cacheable.etag) if cacheable.is_shared_feed else None
        if copy is None:
            return None
        if copy.etag != cacheable.etag:
            if not self._backlog.is_busy:
                return None
            self._renew_later(cacheable, encoding)
            metrics.STALE.labels("busy").inc()
        return copy.etag, self._body(copy, encoding)

    def _in_memory(self, etag: str, encoding: str) -> bytes | None:
        with self._memory_lock:
            return self._memory.get((etag, encoding))

    def _body(self, copy: Copy | Patch, encoding: str) -> bytes:
        body = self._in_memory(copy.etag, encoding) or copy.body(encoding)
        if len(body) < _MEMORY_BYTES // 8:
            with self._memory_lock:
                self._memory[copy.etag, encoding] = body
        return body

    def stored(self, slot: str, etag: str = "") -> Copy | Patch | None:
        """The copy with that ETag if a backend has it, or else any."""
        copy = None
        for backend in self._backends:
            if (entry := backend.get(slot)) and (held := copies.read(entry, self._texts)):
                copy = held
                if copy.etag == etag:
                    if backend is not self._backends[0]:
                        self._backends[0].put(slot, entry)
                    break
        return copy

    def _renew(self, cacheable: Cacheable, old: Copy | Patch | None, encoding: str) -> Copy | Patch:
        try:
            # When every feed goes stale at once, nobody who has an old copy waits in line.
            with self._turn(cacheable.cost, cacheable.etag, wait=old is None):
                return self._compute_once(cacheable, encoding)
        except Exception as error:
            if old is None:
                raise
            if isinstance(error, BusyError) and cacheable.is_shared_feed:
                self._renew_later(cacheable, encoding)
            record_stale(error)
            return old

    def _renew_later(self, cacheable: Cacheable, encoding: str) -> None:
        self._backlog.add(cacheable.etag, lambda: self._compute_once(cacheable, encoding))

    def _compute_once(self, cacheable: Cacheable, encoding: str) -> Copy | Patch:
        slot = cacheable.slot
        with ExitStack() as held:
            for backend in self._backends:
                held.enter_context(backend.lock(slot, _PATIENCE))
            copy = self.stored(slot, cacheable.etag)
            if copy and copy.etag == cacheable.etag:
                return copy
            built = cacheable.build()
            if isinstance(built, Assembly):
                copy = Patch.of(cacheable.etag, self._texts.keep(built.shared), built)
            else:
                copy = Copy.of(cacheable.etag, built, encoding)
            metrics.COMPUTED.inc()
            entry = copy.entry()
            for backend in self._backends:
                backend.put(slot, entry)
            return copy

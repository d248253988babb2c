"""Which cached body each subscription was last served, for when the database cannot say.

A deleted subscription's note is overwritten with a tombstone. Every machine also follows the
database's list of revoked feeds, so a shelf that missed the tombstone gets it once it is back.
"""

import threading
import time
from contextlib import suppress

from cachetools import TTLCache

from server.cache.shelves import Shelf
from server.store.database import StoreError
from server.store.subscriptions import Store

PRIVATE = "private-"
"""Begins the slot of a body that holds family dates, which is erased once it is outdated."""

_TOMBSTONE, _CURSOR = b"revoked", "revocations-seen"
_FOLLOW_EVERY = 0.5


class RevokedError(Exception):
    """The subscription is known to be gone."""


def _key(feed_hash: str) -> str:
    return f"served-{feed_hash}"


def _replace(shelf: Shelf, feed_hash: str, note: bytes) -> bool:
    old = shelf.get(_key(feed_hash))
    if old == note:
        return True
    if old and old.startswith(PRIVATE.encode()):
        shelf.delete(old.decode())
    if shelf.put(_key(feed_hash), note):
        return True
    shelf.delete(_key(feed_hash))  # a full disk still allows this
    return False


class LastGood:
    def __init__(self, shelves: list[Shelf], store: Store) -> None:
        self._shelves, self._store = shelves, store
        self._noted: TTLCache[str, str] = TTLCache(20_000, ttl=3600)
        self._noted_lock = threading.Lock()

    def note(self, feed_hash: str, slot: str) -> None:
        with self._noted_lock:
            if self._noted.get(feed_hash) == slot:
                return
            self._noted[feed_hash] = slot
        behind = [shelf for shelf in self._shelves if shelf.get(_key(feed_hash)) != slot.encode()]
        for shelf in behind:
            _replace(shelf, feed_hash, slot.encode())
        # A deletion during this request must not be undone by the note.
        try:
            if behind and self._store.version(feed_hash) is None:
                self._bury(feed_hash)
        except StoreError:
            for shelf in behind:
                shelf.delete(_key(feed_hash))
            with self._noted_lock:
                self._noted.pop(feed_hash, None)

    def slot(self, feed_hash: str) -> str | None:
        notes = [shelf.get(_key(feed_hash)) for shelf in self._shelves]
        if _TOMBSTONE in notes:
            raise RevokedError
        return next((note.decode() for note in reversed(notes) if note), None)

    def revoke(self, feed_hash: str) -> None:
        """Returns once every running machine will refuse the feed's copy."""
        reached = self._bury(feed_hash)
        if self._store.database.is_shared and not any(reached[1:]):
            time.sleep(3 * _FOLLOW_EVERY)

    def _bury(self, feed_hash: str) -> list[bool]:
        return [_replace(shelf, feed_hash, _TOMBSTONE) for shelf in self._shelves]

    def catch_up(self) -> None:
        """Buries on each shelf what has been revoked since that shelf last heard."""
        for shelf in self._shelves:
            while revoked := self._store.revoked_since(int(shelf.get(_CURSOR) or 0)):
                buried = [_replace(shelf, feed_hash, _TOMBSTONE) for _, feed_hash in revoked]
                if not (all(buried) and shelf.put(_CURSOR, b"%d" % revoked[-1][0])):
                    break

    def follow(self, stop: threading.Event) -> None:
        while True:
            with suppress(StoreError):
                self.catch_up()
            if stop.wait(_FOLLOW_EVERY):
                return

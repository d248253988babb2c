"""Which cached body each subscription was last served, for when the database cannot say.

A revoked URL's note is overwritten with a tombstone, and passes to the new URL if there is one.
Every machine also follows the database's list of revoked feeds, so a backend that missed the
tombstone gets it once it is back.
"""

import threading
import time

from cachetools import TTLCache

from server.cache.backends import Backend
from server.store.database import StoreError
from server.store.subscriptions import PUBLIC_MARK, Store, Version

FOLLOW_EVERY = 0.5

_PRIVATE = "private-"
_TOMBSTONE, _CURSOR = b"revoked", "revocations-seen"


class RevokedError(Exception):
    """The subscription is known to be gone."""


def slot_of(version: Version) -> str:
    """Equal contents share a slot, unless they have family dates.

    Those are erased once they are outdated, which must not take another subscription's copy.
    """
    shared = f"{version.digest}-{version.edits}"
    return f"{_PRIVATE}{version.owner[:32]}-{shared}" if version.has_dates else shared


def is_public(slot: str) -> bool:
    return f"-{PUBLIC_MARK}" in slot


def _key(feed_hash: str) -> str:
    return f"served-{feed_hash}"


def _read(note: bytes | None) -> tuple[str, str]:
    """A note's slot and owner. Release 1.0 wrote no owner."""
    slot, _, owner = (note or b"").decode().partition(" ")
    return slot, owner


def _replace(backend: Backend, feed_hash: str, note: bytes, *, erase: bool = True) -> bool:
    old = backend.get(_key(feed_hash))
    if old == note:
        return True
    slot, _ = _read(old)
    if erase and slot.startswith(_PRIVATE):
        backend.delete(slot)
    if backend.put(_key(feed_hash), note):
        return True
    backend.delete(_key(feed_hash))  # a full disk still allows this
    return False


class LastGood:
    def __init__(self, backends: list[Backend], store: Store) -> None:
        self._backends, self._store = backends, store
        self._noted: TTLCache[str, Version] = TTLCache(20_000, ttl=3600)
        self._noted_lock = threading.Lock()

    def note(self, feed_hash: str, version: Version, *, stored_anew: bool = False) -> None:
        """`stored_anew` if its slot may have been written just now, and so after a deletion."""
        with self._noted_lock:
            if self._noted.get(feed_hash) == version and not stored_anew:
                return
            self._noted[feed_hash] = version
        note = f"{slot_of(version)} {version.owner}".encode()
        behind = [backend for backend in self._backends if backend.get(_key(feed_hash)) != note]
        if behind and not self._write(behind, feed_hash, note):
            with self._noted_lock:
                self._noted.pop(feed_hash, None)

    def _write(self, backends: list[Backend], feed_hash: str, note: bytes) -> bool:
        for backend in backends:
            _replace(backend, feed_hash, note)
        # A deletion meanwhile must not be undone by the note.
        try:
            if self._store.version(feed_hash) is None:
                for backend in self._backends:
                    self._bury(backend, feed_hash)
        except StoreError:
            for backend in backends:
                backend.delete(_key(feed_hash))
            return False
        return True

    def slot(self, feed_hash: str) -> str | None:
        notes = [backend.get(_key(feed_hash)) for backend in self._backends]
        if _TOMBSTONE in notes:
            raise RevokedError
        return next((_read(note)[0] for note in reversed(notes) if note), None)

    def revoke(self, feed_hash: str) -> None:
        """Returns once every running machine will refuse the feed's copy."""
        reached = [self._bury(backend, feed_hash) for backend in self._backends]
        if self._store.database.is_shared and not any(reached[1:]):
            time.sleep(3 * FOLLOW_EVERY)

    def _bury(self, backend: Backend, feed_hash: str) -> bool:
        note = backend.get(_key(feed_hash))
        inherited = note is not None and self._pass_on(backend, note, feed_hash)
        return _replace(backend, feed_hash, _TOMBSTONE, erase=not inherited)

    def _pass_on(self, backend: Backend, note: bytes, feed_hash: str) -> bool:
        """Whether the subscription lives on under a new URL, which now has the note."""
        _, owner = _read(note)
        try:
            heir = owner and self._store.feed_hash_of(owner)
        except StoreError:
            return False
        if not heir or heir == feed_hash:
            return False
        if backend.get(_key(heir)) is None:
            self._write([backend], heir, note)
        return backend.get(_key(heir)) == note

    def catch_up(self) -> None:
        """Buries on each backend what has been revoked since that backend last heard."""
        for backend in self._backends:
            while revoked := self._store.revoked_since(int(backend.get(_CURSOR) or 0)):
                buried = [self._bury(backend, feed_hash) for _, feed_hash in revoked]
                if not (all(buried) and backend.put(_CURSOR, b"%d" % revoked[-1][0])):
                    break

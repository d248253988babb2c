"""Which cached body each subscription was last served, for when the database cannot say.

A revoked URL's note is overwritten with a tombstone, and passes to the new URL if there is one.
Every machine also follows the database's list of revoked feeds, so a shelf that missed the
tombstone gets it once it is back.
"""

import threading
import time

from cachetools import TTLCache

from server.cache.shelves import Shelf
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


def _replace(shelf: Shelf, feed_hash: str, note: bytes, *, erase: bool = True) -> bool:
    old = shelf.get(_key(feed_hash))
    if old == note:
        return True
    slot, _ = _read(old)
    if erase and slot.startswith(_PRIVATE):
        shelf.delete(slot)
    if shelf.put(_key(feed_hash), note):
        return True
    shelf.delete(_key(feed_hash))  # a full disk still allows this
    return False


class LastGood:
    def __init__(self, shelves: list[Shelf], store: Store) -> None:
        self._shelves, self._store = shelves, store
        self._noted: TTLCache[str, Version] = TTLCache(20_000, ttl=3600)
        self._noted_lock = threading.Lock()

    def note(self, feed_hash: str, version: Version) -> None:
        with self._noted_lock:
            if self._noted.get(feed_hash) == version:
                return
            self._noted[feed_hash] = version
        note = f"{slot_of(version)} {version.owner}".encode()
        behind = [shelf for shelf in self._shelves if shelf.get(_key(feed_hash)) != note]
        if behind and not self._write(behind, feed_hash, note):
            with self._noted_lock:
                self._noted.pop(feed_hash, None)

    def _write(self, shelves: list[Shelf], feed_hash: str, note: bytes) -> bool:
        for shelf in shelves:
            _replace(shelf, feed_hash, note)
        # A deletion meanwhile must not be undone by the note.
        try:
            if self._store.version(feed_hash) is None:
                for shelf in self._shelves:
                    self._bury(shelf, feed_hash)
        except StoreError:
            for shelf in shelves:
                shelf.delete(_key(feed_hash))
            return False
        return True

    def slot(self, feed_hash: str) -> str | None:
        notes = [shelf.get(_key(feed_hash)) for shelf in self._shelves]
        if _TOMBSTONE in notes:
            raise RevokedError
        return next((_read(note)[0] for note in reversed(notes) if note), None)

    def revoke(self, feed_hash: str) -> None:
        """Returns once every running machine will refuse the feed's copy."""
        reached = [self._bury(shelf, feed_hash) for shelf in self._shelves]
        if self._store.database.is_shared and not any(reached[1:]):
            time.sleep(3 * FOLLOW_EVERY)

    def _bury(self, shelf: Shelf, feed_hash: str) -> bool:
        note = shelf.get(_key(feed_hash))
        inherited = note is not None and self._pass_on(shelf, note, feed_hash)
        return _replace(shelf, feed_hash, _TOMBSTONE, erase=not inherited)

    def _pass_on(self, shelf: Shelf, note: bytes, feed_hash: str) -> bool:
        """Whether the subscription lives on under a new URL, which now has the note."""
        _, owner = _read(note)
        try:
            heir = owner and self._store.feed_hash_of(owner)
        except StoreError:
            return False
        if not heir or heir == feed_hash:
            return False
        if shelf.get(_key(heir)) is None:
            self._write([shelf], heir, note)
        return shelf.get(_key(heir)) == note

    def catch_up(self) -> None:
        """Buries on each shelf what has been revoked since that shelf last heard."""
        for shelf in self._shelves:
            while revoked := self._store.revoked_since(int(shelf.get(_CURSOR) or 0)):
                buried = [self._bury(shelf, feed_hash) for _, feed_hash in revoked]
                if not (all(buried) and shelf.put(_CURSOR, b"%d" % revoked[-1][0])):
                    break

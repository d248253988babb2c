"""Creating, reading, changing and deleting subscriptions.

Only hashes of the two tokens are stored. The feed token is derived from the edit token and a
salt, so the edit page can show it, and a new salt replaces it.
"""

import base64
import hashlib
import hmac
import secrets
import time
from dataclasses import dataclass, replace
from typing import NamedTuple

import sqlalchemy as sa

from feedgen.feed import Feed
from server.store import document
from server.store.database import Database
from server.store.schema import revocations, subscriptions

_WITH_DATES, PUBLIC_MARK = "p", "po"
"""What a digest begins with, so that a fetch need not read the document."""
_COLUMN = subscriptions.c
_BY_FEED = _COLUMN.feed_hash == sa.bindparam("hash")
_VERSION = sa.select(_COLUMN.digest, _COLUMN.edits, _COLUMN.edit_hash).where(_BY_FEED)
_CONTENTS = sa.select(_COLUMN.digest, _COLUMN.edits, _COLUMN.document).where(_BY_FEED)
_FOR_EDITING = sa.select(_COLUMN.feed_salt, _COLUMN.edits, _COLUMN.document).where(
    _COLUMN.edit_hash == sa.bindparam("hash")
)
_FEED_HASH = sa.select(_COLUMN.feed_hash).where(_COLUMN.edit_hash == sa.bindparam("hash"))
_REVOKED = (
    sa.select(revocations)
    .where(revocations.c.number > sa.bindparam("after"))
    .order_by(revocations.c.number)
    .limit(sa.bindparam("most"))
    .offset(sa.bindparam("skip"))
)


class ConflictError(Exception):
    """Someone else changed the subscription first."""


class Version(NamedTuple):
    digest: str
    """Equal for subscriptions with equal contents."""
    edits: int
    owner: str
    """Names the subscription, whatever its feed URL: the hash of its edit token."""

    @property
    def has_dates(self) -> bool:
        return self.digest.startswith(_WITH_DATES)

    @property
    def is_public(self) -> bool:
        return self.digest.startswith(PUBLIC_MARK)


def _digest(feed: Feed, text: str) -> str:
    if feed.public:
        return PUBLIC_MARK + hash_of(text)[:39]
    return (_WITH_DATES if feed.own_dates or feed.title else "") + hash_of(text)[:40]


def hash_of(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


def next_revocation(last: int | None) -> int:
    """Follows the clock, so as to outrun what a cache heard from a database since lost."""
    return max((last or 0) + 1, time.time_ns() // 1000)


@dataclass(frozen=True)
class Subscription:
    edit_token: str
    salt: str
    feed: Feed

    @property
    def feed_token(self) -> str:
        digest = hmac.digest(self.edit_token.encode(), self.salt.encode(), "sha256")
        return base64.urlsafe_b64encode(digest[:18]).decode()

    @property
    def feed_hash(self) -> str:
        return hash_of(self.feed_token)

    def row(self) -> dict[str, object]:
        text = document.encode(self.feed)
        return {
            "edit_hash": hash_of(self.edit_token),
            "feed_hash": self.feed_hash,
            "feed_salt": self.salt,
            "edits": self.feed.edits,
            "digest": _digest(self.feed, text),
            "document": text,
        }


class Store:
    def __init__(self, database: Database) -> None:
        self.database = database

    def create(self, feed: Feed) -> Subscription:
        created = Subscription(secrets.token_urlsafe(24), secrets.token_hex(8), feed)
        with self.database.writing() as connection:
            connection.execute(subscriptions.insert(), created.row())
        return created

    def open(self, edit_token: str) -> Subscription | None:
        for salt, edits, text in self.database.read(_FOR_EDITING, hash_of(edit_token)):
            return Subscription(edit_token, salt, document.decode(text, edits))
        return None

    def version(self, feed_hash: str) -> Version | None:
        for row in self.database.read(_VERSION, feed_hash):
            return Version(*row)
        return None

    def feed_hash_of(self, owner: str) -> str | None:
        return next((feed_hash for (feed_hash,) in self.database.read(_FEED_HASH, owner)), None)

    def feed(self, feed_hash: str, version: Version) -> Feed:
        """The contents at a version just read."""
        for digest, edits, text in self.database.read(_CONTENTS, feed_hash):
            if (digest, edits) == (version.digest, version.edits):
                return document.decode(text, edits)
        raise ConflictError

    def save(self, old: Subscription, feed: Feed) -> Subscription:
        return self._swap(old, replace(old, feed=feed))

    def replace_feed_url(self, old: Subscription) -> Subscription:
        return self._swap(old, replace(old, salt=secrets.token_hex(8)))

    def _swap(self, old: Subscription, new: Subscription) -> Subscription:
        with self.database.writing() as connection:
            if not connection.execute(
                subscriptions.update().where(_still(old)), new.row()
            ).rowcount:
                raise ConflictError
            if new.salt != old.salt:
                self._revoke(connection, old)
        if not {*old.feed.own_dates, old.feed.title} <= {*new.feed.own_dates, new.feed.title, ""}:
            self.database.erase_remains()
        return new

    def delete(self, old: Subscription) -> None:
        with self.database.writing() as connection:
            if not connection.execute(subscriptions.delete().where(_still(old))).rowcount:
                raise ConflictError
            self._revoke(connection, old)
        self.database.erase_remains()

    def _revoke(self, connection: sa.Connection, old: Subscription) -> None:
        """The lock makes numbers rise in commit order."""
        if self.database.is_shared:
            connection.exec_driver_sql("LOCK TABLE revocations IN EXCLUSIVE MODE")
        number = next_revocation(connection.scalar(sa.select(sa.func.max(revocations.c.number))))
        connection.execute(revocations.insert(), {"number": number, "feed_hash": old.feed_hash})

    def revoked_since(self, number: int) -> list[tuple[int, str]]:
        """The next batch of them, as numbers and feed hashes."""
        return self.database.read(_REVOKED, number, 500, 0)


def _still(old: Subscription) -> sa.ColumnElement[bool]:
    return (_COLUMN.feed_hash == old.feed_hash) & (_COLUMN.edits == old.feed.edits)

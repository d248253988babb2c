"""Brings into a backup what restoring it must not undo.

Calendar apps remember each event's SEQUENCE, and owners were told that a revoked URL is dead.
"""

import sqlalchemy as sa

from server.store.schema import copy_rows, revocations, subscriptions
from server.store.subscriptions import next_revocation

LEAP = 1000
"""More edits than a subscription gets between one backup and the next."""

_scratch = sa.MetaData()
_live = sa.Table(
    "live",
    _scratch,
    sa.Column("edit_hash", sa.Text, primary_key=True),
    sa.Column("feed_hash", sa.Text),
    sa.Column("feed_salt", sa.Text),
    sa.Column("edits", sa.Integer),
    sa.Column("digest", sa.Text),
)
_live_revocations = sa.Table(
    "live_revocations",
    _scratch,
    sa.Column("number", sa.BigInteger),
    sa.Column("feed_hash", sa.Text),
)


def reconcile(backup: sa.Connection, live: sa.Connection, *, outrun: bool) -> None:
    """Changes `backup`, a scratch copy in SQLite.

    With `outrun`, even the subscriptions that `live` lacks may have been served in later editions.
    """
    _scratch.create_all(backup)
    copy_rows(live, subscriptions, backup, _live)
    copy_rows(live, revocations, backup, _live_revocations)
    _merge_revocations(backup)

    saved, now = subscriptions.c, _live.c
    same, revoked = saved.edit_hash == now.edit_hash, sa.select(revocations.c.feed_hash)
    update = subscriptions.update()
    backup.execute(
        update.where(same, now.feed_hash.not_in(revoked)).values(
            feed_hash=now.feed_hash, feed_salt=now.feed_salt
        )
    )
    backup.execute(subscriptions.delete().where(saved.feed_hash.in_(revoked)))
    raised = sa.case((saved.digest == now.digest, now.edits), else_=now.edits + 1)
    backup.execute(update.where(same).values(edits=sa.func.max(saved.edits, raised)))
    if outrun:
        unknown = saved.edit_hash.not_in(sa.select(now.edit_hash))
        backup.execute(update.where(unknown).values(edits=saved.edits + LEAP))


def _merge_revocations(backup: sa.Connection) -> None:
    """Those that are news to the live database are numbered afresh, so that its caches hear."""
    known = _live_revocations.c
    first = next_revocation(backup.scalar(sa.select(sa.func.max(known.number))))
    number = sa.func.row_number().over(order_by=revocations.c.number) + first
    news = sa.select(number, revocations.c.feed_hash).where(
        revocations.c.feed_hash.not_in(sa.select(known.feed_hash))
    )
    backup.execute(_live_revocations.insert().from_select(["number", "feed_hash"], news))
    backup.execute(revocations.delete())
    backup.execute(
        revocations.insert().from_select(["number", "feed_hash"], _live_revocations.select())
    )

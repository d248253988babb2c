"""Backups. A backup is itself a SQLite store, so the same migrations keep old ones readable."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

import sqlalchemy as sa

from feedgen.errors import InputError
from feedgen.files import replacing
from server.store.database import Database, NewerFormatError, StoreError
from server.store.reconcile import reconcile
from server.store.schema import copy_rows, metadata, revocations, subscriptions

_COUNT = sa.select(sa.func.count()).select_from(subscriptions)


def back_up(source: Database, path: Path, *, overwrite: bool = False) -> int:
    """Copies a consistent snapshot, while the server runs. Returns the count of subscriptions."""
    if not source.has_format():
        advice = "check TITHICAL_DATA_DIR and TITHICAL_DATABASE_URL"
        raise InputError(f"there is no Tithical database at {source.name}: {advice}")
    if source.is_at(path):
        raise InputError(f"{path} is the live database: choose another file for the backup")
    with replacing(path) as scratch, tempfile.TemporaryDirectory(dir=path.parent) as folder:
        copy = Path(folder, "backup.sqlite")
        with closing(Database(f"sqlite:///{copy}")) as target:
            with source.snapshot() as reading, target.writing() as writing:
                for table in metadata.sorted_tables:
                    copy_rows(reading, table, writing, table)
                count = writing.scalar(_COUNT) or 0
            if not overwrite and _holds_only_strangers(path, target):
                raise InputError(
                    f"{path} holds subscriptions, and {source.name} has had none of them. If that"
                    " is the right database, choose another file or use --overwrite"
                )
        copy.replace(scratch)
    return count


def _holds_only_strangers(path: Path, database: Database) -> bool:
    """Whether the file has subscriptions, none of which the database has or has deleted."""
    if not path.is_file():
        return False
    with ExitStack() as held:
        try:
            earlier = held.enter_context(_opened(path))
        except InputError:  # empty, damaged or no backup at all
            return False
        old, new = held.enter_context(earlier.snapshot()), held.enter_context(database.snapshot())
        for column in subscriptions.c.edit_hash, revocations.c.feed_hash:
            for batch in held.enter_context(new.scalars(sa.select(column))).partitions(500):
                if old.scalar(_COUNT.where(subscriptions.c[column.name].in_(batch))):
                    return False
        return bool(old.scalar(_COUNT))


def restore(path: Path, target: Database, *, overwrite: bool = False) -> int:
    """All or nothing. Returns the count of subscriptions."""
    with _opened(path) as source, target.writing() as live, source.writing() as scratch:
        if target.is_shared:
            live.exec_driver_sql("LOCK TABLE subscriptions, revocations IN EXCLUSIVE MODE")
        if (present := live.scalar(_COUNT)) and not overwrite:
            advice = "use --overwrite to discard them"
            raise InputError(f"the database already has {present} subscriptions: {advice}")
        reconcile(scratch, live, outrun=overwrite)
        for table in metadata.sorted_tables:
            live.execute(table.delete())
            copy_rows(scratch, table, live, table)
        count = live.scalar(_COUNT) or 0
    target.erase_remains()
    return count


@contextmanager
def _opened(path: Path) -> Iterator[Database]:
    """A scratch copy of a backup, so that the file itself is never changed."""
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "backup.sqlite")
        shutil.copyfile(path, copy)
        if (recent := Path(f"{path}-wal")).exists():  # a database that was not closed
            shutil.copyfile(recent, f"{copy}-wal")
        with closing(Database(f"sqlite:///{copy}")) as database:
            _check(database, path)
            yield database


def _check(source: Database, path: Path) -> None:
    try:
        sound = source.has_format() and source.read(sa.text("PRAGMA quick_check"))[0][0] == "ok"
    except NewerFormatError:
        raise
    except StoreError:
        sound = False
    if not sound:
        raise InputError(f"{path} is not a Tithical backup, or is damaged")

"""Backups. A backup is itself a SQLite store, so the same migrations keep old ones readable."""

import shutil
import tempfile
from contextlib import closing
from pathlib import Path

import sqlalchemy as sa

from feedgen.errors import InputError
from feedgen.files import replacing
from server.store.database import Database, NewerFormatError, StoreError
from server.store.schema import metadata, subscriptions

_COUNT = sa.select(sa.func.count()).select_from(subscriptions)


def back_up(source: Database, path: Path) -> int:
    """Copies a consistent snapshot, while the server runs. Returns the count of subscriptions."""
    if source.is_at(path):
        raise InputError(f"{path} is the live database: choose another file for the backup")
    with replacing(path) as scratch, tempfile.TemporaryDirectory(dir=path.parent) as folder:
        copy = Path(folder, "backup.sqlite")
        with closing(Database(f"sqlite:///{copy}")) as target:
            count = _copy(source, target)
        copy.replace(scratch)
    return count


def restore(path: Path, target: Database, *, overwrite: bool = False) -> int:
    """All or nothing. The backup is read from a copy, and so is never changed."""
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "backup.sqlite")
        shutil.copyfile(path, copy)
        if (recent := Path(f"{path}-wal")).exists():  # a database that was not closed
            shutil.copyfile(recent, f"{copy}-wal")
        with closing(Database(f"sqlite:///{copy}")) as source:
            _check(source, path)
            return _copy(source, target, overwrite)


def _check(source: Database, path: Path) -> None:
    try:
        sound = source.has_format() and source.read(sa.text("PRAGMA quick_check"))[0][0] == "ok"
    except NewerFormatError:
        raise
    except StoreError:
        sound = False
    if not sound:
        raise InputError(f"{path} is not a Tithical backup, or is damaged")


def _copy(source: Database, target: Database, overwrite: bool = False) -> int:
    with source.snapshot() as reading, target.writing() as writing:
        if (present := writing.scalar(_COUNT)) and not overwrite:
            advice = "use --overwrite to discard them"
            raise InputError(f"the database already has {present} subscriptions: {advice}")
        for table in metadata.sorted_tables:
            writing.execute(table.delete())
            rows = reading.execute(table.select().execution_options(yield_per=1000))
            for batch in rows.mappings().partitions():
                writing.execute(table.insert(), [dict(row) for row in batch])
        return writing.scalar(_COUNT) or 0

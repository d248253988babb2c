"""Connections, migration, and what a database's failure means."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import sqlalchemy as sa
from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from filelock import FileLock

from feedgen.errors import InputError
from server.settings import Settings
from server.store import deadline
from server.store.breaker import Breaker
from server.store.readers import Readers

REQUEST_SECONDS = 3.0
"""Less than the five that a proxy's health check usually allows."""

_COMMAND_LOCK_WAIT, _ERASING_SECONDS = 20.0, 1.0
_MIGRATION_LOCK = 0x7469_7468  # any number that other programs are unlikely to use
# Alembic keeps the migration in progress in a module's globals.
_ALEMBIC = threading.Lock()


class StoreError(Exception):
    """The database could not do what was asked."""


class DiskFullError(StoreError):
    pass


class NewerFormatError(StoreError):
    pass


def url_of(settings: Settings) -> str:
    return settings.database_url or f"sqlite:///{settings.data_dir / 'tithical.sqlite'}"


@contextmanager
def _migrating() -> Iterator[None]:
    if not _ALEMBIC.acquire(timeout=deadline.seconds_left() or -1):
        raise StoreError("the database is not answering")
    try:
        yield
    finally:
        _ALEMBIC.release()


class Database:
    def __init__(self, url: str, seconds: float | None = None) -> None:
        """No read or transaction waits much longer than `seconds`, if they are given."""
        try:
            parsed = sa.make_url(url)
        except (sa.exc.ArgumentError, ValueError):
            raise InputError("TITHICAL_DATABASE_URL is not a database URL") from None
        self.is_shared = parsed.get_backend_name() != "sqlite"
        """Whether other machines may be using it."""
        self._seconds, self._lock_wait = seconds, seconds or _COMMAND_LOCK_WAIT
        arguments: dict[str, Any] = {"timeout": self._lock_wait}
        if self.is_shared:
            parsed = parsed.set(drivername="postgresql+psycopg")
            arguments = {"connect_timeout": 2, "tcp_user_timeout": 5000}
        self._file = Path(parsed.database or "")
        host = parsed.host or parsed.query.get("host", "localhost")
        self.name = f"{host}/{parsed.database}" if self.is_shared else str(self._file)
        self._has_remains = not self.is_shared  # a process before this one may have left some
        common: dict[str, Any] = {
            "connect_args": arguments,
            "hide_parameters": True,
            "pool_timeout": self._lock_wait,
        }
        self._writer = sa.create_engine(
            parsed, pool_pre_ping=True, pool_size=2, max_overflow=2, **common
        )
        self._reader = sa.create_engine(
            parsed,
            isolation_level="AUTOCOMMIT",
            pool_size=6,
            max_overflow=0,
            pool_reset_on_return=None,
            paramstyle="format" if self.is_shared else "qmark",
            **common,
        )
        if self.is_shared:
            from server.store import postgres  # psycopg is slow to import, and SQLite needs none

            for engine in self._writer, self._reader:
                sa.event.listen(engine, "do_connect", postgres.connect)
        # A connection to a server may die while it is idle, so only a file's are kept aside.
        self._readers = Readers(self._reader, spare=0 if self.is_shared else 4)
        self._driver_error: type[Exception] = self._reader.dialect.loaded_dbapi.Error
        self._compiled: dict[sa.ClauseElement, str] = {}
        self._ready, self._breaker = False, Breaker(rest=1)

    def close(self) -> None:
        self._writer.dispose()
        self._readers.close()

    def is_at(self, path: Path) -> bool:
        return not self.is_shared and self._file.resolve() == path.resolve()

    def has_format(self) -> bool:
        """Whether any release has written to it. Asking creates nothing."""
        with self._explained():
            if not (self.is_shared or self._file.is_file()):
                return False
        with self._explained(), self._reader.connect() as connection:
            return MigrationContext.configure(connection).get_current_revision() is not None

    def prepare(self) -> None:
        """Brings the database to the newest format, once. Safe when many start together."""
        if self._ready:
            return
        with self._explained(), _migrating():
            if self.is_shared:
                self._migrate(f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK})")
            else:
                self._file.parent.mkdir(parents=True, exist_ok=True)
                if not self._file.exists():
                    self._file.touch(mode=0o600)
                with FileLock(f"{self._file}.lock", timeout=deadline.seconds_left() or -1):
                    self._migrate("BEGIN IMMEDIATE")
                    with self._reader.connect() as connection:
                        connection.exec_driver_sql("PRAGMA journal_mode=WAL")
        self._ready = True

    def _migrate(self, lock: str) -> None:
        config = Config()
        folder = str(Path(__file__).with_name("migrations"))
        config.set_main_option("script_location", folder.replace("%", "%%"))
        known = [script.revision for script in ScriptDirectory.from_config(config).walk_revisions()]
        with self._writer.begin() as connection:
            connection.exec_driver_sql(lock)
            present = MigrationContext.configure(connection).get_current_revision()
            if present not in (None, *known):
                raise NewerFormatError(
                    f"the database has format {present}, from a newer release; this one reads up to"
                    f" format {known[0]}. It has not been touched: upgrade Tithical"
                )
            if present != known[0]:
                config.attributes["connection"] = connection
                command.upgrade(config, "head")

    def read(self, query: sa.ClauseElement, *values: object) -> list[Any]:
        """Rows as tuples, for the query's parameters in order."""
        self._fail_if_silent()
        with self._breaker.watching(), self._explained(), deadline.within(self._seconds):
            self.prepare()
            if query not in self._compiled:
                self._compiled[query] = str(query.compile(self._reader))
            try:
                return self._readers.rows(self._compiled[query], values)
            except self._driver_error:
                self._readers.close()  # the server may have restarted, ending every connection
                return self._readers.rows(self._compiled[query], values)

    def _fail_if_silent(self) -> None:
        if self._breaker.open:
            raise StoreError("the database is not answering")

    @contextmanager
    def writing(self) -> Iterator[sa.Connection]:
        """A transaction that is on disk by the time the block ends."""
        self._fail_if_silent()
        with self._explained(), deadline.within(self._seconds):
            self.prepare()
            with self._writer.begin() as connection:
                wait = round(1000 * (deadline.seconds_left() or self._lock_wait))
                if self.is_shared:  # or the server would go on waiting after we have given up
                    connection.exec_driver_sql(f"SET LOCAL lock_timeout = {wait}")
                else:
                    connection.exec_driver_sql(f"PRAGMA busy_timeout={wait}")
                    connection.exec_driver_sql("PRAGMA synchronous=FULL")
                    connection.exec_driver_sql("PRAGMA secure_delete=ON")
                    connection.exec_driver_sql("BEGIN IMMEDIATE")
                yield connection

    def erase_remains(self) -> None:
        """Empties SQLite's write-ahead log, which holds the earlier contents of changed rows.

        A long read, such as a backup, prevents that. `finish_erasing` then does it later.
        """
        gives_up = time.monotonic() + _ERASING_SECONDS
        while not self._emptied_log() and time.monotonic() < gives_up:
            time.sleep(0.02)

    def finish_erasing(self) -> None:
        if self._has_remains:
            self._emptied_log()

    def _emptied_log(self) -> bool:
        if self.is_shared:
            return True
        self._has_remains, busy = False, True
        with suppress(StoreError), self._explained(), deadline.within(self._seconds):
            self.prepare()
            with self._writer.connect() as connection:
                connection.exec_driver_sql("PRAGMA busy_timeout=50")  # writers wait meanwhile
                busy = connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)").one()[0]
                connection.exec_driver_sql(f"PRAGMA busy_timeout={self._lock_wait * 1000:.0f}")
        if busy:
            self._has_remains = True
        return not busy

    @contextmanager
    def snapshot(self) -> Iterator[sa.Connection]:
        """Reads that all see one moment, while writers carry on."""
        self.prepare()
        with self._explained(), self._writer.begin() as connection:
            shared = "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ"
            connection.exec_driver_sql(shared if self.is_shared else "BEGIN")
            yield connection

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (sa.exc.SQLAlchemyError, self._driver_error, OSError) as error:
            cause = str(getattr(error, "orig", error)).partition("\n")[0]
            if "disk is full" in cause or "No space left" in cause:
                raise DiskFullError("the database's disk is full") from error
            raise StoreError(f"the database failed: {cause}") from error

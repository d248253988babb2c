from contextlib import closing

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext

from server.settings import Settings
from server.store.database import Database, NewerFormatError, url_of
from server.store.schema import metadata
from server.store.subscriptions import ConflictError, Store
from tests.server.subscribing import subscribe


def test_the_migrations_make_the_schema(database):
    with database.snapshot() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []


def test_sqlite_uses_wal_and_durable_commits(tmp_path):
    with (
        closing(Database(f"sqlite:///{tmp_path}/db")) as database,
        database.writing() as connection,
    ):
        settings = [
            connection.scalar(sa.text(f"PRAGMA {name}")) for name in ("journal_mode", "synchronous")
        ]
    assert settings == ["wal", 2]


def test_a_sqlite_url_may_name_its_driver(worker, tmp_path):
    subscribe(worker(database_url=f"sqlite+pysqlite:///{tmp_path}/named"))
    assert (tmp_path / "named").stat().st_size > 0


def test_a_database_from_a_newer_release_is_refused_untouched(database, backends, tmp_path):
    with database.writing() as connection:
        connection.execute(sa.text("UPDATE alembic_version SET version_num = '99'"))
    database.close()
    before = [path.read_bytes() for path in tmp_path.glob("*.sqlite")]
    with (
        closing(Database(url_of(Settings(tmp_path, **backends)))) as again,
        pytest.raises(NewerFormatError, match="format 99, from a newer release"),
    ):
        again.prepare()
    assert [path.read_bytes() for path in tmp_path.glob("*.sqlite")] == before


def test_of_two_saves_from_one_version_the_second_is_refused(database, worker, backends):
    made, store = subscribe(worker(**backends)), Store(database)
    seen = store.open(made["api_url"].rpartition("/")[2])
    store.replace_feed_url(seen)
    with pytest.raises(ConflictError):
        store.save(seen, seen.feed)

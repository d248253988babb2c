import shutil
import sqlite3
from contextlib import closing

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from click.testing import CliRunner

from feedgen import InputError
from server.cli import main
from server.settings import Settings
from server.store import backup
from server.store.database import Database, NewerFormatError, url_of
from server.store.schema import metadata
from server.store.subscriptions import ConflictError, Store
from tests.server.helpers import AMMA, subscribe
from tests.support import FIXTURES, ics_events

FORMAT_1_EDIT_TOKEN = "format-1-fixture-edit-token-0000"
FORMAT_1_FEED_URL = "/s/hEbq69gJRd-rWhGmG_l7zBi7.ics"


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


def test_the_commands_move_sqlite_to_another_database(worker, backends, tmp_path):
    made, file = subscribe(worker(data_dir=tmp_path / "old")), str(tmp_path / "backup")
    old = {"TITHICAL_DATA_DIR": str(tmp_path / "old")}
    new = {
        "TITHICAL_DATA_DIR": str(tmp_path),
        "TITHICAL_DATABASE_URL": backends.get("database_url"),
    }
    assert CliRunner().invoke(main, ["backup", file], env=old).exit_code == 0
    codes = [CliRunner().invoke(main, ["restore", file], env=new).exit_code for _ in range(2)]
    assert codes == [0, 2]  # the second finds the database in use
    assert worker(**backends).get(made["api_url"]).json == made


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


def assert_is_the_format_1_subscription(client):
    """Every later release must pass this unchanged."""
    found = client.get(f"/api/v1/subscriptions/{FORMAT_1_EDIT_TOKEN}").json
    assert found["feed_url"].endswith(FORMAT_1_FEED_URL)
    assert found["options"] == {
        "place": "Edison, New Jersey, United States", "calendar": "hindi", "lang": "hi",
        "ekadashi": "vaishnava", "events": "festival", "include": "onam", "exclude": "holi",
        "remind": "shraddha",
    }  # fmt: skip
    assert found["dates"] == [
        AMMA,
        {
            "name": "दादी",
            "kind": "shraddha",
            "masa": 7,
            "tithi": 23,
            "scheme": "purnimanta",
            "year": 1999,
        },
        {"name": "=Ravi", "kind": "star-birthday", "solar_month": 5, "nakshatra": 22, "remind": 7},
        {
            "name": "Us",
            "kind": "anniversary",
            "date": "1990-05-06",
            "place": "At sea",
            "lat": 1.5,
            "lon": -30.0,
            "tz": "UTC",
        },
    ]
    uids = {one.uid.value for one in ics_events(client.get(FORMAT_1_FEED_URL).data)}
    assert {
        "diwali-5128-db26f854b6@tithical",
        "birthday-aaab3c50f3-0-5128-db26f854b6@tithical",
    } <= uids


def test_a_format_1_database_opens_whole(worker, tmp_path):
    shutil.copy(FIXTURES / "format-1.sqlite", tmp_path / "tithical.sqlite")
    assert_is_the_format_1_subscription(worker())


def test_a_format_1_backup_restores_into_either_database(database, worker, backends):
    assert backup.restore(FIXTURES / "format-1.sqlite", database) == 1
    assert_is_the_format_1_subscription(worker(**backends))


def test_a_format_2_database_opens_whole(worker, tmp_path):
    """Every later release must pass this unchanged."""
    shutil.copy(FIXTURES / "format-2.sqlite", tmp_path / "tithical.sqlite")
    client = worker()
    found = client.get("/api/v1/subscriptions/format-2-fixture-edit-token-0000").json
    assert (found["title"], found["options"]["events"]) == ("Our family", "tarpanam")
    assert found["dates"] == [
        {
            "name": "Achan", "kind": "shraddha", "date": "2018-08-30", "place": "Kochi",
            "by": "star", "reading": 1, "rites": ["annual", "first-year"],
        },
        {
            "name": "Dadi", "kind": "shraddha", "masa": 3, "tithi": 11, "adhika": True,
            "part": "madhyahna", "rites": ["pitru-paksha"], "circumstance": "sumangali",
        },
    ]  # fmt: skip
    feed = client.get("/s/orL1CbiKaPNDIp6RI2mn6OLS.ics").data
    assert {
        "shraddha-db414c89f2-0-5128-17aa15d6a6@tithical",
        "pitru-paksha-shraddha-e07f6f750c-0-5128-17aa15d6a6@tithical",
    } <= {one.uid.value for one in ics_events(feed)}


def test_a_backup_of_a_running_server_restores_elsewhere(database, worker, backends, tmp_path):
    client = worker(**backends)
    made, gone = subscribe(client), subscribe(client)
    client.delete(gone["api_url"])
    assert backup.back_up(database, tmp_path / "backup") == 1
    with closing(Database(f"sqlite:///{tmp_path}/new/tithical.sqlite")) as target:
        backup.restore(tmp_path / "backup", target)
    assert (
        worker(data_dir=tmp_path / "new").get(made["feed_url"]).data
        == client.get(made["feed_url"]).data
    )


def test_a_restore_never_loses_what_is_there(database, worker, backends, tmp_path):
    client = worker(**backends)
    made = subscribe(client)
    with pytest.raises(InputError, match="already has 1 subscriptions"):
        backup.restore(FIXTURES / "format-1.sqlite", database)
    with closing(sqlite3.connect(tmp_path / "other")) as other:
        other.execute("CREATE TABLE other (x)")
    whole = (FIXTURES / "format-1.sqlite").read_bytes()
    for data in b"", b"not a database", whole[:9000], (tmp_path / "other").read_bytes():
        (tmp_path / "bad").write_bytes(data)
        with pytest.raises(InputError, match="not a Tithical backup"):
            backup.restore(tmp_path / "bad", database, overwrite=True)
    assert client.get(made["api_url"]).status_code == 200
    assert backup.restore(FIXTURES / "format-1.sqlite", database, overwrite=True) == 1

"""A backup never destroys a good one, and a restore never takes back what has been promised."""

import sqlite3
from contextlib import closing

import pytest
from click.testing import CliRunner

from feedgen import InputError
from server.cli import main
from server.store.backup import back_up, restore
from server.store.database import Database
from tests.ics import ics_events
from tests.paths import FIXTURES
from tests.samples import AMMA
from tests.server.patches import broken_database
from tests.server.subscribing import change, subscribe


@pytest.fixture
def client(worker, backends):
    return worker(**backends)


@pytest.fixture
def file(tmp_path):
    return tmp_path / "backup"


def command(*arguments, folder, url=None):
    env = {"TITHICAL_DATA_DIR": str(folder), "TITHICAL_DATABASE_URL": url}
    return CliRunner().invoke(main, list(map(str, arguments)), env=env)


def edition(client, made):
    [birthday, *_] = ics_events(client.get(made["feed_url"]).data, "birthday")
    name = birthday.summary.value.partition(":")[0]
    return name, int(birthday.sequence.value), birthday.last_modified.value


def rename(client, made, *names):
    for name in names:
        change(client, made, dates=[AMMA | {"name": name}])


def test_a_backup_of_no_database_fails_and_makes_nothing(
    client, database, backends, file, tmp_path, request
):
    subscribe(client)
    back_up(database, file)
    good = file.read_bytes()
    url = request.getfixturevalue("postgres").new_database() if backends else None
    for target in file, tmp_path / "new":
        done = command("backup", target, folder=tmp_path / "mistyped", url=url)
        assert (done.exit_code, "no Tithical database" in done.output) == (2, True)
    assert file.read_bytes() == good
    assert not (tmp_path / "mistyped").exists() and not (tmp_path / "new").exists()


@pytest.mark.parametrize("strays", [0, 1])
def test_another_database_does_not_overwrite_a_backup_unasked(worker, file, tmp_path, strays):
    subscribe(worker())
    assert command("backup", file, folder=tmp_path).exit_code == 0
    good, other = file.read_bytes(), worker(data_dir=tmp_path / "other")
    assert other.get("/healthz").json["status"] == "ok"
    for _ in range(strays):
        subscribe(other)
    done = command("backup", file, folder=tmp_path / "other")
    assert (done.exit_code, "none of them" in done.output, file.read_bytes()) == (2, True, good)
    done = command("backup", file, "--overwrite", folder=tmp_path / "other")
    assert f"Backed up {strays} subscriptions" in done.output


def test_a_database_replaces_its_own_backup_even_when_all_have_left(client, database, file):
    file.touch()
    made = subscribe(client)
    assert [back_up(database, file) for _ in range(2)] == [1, 1]
    client.delete(made["api_url"])
    assert back_up(database, file) == 0
    assert file.stat().st_mode & 0o077 == 0


def test_a_restore_raises_sequence_where_it_changes_a_feed(client, database, file):
    edited, untouched = subscribe(client), subscribe(client)
    back_up(database, file)
    rename(client, edited, "Second", "Third")
    before, same = edition(client, edited), client.get(untouched["feed_url"]).headers["ETag"]
    restore(file, database, overwrite=True)
    restored = edition(client, edited)
    rename(client, edited, "Fourth")
    later = edition(client, edited)
    assert (restored[0], later[0]) == ("Amma", "Fourth")
    assert before[1] < restored[1] < later[1] and before[2] < restored[2] < later[2]
    assert client.get(untouched["feed_url"]).headers["ETag"] == same


def test_a_mistaken_restore_can_be_undone_without_lowering_sequence(client, database, tmp_path):
    subscribe(client)
    back_up(database, tmp_path / "older")
    made = subscribe(client)
    back_up(database, tmp_path / "newer")
    rename(client, made, "Second", "Third")
    before = edition(client, made)
    restore(tmp_path / "older", database, overwrite=True)
    assert client.get(made["feed_url"]).status_code == 404
    restore(tmp_path / "newer", database, overwrite=True)
    assert edition(client, made)[1] > before[1]


def test_a_restore_brings_back_no_revoked_url(client, database, file):
    deleted, replaced = subscribe(client), subscribe(client)
    back_up(database, file)
    client.delete(deleted["api_url"])
    new = client.post(replaced["api_url"] + "/feed-url").json["feed_url"]
    for _ in range(2):
        assert restore(file, database, overwrite=True) == 1
        dead = deleted["feed_url"], deleted["api_url"], replaced["feed_url"]
        assert [client.get(url).status_code for url in (*dead, new)] == [404, 404, 404, 200]
        assert client.get(replaced["api_url"]).json["feed_url"] == new


def test_a_newer_backup_revokes_what_a_standby_still_serves(client, database, worker, tmp_path):
    standby, file = tmp_path / "standby", tmp_path / "backup"
    made = subscribe(client)
    back_up(database, file)
    assert command("restore", file, folder=standby).exit_code == 0
    behind = worker(data_dir=standby)
    assert behind.get(made["feed_url"]).status_code == 200
    new = client.post(made["api_url"] + "/feed-url").json["feed_url"]
    behind.delete(subscribe(behind)["api_url"])  # a later revocation of its own
    follower = behind.application.extensions["tithical"].last_good
    follower.catch_up()

    back_up(database, file)
    assert command("restore", file, "--overwrite", folder=standby).exit_code == 0
    follower.catch_up()
    assert behind.get(new).status_code == 200
    with broken_database():
        assert behind.get(made["feed_url"]).status_code == 404


def test_the_commands_move_sqlite_to_another_database(worker, backends, file, tmp_path):
    made = subscribe(worker(data_dir=tmp_path / "old"))
    assert command("backup", file, folder=tmp_path / "old").exit_code == 0
    url = backends.get("database_url")
    codes = [command("restore", file, folder=tmp_path, url=url).exit_code for _ in range(2)]
    assert codes == [0, 2]  # the second finds the database in use
    assert worker(**backends).get(made["api_url"]).json == made


def test_a_backup_of_a_running_server_restores_elsewhere(database, worker, backends, tmp_path):
    client = worker(**backends)
    made, gone = subscribe(client), subscribe(client)
    client.delete(gone["api_url"])
    assert back_up(database, tmp_path / "backup") == 1
    with closing(Database(f"sqlite:///{tmp_path}/new/tithical.sqlite")) as target:
        restore(tmp_path / "backup", target)
    assert (
        worker(data_dir=tmp_path / "new").get(made["feed_url"]).data
        == client.get(made["feed_url"]).data
    )


def test_a_restore_never_loses_what_is_there(database, worker, backends, tmp_path):
    client = worker(**backends)
    made = subscribe(client)
    with pytest.raises(InputError, match="already has 1 subscriptions"):
        restore(FIXTURES / "format-1.sqlite", database)
    with closing(sqlite3.connect(tmp_path / "other")) as other:
        other.execute("CREATE TABLE other (x)")
    whole = (FIXTURES / "format-1.sqlite").read_bytes()
    for data in b"", b"not a database", whole[:9000], (tmp_path / "other").read_bytes():
        (tmp_path / "bad").write_bytes(data)
        with pytest.raises(InputError, match="not a Tithical backup"):
            restore(tmp_path / "bad", database, overwrite=True)
    assert client.get(made["api_url"]).status_code == 200
    assert restore(FIXTURES / "format-1.sqlite", database, overwrite=True) == 1

"""What an owner has deleted is in none of SQLite's files, while the server still runs."""

import subprocess
from contextlib import closing

from server.store.database import Database
from tests.samples import AMMA
from tests.server.subscribing import change, subscribe
from tests.waiting import until


def files_with(text, folder):
    """By another process: closing a file here would drop this one's SQLite locks on it."""
    found = subprocess.run(["grep", "-rlF", text, folder], capture_output=True, text=True)
    return found.stdout.split()


def family(name, count):
    return [AMMA | {"name": f"{name} {number}"} for number in range(count)]


def test_deleted_subscriptions_leave_no_trace(worker, tmp_path):
    client, _ = worker(), worker()
    made = [subscribe(client, family(f"Secret{n:02}", 1 + n * 7 % 40)) for n in range(20)]
    for n in range(0, 20, 2):
        assert files_with(f"Secret{n:02}", tmp_path)
        client.delete(made[n]["api_url"])
        assert files_with(f"Secret{n:02}", tmp_path) == []


def test_a_removed_date_leaves_no_trace(client, tmp_path):
    made = subscribe(client, [AMMA, *family("Secret", 1)])
    change(client, made, dates=[AMMA])
    assert files_with("Secret", tmp_path) == [] and files_with("Amma", tmp_path)


def test_a_deletion_during_a_backup_is_erased_when_that_ends(client, tmp_path):
    made = subscribe(client, family("Secret", 1))
    with closing(Database(f"sqlite:///{tmp_path}/tithical.sqlite")) as other:
        with other.snapshot() as reading:
            reading.exec_driver_sql("SELECT count(*) FROM subscriptions").all()
            assert client.delete(made["api_url"]).status_code == 204
            assert files_with("Secret", tmp_path)
        until(lambda: not files_with("Secret", tmp_path))

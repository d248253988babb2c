"""Real gunicorn, PostgreSQL and Redis processes on loopback."""

import http.client
import json
import os
import re
import resource
import shutil
import socket
import sqlite3
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from unittest import mock

import click
import pytest

from server.cli import serve
from tests.http_client import call
from tests.processes import TITHICAL, Node
from tests.server.helpers import until
from tests.server.live import create, environment, name_of, rename
from tests.support import FIXTURES, require


def test_no_acknowledged_write_is_lost_across_kill_9(tmp_path, backends):
    acknowledged = {}

    def write(writer):
        with suppress(OSError, http.client.HTTPException):
            for number in range(2000):
                _, made = create(node, f"{writer}-{number}")
                acknowledged[made["api_url"]] = f"{writer}-{number}"
                if rename(node, made, f"{writer}-{number} edited") == 200:
                    acknowledged[made["api_url"]] += " edited"

    with Node(tmp_path / "node", environment(backends)) as node:
        for round_number in 1, 2:
            with ThreadPoolExecutor(6) as pool:
                writers = [pool.submit(write, f"{round_number}-{n}") for n in range(6)]
                while len(acknowledged) < 40 * round_number and not any(w.done() for w in writers):
                    time.sleep(0.01)
                node.kill()
            node.start()
        assert len(acknowledged) >= 80
        for url, name in acknowledged.items():
            assert name_of(node, {"api_url": url}).startswith(name)


def test_workers_that_start_together_migrate_once(tmp_path, backends):
    env = os.environ | environment(backends) | {"TITHICAL_DATA_DIR": str(tmp_path)}
    restore = [*TITHICAL, "restore", "--overwrite", FIXTURES / "format-1.sqlite"]
    started = [subprocess.Popen(restore, env=env) for _ in range(4)]
    assert [process.wait(60) for process in started] == [0] * 4


@contextmanager
def small_disk(folder):
    """Mounts one if allowed, and yields whether it did."""
    folder.mkdir()
    mount = ["mount", "-t", "tmpfs", "-o", "size=2m", "tmpfs", folder]
    mounted = os.geteuid() == 0 and not subprocess.run(mount, capture_output=True).returncode
    try:
        yield mounted
    finally:
        if mounted:
            subprocess.run(["umount", "--lazy", folder], check=True)


def test_a_full_disk_gives_a_clear_error_and_keeps_old_data(tmp_path):
    require(hasattr(resource, "prlimit"), "Linux")
    with small_disk(tmp_path / "disk") as mounted, Node(tmp_path / "disk", workers=1) as node:
        old = create(node, "Old")[1]
        if not mounted:
            resource.prlimit(node.children()[0], resource.RLIMIT_FSIZE, (1_000_000, 1_000_000))
        results = (create(node, "x" * 200, 500) for _ in range(40))
        status, refusal = next(result for result in results if result[0] != 201)
        assert (status, "disk is full" in refusal["error"]) == (507 if mounted else 503, True)
        assert name_of(node, old) == "Old"
        assert b"Old: birthday" in call(node.port, old["feed_url"]).body


def test_metrics_cover_all_workers_and_logs_are_json_without_tokens(tmp_path):
    with Node(tmp_path / "node") as node:
        made = create(node, "Amma")[1]
        with ThreadPoolExecutor(8) as pool:
            bodies = set(pool.map(lambda _: call(node.port, made["feed_url"]).body, range(40)))
        with socket.create_connection(("127.0.0.1", node.port)) as malformed:
            malformed.sendall(f"GET {made['edit_url']} NOT HTTP\r\n\r\n".encode())
            assert b"400" in malformed.recv(100)
        metrics = call(node.port, "/metrics").body.decode()
    assert len(bodies) == 1
    assert 'tithical_request_seconds_count{route="/s/<token>.ics",status="200"} 40.0' in metrics
    assert "tithical_computed_total 1.0" in metrics
    log = node.log.read_text()
    assert all(json.loads(line)["time"] for line in log.splitlines())
    tokens = (re.search(r"[\w-]{24,}", made[url])[0] for url in ("feed_url", "edit_url"))
    assert not any(token in log + metrics for token in tokens)


def test_no_request_however_malformed_is_quoted_in_the_log(tmp_path):
    head = "POST /api/v1/subscriptions?place=Secret HTTP/1.1\r\nHost: x\r\n"
    requests = [
        "GET /feed.ics?place=Secret NOT HTTP\r\n\r\n",
        "GET /feed.ics?place=Secret\r\n\r\n",
        "Secret / HTTP/1.1\r\n\r\n",
        "GET http://[Secret/ HTTP/1.1\r\n\r\n",
        "GET /Secret HTTP/1.1\r\nHost: x\r\nSCRIPT_NAME: /other\r\n\r\n",
        "GET /Secret HTTP/1.1\r\nHost: Secret..\xff\r\n\r\n",
        head + "Secret name: 1\r\n\r\n",
        head + "Transfer-Encoding: Secret\r\n\r\n",
        head + "Transfer-Encoding: chunked\r\n\r\nSecret\r\n\r\n",
    ]
    with Node(tmp_path / "node", workers=1) as node:
        for request in requests:
            with socket.create_connection(("127.0.0.1", node.port), 30) as connection:
                connection.sendall(request.encode("latin-1"))
                assert re.match(rb"HTTP/1.1 [45]", connection.recv(100)), request
    lines = [json.loads(line) for line in node.log.read_text().splitlines()]
    assert [line["status"] for line in lines if line.get("method") == "POST"] == [400]
    said = json.dumps([line for line in lines if not line["message"].startswith("Listening")])
    assert "refused a malformed request: InvalidRequestLine" in said
    assert "secret" not in said.lower() and "127.0.0.1" not in said


def test_a_killed_server_leaves_no_metrics_folder(tmp_path):
    def folder_of(node):
        assert call(node.port, "/healthz").status == 200
        maps = Path(f"/proc/{node.children()[0]}/maps").read_text()
        return Path(re.search(r"(/\S*/tithical-[^/]+)/\w+\.db", maps)[1])

    with Node(tmp_path / "a", workers=1) as killed, Node(tmp_path / "b", workers=1) as running:
        first, in_use = folder_of(killed), folder_of(running)
        killed.kill()
        killed.start()
        assert (first.exists(), in_use.exists()) == (False, True)
        second = folder_of(killed)
        killed.process.kill()  # the master alone
        until(lambda: not second.exists())
        assert in_use.exists()
    assert not in_use.exists()


def test_serve_on_windows_says_what_is_supported():
    with (
        mock.patch("sys.platform", "win32"),
        mock.patch.dict(sys.modules, fcntl=None),
        pytest.raises(click.ClickException, match="On Windows, run it in WSL"),
    ):
        serve.callback("127.0.0.1", 0, 1)


def test_a_stop_lets_a_request_finish_and_a_restart_gives_the_same_bytes(tmp_path):
    path = "/feed.ics?events=all&festivals=all&kshaya=eastern"
    with Node(tmp_path / "node", workers=1) as node, ThreadPoolExecutor(1) as pool:
        slow = pool.submit(call, node.port, path)
        while not list(tmp_path.glob("node/cache/locks/*")) and not slow.done():
            time.sleep(0.005)
        node.stop()
        assert slow.result().body.endswith(b"END:VCALENDAR\r\n")
        shutil.rmtree(tmp_path / "node" / "cache")
        node.start()
        assert call(node.port, path).body == slow.result().body


def test_an_oversized_chunked_body_is_refused_and_not_cut_short(tmp_path):
    with Node(tmp_path / "node", workers=1) as node:
        url = create(node, "Amma")[1]["api_url"] + "/dates.csv"
        chunks = iter([b"name,kind,masa,tithi\nA,birthday,1,1", b"\n" * 1_000_000])
        assert call(node.port, url, method="POST", body=chunks).status == 413


def test_serve_refuses_a_newer_database_or_a_bad_setting(tmp_path):
    with closing(sqlite3.connect(tmp_path / "tithical.sqlite")) as db:
        db.executescript("CREATE TABLE alembic_version AS SELECT '99' AS version_num")
    for settings, said in (
        ({}, "newer release"),
        ({"TITHICAL_PROXIES": "yes"}, "TITHICAL_PROXIES must"),
    ):
        with pytest.raises(RuntimeError, match=said), Node(tmp_path, settings):
            pass

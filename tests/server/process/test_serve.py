"""Real gunicorn, PostgreSQL and Redis processes on loopback."""

import re
import shutil
import sqlite3
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from unittest import mock

import click
import pytest

from server.cli import serve
from tests.http_client import call
from tests.processes import Node
from tests.server.over_http import create
from tests.waiting import until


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

"""Real processes that are killed, race each other, or fill their disk."""

import http.client
import os
import resource
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress

from tests.http_client import call
from tests.paths import FIXTURES
from tests.prerequisites import require
from tests.processes import Node
from tests.server.over_http import create, environment, name_of, rename

# The imports come before the fork, or their uneven seconds would keep the four apart.
FOUR_AT_ONCE = """
from multiprocessing import get_context

import server.store.backup
from server.cli import main

commands = [get_context("fork").Process(target=main) for _ in range(4)]
for command in commands:
    command.start()
for command in commands:
    command.join()
print([command.exitcode for command in commands])
"""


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
    restore = ["restore", "--overwrite", FIXTURES / "format-1.sqlite"]
    command = [sys.executable, "-c", FOUR_AT_ONCE, *restore]
    done = subprocess.run(command, env=env, capture_output=True, text=True, timeout=60)
    assert done.stdout.endswith("[0, 0, 0, 0]\n"), done.stderr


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

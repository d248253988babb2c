"""Runs an application under gunicorn."""

import ctypes
import gc
import os
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from shutil import rmtree
from typing import Any
from wsgiref.types import WSGIApplication

from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from server import logs
from server.work.turns import PLACES

# A full queue for computation leaves threads free for everything else.
_THREADS = PLACES + 32
# How long a computing thread may keep a cached read waiting for the interpreter, each time.
_SWITCH_INTERVAL = 0.0005
# Longer than a proxy keeps an idle connection: two minutes in Caddy, less in most. If we closed
# first, a save sent just then would get 502, because a proxy may not send it again.
KEEPALIVE = 130
_M_ARENA_MAX = -8


class _JsonLogger(Logger):  # type: ignore[misc]
    def setup(self, cfg: Any) -> None:
        super().setup(cfg)
        logs.send_to_stderr(self.error_log)


class _Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, make_app: Callable[[], WSGIApplication], config: dict[str, Any]) -> None:
        self._make_app, self._config = make_app, config
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._config.items():
            if name in self.cfg.settings:
                self.cfg.set(name, value)

    def load(self) -> WSGIApplication:
        """Called in each worker, so no connection or thread crosses a fork."""
        sys.setswitchinterval(_SWITCH_INTERVAL)
        return self._make_app()


@contextmanager
def scratch_folder() -> Iterator[str]:
    """For the workers' metrics and heartbeats: in memory, so that a full disk cannot stop them.

    Enter it before prometheus_client is first imported.
    """
    memory = Path("/dev/shm")
    folder = tempfile.mkdtemp(
        prefix="tithical-", dir=memory if os.access(memory, os.W_OK) else None
    )
    os.environ["PROMETHEUS_MULTIPROC_DIR"], master = folder, os.getpid()
    try:
        yield folder
    finally:
        if os.getpid() == master:  # a worker leaves by this way too
            rmtree(folder, ignore_errors=True)


def _tune_memory() -> None:
    gc.freeze()  # what is loaded so far stays shared between workers, and is never scanned again
    gc.set_threshold(50_000)  # a feed makes many small objects, and almost no cycles
    # glibc would give each busy thread a heap of its own, and keep every one at its peak size.
    with suppress(AttributeError):
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


def run(
    make_app: Callable[[], WSGIApplication], host: str, port: int, workers: int, scratch: str
) -> None:
    logs.send_to_stderr(logs.log)
    _tune_memory()
    config = {
        "bind": f"[{host}]:{port}" if ":" in host else f"{host}:{port}",
        "workers": workers,
        "worker_class": "gthread",
        "threads": _THREADS,
        "worker_tmp_dir": scratch,
        "graceful_timeout": 25,
        "keepalive": KEEPALIVE,
        "limit_request_line": 8190,
        "logger_class": _JsonLogger,
        "control_socket_disable": True,
    }
    _Server(make_app, config).run()

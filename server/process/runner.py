"""Runs an application under gunicorn."""

import ctypes
import gc
import logging
import sys
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from typing import Any
from wsgiref.types import WSGIApplication

from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger
from gunicorn.http.errors import ParseException
from gunicorn.workers.gthread import ThreadWorker

from server.monitoring import logs
from server.work.turns import PLACES

# A full queue for computation leaves threads free for everything else.
_THREADS = PLACES + 32
# How long a computing thread may keep a cached read waiting for the interpreter, each time.
_SWITCH_INTERVAL = 0.0005
# Longer than a proxy keeps an idle connection: two minutes in Caddy, less in most. If we closed
# first, a save sent just then would get 502, because a proxy may not send it again.
KEEPALIVE = 130
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8

_reporting_a_request = ContextVar("reporting_a_request", default=False)


class _JsonLogger(Logger):  # type: ignore[misc]
    def setup(self, cfg: Any) -> None:
        super().setup(cfg)
        logs.send_to_stderr(self.error_log)
        self.error_log.addFilter(lambda _: not _reporting_a_request.get())


class _Worker(ThreadWorker):  # type: ignore[misc]
    def handle_error(self, req: Any, client: Any, addr: Any, exc: Exception) -> None:
        """gunicorn's own report would give the client's address, and quote its request."""
        if isinstance(exc, ParseException):
            logs.log.warning("refused a malformed request: %s", type(exc).__name__)
        else:
            logs.log.error("could not answer a request", exc_info=exc)
        before = _reporting_a_request.set(True)
        try:
            super().handle_error(req, client, addr, exc)
        finally:
            _reporting_a_request.reset(before)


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


def _tune_memory() -> None:
    gc.freeze()  # what is loaded so far stays shared between workers, and is never scanned again
    gc.set_threshold(50_000)  # a feed makes many small objects, and almost no cycles
    # glibc would give each busy thread a heap of its own, and keep every one at its peak size.
    with suppress(AttributeError):
        mallopt = ctypes.CDLL(None).mallopt
        mallopt(_M_ARENA_MAX, 1)
        # It would also ask the kernel for fresh pages for each copy of a feed's text.
        mallopt(_M_MMAP_THRESHOLD, 4_000_000)
        mallopt(_M_TRIM_THRESHOLD, 16_000_000)


def run(
    make_app: Callable[[], WSGIApplication], host: str, port: int, workers: int, scratch: str
) -> None:
    logs.send_to_stderr(logs.log)
    logs.send_to_stderr(logging.getLogger(), logging.WARNING)
    _tune_memory()
    config = {
        "bind": f"[{host}]:{port}" if ":" in host else f"{host}:{port}",
        "workers": workers,
        "worker_class": _Worker,
        "threads": _THREADS,
        "worker_tmp_dir": scratch,
        "graceful_timeout": 25,
        "keepalive": KEEPALIVE,
        "limit_request_line": 8190,
        "logger_class": _JsonLogger,
        "control_socket_disable": True,
    }
    _Server(make_app, config).run()

"""One JSON object a line on standard error, with nothing in it that a client sent."""

import json
import logging
import os
import sys
import time
import traceback
from contextlib import suppress
from datetime import UTC, datetime

log = logging.getLogger("tithical")


def _stamp(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, UTC).isoformat(timespec="milliseconds")


def _trace(error: BaseException | None) -> str:
    """Where it and its causes were raised. Their messages may quote a request or a family date."""
    chain: list[BaseException] = []
    while error is not None and error not in chain:
        chain.append(error)
        error = error.__cause__ or error.__context__
    return "\n".join(
        "".join([*traceback.format_tb(link.__traceback__), _kind(link)]) for link in reversed(chain)
    )


def _kind(error: BaseException) -> str:
    if isinstance(error, ImportError):
        return f"{type(error).__name__}: {error}"
    if isinstance(error, OSError) and isinstance(error.errno, int):
        return f"{type(error).__name__}: {os.strerror(error.errno)}"
    return type(error).__name__


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "time": _stamp(record.created),
            "level": record.levelname.lower(),
            "pid": record.process,
            "message": record.getMessage(),
        }
        if record.exc_info and (error := record.exc_info[1]):
            entry["error"] = _trace(error)
        return json.dumps(entry)


def request(method: str, route: str, status: int, seconds: float) -> None:
    """Written directly: every cached fetch pays for this, and logging's records are slow."""
    if log.isEnabledFor(logging.INFO):
        with suppress(OSError):  # a full disk must not fail the request
            sys.stderr.write(
                f'{{"time": "{_stamp(time.time())}", "level": "info", "pid": {os.getpid()},'
                f' "message": "request", "method": {json.dumps(method)}, "route": "{route}",'
                f' "status": {status}, "ms": {seconds * 1000:.1f}}}\n'
            )


def send_to_stderr(logger: logging.Logger, level: int = logging.INFO) -> None:
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(JsonFormatter())
    logger.handlers, logger.propagate = [handler], False
    logger.setLevel(level)

"""One JSON object a line on standard error, with no token in it."""

import json
import logging
import os
import re
import sys
import time
from contextlib import suppress
from datetime import UTC, datetime

log = logging.getLogger("tithical")

# Requests are logged by route, never by path; this catches what gunicorn says of a bad request.
_TOKEN = re.compile(r"/(s|edit|subscriptions)/[\w-]{16,}")


def _stamp(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, UTC).isoformat(timespec="milliseconds")


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "time": _stamp(record.created),
            "level": record.levelname.lower(),
            "pid": record.process,
            "message": record.getMessage(),
        }
        if record.exc_info:
            entry["error"] = self.formatException(record.exc_info)
        return _TOKEN.sub(r"/\1/[token]", json.dumps(entry))


def request(method: str, route: str, status: int, seconds: float) -> None:
    """Written directly: every cached fetch pays for this, and logging's records are slow."""
    if log.isEnabledFor(logging.INFO):
        with suppress(OSError):  # a full disk must not fail the request
            sys.stderr.write(
                f'{{"time": "{_stamp(time.time())}", "level": "info", "pid": {os.getpid()},'
                f' "message": "request", "method": {json.dumps(method)}, "route": "{route}",'
                f' "status": {status}, "ms": {seconds * 1000:.1f}}}\n'
            )


def send_to_stderr(logger: logging.Logger) -> None:
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(JsonFormatter())
    logger.handlers, logger.propagate = [handler], False
    logger.setLevel(logging.INFO)

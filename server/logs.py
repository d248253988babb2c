"""One JSON object a line on standard error, with no token in it."""

import json
import logging
import re
import sys
from datetime import UTC, datetime

log = logging.getLogger("tithical")

# Requests are logged by route, never by path; this catches what gunicorn says of a bad request.
_TOKEN = re.compile(r"/(s|edit|subscriptions)/[\w-]{16,}")


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "pid": record.process,
            "message": record.getMessage(),
            **getattr(record, "fields", {}),
        }
        if record.exc_info:
            entry["error"] = self.formatException(record.exc_info)
        return _TOKEN.sub(r"/\1/[token]", json.dumps(entry))


def send_to_stderr(logger: logging.Logger) -> None:
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(JsonFormatter())
    logger.handlers, logger.propagate = [handler], False
    logger.setLevel(logging.INFO)

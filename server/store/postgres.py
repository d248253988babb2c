"""Connections to PostgreSQL that keep to the deadline.

A frozen PostgreSQL keeps its connections open and its kernel acknowledges every packet, so neither
TCP's timeouts nor the server's own ever end the wait. Only the client can.
"""

from typing import Any

import psycopg
from psycopg.abc import RV, PQGen

from server.store.deadline import A_STEP, seconds_left


def connect(_dialect: object, _record: object, given: list[Any], named: dict[str, Any]) -> Any:
    """For SQLAlchemy's `do_connect` event."""
    if seconds_left() == A_STEP:
        raise psycopg.OperationalError("it did not answer in time")
    return _Connection.connect(*given, **named)


class _Connection(psycopg.Connection[Any]):
    def wait(self, gen: PQGen[RV], interval: float = 0.1, timeout: float | None = None) -> RV:
        try:
            return super().wait(gen, interval, seconds_left() if timeout is None else timeout)
        except psycopg.OperationalError as error:
            if error.sqlstate is None:  # not the server's answer, so one may yet be on its way
                self.pgconn.finish()
            raise

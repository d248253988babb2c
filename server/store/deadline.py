"""A deadline for everything that one use of the database waits on.

A frozen PostgreSQL keeps its connections open and its kernel acknowledges every packet, so neither
TCP's timeouts nor the server's own ever end the wait. Only the client can.
"""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import psycopg
from psycopg.abc import RV, PQGen

# A transaction that has waited long for its connection still gets time for each of its steps.
_A_STEP = 1.0

_deadline: ContextVar[float | None] = ContextVar("deadline", default=None)


@contextmanager
def within(seconds: float | None) -> Iterator[None]:
    before = _deadline.set(None if seconds is None else time.monotonic() + seconds)
    try:
        yield
    finally:
        _deadline.reset(before)


def seconds_left() -> float | None:
    deadline = _deadline.get()
    return None if deadline is None else max(deadline - time.monotonic(), _A_STEP)


def connect(_dialect: object, _record: object, given: list[Any], named: dict[str, Any]) -> Any:
    """For SQLAlchemy's `do_connect` event."""
    if seconds_left() == _A_STEP:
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

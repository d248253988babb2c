"""A deadline for everything that one use of the database waits on."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# A transaction that has waited long for its connection still gets time for each of its steps.
A_STEP = 1.0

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
    return None if deadline is None else max(deadline - time.monotonic(), A_STEP)

"""Keeps a service that has stopped answering from slowing every request."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

_SLOW, _REST = 0.2, 5.0


class Breaker:
    """Opens for a while after a slow failure. A quick one costs nothing to try again."""

    def __init__(self) -> None:
        self._closes_at = 0.0

    @property
    def open(self) -> bool:
        return time.monotonic() < self._closes_at

    @contextmanager
    def watching(self) -> Iterator[None]:
        began = time.monotonic()
        try:
            yield
        except Exception:
            if time.monotonic() - began > _SLOW:
                self._closes_at = time.monotonic() + _REST
            raise

"""Keeps a service that has stopped answering from slowing every request."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

_SLOW_SECONDS, _TRIAL_SECONDS = 0.2, 5.0


class Breaker:
    """Opens for a while after a slow failure. A quick one costs nothing to try again."""

    def __init__(self, rest: float = 5.0) -> None:
        self._rest, self._closes_at = rest, 0.0

    @property
    def open(self) -> bool:
        return time.monotonic() < self._closes_at

    @contextmanager
    def watching(self) -> Iterator[None]:
        began, on_trial = time.monotonic(), bool(self._closes_at)
        if on_trial:  # one caller finds out whether it is back, and the rest do not wait
            self._closes_at = began + _TRIAL_SECONDS
        try:
            yield
        except Exception:
            if time.monotonic() - began > _SLOW_SECONDS:
                self._closes_at, on_trial = time.monotonic() + self._rest, False
            raise
        finally:
            if on_trial:
                self._closes_at = 0.0

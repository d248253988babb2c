"""Work that nobody waits for, done one piece at a time after its request has been answered."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from server.work.turns import Turns

_PLACES = 4
"""Enough to leave no gap between jobs. One that finds no place is asked for again later."""


class Backlog:
    def __init__(self, turns: Turns) -> None:
        self._turns, self._lock, self._thread = turns, threading.Lock(), ThreadPoolExecutor(1)
        self._results: set[str] = set()

    @property
    def is_busy(self) -> bool:
        return bool(self._results)

    def add(self, result: str, job: Callable[[], object]) -> None:
        """`result` names what the job makes. A failure is left for the next request to report."""
        with self._lock:
            if result not in self._results and len(self._results) < _PLACES:
                self._results.add(result)
                self._thread.submit(self._run, result, job)

    def _run(self, result: str, job: Callable[[], object]) -> None:
        try:
            with self._turns.turn_in_background(result):
                job()
        finally:
            self._results.discard(result)

    def close(self) -> None:
        self._thread.shutdown()

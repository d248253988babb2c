"""A worker's queue for computation: bounded, and taking clients in turn.

A request that waits holds a thread, so the bounds are what keeps threads free for cached reads.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field

from werkzeug.exceptions import ServiceUnavailable, TooManyRequests

PLACES, PLACES_A_CLIENT = 64, 16
# Python computes on one thread at a time, so more would only slow the cached reads. Two, never
# for the same client, mean that nobody waits for the end of one client's long job.
_AT_ONCE = 2
_RETRY_SECONDS = 5
_UNWAITING = "unwaiting"
"""In place of a client, the one line of all the work that no request waits for."""


class BusyError(ServiceUnavailable):
    def __init__(self) -> None:
        super().__init__("the server is busy; try again shortly", retry_after=_RETRY_SECONDS)


REFUSALS = (BusyError, TooManyRequests)


@dataclass(eq=False)
class _Ticket:
    client: str
    result: str
    running: bool = False
    decided: threading.Event = field(default_factory=threading.Event)


class Turns:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._lines: dict[str, list[_Ticket]] = {}
        """Each client's requests, oldest first. The client that has waited longest is first."""

    @contextmanager
    def turn(
        self, client: str, charge: Callable[[], None], result: str = "", *, wait: bool = True
    ) -> Iterator[None]:
        """Runs the block in the client's turn, or raises one of `REFUSALS`.

        `result` names what the block computes. To wait for one that is already on its way adds
        no work, and so is free. Work that will not `wait` runs now or never, one piece at a time,
        whatever else its client has asked for: one address may fetch for a whole city.
        """
        client = client if wait else _UNWAITING
        ticket = _Ticket(client, result)
        with self._lock:
            self._check_room(ticket, wait)
            free = self._is_coming(result)
        if not free:
            charge()  # may ask Redis, so not under the lock
        with self._lock:
            if displaced := self._check_room(ticket, wait):
                self._remove(displaced)
            self._lines.setdefault(client, []).append(ticket)
            self._start_next()
        try:
            ticket.decided.wait()
            if not ticket.running:
                raise BusyError
            yield
        finally:
            with self._lock:
                self._remove(ticket)
                self._start_next()

    def turn_in_background(self, result: str) -> AbstractContextManager[None]:
        """Waits in the line of the work that will not `wait`, and is charged to nobody."""
        return self.turn(_UNWAITING, lambda: None, result)

    def _is_coming(self, result: str) -> bool:
        tickets = (ticket for line in self._lines.values() for ticket in line)
        return bool(result) and any(ticket.result == result for ticket in tickets)

    def _running(self) -> int:
        return sum(line[0].running for line in self._lines.values())

    def _check_room(self, ticket: _Ticket, wait: bool) -> _Ticket | None:
        """In a full queue, gives the request that must make way: the last in the longest line."""
        own, coming = self._lines.get(ticket.client, []), self._is_coming(ticket.result)
        if not wait and (own or coming or self._running() >= _AT_ONCE):
            raise BusyError
        if len({held.result or held for held in own}) >= PLACES_A_CLIENT and not coming:
            message = f"too many requests at once from this address: the limit is {PLACES_A_CLIENT}"
            raise TooManyRequests(message, retry_after=_RETRY_SECONDS)
        if sum(map(len, self._lines.values())) < PLACES:
            return None
        longest = max(self._lines.values(), key=len)
        if len(longest) <= len(own) + 1:
            raise BusyError
        return longest[-1]

    def _remove(self, ticket: _Ticket) -> None:
        line = self._lines.get(ticket.client, [])
        if ticket in line:
            line.remove(ticket)
            ticket.decided.set()
            if ticket.running or not line:
                del self._lines[ticket.client]
                if line:
                    self._lines[ticket.client] = line  # now behind every other client

    def _start_next(self) -> None:
        waiting = [line[0] for line in self._lines.values() if not line[0].running]
        for ticket in waiting[: _AT_ONCE - self._running()]:
            ticket.running = True
            ticket.decided.set()

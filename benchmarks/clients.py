"""The load run's clients: they poll, fetch cold feeds and edit, and record what they meet."""

import json
import random
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import deflate

from tests.http_client import GZIP, call

_POLLERS = 8
_HOLD_AN_ETAG = 0.8


class Subscriber(NamedTuple):
    feed_token: str
    edit_token: str
    contents: int
    """Equal for equal feeds."""
    has_dates: bool


class Clients:
    def __init__(self, ports: Sequence[int], subscribers: Sequence[Subscriber]) -> None:
        self._ports, self._chance = ports, random.Random(2)
        self._editor, *rest = subscribers
        self._pollers = [subscriber for subscriber in rest if not subscriber.has_dates]
        self._families = [subscriber for subscriber in rest if subscriber.has_dates]
        self.distinct = [*{poller.contents: poller for poller in self._pollers}.values()]
        self.etags: dict[int, str] = {}
        self.seconds: dict[str, list[float]] = defaultdict(list)
        self.faults: Counter[str] = Counter()

    def first_fetches(self, share: slice) -> None:
        with ThreadPoolExecutor(_POLLERS) as pool:
            list(pool.map(lambda poller: self._fetch("cold feed", poller), self.distinct[share]))

    def mixed(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds

        def repeat(task: Callable[[], None]) -> None:
            while time.monotonic() < deadline:
                task()

        with ThreadPoolExecutor(_POLLERS + 2) as pool:
            list(pool.map(repeat, [self._poll] * _POLLERS + [self._cold, self._edit]))

    def _fetch(self, kind: str, subscriber: Subscriber, *, conditional: bool = False) -> bytes:
        held = {"If-None-Match": self.etags[subscriber.contents]} if conditional else {}
        path, began = f"/s/{subscriber.feed_token}.ics", time.perf_counter()
        reply = call(self._chance.choice(self._ports), path, GZIP | held)
        self.seconds[kind].append(time.perf_counter() - began)
        if reply.status not in (200, 304):
            self.faults[f"status {reply.status}"] += 1
            return b""
        self.etags[subscriber.contents] = reply.headers["ETag"]
        body = bytes(deflate.gzip_decompress(reply.body)) if reply.status == 200 else b""
        if reply.status == 200 and not body.endswith(b"END:VCALENDAR\r\n"):
            self.faults["partial feed"] += 1
        return body

    def _poll(self) -> None:
        conditional = self._chance.random() < _HOLD_AN_ETAG
        self._fetch("poll", self._chance.choice(self._pollers), conditional=conditional)

    def _cold(self) -> None:
        """One a second at most, so that a quicker server is not given more to do."""
        began = time.monotonic()
        if self._families:
            self._fetch("cold feed", self._families.pop())
        time.sleep(max(began + 1 - time.monotonic(), 0))

    def _edit(self) -> None:
        port = self._chance.choice(self._ports)
        url = f"/api/v1/subscriptions/{self._editor.edit_token}"
        name = f"Edit{self._chance.randrange(10**9)}"
        body = json.dumps({"dates": [{"name": name, "kind": "birthday", "masa": 1, "tithi": 9}]})
        saved = call(port, url, {"If-Match": call(port, url).headers["ETag"]}, "PUT", body.encode())
        if saved.status != 200 or name.encode() not in self._fetch("after an edit", self._editor):
            self.faults["edit not shown"] += 1
        time.sleep(1)

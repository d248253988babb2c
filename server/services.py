"""What the views share within one worker."""

import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from datetime import UTC, datetime

from flask import current_app, g, request
from werkzeug.exceptions import NotFound

from server.cache.backends import open_backends
from server.cache.last_good import FOLLOW_EVERY, LastGood
from server.cache.responses import ResponseCache
from server.settings import Settings
from server.store.database import REQUEST_SECONDS, Database, StoreError, url_of
from server.store.subscriptions import Store, Subscription
from server.work.backlog import Backlog
from server.work.throttle import Throttle, client_at
from server.work.turns import Turns

Clock = Callable[[], datetime]


def utc_now() -> datetime:
    return datetime.now(UTC)


class Services:
    def __init__(self, settings: Settings, now: Clock) -> None:
        self.settings, self.now = settings, now
        self.store = Store(Database(url_of(settings), REQUEST_SECONDS))
        backends = open_backends(settings)
        self._turns = Turns()
        self._backlog = Backlog(self._turns)
        self.responses = ResponseCache(backends, self.turn, self._backlog)
        self.last_good = LastGood(backends, self.store)
        self._writes = Throttle("changes", settings.write_limit, settings.redis_url)
        self._computations = Throttle("new calendars", settings.compute_limit, settings.redis_url)
        self._stop = threading.Event()
        self._follower = threading.Thread(target=self._follow, daemon=True)
        self._follower.start()

    def _follow(self) -> None:
        """Finishes, in the background, the deletions that could not be finished at once."""
        while True:
            with suppress(StoreError):
                self.last_good.catch_up()
                self.store.database.finish_erasing()
            if self._stop.wait(FOLLOW_EVERY):
                return

    def close(self) -> None:
        self._stop.set()
        self._follower.join(5)
        self._backlog.close()
        self.store.database.close()

    def charge_write(self) -> None:
        self._writes.charge(_client())

    @contextmanager
    def turn(self, cost: int, result: str = "", *, wait: bool = True) -> Iterator[None]:
        """Charges the client, then runs the block in its turn. See `Turns.turn`."""

        def charge() -> None:
            if cost:
                self._computations.charge(_client(), cost)

        if g.get("has_turn"):
            charge()
            yield
            return
        with self._turns.turn(_client(), charge, result, wait=wait):
            g.has_turn = True
            try:
                yield
            finally:
                g.has_turn = False

    def charge_computation(self, cost: int = 1) -> None:
        """Takes a turn that lasts until the view has returned."""
        g.setdefault("held", ExitStack()).enter_context(self.turn(cost))

    def subscription(self, edit_token: str) -> Subscription:
        if subscription := self.store.open(edit_token):
            return subscription
        raise NotFound("there is no such subscription: the link is mistyped, or it was deleted")

    def delete(self, subscription: Subscription) -> None:
        self.store.delete(subscription)
        self.last_good.revoke(subscription.feed_hash)

    def replace_feed_url(self, subscription: Subscription) -> Subscription:
        changed = self.store.replace_feed_url(subscription)
        self.last_good.revoke(subscription.feed_hash)
        return changed


def _client() -> str:
    return client_at(request.remote_addr or "")


def end_turn(_: BaseException | None) -> None:
    if held := g.pop("held", None):
        held.close()


def services() -> Services:
    shared: Services = current_app.extensions["tithical"]
    return shared

"""What the views share within one worker."""

import threading
from collections.abc import Callable
from datetime import UTC, datetime

from flask import current_app, request
from werkzeug.exceptions import NotFound

from server.cache.bodies import Bodies
from server.cache.last_good import LastGood
from server.cache.shelves import open_shelves
from server.settings import Settings
from server.store.database import Database, url_of
from server.store.subscriptions import Store, Subscription
from server.throttle import Throttle

Clock = Callable[[], datetime]


def utc_now() -> datetime:
    return datetime.now(UTC)


class Services:
    def __init__(self, settings: Settings, now: Clock) -> None:
        self.settings, self.now = settings, now
        self.store = Store(Database(url_of(settings)))
        shelves = open_shelves(settings)
        self.bodies, self.last_good = Bodies(shelves), LastGood(shelves, self.store)
        self._writes = Throttle("changes", settings.write_limit, settings.redis_url)
        self._computations = Throttle("new calendars", settings.compute_limit, settings.redis_url)
        self._stop = threading.Event()
        self._follower = threading.Thread(
            target=self.last_good.follow, args=[self._stop], daemon=True
        )
        self._follower.start()

    def close(self) -> None:
        self._stop.set()
        self._follower.join(5)
        self.store.database.close()

    def charge_write(self) -> None:
        self._writes.charge(request.remote_addr)

    def charge_computation(self) -> None:
        self._computations.charge(request.remote_addr)

    def subscription(self, edit_token: str) -> Subscription:
        if found := self.store.open(edit_token):
            return found
        raise NotFound("there is no such subscription: the link is mistyped, or it was deleted")

    def delete(self, subscription: Subscription) -> None:
        self.store.delete(subscription)
        self.last_good.revoke(subscription.feed_hash)

    def replace_feed_url(self, subscription: Subscription) -> Subscription:
        changed = self.store.replace_feed_url(subscription)
        self.last_good.revoke(subscription.feed_hash)
        return changed


def services() -> Services:
    found: Services = current_app.extensions["tithical"]
    return found

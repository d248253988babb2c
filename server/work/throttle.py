"""Limits on what one client may write or have computed. Cached reads never come here."""

import ipaddress
import math
import time

import limits
import redis
from limits.storage import MemoryStorage, RedisStorage
from limits.strategies import FixedWindowRateLimiter
from werkzeug.exceptions import TooManyRequests

from server.settings import REDIS_TIMEOUTS
from server.store.breaker import Breaker


class Throttle:
    """Counts in Redis, for all workers; without it, each worker counts for itself."""

    def __init__(self, what: str, rate: str, redis_url: str) -> None:
        self._what, self._rate, self._breaker = what, limits.parse(rate), Breaker()
        self._own = FixedWindowRateLimiter(MemoryStorage())
        self._shared = None
        if redis_url:
            pool = redis.ConnectionPool.from_url(redis_url, **REDIS_TIMEOUTS)
            self._shared = FixedWindowRateLimiter(RedisStorage("redis://", connection_pool=pool))

    def charge(self, client: str, cost: int = 1) -> None:
        """Work that costs more than the whole limit takes all of it, and so can still be had."""
        cost = min(cost, self._rate.amount)
        if self._shared and not self._breaker.open:
            try:
                with self._breaker.watching():
                    return self._charge(self._shared, client, cost)
            except redis.RedisError:
                pass
        return self._charge(self._own, client, cost)

    def _charge(self, limiter: FixedWindowRateLimiter, client: str, cost: int) -> None:
        key = self._what, client
        # A hit counts even when it is refused, which would leave nothing for smaller requests.
        affordable = cost == 1 or limiter.test(self._rate, *key, cost=cost)
        if not (affordable and limiter.hit(self._rate, *key, cost=cost)):
            wait = math.ceil(limiter.get_window_stats(self._rate, *key).reset_time - time.time())
            message = f"too many {self._what} from this address: the limit is {self._rate}"
            raise TooManyRequests(message, retry_after=max(wait, 1))


def client_at(address: str) -> str:
    """One household has a whole IPv6 /64."""
    try:
        parsed = ipaddress.IPv6Address(address)
    except ValueError:
        return address
    return str(parsed.ipv4_mapped or ipaddress.IPv6Network((int(parsed), 64), strict=False))

"""Cache entries in Redis, for several machines."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import redis

from server.monitoring import metrics
from server.settings import REDIS_TIMEOUTS
from server.store.breaker import Breaker

_PREFIX = "tithical:"
_BOOKS = [_PREFIX + "used", _PREFIX + "sizes"]
# Stores or deletes a value and drops the least recently used until the total is within the
# limit, so the cache is bounded whatever the server's own memory policy is.
_STORE = """
local key, used, sizes = KEYS[1], KEYS[2], KEYS[3]
local function forget(name)
    redis.call('DEL', name)
    redis.call('ZREM', used, name)
    local size = redis.call('HGET', sizes, name) or 0
    redis.call('HDEL', sizes, name)
    return redis.call('HINCRBY', sizes, 'total', 0 - size)
end
forget(key)
if ARGV[1] == '' then return 1 end
redis.call('SET', key, ARGV[1])
redis.call('ZADD', used, ARGV[2], key)
redis.call('HSET', sizes, key, #ARGV[1] + 300)
local total = redis.call('HINCRBY', sizes, 'total', #ARGV[1] + 300)
while total > tonumber(ARGV[3]) do
    local oldest = redis.call('ZRANGE', used, 0, 0)[1]
    if not oldest then redis.call('DEL', sizes) break end
    total = forget(oldest)
end
return 1
"""


class RedisStorage:
    def __init__(self, url: str, limit: int) -> None:
        pool = redis.ConnectionPool.from_url(url, **REDIS_TIMEOUTS)
        self._redis = redis.Redis(connection_pool=pool)
        self._store = self._redis.register_script(_STORE)
        self._limit, self._breaker = limit, Breaker()

    def _try(self, call: Callable[[], Any]) -> Any:
        if self._breaker.open:
            return None
        try:
            with self._breaker.watching():
                return call()
        except redis.RedisError:
            metrics.FAULTS.labels("redis").inc()
            return None

    def get(self, key: str) -> bytes | None:
        def read() -> Any:
            batch = self._redis.pipeline(transaction=False)
            batch.get(_PREFIX + key)
            batch.zadd(_BOOKS[0], {_PREFIX + key: time.time()}, xx=True)
            return batch.execute()[0]

        value: bytes | None = self._try(read)
        return value

    def put(self, key: str, value: bytes) -> bool:
        arguments: list[Any] = [value, time.time(), self._limit]
        return bool(self._try(lambda: self._store([_PREFIX + key, *_BOOKS], arguments)))

    def delete(self, key: str) -> None:
        self.put(key, b"")

    @contextmanager
    def lock(self, key: str, patience: float) -> Iterator[None]:
        """Held against other machines, if it can be had in time."""
        lock = self._redis.lock(
            f"{_PREFIX}lock:{key}", timeout=patience, sleep=0.02, blocking_timeout=patience
        )
        held = self._try(lock.acquire)
        try:
            yield
        finally:
            if held:
                self._try(lock.release)

"""The places where entries are kept, each entry sealed against damage."""

import zlib
from contextlib import AbstractContextManager
from typing import Protocol

from server.cache.in_redis import RedisStorage
from server.cache.on_disk import DiskStorage
from server.settings import Settings


class _Storage(Protocol):
    """No method raises: a failure is a miss."""

    def get(self, key: str) -> bytes | None: ...
    def put(self, key: str, value: bytes) -> bool: ...
    def delete(self, key: str) -> None: ...
    def lock(self, key: str, patience: float) -> AbstractContextManager[None]: ...


def _seal(key: str, value: bytes) -> bytes:
    return zlib.crc32(value, zlib.crc32(key.encode())).to_bytes(4)


class Backend:
    def __init__(self, storage: _Storage) -> None:
        self._storage = storage
        self.delete, self.lock = storage.delete, storage.lock

    def get(self, key: str) -> bytes | None:
        sealed = self._storage.get(key)
        return sealed[4:] if sealed and sealed[:4] == _seal(key, sealed[4:]) else None

    def put(self, key: str, value: bytes) -> bool:
        return self._storage.put(key, _seal(key, value) + value)


def open_backends(settings: Settings) -> list[Backend]:
    """The machine's own disk, then Redis if there is one. The disk covers for an absent Redis."""
    limit = settings.cache_mb * 1_000_000
    backends = [Backend(DiskStorage(settings.data_dir / "cache", limit))]
    if settings.redis_url:
        backends.append(Backend(RedisStorage(settings.redis_url, limit)))
    return backends

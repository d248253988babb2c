"""The places where entries are kept, each entry sealed against damage."""

import zlib
from contextlib import AbstractContextManager
from typing import Protocol

from server.cache.disk_shelf import DiskShelf
from server.cache.redis_shelf import RedisShelf
from server.settings import Settings


class _Backend(Protocol):
    """No method raises: a failure is a miss."""

    def get(self, key: str) -> bytes | None: ...
    def put(self, key: str, value: bytes) -> bool: ...
    def delete(self, key: str) -> None: ...
    def lock(self, key: str, patience: float) -> AbstractContextManager[None]: ...


def _seal(key: str, value: bytes) -> bytes:
    return zlib.crc32(value, zlib.crc32(key.encode())).to_bytes(4)


class Shelf:
    def __init__(self, backend: _Backend) -> None:
        self._backend = backend
        self.delete, self.lock = backend.delete, backend.lock

    def get(self, key: str) -> bytes | None:
        sealed = self._backend.get(key)
        return sealed[4:] if sealed and sealed[:4] == _seal(key, sealed[4:]) else None

    def put(self, key: str, value: bytes) -> bool:
        return self._backend.put(key, _seal(key, value) + value)


def open_shelves(settings: Settings) -> list[Shelf]:
    """The machine's own disk, then Redis if there is one. The disk covers for an absent Redis."""
    limit = settings.cache_mb * 1_000_000
    shelves = [Shelf(DiskShelf(settings.data_dir / "cache", limit))]
    if settings.redis_url:
        shelves.append(Shelf(RedisShelf(settings.redis_url, limit)))
    return shelves

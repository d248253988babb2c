"""Cache entries as files, so that damage to one costs no more than that one."""

import os
import random
import secrets
import time
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path

from filelock import FileLock

from server.monitoring import metrics

# A write trims only its own folder, which holds its share of the limit, so its cost is constant.
_FOLDER_BYTES, _MOST_FOLDERS = 4_000_000, 4096
_BLOCK = 4096
_LOCKS = 256
_DAY = 86_400


class DiskStorage:
    def __init__(self, root: Path, limit: int) -> None:
        self._root = root
        self._file_lock = cache(FileLock)  # slow to make, and each thread holds one for itself
        self._folders = min(max(limit // _FOLDER_BYTES, 1), _MOST_FOLDERS)
        # A folder may hold a thousand families, so it is counted once in about this many bytes.
        self._slack = limit // self._folders // 64
        self._folder_limit = limit // self._folders - 4 * self._slack

    def _path(self, key: str) -> Path:
        return self._root / f"{zlib.crc32(key.encode()) % self._folders:03x}" / key

    def get(self, key: str) -> bytes | None:
        try:
            with self._path(key).open("rb") as file:
                if os.fstat(file.fileno()).st_mtime < time.time() - _DAY:
                    os.utime(file.fileno())  # trimming goes by last use
                return file.read()
        except OSError:
            return None

    def put(self, key: str, value: bytes) -> bool:
        path = self._path(key)
        try:
            _write(path, value)
            if max(len(value), _BLOCK) > random.random() * self._slack:
                self._trim(path.parent)
        except OSError:
            metrics.FAULTS.labels("disk").inc()
            return False
        return True

    def delete(self, key: str) -> None:
        with suppress(OSError):
            self._path(key).unlink()

    def _trim(self, folder: Path) -> None:
        entries = []
        for entry in os.scandir(folder):
            with suppress(FileNotFoundError):
                stat = entry.stat()
                entries.append((stat.st_mtime, max(stat.st_size, _BLOCK), entry.path))
        excess = sum(size for _, size, _ in entries) - self._folder_limit
        for _, size, path in sorted(entries) if excess > 0 else ():
            Path(path).unlink(missing_ok=True)
            if (excess := excess - size) <= 0:
                break

    @contextmanager
    def lock(self, key: str, patience: float) -> Iterator[None]:
        """Held against other workers on this machine, if it can be had in time."""
        path = self._root / "locks" / f"{zlib.crc32(key.encode()) % _LOCKS:02x}"
        with ExitStack() as held:
            with suppress(OSError):  # which includes the timeout
                path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
                held.enter_context(self._file_lock(path).acquire(patience, poll_interval=0.01))
            yield


def _write(path: Path, value: bytes) -> None:
    """In one step, but not durably: a crash may lose an entry, and its seal shows any damage."""
    scratch = path.with_name(f".{secrets.token_hex(8)}.tmp")
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    try:
        scratch.write_bytes(value)
        scratch.replace(path)
    except OSError:
        scratch.unlink(missing_ok=True)
        raise

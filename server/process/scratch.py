"""A folder for the workers' metrics and heartbeats: in memory, so a full disk cannot stop them.

Every process of a server shares a lock on its folder. The last to leave removes the folder, and
if all were killed at once, the next server to start does.
"""

import fcntl
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from shutil import rmtree

_PREFIX = "tithical-metrics-"
_MEMORY = Path("/dev/shm")


@contextmanager
def scratch_folder() -> Iterator[str]:
    """Enter it before prometheus_client is first imported. A worker leaves by this way too."""
    home = _MEMORY if os.access(_MEMORY, os.W_OK) else Path(tempfile.gettempdir())
    _remove_abandoned(home)
    folder, lock = _claim(home)
    os.environ["PROMETHEUS_MULTIPROC_DIR"] = folder
    try:
        yield folder
    finally:
        os.close(lock)
        _remove_abandoned(home)


def _claim(home: Path) -> tuple[str, int]:
    """Another server that is starting may remove a folder before it is locked."""
    while True:
        folder = tempfile.mkdtemp(prefix=_PREFIX, dir=home)
        with suppress(FileNotFoundError):
            lock = os.open(folder, os.O_RDONLY)
            fcntl.flock(lock, fcntl.LOCK_SH)
            if Path(folder).exists():
                return folder, lock
            os.close(lock)


def _remove_abandoned(home: Path) -> None:
    for folder in home.glob(f"{_PREFIX}*"):
        with suppress(OSError):  # in use, or not ours
            lock = os.open(folder, os.O_RDONLY | os.O_DIRECTORY | os.O_NOFOLLOW)
            try:
                if os.fstat(lock).st_uid == os.geteuid():
                    fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                    rmtree(folder)
            finally:
                os.close(lock)

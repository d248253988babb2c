"""Where state lives, and how files are read and written."""

import os
import secrets
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import platformdirs
import tomli  # tomllib, but compiled: every process starts by reading the catalogue


def data_dir() -> Path:
    chosen = os.environ.get("TITHICAL_DATA_DIR")
    return Path(chosen).absolute() if chosen else platformdirs.user_data_path("tithical")


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomli.loads(path.read_text(encoding="utf-8-sig"))
    except (tomli.TOMLDecodeError, UnicodeDecodeError) as error:
        raise ValueError(f"{path.name} is not valid UTF-8 TOML: {error}") from error


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch path that becomes `path` in one step if the block succeeds.

    At no moment can it be read by anybody who cannot read the file that it replaces.
    """
    scratch = path.with_name(f".{path.name}.{secrets.token_hex(4)}.tmp")
    try:
        mode = _make_like(path, scratch)
        yield scratch
        with scratch.open("rb+") as written:
            os.fsync(written.fileno())
        if mode is not None:
            _permit(scratch, mode & scratch.stat().st_mode)
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


def _make_like(path: Path, scratch: Path) -> int | None:
    """Gives a new file the owners and permissions of the old, if any, but lets us write to it."""
    try:
        old = path.stat()
    except FileNotFoundError:
        return None
    scratch.touch(mode=0o600, exist_ok=False)
    if hasattr(os, "chown"):
        for user, group in (-1, old.st_gid), (old.st_uid, -1):
            with suppress(OSError):
                os.chown(scratch, user, group)
    mode = stat.S_IMODE(old.st_mode)
    if scratch.stat().st_gid != old.st_gid:
        mode &= ~stat.S_IRWXG
    _permit(scratch, mode | 0o600)
    return mode


def _permit(path: Path, mode: int) -> None:
    with suppress(PermissionError):  # FAT and some shares have no permissions to set
        path.chmod(mode)

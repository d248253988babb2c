"""Configuration from the environment. docs/deploy.md lists it."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import limits

from feedgen.errors import InputError
from feedgen.files import data_dir
from feedgen.text import as_integer, quoted

REDIS_TIMEOUTS: dict[str, Any] = {"socket_timeout": 0.5, "socket_connect_timeout": 0.5}


@dataclass(frozen=True)
class Settings:
    data_dir: Path
    database_url: str = ""
    redis_url: str = ""
    base_url: str = ""
    source_url: str = ""
    proxies: int = 0
    cache_mb: int = 1024
    write_limit: str = "120/minute"
    compute_limit: str = "300/minute"

    @classmethod
    def from_environment(cls) -> "Settings":
        def text(name: str) -> str:
            value = os.environ.get(f"TITHICAL_{name}", "").strip()
            return value or str(getattr(cls, name.lower()))

        def number(name: str, lowest: int, highest: int) -> int:
            return as_integer(f"TITHICAL_{name}", text(name), lowest, highest)

        def url(name: str, *schemes: str) -> str:
            if text(name) and urlsplit(text(name)).scheme.partition("+")[0] not in schemes:
                raise InputError(f"TITHICAL_{name} must begin with {':// or '.join(schemes)}://")
            return text(name)

        def rate(name: str) -> str:
            try:
                limits.parse(text(name))
            except ValueError:
                message = f"TITHICAL_{name} must be like 120/minute, not {quoted(text(name))}"
                raise InputError(message) from None
            return text(name)

        return cls(
            data_dir(),
            url("DATABASE_URL", "postgresql", "postgres", "sqlite"),
            url("REDIS_URL", "redis", "rediss", "unix"),
            url("BASE_URL", "https", "http").rstrip("/"),
            url("SOURCE_URL", "https", "http"),
            number("PROXIES", 0, 9),
            number("CACHE_MB", 1, 10**8),
            rate("WRITE_LIMIT"),
            rate("COMPUTE_LIMIT"),
        )

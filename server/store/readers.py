"""Reads that go straight to the driver.

Every cached private fetch makes one, and SQLAlchemy's own execution is slow beside it.
"""

from collections import deque
from contextlib import suppress
from typing import Any

import sqlalchemy as sa


class Readers:
    """Keeps `spare` connections out of an engine's pool, whose checkout costs as much as a read."""

    def __init__(self, engine: sa.Engine, spare: int) -> None:
        self._engine, self._spare = engine, spare
        self._idle: deque[sa.PoolProxiedConnection] = deque()

    def rows(self, sql: str, values: tuple[object, ...]) -> list[Any]:
        try:
            connection = self._idle.pop()
        except IndexError:
            connection = self._engine.raw_connection()
        try:
            cursor = connection.cursor()
            cursor.execute(sql, values)
            return list(cursor.fetchall())
        finally:
            if len(self._idle) < self._spare:
                self._idle.append(connection)
            else:
                connection.close()

    def close(self) -> None:
        """A later read connects again."""
        with suppress(IndexError):
            while True:
                self._idle.pop().close()
        self._engine.dispose()

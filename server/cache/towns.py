"""Each town's shared parts, from which its public and private feeds are assembled."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version

import brotli

from feedgen.parts import TownParts
from server.cache.shelves import Shelf

_LIBRARIES = " ".join(map(version, ("babel", "pyswisseph")))
"""Parts last for years, so they must not outlive what worded them or gave their sky."""


class Towns:
    """Nothing is kept in memory. Workers may overwrite each other, since any parts will do."""

    def __init__(self, shelves: list[Shelf]) -> None:
        self._shelves = shelves

    @contextmanager
    def parts(self, town: str, release: str) -> Iterator[TownParts]:
        """The parts that this release last wrote, stored again if the block changes them."""
        key, mark = f"parts-{town}", f"{release} {_LIBRARIES}\n".encode()
        # The last shelf is the one that most workers write to.
        entries = (shelf.get(key) or b"" for shelf in reversed(self._shelves))
        entry = next((entry for entry in entries if entry.startswith(mark)), None)
        parts = TownParts(brotli.decompress(entry.removeprefix(mark)) if entry else b"")
        yield parts
        if parts.changed:
            entry = mark + brotli.compress(parts.packed(), quality=1)
            for shelf in self._shelves:
                shelf.put(key, entry)

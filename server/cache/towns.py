"""Each town's shared parts, from which its public and private feeds are assembled."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version

import brotli

from feedgen.parts import TownParts
from server.cache.backends import Backend

_LIBRARIES = " ".join(map(version, ("babel", "pyswisseph")))
"""Parts last for years, so they must not outlive what worded them or gave their sky."""


class Towns:
    """Nothing is kept in memory. Workers may overwrite each other, since any parts will do."""

    def __init__(self, backends: list[Backend]) -> None:
        self._backends = backends

    @contextmanager
    def parts(self, town: str, release: str) -> Iterator[TownParts]:
        """The parts that this release last wrote, stored again if the block changes them."""
        key, mark = f"parts-{town}", f"{release} {_LIBRARIES}\n".encode()
        # The last backend is the one that most workers write to.
        entries = (backend.get(key) or b"" for backend in reversed(self._backends))
        entry = next((entry for entry in entries if entry.startswith(mark)), None)
        parts = TownParts(brotli.decompress(entry.removeprefix(mark)) if entry else b"")
        yield parts
        if parts.changed:
            entry = mark + brotli.compress(parts.packed(), quality=1)
            for backend in self._backends:
                backend.put(key, entry)

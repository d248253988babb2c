"""Each town's shared parts, from which its public and private feeds are assembled."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version

from feedgen.rolling.parts import Packed, TownParts
from server.cache.backends import Backend
from server.cache.texts import Texts, pack, unpack

_LIBRARIES = " ".join(map(version, ("babel", "pyswisseph")))
"""Parts last for years, so they must not outlive what worded them or gave their sky."""


class Towns:
    """Nothing is kept in memory. Workers may overwrite each other, since any parts will do."""

    def __init__(self, backends: list[Backend], texts: Texts) -> None:
        self._backends, self._texts = backends, texts

    @contextmanager
    def parts(self, town: str, release: str) -> Iterator[TownParts]:
        """The parts that this release last wrote, stored again if the block changes them."""
        key, mark = f"parts-{town}", f"{release} {_LIBRARIES}\n".encode()
        parts = TownParts(self._stored(key, mark))
        yield parts
        if parts.changed:
            table, text = parts.packed()
            name = self._texts.keep(text).name.encode()
            entry = b"%b%b %b" % (mark, name, pack(table))
            for backend in self._backends:
                backend.put(key, entry)

    def _stored(self, key: str, mark: bytes) -> Packed | None:
        # The last backend is the one that most workers write to.
        for backend in reversed(self._backends):
            if (entry := backend.get(key)) and entry.startswith(mark):
                name, _, table = entry.removeprefix(mark).partition(b" ")
                if text := self._texts.get(name.decode()):
                    return Packed(unpack(table), text.plain)
        return None

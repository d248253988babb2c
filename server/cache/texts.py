"""The long texts that a town's feeds share, each stored once under its digest.

A text is never overwritten, so last month's stays for the copies that refer to it. It goes when
nothing has used it for longer than the cache has room for.
"""

import hashlib

import zstandard

from server.cache.backends import Backend


def pack(plain: bytes) -> bytes:
    """For what no client is sent. Zstandard takes half of gzip's time, and less room."""
    return zstandard.compress(plain, 1)


def unpack(packed: bytes) -> bytes:
    return zstandard.decompress(packed)


class Text:
    def __init__(self, name: str, packed: bytes, plain: bytes | None = None) -> None:
        self.name, self._packed, self._plain = name, packed, plain

    @property
    def plain(self) -> bytes:
        if self._plain is None:
            self._plain = unpack(self._packed)
        return self._plain


class Texts:
    def __init__(self, backends: list[Backend]) -> None:
        self._backends = backends

    def get(self, name: str) -> Text | None:
        """From the first backend that has it."""
        for index, backend in enumerate(self._backends):
            if packed := backend.get(name):
                for nearer in self._backends[:index]:
                    nearer.put(name, packed)
                return Text(name, packed)
        return None

    def keep(self, plain: bytes) -> Text:
        """In every backend. Reading it there also marks it as recently used."""
        name = f"text-{hashlib.sha256(plain).hexdigest()[:32]}"
        held = [backend.get(name) for backend in self._backends]
        packed = next(filter(None, held), None) or pack(plain)
        for backend, entry in zip(self._backends, held, strict=True):
            if not entry:
                backend.put(name, packed)
        return Text(name, packed, plain)

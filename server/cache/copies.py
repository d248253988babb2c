"""A body as the cache holds it: whole and compressed, or as a patch on its town's text."""

import struct
from typing import NamedTuple

import brotli
import deflate

from feedgen.rolling.assembly import Assembly
from server.cache.texts import Text, Texts

_HEAD = struct.Struct("!32sI")
"""The ETag, and the size of the gzip form, after which comes the brotli form."""
_PATCH = 0xFFFF_FFFF
"""In place of that size, marks a patch. Another layout of `Assembly.patch` needs another mark."""


def _encoded(plain: bytes, encoding: str) -> bytes:
    if not encoding:
        return plain
    # libdeflate takes half of zlib's time.
    return bytes(
        brotli.compress(plain, quality=4) if encoding == "br" else deflate.gzip_compress(plain, 4)
    )


class Copy(NamedTuple):
    """A body in one encoding or both. One that it lacks is empty, and is made when asked for."""

    etag: str
    gzipped: bytes
    brotlied: bytes

    @classmethod
    def of(cls, etag: str, plain: bytes, encoding: str) -> "Copy":
        if encoding == "br":
            return cls(etag, b"", _encoded(plain, "br"))
        return cls(etag, _encoded(plain, "gzip"), b"")

    def body(self, encoding: str) -> bytes:
        if held := {"br": self.brotlied, "gzip": self.gzipped}.get(encoding):
            return held
        if self.gzipped:
            return _encoded(bytes(deflate.gzip_decompress(self.gzipped)), encoding)
        return _encoded(brotli.decompress(self.brotlied), encoding)

    def entry(self) -> bytes:
        return _HEAD.pack(self.etag.encode(), len(self.gzipped)) + self.gzipped + self.brotlied


class Patch(NamedTuple):
    """A feed with dates of its own. It is joined when it is sent, which computes no date."""

    etag: str
    shared: Text
    own: bytes

    @classmethod
    def of(cls, etag: str, shared: Text, feed: Assembly) -> "Patch":
        return cls(etag, shared, brotli.compress(feed.patch(), quality=4))

    def body(self, encoding: str) -> bytes:
        feed = Assembly.from_patch(self.shared.plain, brotli.decompress(self.own))
        return _encoded(feed.text(), encoding)

    def entry(self) -> bytes:
        return _HEAD.pack(self.etag.encode(), _PATCH) + self.shared.name.encode() + b" " + self.own


def read(entry: bytes, texts: Texts) -> Copy | Patch | None:
    """None for a patch whose text is lost."""
    (etag, size), rest = _HEAD.unpack_from(entry), entry[_HEAD.size :]
    if size != _PATCH:
        return Copy(etag.decode(), rest[:size], rest[size:])
    name, _, own = rest.partition(b" ")
    shared = texts.get(name.decode())
    return Patch(etag.decode(), shared, own) if shared else None

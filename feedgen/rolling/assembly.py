"""A feed as its town's text and a small patch on it, which can be stored apart."""

import json
from typing import NamedTuple, Self

from feedgen.ical import Blanks

_BETWEEN = b"\xf8"
"""Neither a byte of UTF-8 nor a blank."""


class Assembly(NamedTuple):
    shared: bytes
    """Drafts of the town's events. Nothing in them comes from a subscription."""
    blanks: Blanks
    insertions: list[tuple[int, bytes]]
    """The rest of the feed, each piece after its offset in `shared`, in order."""

    def text(self) -> bytes:
        shared, pieces, start = memoryview(self.shared), [], 0
        for offset, insertion in self.insertions:
            pieces += [shared[start:offset], memoryview(insertion)]
            start = offset
        return self.blanks.fill(b"".join([*pieces, shared[start:]]))

    def patch(self) -> bytes:
        """All but `shared`."""
        offsets = json.dumps([at for at, _ in self.insertions]).encode()
        return _BETWEEN.join([offsets, *self.blanks, *(piece for _, piece in self.insertions)])

    @classmethod
    def from_patch(cls, shared: bytes, patch: bytes) -> Self:
        offsets, *fields = patch.split(_BETWEEN)
        blanks, pieces = fields[: len(Blanks._fields)], fields[len(Blanks._fields) :]
        return cls(shared, Blanks(*blanks), list(zip(json.loads(offsets), pieces, strict=True)))

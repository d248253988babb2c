"""A feed as its town's text and the little that is its own, which can be stored apart."""

import json
from itertools import pairwise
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
        offsets, shared, pieces = [at for at, _ in self.insertions], memoryview(self.shared), []
        for (start, end), (_, own) in zip(pairwise([0, *offsets]), self.insertions, strict=True):
            pieces += [shared[start:end], memoryview(own)]
        return self.blanks.fill(b"".join([*pieces, shared[max(offsets, default=0) :]]))

    def own(self) -> bytes:
        """All but `shared`."""
        offsets = json.dumps([at for at, _ in self.insertions]).encode()
        return _BETWEEN.join([offsets, *self.blanks, *(own for _, own in self.insertions)])

    @classmethod
    def of(cls, shared: bytes, own: bytes) -> Self:
        offsets, *fields = own.split(_BETWEEN)
        blanks, pieces = fields[: len(Blanks._fields)], fields[len(Blanks._fields) :]
        return cls(shared, Blanks(*blanks), list(zip(json.loads(offsets), pieces, strict=True)))

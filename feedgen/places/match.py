"""One thing that typed text may mean."""

from enum import Enum, auto
from typing import NamedTuple

from feedgen.places.place import Place


class Kind(Enum):
    TOWN = auto()
    OTHER_NAME = auto()
    """A town by an old, foreign or short name."""
    NEIGHBOURHOOD = auto()
    VILLAGE = auto()
    AREA = auto()
    POSTCODE = auto()
    ADDRESS = auto()
    """Something unknown, in a known town."""


class Match(NamedTuple):
    kind: Kind
    place: Place
    label: str
    """What was matched, in full: the town itself, or the state or neighbourhood that it is for."""
    country: str
    weight: float
    """Compares it with other meanings of the same text, roughly in people."""
    note: str = ""
    """What a person must be told if it is taken."""

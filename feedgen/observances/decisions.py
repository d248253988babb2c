"""A chosen day, with the clauses of the rule that chose it."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple


class Clause(NamedTuple):
    key: str
    """A sentence under [rule] in the language files."""
    terms: Mapping[str, int | str] = {}
    """What fills its blanks, not yet in any language."""


class Decision(NamedTuple):
    day: int
    clauses: tuple[Clause, ...]


def because(day: int, key: str, /, **terms: int | str) -> Decision:
    return Decision(day, _clause(key, **terms))


@lru_cache(4096)
def _clause(key: str, /, **terms: int | str) -> tuple[Clause]:
    return (Clause(key, terms),)

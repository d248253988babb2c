"""A chosen day, with the clauses of the rule that chose it."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple


class Clause(NamedTuple):
    phrase: str
    """A sentence under [rule] in the language files."""
    terms: Mapping[str, int | str] = {}
    """What fills its blanks, not yet in any language."""


class Decision(NamedTuple):
    day: int
    clauses: tuple[Clause, ...]


def because(day: int, phrase: str, /, **terms: int | str) -> Decision:
    return Decision(day, _clause(phrase, **terms))


@lru_cache(4096)
def _clause(phrase: str, /, **terms: int | str) -> tuple[Clause]:
    return (Clause(phrase, terms),)

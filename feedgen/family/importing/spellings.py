"""The words that a file may use, gathered from every language that is written."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from feedgen.files import read_toml
from feedgen.names.words import LANGUAGES, language
from feedgen.options import FAMILY_KINDS
from feedgen.text import ascii_digits, fold

T = TypeVar("T")

# A nasal may be written as a dot, a moon or a half letter: पंचमी, पञ्चमी; सितंबर, सितम्बर.
_NASAL = re.compile("[ङञणनम]्(?=[क-भ])|ँ")


def canonical(text: str) -> str:
    """The form in which spellings are compared."""
    return _NASAL.sub("ं", fold(text)).replace(" ", "")


def with_plain_digits(text: str) -> str:
    return ascii_digits(unicodedata.normalize("NFKC", text))


def words_of(text: str) -> list[str]:
    """Its numbers and words, folded."""
    return re.findall(r"\d+|[^\d ]+", fold(with_plain_digits(text)))


@cache
def _tables() -> dict[str, Any]:
    return read_toml(Path(__file__).with_suffix(".toml"))


@cache
def spelling_table(table: str) -> dict[str, str]:
    """A table of spellings.toml, from each canonical spelling to its entry."""
    entries = _tables()[table].items()
    return {
        canonical(word): entry for entry, words in entries for word in (entry, *words.split(","))
    }


@cache
def word_set(name: str) -> frozenset[str]:
    return frozenset(map(canonical, _tables()["words"][name].split(",")))


def is_blank(cell: str) -> bool:
    return len(cell) < 20 and (not cell.strip("-–—?. ") or canonical(cell) in word_set("blank"))


def numbered_names(*lists: str) -> Iterator[tuple[str, int]]:
    """Each name in these lists, in every language and region, with its number from 1."""
    for lang in LANGUAGES:
        tables = language(lang)
        for own in tables["lists"], *tables["in_calendar"].values():
            for name in lists:
                yield from ((word, number) for number, word in enumerate(own.get(name, []), 1))


def phrases(table: str, entry: str) -> list[str]:
    """An entry of the language files in every language, without its blanks."""
    return [re.sub(r"{\w+}", "", language(lang)[table][entry]) for lang in LANGUAGES]


def unambiguous(pairs: Iterable[tuple[str, T]]) -> dict[str, T]:
    """By canonical spelling, but for spellings that mean one thing here and another there."""
    meanings: dict[str, set[T]] = {}
    for word, meaning in pairs:
        meanings.setdefault(canonical(word), set()).add(meaning)
    return {word: meant.pop() for word, meant in meanings.items() if len(meant) == 1}


@cache
def _kinds() -> dict[str, str]:
    return unambiguous((word, kind) for kind in FAMILY_KINDS for word in phrases("family", kind))


def kind_of(text: str) -> str | None:
    """The kind of family date that a word names."""
    return spelling_table("occasions").get(canonical(text)) or _kinds().get(canonical(text))

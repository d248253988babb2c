"""The words that a file may use, gathered from every language that is written."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from feedgen.files import read_toml
from feedgen.names.words import LANGUAGES, language
from feedgen.text import fold

T = TypeVar("T")

# A nasal may be written as a dot, a moon or a half letter: पंचमी, पञ्चमी; सितंबर, सितम्बर.
_NASAL = re.compile("[ङञणनम]्(?=[क-भ])|ँ")


def key(text: str) -> str:
    """The form in which spellings are compared."""
    return _NASAL.sub("ं", fold(text)).replace(" ", "")


def with_plain_digits(text: str) -> str:
    text = unicodedata.normalize("NFKC", text)
    return re.sub(r"\d", lambda digit: str(int(digit[0])), text)


def words_of(text: str) -> list[str]:
    """Its numbers and words, folded."""
    return re.findall(r"\d+|[^\d ]+", fold(with_plain_digits(text)))


@cache
def _tables() -> dict[str, Any]:
    return read_toml(Path(__file__).with_suffix(".toml"))


@cache
def listed(table: str) -> dict[str, str]:
    """A table of spellings.toml, from each spelling's key to its entry."""
    entries = _tables()[table].items()
    return {key(word): entry for entry, words in entries for word in (entry, *words.split(","))}


@cache
def among(name: str) -> frozenset[str]:
    return frozenset(map(key, _tables()["words"][name].split(",")))


def is_blank(cell: str) -> bool:
    return len(cell) < 20 and (not cell.strip("-–—?. ") or key(cell) in among("blank"))


def numbered(*lists: str) -> Iterator[tuple[str, int]]:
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
    """By key, but for spellings that mean one thing here and another there."""
    meanings: dict[str, set[T]] = {}
    for word, meaning in pairs:
        meanings.setdefault(key(word), set()).add(meaning)
    return {word: found.pop() for word, found in meanings.items() if len(found) == 1}


@cache
def _kinds(kinds: tuple[str, ...]) -> dict[str, str]:
    return unambiguous((word, kind) for kind in kinds for word in phrases("family", kind))


def kind_of(text: str) -> str | None:
    """The kind of family date that a word names."""
    kinds = ("birthday", "star-birthday", "anniversary", "shraddha")
    return listed("occasions").get(key(text)) or _kinds(kinds).get(key(text))

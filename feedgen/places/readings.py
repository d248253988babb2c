"""Splits typed text into a name and the areas that qualify it."""

from collections.abc import Iterator

from feedgen.text import fold

_LONGEST_AREA = 3


def readings(query: str) -> Iterator[tuple[str, list[str]]]:
    """Folded, and with the longest name first: 'Edison New Jersey' needs no comma."""
    name, *areas = (fold(part) for part in query.split(","))
    areas = [area for area in areas if area]
    if areas:
        yield fold(query), []  # a few towns have a comma in their name
    words = name.split()
    for cut in range(len(words), max(len(words) - _LONGEST_AREA - 1, 0), -1):
        rest = " ".join(words[cut:])
        yield " ".join(words[:cut]), [rest, *areas] if rest else areas

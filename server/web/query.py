"""Options from a query string or a form."""

import difflib
from collections.abc import Collection

from werkzeug.datastructures import MultiDict

from feedgen.errors import InputError
from feedgen.options import LIST_NAMES, NAMES, option_name
from feedgen.text import quoted


def option_values(given: "MultiDict[str, str]") -> dict[str, str]:
    """The options among the parameters. A list may be repeated, as checkboxes send it."""
    values: dict[str, str] = {}
    for typed, value in given.items(multi=True):
        name = option_name(typed)
        if name in LIST_NAMES and name in values:
            values[name] += f",{value}"
        elif name in NAMES:
            values[name] = value
    return values


def refuse_typos(given: Collection[str], others: Collection[str]) -> None:
    """A parameter that all but spells a real one would otherwise be ignored in silence."""
    known = [*NAMES, *others]
    for typed in given:
        name = option_name(typed)
        if name not in known and (near := difflib.get_close_matches(name[:40], known, 1, 0.8)):
            raise InputError(f"unknown parameter {quoted(typed)}. Did you mean {near[0]}?", typed)

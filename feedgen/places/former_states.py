"""States that have been divided or renamed. People give a birthplace as it was then."""

import re
import sqlite3
from collections.abc import Callable, Sequence

from feedgen.places import areas

Successors = Callable[[sqlite3.Connection, str], Sequence[str]]
"""From a name in tight spelling, the other states that now have land which went by it."""

_DIVIDED = {
    "Andhra Pradesh, India": ["Telangana"],
    "Assam, India": ["Arunachal Pradesh", "Meghalaya", "Mizoram", "Nagaland"],
    "Bihar, India": ["Jharkhand"],
    "Goa, India": ["Daman and Diu"],
    "Jammu and Kashmir, India": ["Ladakh"],
    "Madhya Pradesh, India": ["Chhattisgarh", "Maharashtra"],
    "Northwest Territories, Canada": ["Nunavut"],
    "Punjab, India": ["Chandigarh", "Haryana", "Himachal Pradesh"],
    "Uttar Pradesh, India": ["Uttarakhand"],
}
_ABOLISHED = {
    "bengal": ["Bangladesh"],
    "centralprovinces": ["Chhattisgarh", "Madhya Pradesh", "Maharashtra"],
    "eastbengal": ["Bangladesh"],
    "eastpakistan": ["Bangladesh"],
    "travancorecochin": ["Kerala"],
    "unitedprovinces": ["Uttar Pradesh", "Uttarakhand"],
}
_NAMED_FOR_A_CITY = {
    "bombay": ["Gujarat", "Karnataka", "Maharashtra"],
    "hyderabad": ["Karnataka", "Maharashtra", "Telangana"],
    "madras": ["Andhra Pradesh", "Karnataka", "Kerala", "Tamil Nadu"],
    "mysore": ["Karnataka"],
}
_DIVISION = re.compile("(state|presidency|province)$")


def divided(db: sqlite3.Connection, name: str) -> Sequence[str]:
    bare = _DIVISION.sub("", name)
    states = (area.name for area in areas.named(db, bare) if area.kind == "state")
    return [
        *(successor for state in states for successor in _DIVIDED.get(state, [])),
        *_ABOLISHED.get(bare, []),
        *(_NAMED_FOR_A_CITY.get(bare, []) if bare != name else []),
    ]


def named_for_a_city(_: sqlite3.Connection, name: str) -> Sequence[str]:
    """Apart from the others, because 'Adyar, Madras' is first of all an address."""
    return _NAMED_FOR_A_CITY.get(name, [])

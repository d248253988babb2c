"""Where this calendar's users live, which decides between places that are typed alike."""

INDIA = "IN"
# Large Hindu populations, at home or in the diaspora.
_ABROAD = frozenset(
    "AE AU BD BH BT CA FJ GB GY IE KE KW LK MU MY NL NP NZ OM QA RE SG SR TT US ZA".split()  # noqa: SIM905
)
FEDERATIONS = frozenset({INDIA, "US", "CA", "AU", "GB"})
"""The countries whose states they know by name and by abbreviation."""


def favour(country: str) -> int:
    """How many times a town there counts for its size."""
    return 12 if country == INDIA else 8 if country in _ABROAD else 1


def is_home(country: str) -> bool:
    return favour(country) > 1

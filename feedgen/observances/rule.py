"""A record's rule as a value. docs/observances.md explains each key."""

from collections.abc import Callable, Collection
from typing import Any, NamedTuple

from feedgen.calendars import solar
from feedgen.calendars.terms import MASAS, NAKSHATRAS, RASHIS, WEEKDAYS, tithi_number
from feedgen.errors import InputError
from feedgen.observances.parts import PARTS
from feedgen.text import Vocabulary, as_flag, as_integer, as_text

ADHIKA = 0
"""The `masa` of what happens only in an adhika month, whatever its name."""


class Rule(NamedTuple):
    # What in the sky, or which other observance, it follows
    masa: int | None = None
    solar_month: int | None = None
    tithi: tuple[int, ...] = ()
    nakshatra: int | None = None
    pada: int | None = None
    near: int | None = None
    solar_day: int | None = None
    sankranti: int | None = None
    sun_in: int | None = None
    month_rule: str = "tamil"
    prefer_adhika: bool = False
    after: str | None = None
    before: str | None = None
    days: int = 0
    weekday: int | None = None
    only_on: int | None = None
    # Which of the days that it touches
    day: str = "sunrise"
    part: str = ""
    share: tuple[int, int] = (0, 1)
    otherwise: str = "sunrise"

    @property
    def base(self) -> str | None:
        return self.after or self.before

    @property
    def fraction(self) -> float:
        return self.share[0] / self.share[1]


# The keys that together say what a rule follows, and what else each such set may have.
_CHOICE = {"day", "part", "share", "otherwise"}
_SHAPES: list[tuple[set[str], set[str]]] = [
    ({"tithi"}, _CHOICE | {"only_on"}),
    ({"nakshatra"}, _CHOICE | {"only_on"}),
    ({"masa", "tithi"}, _CHOICE | {"prefer_adhika"}),
    ({"masa", "nakshatra", "near"}, _CHOICE),
    ({"solar_month", "tithi"}, _CHOICE | {"month_rule"}),
    ({"solar_month", "nakshatra"}, _CHOICE | {"month_rule"}),
    ({"solar_month", "solar_day"}, {"month_rule"}),
    ({"sankranti"}, {"month_rule"}),
    ({"sun_in", "pada"}, set()),
    ({"after", "days"}, set()),
    ({"before", "days"}, set()),
    ({"after", "weekday"}, set()),
    ({"before", "weekday"}, set()),
]
_NEEDS = {"first": "part", "last": "part", "most": "part", "begun": "share", "lasts": "share"}


def _share(field: str, value: object) -> tuple[int, int]:
    top, _, bottom = as_text(field, value).partition("/")
    whole = as_integer(f"{field}, as in 2/5,", bottom or 1, 1, 60)
    return as_integer(f"{field}, as in 2/5,", top, 1, whole), whole


def _tithis(field: str, value: object) -> tuple[int, ...]:
    return tuple(
        tithi_number(field, one) for one in (value if isinstance(value, list) else [value])
    )


def reader(choices: Collection[str]) -> Callable[[dict[str, Any]], Rule]:
    """A function that checks a TOML table and makes a rule of it."""
    readers: dict[str, Callable[[str, Any], Any]] = {
        "masa": lambda field, value: ADHIKA if value == "adhika" else MASAS.number(field, value),
        "solar_month": RASHIS.number,
        "tithi": _tithis,
        "nakshatra": NAKSHATRAS.number,
        "pada": lambda field, value: as_integer(field, value, 1, 4),
        "near": tithi_number,
        "solar_day": lambda field, value: as_integer(field, value, 1, 41),
        "sankranti": RASHIS.number,
        "sun_in": NAKSHATRAS.number,
        "month_rule": Vocabulary(solar.RULES).pick,
        "prefer_adhika": as_flag,
        "after": as_text,
        "before": as_text,
        "days": lambda field, value: as_integer(field, value, 0, 15),
        "weekday": WEEKDAYS.number,
        "only_on": WEEKDAYS.number,
        "day": Vocabulary(choices).pick,
        "part": Vocabulary(PARTS).pick,
        "share": _share,
        "otherwise": Vocabulary(["sunrise", "begins"]).pick,
    }

    def read(table: dict[str, Any]) -> Rule:
        for key in table.keys() - readers.keys():
            Vocabulary(readers).pick("rule key", key)
        if not any(needs <= table.keys() <= needs | may for needs, may in _SHAPES):
            raise InputError(f"the keys {', '.join(table)} do not make a rule together")
        rule = Rule(**{key: readers[key](key, value) for key, value in table.items()})
        needed = {_NEEDS[rule.day]} if rule.day in _NEEDS else set()
        if table.keys() & {"part", "share"} != needed:
            raise InputError(f"day = '{rule.day}' takes {' '.join(needed) or 'no part or share'}")
        if len(rule.tithi) > 1 and (rule.masa is not None or rule.solar_month):
            raise InputError("a yearly rule takes one tithi")
        return rule

    return read

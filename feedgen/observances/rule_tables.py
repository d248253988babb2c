"""Reads a rule from a record's TOML table. docs/observances.md explains each key."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import date
from typing import Any

from feedgen.calendars import fixed_months, solar
from feedgen.calendars.lunisolar import ADHIKA, SCHEMES
from feedgen.calendars.presets import OWN_MONTHS
from feedgen.calendars.terms import MASAS, NAKSHATRAS, RASHIS, WEEKDAYS, tithi_number
from feedgen.errors import InputError
from feedgen.observances import choices, rules
from feedgen.observances.choices import Choice
from feedgen.observances.parts import PARTS
from feedgen.observances.returns import Rule
from feedgen.observances.rules import Mark
from feedgen.text import Vocabulary, as_flag, as_integer, as_text

Table = Mapping[str, Any]
Bases = Callable[[str], Rule]
"""From the id of another record to its rule."""

CHOICE_KEYS = frozenset({"day", "part", "share", "otherwise"})
_BY_SHARE: dict[str, Callable[[int, int], Choice]] = {
    "begun": choices.Begun,
    "lasts": choices.Lasts,
}


def _share(field: str, value: object) -> tuple[int, int]:
    top, _, bottom = as_text(field, value).partition("/")
    whole = as_integer(f"{field}, as in 2/5,", bottom or 1, 1, 60)
    return as_integer(f"{field}, as in 2/5,", top, 1, whole), whole


def _several(read: Callable[[str, Any], int]) -> Callable[[str, Any], tuple[int, ...]]:
    return lambda field, value: tuple(
        read(field, item) for item in (value if isinstance(value, list) else [value])
    )


def _or(word: str, meaning: int | None, read: Callable[[str, Any], int]) -> Callable[..., Any]:
    return lambda field, value: meaning if value == word else read(field, value)


def _between(lowest: int, highest: int) -> Callable[[str, Any], int]:
    return lambda field, value: as_integer(field, value, lowest, highest)


def _month_and_day(field: str, value: object) -> tuple[int, int]:
    try:
        on = date.fromisoformat(f"2001-{value}")
    except ValueError:
        raise InputError(f"{field} must be a month and day of every year, such as 01-14") from None
    return on.month, on.day


_READERS: dict[str, Callable[[str, Any], Any]] = {
    "masa": _several(_or("adhika", ADHIKA, MASAS.number)),
    "solar_month": RASHIS.number,
    "tithi": _several(tithi_number),
    "nakshatra": _several(NAKSHATRAS.number),
    "near": tithi_number,
    "solar_day": _or("last", rules.LAST, _between(1, 41)),
    "sun_in": _or("each", None, NAKSHATRAS.number),
    "pada": _between(1, 4),
    "month_rule": Vocabulary([*solar.RULES, *fixed_months.RULES, OWN_MONTHS]).pick,
    "of_two": Vocabulary(["earlier", "later"]).pick,
    "prefer_adhika": as_flag,
    "scheme": Vocabulary(SCHEMES).pick,
    "each": WEEKDAYS.number,
    "date": _month_and_day,
    "rising": Vocabulary(["canopus"]).pick,
    "after": as_text,
    "before": as_text,
    "days": _between(0, 15),
    "weekday": WEEKDAYS.number,
    "only_on": WEEKDAYS.number,
    "day": Vocabulary([*choices.PLAIN, *choices.PICKS, *_BY_SHARE]).pick,
    "part": Vocabulary(PARTS).pick,
    "share": _share,
    "otherwise": Vocabulary(["sunrise", "begins"]).pick,
}


def read_rule(table: Table, bases: Bases) -> Rule:
    values = _values(table)
    choice = _choice(values) if values.keys() & CHOICE_KEYS else None
    follows = {field: value for field, value in values.items() if field not in CHOICE_KEYS}
    rule = _by_the_moon(follows, choice or choices.sunrise, bases)
    if rule is None and choice is None:
        rule = _by_the_day(follows, bases)
    if rule is None:
        raise InputError(f"the keys {', '.join(table)} do not make a rule together")
    return rule


def vary(rule: Rule, table: Table, bases: Bases) -> Rule:
    """Another rule. A table with only a choice of day or a month_rule keeps the rest."""
    if table.keys() <= CHOICE_KEYS:
        return with_choice(rule, _choice(_values(table)))
    if table.keys() == {"month_rule"} and isinstance(rule, rules.SolarDay | rules.InSolarMonth):
        return replace(rule, **_values(table))
    return read_rule(table, bases)


def with_choice(rule: Rule, choice: Choice) -> Rule:
    if not isinstance(rule, rules.CHOOSING):
        raise InputError("a choice of day needs a tithi or nakshatra to choose by")
    return replace(rule, choice=choice)


def _values(table: Table) -> dict[str, Any]:
    for field in table.keys() - _READERS.keys():
        raise InputError(
            f"write the rule key '{field}' as {Vocabulary(_READERS).pick('key', field)}"
        )
    return {field: _READERS[field](field, value) for field, value in table.items()}


def _choice(values: Table) -> Choice:
    day = values.get("day", "sunrise")
    needs = {"part"} if day in choices.PICKS else {"share"} if day in _BY_SHARE else set()
    given = values.keys() & CHOICE_KEYS - {"day"}
    if given - ({"otherwise"} if day in choices.PICKS else set()) != needs:
        raise InputError(f"day = '{day}' takes {' '.join(needs) or 'no part or share'}")
    if day in choices.PICKS:
        return choices.ByPart(
            day, values["part"], choices.PLAIN[values.get("otherwise", "sunrise")]
        )
    return _BY_SHARE[day](*values["share"]) if day in _BY_SHARE else choices.PLAIN[day]


def _has(values: Table, *fields: str, may: tuple[str, ...] = ()) -> bool:
    return set(fields) <= values.keys() <= {*fields, *may}


def _optional(values: Table, *fields: str) -> dict[str, Any]:
    return {field: values[field] for field in fields if field in values}


def _only(values: Table, field: str) -> int:
    if len(values[field]) > 1:
        raise InputError(f"this rule takes one {field}")
    number: int = values[field][0]
    return number


def _by_the_moon(values: Table, choice: Choice, bases: Bases) -> Rule | None:
    if _has(values, "masa", "tithi", may=("prefer_adhika",)):
        if ADHIKA in values["masa"] and len(values["masa"]) > 1:
            raise InputError("masa = 'adhika' cannot be listed with other months")
        adhika = values.get("prefer_adhika", False)
        return rules.TithiInMasa(values["masa"], _only(values, "tithi"), choice, adhika)
    if _has(values, "masa", "nakshatra", "near"):
        masa, star = _only(values, "masa"), _only(values, "nakshatra")
        return rules.StarInMasa(masa, star, values["near"], choice)
    if _has(values, "before", "nakshatra"):
        return rules.StarBefore(bases(values["before"]), _only(values, "nakshatra"), choice)
    for limb in "tithi", "nakshatra":
        if _has(values, limb, may=("only_on",)):
            return rules.EveryTurn(Mark(limb, values[limb]), choice, values.get("only_on"))
        if _has(values, "solar_month", limb, may=("month_rule", "of_two")):
            mark = Mark(limb, (_only(values, limb),))
            more = _optional(values, "month_rule", "of_two")
            return rules.InSolarMonth(values["solar_month"], mark, choice, **more)
    return None


def _by_the_day(values: Table, bases: Bases) -> Rule | None:
    month_rule = _optional(values, "month_rule")
    if _has(values, "solar_month", "solar_day", may=("month_rule",)):
        return rules.SolarDay(values["solar_month"], values["solar_day"], **month_rule)
    if _has(values, "solar_month", "each", may=("month_rule",)):
        return rules.WeekdaysOfSolarMonth(values["solar_month"], values["each"], **month_rule)
    if _has(values, "masa", "each", may=("scheme",)):
        scheme = _optional(values, "scheme")
        return rules.WeekdaysOfMasa(_only(values, "masa"), values["each"], **scheme)
    if values == {"sun_in": None}:
        return rules.SunEnters(None)
    if _has(values, "sun_in", "pada") and values["sun_in"]:
        return rules.SunEnters(4 * (values["sun_in"] - 1) + values["pada"])
    if _has(values, "date", may=("solar_month",)):
        month, day = values["date"]
        return rules.CivilDate(month, day, values.get("solar_month"))
    if _has(values, "rising"):
        return rules.CanopusRises()
    for side, sign in ("after", 1), ("before", -1):
        if _has(values, side, "days") or _has(values, side, "weekday"):
            base, days = values[side], sign * values.get("days", 1)
            return rules.Relative(bases(base), base, days, values.get("weekday"))
    return None

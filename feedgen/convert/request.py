"""A conversion as the command, the API and the page ask for it."""

from dataclasses import replace
from datetime import date
from typing import NamedTuple

from feedgen.calendars import fixed_months
from feedgen.calendars.eras import ERAS, Era
from feedgen.calendars.presets import PRESETS
from feedgen.convert import historical, typed, verify
from feedgen.convert.day_fields import DAY_FIELDS, day_of
from feedgen.convert.describe import describe
from feedgen.convert.fields import FIELDS, Conventions, Given, conventions_of
from feedgen.convert.indian import DATE_PARTS, ERA_NAMES, era_of, indian_date
from feedgen.convert.locate import locate
from feedgen.errors import InputError
from feedgen.options import CHOICES, Options, option_name, parse
from feedgen.rows import Row
from feedgen.text import as_name


class Answer(NamedTuple):
    """What one reading of the fields names."""

    given: Given
    options: Options
    conventions: Conventions
    days: dict[date, str]
    """Each with a note on it."""
    checks: list[Row]
    notes: list[str]


def convert(values: Given) -> Row:
    """The days that a date names, each in every calendar; and a check, if one is asked for."""
    answered = answers(values)
    checks = [check for answer in answered for check in answer.checks]
    return {
        "place": answered[0].options.place.name,
        "days": [
            describe(day, answer.options, answer.conventions, _eras(answer)) | {"note": note}
            for answer in answered
            for day, note in answer.days.items()
        ],
        "consistent": any(check["consistent"] for check in checks) if checks else None,
        "checks": checks,
        "notes": answered[0].notes,
    }


def answers(values: Given) -> list[Answer]:
    """One for each reading that names a day. With none, the first reading's error is raised."""
    given = {
        option_name(name): value
        for name, value in values.items()
        if value is not False and value not in (None, "")
    }
    forms = given.keys() & {*DAY_FIELDS, "year"}
    if len(forms) != 1:
        raise InputError(
            "give one of date, julian, hijri, a day count, or year with a month and day", "date"
        )
    field = forms.pop()
    readings = _readings(field, given)
    rest = {name: value for name, value in given.items() if name != field}
    answered, errors = [], []
    for reading in readings:
        try:
            answered.append(_answer(rest | reading.fields, reading.label))
        except InputError as error:
            typed_here = error.field in reading.fields and error.field not in rest
            errors.append(InputError(str(error), field) if typed_here else error)
    if not answered:
        raise errors[0]
    return answered


def _readings(field: str, given: Given) -> list[typed.Reading]:
    value = given[field]
    if field not in ("date", "julian", "hijri") or isinstance(value, date):
        return [typed.Reading({field: value})]
    text = as_name(field, value)
    if typed.YEAR_FIRST.fullmatch(text):
        return [typed.Reading({field: text})]
    calendar = as_name("calendar", given.get("calendar"))
    preset = PRESETS[CHOICES["calendar"].pick("calendar", calendar)] if calendar else None
    era = ERA_NAMES.pick("era", given["era"]) if "era" in given else None
    try:
        readings = typed.readings(text, preset, era, field)
    except InputError as error:
        raise InputError(f"{field} {error}", field) from None
    if "year" in readings[0].fields and (clash := sorted(given.keys() & DATE_PARTS)):
        raise InputError(f"{field} has a month and a day already: leave out {clash[0]}", clash[0])
    return readings


def _answer(given: Given, label: str) -> Answer:
    options = parse({name: value for name, value in given.items() if name not in FIELDS})
    notes, conventions = options.notes(), conventions_of(given)
    if conventions.zodiac == "sayana":
        options = replace(options, reckoning=historical.sayana(options.reckoning))
        if options.reckoning.month_rule in fixed_months.RULES:
            notes.append("zodiac moves no solar date here: this calendar's months are fixed.")
    elif options.reckoning.ayanamsa == "sayana" and options.reckoning.school != "drik":
        notes.append("zodiac=sayana gives this school's own moving zodiac.")
    record = verify.record_of(given, conventions)
    if "year" in given:
        days, checks = _from_indian(given, options, conventions, record)
    else:
        field = next(name for name in DAY_FIELDS if name in given)
        match = day_of(field, given[field], options, conventions)
        days = {match.date: match.note}
        checks = [verify.check("as given", match, options, record)] if record else []
    if label:
        days = {day: f"Read with {label}. {note}".strip() for day, note in days.items()}
        checks = [check | {"reading": f"{label}, {check['reading']}"} for check in checks]
    return Answer(given, options, conventions, days, checks, notes)


def _from_indian(
    given: Given, options: Options, conventions: Conventions, record: verify.Record | None
) -> tuple[dict[date, str], list[Row]]:
    """Each day found, with a note on it; and the readings tried, if there is anything to check."""
    indian, quoted_year = indian_date(given, options.reckoning.preset, conventions)
    checks = []
    if record:
        for label, reading in verify.alternatives(indian, quoted_year):
            checks += verify.try_reading(label, reading, options, record)
    if not any(check["date"] for check in checks):
        return {match.date: match.note for match in locate(indian, options)}, checks
    return {
        date.fromisoformat(check["date"]): f"Read as: {check['reading']}. {indian.doubt}".strip()
        for check in checks
        if check["consistent"]
    }, checks


def _eras(answer: Answer) -> dict[str, Era]:
    """Every era, and the one asked for if it was given another first month."""
    if "first-month" not in answer.given:
        return ERAS
    name, era = era_of(answer.given, answer.options.reckoning.preset)
    month = answer.options.words.name("masa", era.masa or 1)
    return ERAS | {f"{name}-from-masa-{era.masa}": replace(era, name=f"{era.name} (from {month})")}

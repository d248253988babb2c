"""Checks a record against its weekday, star and year's name (Sewell and Dikshit, art. 160)."""

from collections.abc import Iterator
from typing import NamedTuple

from feedgen.calendars import julian
from feedgen.calendars.eras import ANNO_DOMINI
from feedgen.calendars.lunisolar import SCHEMES
from feedgen.calendars.one_day import day_on
from feedgen.calendars.terms import NAKSHATRAS, WEEKDAYS
from feedgen.convert import year_names
from feedgen.convert.fields import Conventions, Given
from feedgen.convert.indian import ONKO
from feedgen.convert.locate import IndianDate, Match, locate
from feedgen.errors import InputError
from feedgen.moments import Span
from feedgen.options import Options
from feedgen.rows import Row


class Record(NamedTuple):
    """What a record says of its day besides the date."""

    weekday: int | None
    star: int | None
    year_name: int | None
    cycles: list[str]
    """The rules by which the year's name may fit."""


def record_of(given: Given, conventions: Conventions) -> Record | None:
    """None if there is nothing to check."""
    weekday = WEEKDAYS.number("weekday", given["weekday"]) if "weekday" in given else None
    star = NAKSHATRAS.number("nakshatra", given["nakshatra"]) if "nakshatra" in given else None
    if "samvatsara" not in given:
        return Record(weekday, star, None, []) if weekday or star else None
    rules, name = year_names.parse_name(given["samvatsara"])
    if rule := conventions.cycle.replace("-", "_"):
        if rule not in rules:
            raise InputError(f"cycle {conventions.cycle} has no year of that name", "cycle")
        rules = [rule]
    return Record(weekday, star, name, rules)


def alternatives(indian: IndianDate, quoted_year: int) -> Iterator[tuple[str, IndianDate]]:
    """The year taken as elapsed and as current, and a dark half in both schemes."""
    dark = indian.masa and (indian.tithi or 0) > 15 and not indian.adhika
    both_schemes = dark and indian.conventions.naming == "present"
    never_elapsed = indian.era.name in (ONKO.name, ANNO_DOMINI.name)
    for counting in ["current"] if never_elapsed else ["elapsed", "current"]:
        for scheme in SCHEMES if both_schemes else [indian.scheme]:
            year = indian.era.usual_year(quoted_year, counting)
            label = f"{counting} year, {scheme}" if both_schemes else f"{counting} year"
            yield label, indian._replace(year=year, scheme=scheme)


def try_reading(label: str, indian: IndianDate, options: Options, record: Record) -> list[Row]:
    try:
        matches = locate(indian, options)
    except InputError as error:
        return [
            {
                "reading": label,
                "date": None,
                "julian": None,
                "consistent": False,
                "found": str(error),
            }
        ]
    checks = [check(label, match, options, record) for match in matches]
    # A record may name a tithi that began only in the course of its day.
    first = matches[0]
    of_the_day = record.weekday or record.star
    if of_the_day and first.span and first.almanac.horizon.hindu_day(first.span.start) < first.day:
        day_before = first._replace(day=first.day - 1)
        eve = check(f"{label}, the day the tithi began", day_before, options, record)
        checks += [eve] if eve["consistent"] else []
    return checks


def check(label: str, match: Match, options: Options, record: Record) -> Row:
    words, sunrises, stars = (
        options.words,
        match.almanac.horizon.sunrise,
        match.almanac.sky.nakshatra,
    )
    day = Span(sunrises[match.day], sunrises[match.day + 1])
    touched = [stars.number_at(day.start), *map(stars.number, stars.beginning(day))]
    weekday = match.date.isoweekday()
    fits = record.weekday in (None, weekday) and record.star in (None, *touched)
    facts = [
        words.name("weekday", weekday),
        ", then ".join(words.name("nakshatra", number) for number in touched),
    ]
    if record.year_name:
        named, text = _year_name(match, options, record)
        fits, facts = fits and named, [*facts, text]
    return {
        "reading": label,
        "date": match.date.isoformat(),
        "julian": julian.iso(match.date),
        "consistent": fits,
        "found": "; ".join(facts),
    }


def _year_name(match: Match, options: Options, record: Record) -> tuple[bool, str]:
    """Whether the name fits, and by which rule; or else what the first rule gives."""
    day = day_on(options.place, options.reckoning, match.date)
    names = year_names.names_on(day, options.reckoning.school)
    names = {rule: names.get(rule, names["southern"]) for rule in record.cycles}
    # A rule that gives the name outright comes before one that only may.
    fitting = [rule for rule, numbers in names.items() if numbers[0] == record.year_name]
    fitting += [rule for rule, numbers in names.items() if record.year_name in numbers]
    rule = (fitting or record.cycles)[0]
    name = " or ".join(year_names.in_words(rule, number, options.words) for number in names[rule])
    return bool(fitting), f"{name} ({(year_names.SIXTY | year_names.TWELVE)[rule]})"

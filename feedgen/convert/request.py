"""A conversion as the command, the API and the page ask for it."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import date

from feedgen.calendars import hijri, julian
from feedgen.calendars.eras import ERAS, Era
from feedgen.calendars.lunisolar import SCHEMES
from feedgen.calendars.presets import Preset
from feedgen.calendars.terms import MASAS, NAKSHATRAS, RASHIS, WEEKDAYS, tithi_number
from feedgen.convert import verify
from feedgen.convert.describe import describe, find_day
from feedgen.convert.locate import IndianDate, Match, locate
from feedgen.errors import InputError
from feedgen.moments import FIRST_YEAR, LAST_YEAR
from feedgen.names.words import words_for
from feedgen.options import Options, option_name, parse
from feedgen.ranges import parse_date, parse_year
from feedgen.rows import Row
from feedgen.text import Vocabulary, as_flag, as_integer, as_text, quoted

FIELDS = {
    "date": "A Gregorian date, YYYY-MM-DD.",
    "julian": "A Julian date, YYYY-MM-DD.",
    "hijri": "A tabular Hijri date, YYYY-MM-DD.",
    "year": "The year of an Indian date.",
    "era": "Its era; by default the calendar's own.",
    "counting": "elapsed or current; by default as the era is usually quoted.",
    "near": "An A.D. year that settles the century of a Saptarshi year.",
    "masa": "The lunar month, by name or from 1 = Chaitra.",
    "adhika": "Whether the month is the added one.",
    "scheme": "amanta or purnimanta; by default the calendar's, or else the era's.",
    "tithi": "1 to 30, or as in S5, K8, 'Krishna Ashtami'.",
    "solar-month": "The solar month, by name or from 1 = Mesha.",
    "solar-day": "The day of the solar month.",
    "weekday": "A weekday to check the date against.",
    "nakshatra": "A nakshatra to check the date against.",
}

_ERAS = Vocabulary(
    ERAS, {"shaka": "saka", "vikrama": "vikram", "nevar": "newar", "fasli": "fasali"}
)
_COUNTINGS = Vocabulary(["elapsed", "current"], {"expired": "elapsed"})
_FORMS = ({"masa", "tithi"}, {"solar-month", "solar-day"}, {"solar-month", "tithi"})


def convert(values: Mapping[str, object]) -> Row:
    """The days that a date names, each in every calendar; and a check, if one is asked for."""
    given = {
        option_name(key): value
        for key, value in values.items()
        if value is not False and value not in (None, "")
    }
    options = parse({key: value for key, value in given.items() if key not in FIELDS})
    weekday = WEEKDAYS.number("weekday", given["weekday"]) if "weekday" in given else None
    star = NAKSHATRAS.number("nakshatra", given["nakshatra"]) if "nakshatra" in given else None
    forms = given.keys() & {"date", "julian", "hijri", "year"}
    if len(forms) != 1:
        raise InputError("give one of date, julian, hijri, or year with a month and day", "date")

    if "year" in forms:
        found, checks = _from_indian(given, options, weekday, star)
    else:
        year, index, day = find_day(_western(forms.pop(), given), options)
        found, checks = {day.date: ""}, []
        if weekday or star:
            checks = [verify.check("as given", Match(year, index), options, weekday, star)]
    return {
        "place": options.place.name,
        "days": [describe(day, options) | {"note": note} for day, note in found.items()],
        "consistent": any(one["consistent"] for one in checks) if checks else None,
        "checks": checks,
        "notes": options.notes(),
    }


def _from_indian(
    given: Mapping[str, object], options: Options, weekday: int | None, star: int | None
) -> tuple[dict[date, str], list[Row]]:
    """Each day found, with a note on it; and the readings tried, if there is anything to check."""
    wanted, quoted_year = _indian(given, options)
    readings = verify.alternatives(wanted, quoted_year) if weekday or star else ()
    checks = [
        one for reading in readings for one in verify.try_reading(*reading, options, weekday, star)
    ]
    if not any(one["date"] for one in checks):
        return {match.date: match.note for match in locate(wanted, options)}, checks
    fitting = [one for one in checks if one["consistent"]]
    return {
        date.fromisoformat(one["date"]): f"Read as: {one['reading']}." for one in fitting
    }, checks


def _western(field: str, given: Mapping[str, object]) -> date:
    if field == "date":
        return parse_date(field, given[field])
    calendar = julian if field == "julian" else hijri
    ordinal_of: Callable[[int, int, int], int] = calendar.ordinal_of
    text = as_text(field, given[field])
    parts = text.split("-")
    if len(parts) != 3:
        raise InputError(f"{field} must be written YYYY-MM-DD, not {quoted(text)}", field)
    year, month, day = (
        as_integer(f"the {name} of {field}", part, 1, highest)
        for name, part, highest in zip(("year", "month", "day"), parts, (9000, 12, 31), strict=True)
    )
    found = date.fromordinal(max(ordinal_of(year, month, day), 1))
    if not FIRST_YEAR <= found.year <= LAST_YEAR:
        limits = f"A.D. {FIRST_YEAR} to {LAST_YEAR}"
        raise InputError(f"{field} {text} is in A.D. {found.year}; Tithical covers {limits}", field)
    if calendar.date_of(found) != (year, month, day):
        raise InputError(f"{field} {text} is no date: that month has fewer days", field)
    return found


def _indian(given: Mapping[str, object], options: Options) -> tuple[IndianDate, int]:
    """The date, and its year as quoted."""
    preset = options.reckoning.preset
    form = given.keys() & set.union(*_FORMS)
    if form not in _FORMS:
        raise InputError("with year, give masa and tithi, or solar-month and solar-day", "masa")
    era = _era(given, preset, solar="solar-month" in form)
    year = as_integer("year", given["year"], 0, 9999)
    if era.cycle and year <= era.cycle:
        if "near" not in given:
            raise InputError(f"{era.name} years omit the hundreds: give near, an A.D. year", "near")
        year += era.cycle * round(
            (parse_year("near", given["near"]) - era.epoch - year) / era.cycle
        )
    counting = _COUNTINGS.pick("counting", given.get("counting", era.counting))
    scheme = preset.months if "calendar" in given or "era" not in given else era.months
    wanted = IndianDate(
        era,
        era.usual_year(year, counting),
        masa=MASAS.number("masa", given["masa"]) if "masa" in form else None,
        adhika=as_flag("adhika", given.get("adhika")),
        scheme=Vocabulary(SCHEMES).pick("scheme", given.get("scheme", scheme)),
        tithi=tithi_number("tithi", given["tithi"]) if "tithi" in form else None,
        solar_month=_solar_month(given["solar-month"], preset) if "solar-month" in form else None,
        solar_day=as_integer("solar-day", given["solar-day"], 1, 32)
        if "solar-day" in form
        else None,
    )
    return wanted, year


def _era(given: Mapping[str, object], preset: Preset, solar: bool) -> Era:
    usual = "saka" if preset.lunar_year else preset.era
    name = _ERAS.pick("era", given.get("era", preset.solar_era if solar else usual))
    if name == "vikram" and preset.new_year != 1:
        return replace(preset.lunar_era, name="Vikram")
    return ERAS[name]


def _solar_month(value: object, preset: Preset) -> int:
    """The calendar's own names come first: its Kartika or Chaitra may be another's sign."""
    own = words_for("en", preset.name).lists[preset.solar_names]
    if name := Vocabulary(own).get(as_text("solar-month", value)):
        return own.index(name) + 1
    if preset.first_masa and (masa := MASAS.find(as_text("solar-month", value))):
        return (masa - preset.first_masa) % 12 + 1
    return RASHIS.number("solar-month", value)

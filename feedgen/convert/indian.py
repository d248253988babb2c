"""Reads an Indian date from a conversion's fields."""

from dataclasses import replace

from feedgen.calendars import onko
from feedgen.calendars.eras import ANNO_DOMINI, ERAS, Era
from feedgen.calendars.lunisolar import SCHEMES
from feedgen.calendars.presets import Preset
from feedgen.calendars.terms import tithi_number
from feedgen.convert.era_dates import OwnDate
from feedgen.convert.fields import Conventions, Given
from feedgen.convert.locate import IndianDate
from feedgen.convert.month_names import masa_number, own_month_number, solar_month_number
from feedgen.errors import InputError
from feedgen.ranges import parse_year
from feedgen.text import Vocabulary, as_flag, as_integer

ONKO = replace(ERAS["amli"], name="Onko", epoch=0, months="purnimanta")
"""Its year is the A.D. year in which an Onko began; a reign gives that its number."""

ALL_ERAS = ERAS | {"onko": ONKO, "ad": ANNO_DOMINI}
ERA_NAMES = Vocabulary(
    ALL_ERAS,
    {
        "shaka": "saka", "shake": "saka", "sake": "saka", "vikrama": "vikram", "vs": "vikram",
        "nevar": "newar", "fasli": "fasali", "anka": "onko", "ce": "ad", "shuhur": "sur-san",
        "bangabda": "bengali-san", "parashurama": "parasurama", "raja-shaka": "raja-saka",
        "madras-fasali": "fasali-madras", "deccan-fasali": "fasali-deccan",
    },
)  # fmt: skip
_COUNTINGS = Vocabulary(["elapsed", "current"], {"expired": "elapsed"})
_FORMS = ({"masa", "tithi"}, {"solar-month", "solar-day"}, {"solar-month", "tithi"})
_OWN_FORMS = ({"month", "day"}, {"masa", "day"})
DATE_PARTS = set.union(*_FORMS, *_OWN_FORMS)


def era_of(given: Given, preset: Preset, solar: bool = False) -> tuple[str, Era]:
    """The era asked for, by name, turning where it is asked to."""
    usual = "saka" if preset.lunar_year else preset.era
    name = ERA_NAMES.pick("era", given.get("era", preset.solar_era if solar else usual))
    era = ALL_ERAS[name]
    if "first-month" in given:
        if not era.masa or era is ONKO:
            raise InputError(f"first-month is for lunar eras, not {era.name}", "first-month")
        masa = masa_number("first-month", given["first-month"])
        return name, replace(era, name=era.name.split(" (")[0], masa=masa, tithi=1, rashi=None)
    if name == "vikram" and preset.new_year != 1:
        return name, replace(preset.lunar_era, name="Vikram")
    return name, era


def indian_date(given: Given, preset: Preset, conventions: Conventions) -> tuple[IndianDate, int]:
    """The date, and its year as quoted."""
    form = given.keys() & DATE_PARTS
    era = era_of(given, preset, solar="solar-month" in form)[1]
    year, doubt = as_integer("year", given["year"], 0, 9999), ""
    if era is ONKO:
        era, doubt = _onko(year, given, conventions.reign)
    elif era.cycle and year <= era.cycle:
        if "near" not in given:
            dropped = "hundreds" if era.cycle == 100 else "thousands"
            raise InputError(
                f"{era.name} years omit the {dropped}: give near, an A.D. year", "near"
            )
        near = parse_year("near", given["near"])
        year += era.cycle * round((near - era.epoch - year) / era.cycle)
    counting = _COUNTINGS.pick("counting", given.get("counting", era.counting))
    scheme = preset.months if "calendar" in given or "era" not in given else era.months
    indian = IndianDate(
        era,
        era.usual_year(year, counting),
        conventions,
        adhika=as_flag("adhika", given.get("adhika")),
        scheme=Vocabulary(SCHEMES).pick("scheme", given.get("scheme", scheme)),
        doubt=doubt,
    )
    return _with_day(indian, {name: given[name] for name in form}, preset), year


def _with_day(indian: IndianDate, parts: Given, preset: Preset) -> IndianDate:
    era = indian.era
    if era.days == "ilahi" and parts.keys() == {"solar-month", "solar-day"}:
        parts = {"month": parts["solar-month"], "day": parts["solar-day"]}
    if era.days and set(parts) in _OWN_FORMS[: 2 if era.days == "fasali" else 1]:
        month = own_month_number(parts.get("month", parts.get("masa")), era)
        day = as_integer("day", parts["day"], 1, 32)
        return indian._replace(own=OwnDate(month, day, indian.adhika))
    if set(parts) not in _FORMS:
        own = ", ".join(name for name, other in ERAS.items() if other.days)
        raise InputError(
            "with year, give masa and tithi, or solar-month and solar-day"
            + (
                f"; month and day are for the eras {own}" if parts.keys() & {"month", "day"} else ""
            ),
            "masa",
        )
    if "tithi" in parts:
        indian = indian._replace(tithi=tithi_number("tithi", parts["tithi"]))
    else:
        indian = indian._replace(solar_day=as_integer("solar-day", parts["solar-day"], 1, 32))
    if "masa" in parts:
        return indian._replace(masa=masa_number("masa", parts["masa"]))
    return indian._replace(solar_month=solar_month_number(parts["solar-month"], preset))


def _onko(number: int, given: Given, reign: onko.Reign | None) -> tuple[Era, str]:
    """An era in which that Onko is the year of its number, and any doubt of it."""
    if number not in onko.NUMBERS:
        rule = "numbers that end in 6, or in 0 but for 10, are left out"
        raise InputError(f"there is no Onko {number}: {rule}", "year")
    reign = reign or _only_reign(number, given)
    begins = reign.begins(number)
    if reign.succeeded and begins > reign.last:
        last = reign.onko(reign.last)
        raise InputError(f"the reign of {reign.ruler} ended in its Onko {last}", "year")
    return replace(ONKO, epoch=begins - number), reign.doubt(begins)


def _only_reign(number: int, given: Given) -> onko.Reign:
    reigns = [reign for reign in onko.REIGNS.values() if reign.begins(number) <= reign.last]
    if reigns and "near" in given:
        near = parse_year("near", given["near"])
        return min(reigns, key=lambda reign: abs(reign.begins(number) - near))
    if len(reigns) == 1:
        return reigns[0]
    known = ", ".join(f"{reign.ruler} ({reign.begins(number)})" for reign in reigns)
    raise InputError(
        (
            f"several reigns had an Onko {number}: {known}"
            if reigns
            else f"no known reign reached Onko {number}"
        )
        + ". Give reign: a ruler, or the A.D. year in which the reign's Onko 2 began",
        "reign",
    )

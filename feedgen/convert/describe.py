"""One day in every calendar, era and cycle."""

from dataclasses import replace
from datetime import date

from feedgen.calendar_events import daily
from feedgen.calendars import cycles, julian, onko
from feedgen.calendars.days import Day
from feedgen.calendars.eras import ERAS, Era
from feedgen.calendars.lunisolar import SCHEMES
from feedgen.calendars.old_measures import in_ghatikas
from feedgen.calendars.one_day import almanac_on, day_on
from feedgen.calendars.presets import PRESETS
from feedgen.convert import historical, nakshatras, year_names
from feedgen.convert.era_dates import era_year
from feedgen.convert.fields import Conventions
from feedgen.convert.indian import ONKO
from feedgen.moments import KALI_EPOCH, moment_of
from feedgen.names.words import Words, words_for
from feedgen.options import Options
from feedgen.rows import Row, iso


def describe(on: date, options: Options, conventions: Conventions, eras: dict[str, Era]) -> Row:
    almanac, index = almanac_on(options.place, options.reckoning, on)
    day = day_on(options.place, options.reckoning, on)
    words, tithi = options.words, almanac.sky.tithi.serial_at(moment_of(day.starts))
    years = {name: era_year(era, almanac, index, tithi) for name, era in eras.items()}
    counted = {
        name: _era(eras[name], year)
        for name, year in years.items()
        if year >= (eras[name].counting == "current")
    }
    reigning = _onko(era_year(ONKO, almanac, index), conventions.reign)
    if reigning["year"]:
        counted["onko"] = _era(replace(ONKO, name=f"Onko of {reigning['reign']}"), reigning["year"])
    solar = {name: _solar(on, name, options) for name in PRESETS if PRESETS[name].solar}
    stars = nakshatras.by_system(day, options).items()
    return {
        "date": on.isoformat(),
        "julian": julian.iso(on),
        "weekday": words.name("weekday", on.isoweekday()),
        "kali_day": on.toordinal() - KALI_EPOCH,
        "tithi_ends": iso(day.tithis[0].ends),
        "tithi_ends_ghatikas": in_ghatikas(day.tithis[0].ends, day),
        "nakshatra": {name: star._asdict() | {"ends": iso(star.ends)} for name, star in stars},
        "lunisolar": {scheme: _lunisolar(day, scheme, words) for scheme in SCHEMES},
        "solar": {name: row for name, row in solar.items() if row["year"] > 0},
        "hijri": historical.hijri_row(almanac, index, conventions),
        "eras": counted,
        "cycles": _cycles(day, options),
        "notes": daily.notes(day, words),
        "text": f"{daily.title(day, words)}, {words.year(day.year, day.samvatsara)}",
        "onko": reigning,
        **historical.rows(almanac, index, day, words, conventions),
    }


def _era(era: Era, year: int) -> Row:
    shown = (year - 1) % era.cycle + 1 if era.cycle else year
    return {"name": era.name, "year": shown, "counting": era.counting}


def _onko(begun: int, chosen: onko.Reign | None) -> Row:
    """The Onko, or why the day has none. A reign that the user names is taken on trust."""
    if chosen:
        if begun < chosen.second - 1 or (chosen.succeeded and begun > chosen.last):
            return {"year": None, "reign": None, "note": f"Not in the reign of {chosen.ruler}."}
        return {"year": chosen.onko(begun), "reign": chosen.ruler, "note": chosen.doubt(begun)}
    reigns = onko.reigns_in(begun)
    if reigns and not reigns[0].doubt(begun):
        return {"year": reigns[0].onko(begun), "reign": reigns[0].ruler, "note": ""}
    doubts = " ".join(reign.doubt(begun) for reign in reigns)
    unknown = "No reign is known for this day. Give reign to count from one."
    return {"year": None, "reign": None, "note": doubts or unknown}


def _lunisolar(day: Day, scheme: str, words: Words) -> Row:
    masas, adhika = day.lunation.masas_of(day.tithi, scheme), day.lunation.adhika
    vikram = ERAS["vikram"].year(day.lunation.kali)
    years = f"{words.say('era', 'saka', year=day.saka)}, {words.say('era', 'vikram', year=vikram)}"
    return {
        "saka": day.saka,
        "masa": masas[0],
        "adhika": adhika,
        "tithi": day.tithi,
        "text": f"{words.masa(masas, adhika)} {words.name('tithi', day.tithi)}, {years}",
    }


def _solar(on: date, calendar: str, options: Options) -> Row:
    """A chosen solar rule applies to the chosen calendar alone."""
    if calendar != options.reckoning.calendar:
        options = replace(
            options, reckoning=replace(options.reckoning, calendar=calendar, solar_rule="")
        )
    day, words = day_on(options.place, options.reckoning, on), words_for(options.lang, calendar)
    year = words.say("era", day.preset.solar_era, year=day.solar_year)
    return {
        "year": day.solar_year,
        "solar_month": day.solar_month,
        "solar_day": day.solar_day,
        "text": f"{daily.solar_date(day, words)}, {year}",
    }


def _cycles(day: Day, options: Options) -> dict[str, str]:
    names = year_names.names_on(day, options.reckoning.school)
    return {
        **{
            rule: year_names.in_words(rule, numbers[0], options.words)
            for rule, numbers in names.items()
        },
        "ninety_year": str(cycles.graha_parivritti(day.sign // 12)),
    }

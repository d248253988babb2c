"""One day in every calendar, era and cycle."""

from dataclasses import replace
from datetime import date

from feedgen.calendars import cycles, hijri, julian
from feedgen.calendars.almanac import Almanac, almanac_for
from feedgen.calendars.days import Day, days_in
from feedgen.calendars.eras import ERAS
from feedgen.calendars.lunisolar import SCHEMES
from feedgen.calendars.old_measures import ABHIJIT, UNEQUAL_SYSTEMS, in_ghatikas, unequal_nakshatra
from feedgen.calendars.presets import PRESETS
from feedgen.convert.locate import era_year
from feedgen.entries import daily
from feedgen.errors import InputError
from feedgen.moments import KALI_EPOCH, instant_of, moment_of
from feedgen.names.words import Words, words_for
from feedgen.options import Options
from feedgen.rows import Row, iso


def find_day(on: date, options: Options) -> tuple[Almanac, int, Day]:
    year = almanac_for(options.place, options.reckoning, on.year)
    wanted = year.days(on, on)
    if not wanted:
        raise InputError(f"{options.place.tz} left out {on} when it crossed the date line", "date")
    return year, wanted[0], days_in(year, wanted)[0]


def unequal(system: str, year: Almanac, day: Day, words: Words) -> Row:
    number, ends = unequal_nakshatra(system, year.sky, moment_of(day.starts))
    name = "Abhijit" if number == ABHIJIT else words.name("nakshatra", number)
    return {"number": number, "name": name, "ends": instant_of(ends, year.place.zone)}


def describe(on: date, options: Options) -> Row:
    year, index, day = find_day(on, options)
    words, tithi = options.words, year.sky.tithi.serial_at(moment_of(day.starts))
    eras = {name: (era, era_year(era, year, index, tithi)) for name, era in ERAS.items()}
    solar = {name: _solar(on, name, options) for name in PRESETS if PRESETS[name].solar}
    star = day.nakshatras[0]
    stars: dict[str, Row] = {
        "equal": {
            "number": star.number,
            "name": words.name("nakshatra", star.number),
            "ends": star.ends,
        }
    }
    stars |= {system: unequal(system, year, day, words) for system in UNEQUAL_SYSTEMS}
    return {
        "date": on.isoformat(),
        "julian": julian.iso(on),
        "weekday": words.name("weekday", on.isoweekday()),
        "kali_day": on.toordinal() - KALI_EPOCH,
        "tithi_ends": iso(day.tithis[0].ends),
        "tithi_ends_ghatikas": in_ghatikas(day.tithis[0].ends, day),
        "nakshatra": {system: one | {"ends": iso(one["ends"])} for system, one in stars.items()},
        "lunisolar": {scheme: _lunisolar(day, scheme, words) for scheme in SCHEMES},
        "solar": {name: one for name, one in solar.items() if one["year"] > 0},
        "hijri": _hijri(on),
        "eras": {
            name: {
                "name": era.name,
                "year": (number - 1) % era.cycle + 1 if era.cycle else number,
                "counting": era.counting,
            }
            for name, (era, number) in eras.items()
            if number >= (era.counting == "current")
        },
        "cycles": _cycles(year, day, words),
        "notes": daily.notes(day, words),
    }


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
    day, words = find_day(on, options)[2], words_for(options.lang, calendar)
    year = words.say("era", day.preset.solar_era, year=day.solar_year)
    return {
        "year": day.solar_year,
        "solar_month": day.solar_month,
        "solar_day": day.solar_day,
        "text": f"{daily.solar_date(day, words)}, {year}",
    }


def _hijri(on: date) -> Row | None:
    if found := hijri.date_of(on):
        year, month, day = found
        text = f"{day} {hijri.MONTHS[month - 1]}, A.H. {year}"
        return {"year": year, "month": month, "day": day, "text": text}
    return None


def _cycles(year: Almanac, day: Day, words: Words) -> dict[str, str]:
    sunrise = moment_of(day.starts)
    sign = year.sky.rashi.serial_at(sunrise)
    kali = sign // 12
    begun_in = almanac_for(
        year.place, year.reckoning, year.year - (12 * kali < year.sky.rashi.first)
    )
    current = cycles.northern_samvatsara_on(kali, sunrise - begun_in.sky.rashi.start(12 * kali))
    northern = cycles.northern_samvatsara(kali)
    return {
        "southern": words.name("samvatsara", cycles.southern_samvatsara(day.lunation.kali)),
        "northern": words.name("samvatsara", northern),
        "northern_on_the_day": words.name("samvatsara", current),
        "northern_by_arya": words.name(
            "samvatsara", cycles.northern_samvatsara(kali, cycles.ARYA_JUPITER)
        ),
        "twelve_year": words.name("masa", cycles.jupiter_year(northern)),
        "ninety_year": str(cycles.graha_parivritti(kali)),
    }

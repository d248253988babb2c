"""The parts of a day's description that only a historian asks for."""

from dataclasses import replace
from datetime import UTC, date

import numpy as np

from feedgen.calendars import day_counts, heliacal, hijri
from feedgen.calendars.almanac import Almanac
from feedgen.calendars.days import Day
from feedgen.calendars.eras import ERAS
from feedgen.calendars.mean_cycles import MEAN_YEARS
from feedgen.calendars.namings import NAMINGS
from feedgen.calendars.presets import Reckoning
from feedgen.convert import year_names
from feedgen.convert.crescent import hijri_date, hijri_doubt
from feedgen.convert.era_dates import era_year, own_date, own_doubt, own_month
from feedgen.convert.fields import Conventions
from feedgen.moments import instant_of, moment_of
from feedgen.names.words import Words
from feedgen.rows import Row, iso
from feedgen.sky.jupiter import theory_of
from feedgen.sky.schools import OWN_SAYANA
from feedgen.sky.timeline import timeline

# The Surya Siddhanta has Naga before Chatushpada (Sewell and Dikshit, art. 40).
_SWAPPED_KARANAS = {59: 60, 60: 59}


def sayana(reckoning: Reckoning) -> Reckoning:
    """The same school with its moving zodiac."""
    return replace(reckoning, ayanamsa="sayana" if reckoning.school == "drik" else OWN_SAYANA)


def rows(almanac: Almanac, index: int, day: Day, words: Words, conventions: Conventions) -> Row:
    ordinal, karana = day.date.toordinal(), day.karanas[0].number
    cycles, days = divmod(ordinal - day_counts.GRAHALAGHAVA, day_counts.GRAHALAGHAVA_CYCLE)
    others = {name: _own(name, almanac, index, words, conventions) for name in ERAS}
    others["hijri-sighted"] = hijri_row(almanac, index, Conventions(hijri_rule="sighted"))
    others["mean-year"] = _mean_year(day.date, words, conventions.mean_year)
    reckonings = {"own": almanac.reckoning, "sayana": sayana(almanac.reckoning)}
    return {
        "julian_day": ordinal - day_counts.JULIAN_DAY,
        "grahalaghava": {"cycles": cycles, "days": days} if cycles >= 0 else None,
        "karana": {
            "usual": words.name("karana", karana),
            "surya-siddhanta": words.name("karana", _SWAPPED_KARANAS.get(karana, karana)),
        },
        "sankranti": {name: _sankranti(own, day, words) for name, own in reckonings.items()},
        "other_calendars": {name: row for name, row in others.items() if row},
        "namings": {
            naming: _named(naming, almanac, day, words) for naming in NAMINGS if naming != "present"
        },
        "jupiter": _jupiter(almanac.reckoning.school, day, words),
    }


def _dated(year: int, month: int, day: int, text: str, note: str = "", adhika: bool = False) -> Row:
    return {"year": year, "month": month, "day": day, "text": text, "adhika": adhika, "note": note}


def hijri_row(almanac: Almanac, index: int, conventions: Conventions) -> Row | None:
    if hijri_day := hijri_date(almanac, index, conventions):
        year, month, day = hijri_day
        text = f"{day} {hijri.MONTHS[month - 1]}, A.H. {year}"
        return _dated(year, month, day, text, hijri_doubt(almanac, index, conventions))
    return None


def _own(
    name: str, almanac: Almanac, index: int, words: Words, conventions: Conventions
) -> Row | None:
    era = ERAS[name]
    own = own_date(era, almanac, index, conventions)
    if not own or (year := era_year(era, almanac, index)) < 1:
        return None
    text = f"{own.day} {own_month(era, own, words)} {year}"
    note = own_doubt(era, almanac, index, conventions)
    return _dated(year, own.month, own.day, text, note, own.adhika)


def _mean_year(on: date, words: Words, authority: str) -> Row | None:
    if not authority:
        return None
    kali, month, day = MEAN_YEARS[authority].date_of(on.toordinal())
    text = f"{words.name('rashi', month)} {day}, {words.say('era', 'kali', year=kali)}"
    return _dated(kali, month, day, text)


def _sankranti(reckoning: Reckoning, day: Day, words: Words) -> Row:
    """The last before the day's end."""
    signs = timeline(reckoning.school, reckoning.ayanamsa, day.date.year).rashi
    sign = signs.serial_at(moment_of(day.ends))
    rashi, at = signs.number(sign), instant_of(signs.start(sign), day.starts.tzinfo or UTC)
    return {"rashi": rashi, "name": words.name("rashi", rashi), "at": iso(at)}


def _named(naming: str, almanac: Almanac, day: Day, words: Words) -> Row:
    serial = almanac.sky.tithi.serial_at(moment_of(day.starts))
    month = NAMINGS[naming](almanac, serial, "")
    name, saka = words.masa([month.masa], month.adhika), month.year(ERAS["saka"])
    if naming == "first-second" and (month.adhika or almanac.lunation_of(serial + 15).nija):
        name = f"{'First' if month.adhika else 'Second'} {words.masa([month.masa])}"
    text = f"{name} {words.name('tithi', day.tithi)}, {words.say('era', 'saka', year=saka)}"
    return {
        "saka": saka,
        "masa": month.masa,
        "adhika": month.adhika,
        "tithi": day.tithi,
        "text": text,
    }


def _jupiter(school: str, day: Day, words: Words) -> Row:
    theory, sunrise = theory_of(school), np.array([moment_of(day.starts)])
    year, *other = heliacal.years_on(theory, day.date)
    note = ""
    if other:
        rising = max(year.begins, other[0].begins)
        name = year_names.in_words("heliacal", other[0].masa, words)
        note = (
            f"Jupiter's rising of {rising} may be {heliacal.DOUBT} days out,"
            f" so the year may be the one on its other side, {name}."
        )
    return {
        "mean": round(float(theory.mean(sunrise)[0]), 3) % 360,
        "apparent": round(float(theory.apparent(sunrise)[0]), 3) % 360,
        "rose": year.begins.isoformat(),
        "note": note,
    }

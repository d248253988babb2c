"""A day's year in an era, and its month and day in the eras that have their own."""

from typing import NamedTuple

from feedgen.calendars import hijri, ilahi
from feedgen.calendars.almanac import Almanac
from feedgen.calendars.eras import Era
from feedgen.calendars.namings import NAMINGS, full_moons_around
from feedgen.convert.crescent import hijri_date, hijri_doubt
from feedgen.convert.fields import Conventions
from feedgen.names.words import Words
from feedgen.sky.timeline import timeline

_ILAHI_DOUBT = "The court used Ulugh Beg's tables, so its date may differ by a day or two."
_FASALI_DOUBT = (
    "No rule is known for a doubled Fasali month; the first of the two is called adhika."
)


class OwnDate(NamedTuple):
    month: int
    day: int
    adhika: bool = False


def sign_of(almanac: Almanac, day: int, rule: str | None = None) -> int:
    months = almanac.solar_months(rule) if rule else almanac.solar_months()
    return next(sign for sign, days in months.items() if day in days)


def _ilahi(almanac: Almanac, day: int) -> tuple[int, int]:
    signs = timeline("drik", "sayana", almanac.year).rashi
    return ilahi.month_and_day(signs, almanac.horizon.date_of(day))


def era_year(
    era: Era, almanac: Almanac, day: int, tithi: int | None = None, naming: str = "present"
) -> int:
    """The era's year for a solar date or, given a tithi's serial, a lunar one."""
    horizon = almanac.horizon
    on = horizon.date_of(day)
    if turns := [turn[1:] for turn in era.dates if turn[0] <= on.year]:
        return on.year - era.epoch - ((on.month, on.day) < turns[-1])
    if era.nakshatra:
        kali, pada = divmod(almanac.sky.sun_pada.serial_at(horizon.sunrise[day + 1]), 108)
        return era.year(kali, pada >= 4 * (era.nakshatra - 1))
    if era.rashi and not (era.masa and tithi is not None):
        sign = _ilahi(almanac, day)[0] if era.tropical else sign_of(almanac, day, era.solar_rule)
        return era.solar_year(sign // 12, sign % 12 + 1)
    if tithi is None:
        tithi = almanac.sky.tithi.serial_at(horizon.sunrise[day])
    return NAMINGS[naming](almanac, tithi, era.months).year(era)


def own_date(era: Era, almanac: Almanac, day: int, conventions: Conventions) -> OwnDate | None:
    if era.days == "ilahi":
        sign, number = _ilahi(almanac, day)
        return OwnDate(sign % 12 + 1, number)
    if era.days == "fasali":
        tithis, horizon = almanac.sky.tithi, almanac.horizon
        serial = tithis.serial_at(horizon.sunrise[day])
        full_moon = horizon.hindu_day(tithis.start(full_moons_around(serial)[0]))
        month = NAMINGS["first-second"](almanac, serial, era.months)
        return OwnDate(month.masa, day - full_moon, month.adhika)
    hijri_day = hijri_date(almanac, day, conventions) if era.days == "hijri" else None
    return OwnDate(hijri_day[1], hijri_day[2]) if hijri_day else None


def own_doubt(era: Era, almanac: Almanac, day: int, conventions: Conventions) -> str:
    if era.days == "fasali":
        bright = almanac.lunation_of(almanac.sky.tithi.serial_at(almanac.horizon.sunrise[day]) + 15)
        return _FASALI_DOUBT if bright.adhika or bright.nija else ""
    return _ILAHI_DOUBT if era.days == "ilahi" else hijri_doubt(almanac, day, conventions)


def own_month(era: Era, own: OwnDate, words: Words) -> str:
    if era.days == "fasali":
        return words.masa([own.month], own.adhika)
    return (ilahi.MONTHS if era.days == "ilahi" else hijri.MONTHS)[own.month - 1]

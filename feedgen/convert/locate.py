"""Finds the days that bear an Indian date."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from feedgen.calendars.almanac import Almanac, almanac_for
from feedgen.calendars.eras import Era
from feedgen.errors import InputError
from feedgen.moments import FIRST_YEAR, LAST_YEAR, Span
from feedgen.options import Options


class IndianDate(NamedTuple):
    """A masa and tithi, a solar month and day, or a solar month and tithi."""

    era: Era
    year: int
    """As the era's years are usually counted."""
    masa: int | None = None
    adhika: bool = False
    scheme: str = "amanta"
    tithi: int | None = None
    solar_month: int | None = None
    solar_day: int | None = None


class Match(NamedTuple):
    year: Almanac
    day: int
    span: Span | None = None
    """Of the tithi."""
    note: str = ""

    @property
    def date(self) -> date:
        return self.year.horizon.date_of(self.day)


def sign_of(year: Almanac, day: int) -> int:
    return next(sign for sign, days in year.solar_months().items() if day in days)


def era_year(era: Era, year: Almanac, day: int, tithi: int | None = None) -> int:
    """The era's year for a solar date or, given a tithi's serial, a lunar one."""
    if era.nakshatra:
        kali, pada = divmod(year.sky.sun_pada.serial_at(year.horizon.sunrise[day + 1]), 108)
        return era.year(kali, pada >= 4 * (era.nakshatra - 1))
    if era.rashi and not (era.masa and tithi is not None):
        kali, index = divmod(sign_of(year, day), 12)
        return era.solar_year(kali, index + 1)
    if tithi is None:
        tithi = year.sky.tithi.serial_at(year.horizon.sunrise[day])
    return era.year(era.kali_begun(year.lunation_of(tithi), tithi % 30 + 1))


def locate(wanted: IndianDate, options: Options) -> list[Match]:
    """The days with that date, or an error that says why there is none."""
    opens = wanted.era.epoch + wanted.year
    # An era that turns at the end of the Kali year does so in the next A.D. year.
    opens += 12 in (wanted.era.masa, wanted.era.rashi)
    years = [
        almanac_for(options.place, options.reckoning, number)
        for number in (opens, opens + 1)
        if FIRST_YEAR <= number <= LAST_YEAR
    ]
    search = _by_solar_day if wanted.solar_day else _by_tithi
    matches = [m for year in years for m in search(wanted, year) if m.date.year == year.year]
    if matches:
        return matches
    name = f"{wanted.era.name} {wanted.year}"
    if len(years) < 2:
        limits = f"A.D. {FIRST_YEAR} to {LAST_YEAR}"
        raise InputError(f"{name} begins in A.D. {opens}; Tithical covers {limits}", "year")
    raise InputError(
        _why_none(wanted, name, years, options), "masa" if wanted.masa else "solar-day"
    )


def _by_solar_day(wanted: IndianDate, year: Almanac) -> Iterator[Match]:
    for sign, days in year.solar_months().items():
        if sign % 12 + 1 == wanted.solar_month:
            for day in days[(wanted.solar_day or 1) - 1 :][:1]:
                if era_year(wanted.era, year, day) == wanted.year:
                    yield Match(year, day)


def _tithis(wanted: IndianDate, year: Almanac) -> Iterator[tuple[int, range]]:
    """Each return of the tithi in the era's year, and the days that it names."""
    horizon = year.horizon
    first, last = (horizon.day_of(date(year.year, *day)) for day in ((1, 1), (12, 31)))
    around = Span(horizon.sunrise[first - 3], horizon.sunrise[last + 1])
    for serial in year.sky.tithi.returns(wanted.tithi or 1, around):
        days = horizon.sunrises_in(year.sky.tithi.span(serial))
        lunar = serial if wanted.masa else None
        days = days or range(days.start - 1, days.start)
        kept = [day for day in days if era_year(wanted.era, year, day, lunar) == wanted.year]
        if kept:
            yield serial, range(kept[0], kept[-1] + 1)


def _by_tithi(wanted: IndianDate, year: Almanac) -> Iterator[Match]:
    for serial, days in _tithis(wanted, year):
        lunation, span = year.lunation_of(serial), year.sky.tithi.span(serial)
        month = lunation.masas_of(serial % 30 + 1, wanted.scheme)[0], lunation.adhika
        note = {
            0: "This tithi is skipped (kshaya): it has no sunrise, and this day holds it.",
            2: "This tithi is repeated (adhika): two days have it at sunrise.",
        }.get(len(year.horizon.sunrises_in(span)), "")
        for day in days:
            if (
                month == (wanted.masa, wanted.adhika)
                or sign_of(year, day) % 12 + 1 == wanted.solar_month
            ):
                yield Match(year, day, span, note)


def _why_none(wanted: IndianDate, name: str, years: list[Almanac], options: Options) -> str:
    words = options.words
    if wanted.solar_month:
        month = words.solar_month(wanted.solar_month)
        if wanted.tithi:
            return f"that tithi names no day of {month} in {name}"
        lengths = [
            len(match.year.solar_months()[sign_of(match.year, match.day)])
            for year in years
            for match in _by_solar_day(wanted._replace(solar_day=15), year)
        ]
        if lengths and lengths[0] < (wanted.solar_day or 0):
            return f"{month} of {name} had only {lengths[0]} days"
        return f"{name} began after, or ended before, that day of {month}"
    month = words.masa([wanted.masa or 1])
    found = [
        (year.lunation_of(serial), year.horizon.date_of(days[0]))
        for year in years
        for serial, days in _tithis(wanted, year)
    ]
    if wanted.adhika:
        added = " and ".join(
            dict.fromkeys(words.masa([one.masa]) for one, _ in found if one.adhika)
        )
        return f"{name} had no adhika {month}: " + (
            f"it added {added}" if added else "it added no month"
        )
    for lunation, day in found:
        if lunation.signs == 2 and wanted.masa == lunation.masa % 12 + 1:
            return (
                f"{month} was dropped (kshaya) in {name}: the Sun entered two signs in one month."
                f" The southern school keeps it within {words.masa([lunation.masa])}, where that"
                f" tithi fell on {day}; kshaya=eastern or north-western gives it a month of its own"
            )
    return f"{name} began after, or ended before, that tithi of {month}"

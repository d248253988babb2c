"""Finds the days that bear an Indian date."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from feedgen.calendars.almanac import Almanac, almanac_for
from feedgen.calendars.eras import KALI_AT_AD_0, Era
from feedgen.calendars.mean_cycles import MEAN_YEARS
from feedgen.calendars.namings import NAMINGS, Month
from feedgen.calendars.one_day import almanac_on
from feedgen.convert.era_dates import OwnDate, era_year, own_date, own_doubt, own_month, sign_of
from feedgen.convert.fields import Conventions
from feedgen.errors import InputError
from feedgen.moments import FIRST_YEAR, LAST_YEAR, Span
from feedgen.options import Options

LIMITS = f"Tithical covers A.D. {FIRST_YEAR} to {LAST_YEAR}"


class IndianDate(NamedTuple):
    """A masa and tithi, a solar month and day or tithi, or the era's own month and day."""

    era: Era
    year: int
    """As the era's years are usually counted."""
    conventions: Conventions
    masa: int | None = None
    adhika: bool = False
    scheme: str = "amanta"
    tithi: int | None = None
    solar_month: int | None = None
    solar_day: int | None = None
    own: OwnDate | None = None
    doubt: str = ""
    """What is uncertain in every day of its year."""

    @property
    def year_name(self) -> str:
        return f"{self.era.name} {self.year}"

    def month_of(self, almanac: Almanac, tithi: int) -> Month:
        return NAMINGS[self.conventions.naming](almanac, tithi, self.scheme)


class Match(NamedTuple):
    almanac: Almanac
    day: int
    span: Span | None = None
    """Of the tithi."""
    note: str = ""

    @property
    def date(self) -> date:
        return self.almanac.horizon.date_of(self.day)


def match_on(on: date, options: Options) -> Match:
    return Match(*almanac_on(options.place, options.reckoning, on))


def _years_touched(indian: IndianDate) -> range:
    """The A.D. years. An era that turns late in the Kali year may do so after 1 January."""
    era, opens = indian.era, indian.era.epoch + indian.year
    if era.dates and not era.rashi:
        return range(opens, opens + 1)
    turn = max(era.masa or 1, era.rashi or 1)
    return range(opens + (turn == 12), opens + 2 + (turn >= 10))


def locate(indian: IndianDate, options: Options) -> list[Match]:
    """The days with that date, or an error that says why there is none."""
    if indian.conventions.mean_year and indian.solar_day:
        return [_by_mean_year(indian, options)]
    years = _years_touched(indian)
    almanacs = [
        almanac_for(options.place, options.reckoning, year)
        for year in years
        if FIRST_YEAR <= year <= LAST_YEAR
    ]
    search = _by_own_day if indian.own else _by_solar_day if indian.solar_day else _by_tithi
    matches = [
        match._replace(note=f"{match.note} {indian.doubt}".strip())
        for almanac in almanacs
        for match in search(indian, almanac)
        if match.date.year == almanac.year
    ]
    if matches:
        return matches
    if len(almanacs) < len(years):
        raise InputError(f"{indian.year_name} begins in A.D. {years[0]}; {LIMITS}", "year")
    if indian.own:
        month = own_month(indian.era, indian.own, options.words)
        raise InputError(f"{indian.year_name} had no day {indian.own.day} of {month}", "day")
    if indian.masa:
        raise InputError(_why_no_lunar_date(indian, almanacs, options), "masa")
    raise InputError(_why_no_solar_date(indian, almanacs, options), "solar-day")


def _by_mean_year(indian: IndianDate, options: Options) -> Match:
    era, month, day = indian.era, indian.solar_month or 1, indian.solar_day or 1
    if not era.rashi or era.tropical or era.dates:
        raise InputError(f"mean-year needs an era that turns at a sankranti, not {era.name}", "era")
    calendar = MEAN_YEARS[indian.conventions.mean_year]
    kali = indian.year + era.epoch + KALI_AT_AD_0 + (month < era.rashi)
    ordinal = calendar.ordinal_of(kali, month, day)
    if not date(FIRST_YEAR, 1, 1).toordinal() <= ordinal <= date(LAST_YEAR, 12, 31).toordinal():
        raise InputError(f"that day of {indian.year_name} is out of range; {LIMITS}", "year")
    if (over := calendar.date_of(ordinal)[2]) != day:
        name = options.words.name("rashi", month)
        raise InputError(f"{name} of {indian.year_name} had only {day - over} days", "solar-day")
    return match_on(date.fromordinal(ordinal), options)


def _by_own_day(indian: IndianDate, almanac: Almanac) -> Iterator[Match]:
    era, conventions = indian.era, indian.conventions
    for day in almanac.days(date.min, date.max):
        dated = own_date(era, almanac, day, conventions) == indian.own
        if dated and era_year(era, almanac, day) == indian.year:
            yield Match(almanac, day, note=own_doubt(era, almanac, day, conventions))


def _by_solar_day(indian: IndianDate, almanac: Almanac) -> Iterator[Match]:
    for sign, days in almanac.solar_months().items():
        if sign % 12 + 1 == indian.solar_month:
            for day in days[(indian.solar_day or 1) - 1 :][:1]:
                if era_year(indian.era, almanac, day) == indian.year:
                    yield Match(almanac, day)


def _tithis(indian: IndianDate, almanac: Almanac) -> Iterator[tuple[int, range]]:
    """Each return of the tithi in the era's year, and the days that it names."""
    horizon, naming = almanac.horizon, indian.conventions.naming
    first, last = (horizon.day_of(date(almanac.year, *day)) for day in ((1, 1), (12, 31)))
    around = Span(horizon.sunrise[first - 3], horizon.sunrise[last + 1])
    for serial in almanac.sky.tithi.returns(indian.tithi or 1, around):
        days = horizon.sunrises_in(almanac.sky.tithi.span(serial))
        lunar = serial if indian.masa else None
        days = days or range(days.start - 1, days.start)
        kept = [n for n in days if era_year(indian.era, almanac, n, lunar, naming) == indian.year]
        if kept:
            yield serial, range(kept[0], kept[-1] + 1)


def _by_tithi(indian: IndianDate, almanac: Almanac) -> Iterator[Match]:
    for serial, days in _tithis(indian, almanac):
        month, span = indian.month_of(almanac, serial), almanac.sky.tithi.span(serial)
        note = {
            0: "This tithi is skipped (kshaya): it has no sunrise, and this day holds it.",
            2: "This tithi is repeated (adhika): two days have it at sunrise.",
        }.get(len(almanac.horizon.sunrises_in(span)), "")
        for day in days:
            if (month.masa, month.adhika) == (indian.masa, indian.adhika) or (
                sign_of(almanac, day) % 12 + 1 == indian.solar_month
            ):
                yield Match(almanac, day, span, note)


def _why_no_solar_date(indian: IndianDate, almanacs: list[Almanac], options: Options) -> str:
    name, month = indian.year_name, options.words.solar_month(indian.solar_month or 1)
    if indian.tithi:
        return f"that tithi names no day of {month} in {name}"
    lengths = [
        len(almanac.solar_months()[sign_of(almanac, match.day)])
        for almanac in almanacs
        for match in _by_solar_day(indian._replace(solar_day=15), almanac)
    ]
    if lengths and lengths[0] < (indian.solar_day or 0):
        return f"{month} of {name} had only {lengths[0]} days"
    return f"{name} began after, or ended before, that day of {month}"


def _why_no_lunar_date(indian: IndianDate, almanacs: list[Almanac], options: Options) -> str:
    words, name = options.words, indian.year_name
    month = words.masa([indian.masa or 1])
    returns = [
        (indian.month_of(almanac, serial), almanac.horizon.date_of(days[0]))
        for almanac in almanacs
        for serial, days in _tithis(indian, almanac)
    ]
    if indian.adhika:
        added = " and ".join(
            dict.fromkeys(words.masa([named.masa]) for named, _ in returns if named.adhika)
        )
        return f"{name} had no adhika {month}: " + (
            f"it added {added}" if added else "it added no month"
        )
    for named, day in returns:
        lunation = named.lunation
        if lunation.signs == 2 and indian.masa == lunation.masa % 12 + 1:
            return (
                f"{month} was dropped (kshaya) in {name}: the Sun entered two signs in one month."
                f" The southern school keeps it within {words.masa([lunation.masa])}, where that"
                f" tithi fell on {day}; kshaya=eastern or north-western gives it a month of its own"
            )
    if indian.conventions.naming != "present" and indian.era.masa:
        return f"{month} was dropped (kshaya) in {name} by that naming of months"
    return f"{name} began after, or ended before, that tithi of {month}"

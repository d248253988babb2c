"""Solar months that begin on the same date wherever the reader lives."""

from calendar import isleap
from collections.abc import Callable
from datetime import date
from functools import lru_cache
from pathlib import Path

import numpy as np

from feedgen.calendars import solar
from feedgen.calendars.eras import ERAS, KALI_AT_AD_0
from feedgen.files import read_toml
from feedgen.moments import KALI_EPOCH, MINUTE, Span
from feedgen.places.place import Place
from feedgen.sky import vakya
from feedgen.sky.ephemeris import days_around
from feedgen.sky.horizon import CLOSE_CALL, MARGIN, Horizon, horizon_at
from feedgen.sky.timeline import timeline

FirstDays = dict[int, int]
"""The ordinal of each month's first day, by its count from Mesha of Kali year 0."""

Rule = Callable[[int, float], FirstDays]
"""The months around a year, with the limit that decides each one moved by a nudge."""

_KATHMANDU = Place("Kathmandu", 27.70169, 85.3206, "Asia/Kathmandu")
_AMRITSAR = Place("Amritsar", 31.62234, 74.87534, "Asia/Kolkata")

_NEPAL_DECREED = read_toml(Path(__file__).with_name("nepal.toml"))
_NEPAL_DOUBT = 30 * MINUTE
_BANGLADESH_REFORM = 2019


def _arithmetic(year_of: Callable[[int], tuple[date, list[int]]]) -> Rule:
    """From a function that gives a year's first day and the lengths of its first eleven months."""

    def rule(year: int, _nudge: float) -> FirstDays:
        first_days = {}
        for number in year - 2, year - 1, year, year + 1:
            new_year, lengths = year_of(number)
            for index in range(12):
                month = 12 * (number + KALI_AT_AD_0) + index
                first_days[month] = new_year.toordinal() + sum(lengths[:index])
        return first_days

    return rule


def _national(year: int) -> tuple[date, list[int]]:
    leap = isleap(year)
    return date(year, 3, 22 - leap), [30 + leap, *[31] * 5, *[30] * 5]


def _bangladesh(year: int) -> tuple[date, list[int]]:
    leap = isleap(year + 1)
    if year < _BANGLADESH_REFORM:
        return date(year, 4, 14), [*[31] * 5, *[30] * 5, 30 + leap]
    return date(year, 4, 14), [*[31] * 6, *[30] * 4, 29 + leap]


def _mool(year: int) -> tuple[date, list[int]]:
    """The original Nanakshahi calendar, here from Vaisakh."""
    return date(year, 4, 14), [*[31] * 4, *[30] * 6, 30 + isleap(year + 1)]


def _vakya(year: int, nudge: float) -> FirstDays:
    """The sankranti's day if it comes before the almanac's own sunset, else the next."""
    signs, around = timeline("vakya", "", year).rashi, days_around(year, MARGIN)
    months = np.array(signs.beginning(Span(around.start, around.stop)))
    days, since_sunrise = np.divmod(vakya.day_count(signs.starts[months - signs.first]), 1)
    first_days = KALI_EPOCH + days + (since_sunrise >= vakya.daylight(months % 12.0) + nudge)
    return dict(zip(months.tolist(), first_days.astype(int).tolist(), strict=True))


def _jantri(year: int, nudge: float) -> FirstDays:
    """The sankranti's Hindu day at Amritsar."""
    sky = timeline("drik", "drikpanchang", year)
    horizon = _horizon(_AMRITSAR, year).nudged(nudge)
    months = sky.rashi.beginning(horizon.safe)
    return {month: horizon.ordinals[solar.sunrise(month, sky, horizon).day] for month in months}


def _nepal(year: int, nudge: float) -> FirstDays:
    """By the Surya Siddhanta at Kathmandu, or as decreed. A decreed month is never in doubt."""
    sky, exact = timeline("surya-siddhanta", "", year), _horizon(_KATHMANDU, year)
    doubting = exact.nudged(nudge / CLOSE_CALL * _NEPAL_DOUBT)
    first_days = {}
    for month in sky.rashi.beginning(exact.safe):
        sambat, rashi = ERAS["bikram-sambat"].year(month // 12), month % 12 + 1
        decreed = _NEPAL_DECREED["first_year"] <= sambat <= _NEPAL_DECREED["last_year"]
        horizon = exact if decreed else doubting
        rule = {solar.KARKA: solar.sunrise, solar.MAKARA: solar.tamil}.get(rashi, solar.clock)
        correction = _NEPAL_DECREED["corrections"].get(f"{sambat}-{rashi}", 0)
        first_days[month] = horizon.ordinals[rule(month, sky, horizon).day] + correction
    return first_days


def _horizon(place: Place, year: int) -> Horizon:
    return horizon_at(place, year, "upper-limb", False)


RULES: dict[str, Rule] = {
    name: lru_cache(24)(rule)
    for name, rule in {
        "national": _arithmetic(_national),
        "bangladesh": _arithmetic(_bangladesh),
        "mool": _arithmetic(_mool),
        "vakya": _vakya,
        "jantri": _jantri,
        "nepal": _nepal,
    }.items()
}

ARITHMETIC = {"national", "bangladesh", "mool"}

OFFICIAL = {"national", "bangladesh", "nepal"}
"""A government's own, which no school or chosen rule moves."""

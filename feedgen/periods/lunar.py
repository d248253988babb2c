"""The periods that follow the Moon."""

import numpy as np

from feedgen.calendars.almanac import Almanac
from feedgen.periods.spans import (
    TABLES,
    Spans,
    hindu_days,
    joined,
    membership,
    parts_of,
    pieces,
    weekdays_of,
)
from feedgen.sky.timeline import Limb

_SIXTIETHS_LONG = 4
_VISHTIS = range(8, 58, 7)
_KUMBHA = 11
# Ashlesha, Jyeshtha and Revati, each with the nakshatra after it.
_GANDA_MULAS = (9, 18, 27)


def moon_sign(almanac: Almanac, days: range) -> Spans:
    return parts_of(almanac.sky.moon_sign, almanac.horizon, days)


def nakshatra(almanac: Almanac, days: range) -> Spans:
    return parts_of(almanac.sky.nakshatra, almanac.horizon, days)


def pada(almanac: Almanac, days: range) -> Spans:
    return parts_of(almanac.sky.pada, almanac.horizon, days)


def bhadra(almanac: Almanac, days: range) -> Spans:
    karanas = parts_of(almanac.sky.karana, almanac.horizon, days)
    return karanas.where(np.isin(karanas.numbers, _VISHTIS)).unnumbered()


def panchaka(almanac: Almanac, days: range) -> Spans:
    return _pairs(almanac.sky.moon_sign, (_KUMBHA,), almanac, days)


def ganda_mula(almanac: Almanac, days: range) -> Spans:
    return _pairs(almanac.sky.nakshatra, _GANDA_MULAS, almanac, days)


def _pairs(limb: Limb, firsts: tuple[int, ...], almanac: Almanac, days: range) -> Spans:
    """Each of some parts of a limb, together with the part after it."""
    # The Moon leaves any sign within three days, so a pair under way began among these.
    parts = parts_of(limb, almanac.horizon, range(days.start - 3, days.stop))
    pairs = parts.where(np.isin(parts.numbers, firsts)).unnumbered()
    return pairs._replace(ends=limb.starts[pairs.serials + 2 - limb.first])


def nakshatra_parts(period_id: str, almanac: Almanac, days: range) -> Spans:
    """Varjyam and Amrit Kalam: fixed sixtieths of each nakshatra's own length."""
    stars = nakshatra(almanac, days)
    star, column = np.nonzero(membership(TABLES["sixtieths"][period_id], 60)[stars.numbers - 1])
    sixtieth = (stars.ends - stars.starts)[star] / 60
    starts = stars.starts[star] + (column + 1) * sixtieth
    return Spans(
        hindu_days(almanac.horizon, starts),
        starts,
        starts + _SIXTIETHS_LONG * sixtieth,
        np.zeros_like(star),
        stars.serials[star] * 60 + column + 1,
    )


def weekday_yoga(period_id: str, almanac: Almanac, days: range) -> Spans:
    table, sky, horizon = TABLES["yogas"][period_id], almanac.sky, almanac.horizon
    spans = pieces(horizon, days, [sky.nakshatra, sky.tithi])
    weekdays = weekdays_of(horizon, days)[spans.days - days.start]
    stars = sky.nakshatra.numbers_at(spans.starts)
    holds = membership(table["by_weekday"], 27)[weekdays, stars - 1]
    if "tithis" in table:
        holds &= np.isin(sky.tithi.numbers_at(spans.starts), table["tithis"])
    return joined(spans.where(holds), horizon)


def good_signs(moon_sign: int) -> list[int]:
    """Chandrabala: the signs at birth for which the Moon is well placed in this one."""
    good = TABLES["strength"]["chandrabala"]
    return [birth for birth in range(1, 13) if (moon_sign - birth) % 12 + 1 in good]


def good_stars(nakshatra: int) -> list[int]:
    """Tarabala: the nakshatras at birth for which this one is good."""
    good = TABLES["strength"]["tarabala"]
    return [birth for birth in range(1, 28) if (nakshatra - birth) % 9 + 1 in good]

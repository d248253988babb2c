"""The panchang of each day."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from functools import partial
from itertools import compress, pairwise
from typing import Any, NamedTuple

import numpy as np

from feedgen.calendars import fixed_months
from feedgen.calendars.almanac import Almanac, almanacs
from feedgen.calendars.cycles import SAMVATSARAS
from feedgen.calendars.eras import ERAS
from feedgen.calendars.lunisolar import Lunation
from feedgen.calendars.presets import Preset, Reckoning
from feedgen.calendars.solar import KARKA, MAKARA
from feedgen.moments import Floats, Integers, instants_of, optional_instants_of
from feedgen.places.place import Place
from feedgen.sky.horizon import CLOSE_CALL
from feedgen.sky.timeline import Limb

RAHU_EIGHTHS = np.array([7, 1, 6, 4, 5, 3, 2])
"""The eighth of daylight that is Rahu's, counted from 0, Sunday first."""


class Turn(NamedTuple):
    """A tithi, nakshatra, yoga, karana or sign of the Moon that a day touches."""

    number: int
    ends: datetime


_turn = partial(tuple.__new__, Turn)
"""`Turn._make` at half the cost: a year has two thousand."""


@dataclass(slots=True)
class DayDate:
    """What a Hindu day is called."""

    date: date
    preset: Preset
    tithi: int
    skipped_tithi: int | None
    """A tithi that begins and ends within the day, and so has no sunrise."""
    nakshatra: int
    repeated_tithi: bool
    """Whether yesterday's sunrise had the same tithi."""
    lunation: Lunation
    sign: int
    """The solar month, counted from the Kali epoch."""
    solar_day: int
    mean_day: bool
    """Whether it is reckoned from 06:00 to 18:00 local mean time."""
    polar: bool
    """Whether that is because the Sun does not rise or set."""
    close_call: bool
    """Whether under two minutes decide its tithi."""
    solar_close_call: bool
    """Whether, in a solar calendar, under two minutes make it the first of its month."""

    @property
    def any_close_call(self) -> bool:
        return self.close_call or self.solar_close_call

    @property
    def masas(self) -> list[int]:
        return self.lunation.masas_of(self.tithi, self.preset.months)

    @property
    def saka(self) -> int:
        return ERAS["saka"].year(self.lunation.kali)

    @property
    def vikram(self) -> int:
        return ERAS["vikram"].year(self.lunation.kali, self.lunation.masa >= self.preset.new_year)

    @property
    def year(self) -> int:
        """In the era that the calendar prints."""
        preset = self.preset
        return self.solar_year if preset.year_is_solar else preset.lunar_era.year(self._kali_begun)

    @property
    def _kali_begun(self) -> int:
        return self.preset.lunar_era.kali_begun(self.lunation, self.tithi)

    @property
    def samvatsara(self) -> int:
        if self.preset.solar:
            kali = self.sign // 12
        else:
            kali = self._kali_begun if self.preset.new_year > 1 else self.lunation.kali
        return SAMVATSARAS[self.preset.cycle](kali)

    @property
    def solar_month(self) -> int:
        return self.sign % 12 + 1

    @property
    def solar_year(self) -> int:
        return ERAS[self.preset.solar_era].solar_year(self.sign // 12, self.solar_month)

    @property
    def ritu(self) -> int:
        """The season, from 1 = Vasanta. Each has two months."""
        if not self.preset.solar:
            return (self.lunation.masa + 1) // 2
        return (self.solar_month - self.preset.spring) % 12 // 2 + 1

    @property
    def ayana(self) -> int:
        """1 from Makara, while the Sun goes north; 2 from Karka."""
        return 2 if KARKA <= self.sign % 12 + 1 < MAKARA else 1


@dataclass(slots=True)
class Day(DayDate):
    """A Hindu day, from sunrise to sunrise, with its times."""

    starts: datetime
    ends: datetime
    sunrise: datetime | None
    sunset: datetime | None
    moonrise: datetime | None
    moonset: datetime | None
    rahu_starts: datetime
    rahu_ends: datetime
    tithis: list[Turn]
    """Every one that the day touches, from the one at sunrise. So too the other limbs."""
    nakshatras: list[Turn]
    yogas: list[Turn]
    karanas: list[Turn]
    """Numbered 1 to 60 through the lunation."""
    moon_signs: list[Turn]


def days(place: Place, reckoning: Reckoning, first: date, last: date) -> Iterator[Day]:
    """Each date from first to last, once. A date that the zone left out is left out."""
    for almanac in almanacs(place, reckoning, first, last):
        yield from days_in(almanac, almanac.days(first, last))


def days_in(almanac: Almanac, days: range) -> list[Day]:
    if not days:
        return []
    horizon, sky, zone = almanac.horizon, almanac.sky, almanac.place.zone
    chosen = slice(days.start, days.stop)
    dawns = horizon.sunrises[days.start : days.stop + 1]
    eighth = (horizon.sunsets[chosen] - dawns[:-1]) / 8
    rahu = dawns[:-1] + eighth * RAHU_EIGHTHS[horizon.ordinal_array[chosen] % 7]
    starts = instants_of(dawns, zone)
    risings = (*horizon.seen, *horizon.moon)
    limbs = sky.tithi, sky.nakshatra, sky.yoga, sky.karana, sky.moon_sign
    every = map(
        Day,
        *_date_columns(almanac, days),
        starts[:-1],
        starts[1:],
        *(optional_instants_of(moments[chosen], zone) for moments in risings),
        instants_of(rahu, zone),
        instants_of(rahu + eighth, zone),
        *(_turns(limb, dawns, almanac) for limb in limbs),
    )
    return list(compress(every, horizon.first_lived(days)))


def dates_in(almanac: Almanac, days: range) -> list[DayDate]:
    """One for each of the days, even for one whose date the zone has already lived."""
    return list(map(DayDate, *_date_columns(almanac, days)))


def _date_columns(almanac: Almanac, days: range) -> list[list[Any]]:
    horizon, sky, preset = almanac.horizon, almanac.sky, almanac.reckoning.preset
    chosen = slice(days.start, days.stop)
    dawns = horizon.sunrises[chosen]
    around = sky.tithi.serials_at(horizon.sunrises[days.start - 1 : days.stop + 1])
    yesterdays, tithis, tomorrows = around[:-2], around[1:-1], around[2:]
    skipped = np.where(tomorrows - tithis > 1, (tithis + 1) % 30 + 1, 0)
    early, late = (sky.tithi.serials_at(dawns + by) for by in (-CLOSE_CALL, CLOSE_CALL))
    signs, solar_days = _solar_dates(almanac, days)
    first_in_doubt = np.zeros(len(days), dtype=bool)
    if preset.solar:
        nudged = (_solar_dates(other, days)[1] for other in almanac.nudged)
        first_in_doubt = (solar_days == 1) & np.not_equal(*nudged)
    return [
        list(map(date.fromordinal, horizon.ordinals[chosen])),
        [preset] * len(days),
        (tithis % 30 + 1).tolist(),
        [tithi or None for tithi in skipped.tolist()],
        sky.nakshatra.numbers_at(dawns).tolist(),
        (tithis == yesterdays).tolist(),
        [almanac.lunations[serial] for serial in (tithis // 30).tolist()],
        signs.tolist(),
        solar_days.tolist(),
        horizon.mean_days[chosen].tolist(),
        horizon.polar[chosen].tolist(),
        (early != late).tolist(),
        first_in_doubt.tolist(),
    ]


def _turns(limb: Limb, dawns: Floats, almanac: Almanac) -> list[list[Turn]]:
    serials = limb.serials_at(dawns)
    touched = np.arange(serials[0], serials[-1] + 1)
    ends = instants_of(limb.starts[touched + 1 - limb.first], almanac.place.zone)
    turns = list(map(_turn, zip((touched % limb.count + 1).tolist(), ends, strict=True)))
    edges = (serials - serials[0]).tolist()
    return [turns[first : last + 1] for first, last in pairwise(edges)]


def _solar_dates(almanac: Almanac, days: range) -> tuple[Integers, Integers]:
    """Each day's solar month and its number in it."""
    months = almanac.solar_months()
    firsts = np.array([month.start for month in months.values()])
    index = np.searchsorted(firsts, np.arange(days.start, days.stop), side="right") - 1
    # A fixed calendar follows the Gregorian even over a date that the zone left out.
    ordinals = almanac.horizon.ordinal_array
    fixed = almanac.reckoning.month_rule in fixed_months.RULES
    count = ordinals if fixed else np.arange(len(ordinals))
    return index + min(months), count[days.start : days.stop] - count[firsts[index]] + 1

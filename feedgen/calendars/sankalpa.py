"""The terms by which a sankalpa names its day, and how they change before the next sunrise."""

from datetime import datetime
from itertools import groupby
from typing import NamedTuple

from feedgen.calendars.almanac import Almanac
from feedgen.calendars.cycles import SAMVATSARAS
from feedgen.calendars.solar import KARKA, MAKARA
from feedgen.moments import MINUTE, Moment, Span, instant_of


class Masa(NamedTuple):
    masas: tuple[int, ...]
    adhika: bool


class Value(NamedTuple):
    number: int | Masa
    until: datetime | None
    """None if it lasts until the next sunrise."""


Sankalpa = dict[str, list[Value]]
"""In the order of recital, each term by the name of its list in the language files."""


def sankalpa(almanac: Almanac, day: int) -> Sankalpa:
    sky, horizon = almanac.sky, almanac.horizon
    whole = Span(horizon.sunrise[day], horizon.sunrise[day + 1])
    limbs = sky.karana, sky.nakshatra, sky.yoga, sky.rashi
    changes = sorted(limb.start(serial) for limb in limbs for serial in limb.beginning(whole))
    weekday = horizon.date_of(day).isoweekday()
    # A tithi and its karana are found apart, so each piece is read just after it opens.
    pieces = [_terms(almanac, start + MINUTE / 600, weekday) for start in (whole.start, *changes)]
    ends = [*(instant_of(change, almanac.place.zone) for change in changes), None]
    return {
        term: [
            Value(number, [*run][-1][1])
            for number, run in groupby(
                zip((piece[term] for piece in pieces), ends, strict=True), lambda pair: pair[0]
            )
        ]
        for term in pieces[0]
    }


def _terms(almanac: Almanac, moment: Moment, weekday: int) -> dict[str, int | Masa]:
    sky, preset = almanac.sky, almanac.reckoning.preset
    sign, serial = sky.rashi.serial_at(moment), sky.tithi.serial_at(moment)
    rashi, tithi, lunation = sign % 12 + 1, serial % 30 + 1, almanac.lunation_of(serial)
    month: dict[str, int | Masa]
    if preset.shraddha_in_solar_month:
        kali, month = sign // 12, {"ritu": (rashi - preset.spring) % 12 // 2 + 1, "rashi": rashi}
    else:
        turns_late = preset.new_year > 1
        kali = preset.lunar_era.kali_begun(lunation, tithi) if turns_late else lunation.kali
        masa = Masa(tuple(lunation.masas_of(tithi, preset.months)), lunation.adhika)
        month = {"ritu": (lunation.masa + 1) // 2, "masa": masa}
    return {
        "samvatsara": SAMVATSARAS[preset.cycle](kali),
        "ayana": 2 if KARKA <= rashi < MAKARA else 1,
        **month,
        "paksha": 1 if tithi <= 15 else 2,
        "tithi": tithi,
        "weekday": weekday,
        "nakshatra": sky.nakshatra.number_at(moment),
        "yoga": sky.yoga.number_at(moment),
        "karana": sky.karana.number_at(moment),
    }

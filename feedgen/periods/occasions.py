"""The hours that a sankranti hallows, and those that an eclipse forbids."""

from typing import NamedTuple

from feedgen.calendars.solar import KARKA, MAKARA
from feedgen.moments import Moment, Span
from feedgen.periods.spans import TABLES
from feedgen.sky.horizon import Horizon

_GHATIS_OF_DAYLIGHT, _MAHA_GHATIS = 30, 5
_PRAHARS = 4
_PRAHARS_BEFORE = {"lunar": 3, "solar": 4}


class PunyaKala(NamedTuple):
    whole: Span
    maha: Span
    """Its best part: that nearest the sankranti."""


class Sutak(NamedTuple):
    starts: Moment
    starts_for_the_frail: Moment
    """For children, the old and the sick."""


def punya_kala(horizon: Horizon, sign: int, sankranti: Moment) -> PunyaKala:
    """Always in daylight: around a sankranti by day, and else in the nearer half of a day."""
    day = horizon.hindu_day(sankranti)
    by_day = horizon.daylight(day).holds(sankranti)
    early = sankranti < horizon.night(day).at(0.5)
    goes_back = sign == KARKA or (early and sign != MAKARA)
    daylight = horizon.daylight(day if by_day or goes_back else day + 1)
    ghati = (daylight.end - daylight.start) / _GHATIS_OF_DAYLIGHT
    if by_day:
        before, after = TABLES["punya-kala"]["ghatis"][sign - 1]
        start, end = sankranti - before * ghati, sankranti + after * ghati
        whole = Span(max(start, daylight.start), min(end, daylight.end))
    elif goes_back:
        whole = Span(daylight.at(0.5), daylight.end)
    else:
        whole = Span(daylight.start, daylight.at(0.5))
    length = _MAHA_GHATIS * ghati
    first = max(min(sankranti - length / 2, whole.end - length), whole.start)
    return PunyaKala(whole, Span(first, min(first + length, whole.end)))


def sutak(horizon: Horizon, body: str, begins: Moment) -> Sutak:
    """Counted back in prahars (quarters of daylight or night) from the eclipse's first one."""
    day = horizon.hindu_day(begins)
    halves = [horizon.daylight(day - 1), horizon.night(day - 1)]
    halves += [horizon.daylight(day), horizon.night(day)]
    prahars = [half.at(quarter / _PRAHARS) for half in halves for quarter in range(_PRAHARS)]
    begun = [start for start in prahars if start <= begins]
    return Sutak(begun[-1 - _PRAHARS_BEFORE[body]], begun[-2])

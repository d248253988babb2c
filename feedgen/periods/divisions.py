"""The periods that are equal parts of daylight and of night, chosen by the weekday."""

import numpy as np

from feedgen.calendars.almanac import Almanac
from feedgen.calendars.days import RAHU_EIGHTHS
from feedgen.moments import Integers
from feedgen.periods.spans import TABLES, Spans, day_serials, membership, ordinals_of, weekdays_of

_MUHURTAS = 15
_WEEKDAYS = np.arange(7)[:, None]


def _divided(almanac: Almanac, days: range, parts: int, names: Integers) -> Spans:
    """`names` has a row for each weekday: each part's number, daylight first; 0 leaves it out."""
    horizon = almanac.horizon
    dawns = horizon.sunrises[days.start : days.stop + 1, None]
    dusks = horizon.sunsets[days.start : days.stop, None]
    steps = np.arange(parts) / parts
    daylight, night = dusks - dawns[:-1], dawns[1:] - dusks
    edges = np.hstack([dawns[:-1] + daylight * steps, dusks + night * steps, dawns[1:]])
    numbers = names[weekdays_of(horizon, days)]
    day, part = np.nonzero(numbers)
    serials = day_serials(ordinals_of(horizon, days)[day], part)
    return Spans(
        day + days.start, edges[day, part], edges[day, part + 1], numbers[day, part], serials
    )


def weekday_parts(period_id: str, almanac: Almanac, days: range) -> Spans:
    table = TABLES["parts"][period_id]
    chosen = membership(table["by_weekday"], 2 * table["parts"]).astype(int)
    return _divided(almanac, days, table["parts"], chosen).unnumbered()


def rahu_kalam(almanac: Almanac, days: range) -> Spans:
    return _divided(almanac, days, 8, np.eye(8, dtype=int)[RAHU_EIGHTHS]).unnumbered()


def brahma_muhurta(almanac: Almanac, days: range) -> Spans:
    """The last muhurta but one of the night that ends at the day's sunrise."""
    horizon = almanac.horizon
    dawns = horizon.sunrises[days.start : days.stop]
    muhurta = (dawns - horizon.sunsets[days.start - 1 : days.stop - 1]) / _MUHURTAS
    nothing = np.zeros(len(days), dtype=int)
    serials = day_serials(ordinals_of(horizon, days), nothing)
    return Spans(np.array(days), dawns - 2 * muhurta, dawns - muhurta, nothing, serials)


def hora(almanac: Almanac, days: range) -> Spans:
    """The planets rule in turn, so each day begins three places on, with its own."""
    return _divided(almanac, days, 12, (3 * _WEEKDAYS + np.arange(24)) % 7 + 1)


def choghadiya(almanac: Almanac, days: range) -> Spans:
    """Daylight steps as the horas do; night begins five places on, and steps by fives."""
    steps = np.append(np.arange(8), 5 + 5 * np.arange(8))
    return _divided(almanac, days, 8, (3 * _WEEKDAYS + steps) % 7 + 1)


def gowri(almanac: Almanac, days: range) -> Spans:
    """By day only: the seven go round from the weekday's own, and make way for Visham."""
    visham = len(TABLES["gowri"]["names"])
    names = [
        np.insert((weekday + np.arange(7)) % 7 + 1, rahu, visham)
        for weekday, rahu in enumerate(RAHU_EIGHTHS.tolist())
    ]
    return _divided(almanac, days, 8, np.array(names))


def disha_shool(almanac: Almanac, days: range) -> Spans:
    """The direction not to set out in, from sunrise to sunrise."""
    table = TABLES["disha-shool"]
    names = np.array([[table["names"].index(name) + 1] for name in table["by_weekday"]])
    daylight = _divided(almanac, days, 1, names)
    return daylight._replace(ends=almanac.horizon.sunrises[daylight.days + 1])

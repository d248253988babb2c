"""The hours that almanacs list for a marriage, or for entering a new house."""

from typing import Any

import numpy as np

from feedgen.calendars.almanac import Almanac
from feedgen.moments import MINUTE, Floats
from feedgen.periods.spans import TABLES, Flags, Spans, joined, pieces, weekdays_of
from feedgen.sky.planets import HIDING, hidden

MUHURTAS = tuple(TABLES["muhurtas"])

_SHORTEST = 5 * MINUTE
_DAYS_WEAK = 3
"""A planet counts as old before it is hidden, and as an infant after."""


def muhurtas(muhurta_id: str, almanac: Almanac, days: range) -> Spans:
    """The spans of each Hindu day in which every condition holds."""
    table, sky, horizon = TABLES["muhurtas"][muhurta_id], almanac.sky, almanac.horizon
    spans = pieces(horizon, days, [sky.pada, sky.karana, sky.yoga, sky.rashi])
    # Two limbs that turn together may differ in the last digit, so read each at the middle.
    middles = (spans.starts + spans.ends) / 2
    holds = _in_season(table, almanac, middles) & ~_planet_weak(almanac)[spans.days]
    padas = [4 * (star - 1) + quarter for star, quarter in table.get("barred_padas", ())]
    holds &= ~np.isin(sky.pada.numbers_at(middles), padas)
    numbers = {
        "nakshatras": sky.nakshatra.numbers_at(middles),
        "tithis": sky.tithi.numbers_at(middles),
        "yogas": sky.yoga.numbers_at(middles),
        "karanas": sky.karana.numbers_at(middles),
        "sun_signs": sky.rashi.numbers_at(middles),
        "weekdays": weekdays_of(horizon, days)[spans.days - days.start] + 1,
    }
    for name, values in numbers.items():
        holds &= np.isin(values, table[name]) if name in table else True
        holds &= ~np.isin(values, table.get(f"barred_{name}", ()))
    whole = joined(spans.where(holds), horizon)
    return whole.where(whole.ends - whole.starts >= _SHORTEST)


def _in_season(table: dict[str, Any], almanac: Almanac, moments: Floats) -> Flags:
    tithis = almanac.sky.tithi.serials_at(moments)
    lunations = [almanac.lunation_of(tithi) for tithi in tithis.tolist()]
    masas = np.array([lunation.masa for lunation in lunations])
    allowed: Flags = ~np.array([lunation.adhika for lunation in lunations])
    if "masas" in table:
        allowed &= np.isin(masas, table["masas"])
    if "barred_season" in table:
        first, last = (30 * masa + tithi for masa, tithi in table["barred_season"])
        place_in_year = 30 * masas + tithis % 30 + 1
        allowed &= (place_in_year < first) | (place_in_year > last)
    return allowed


def _planet_weak(almanac: Almanac) -> Flags:
    """For each day of the horizon, whether Jupiter or Venus is hidden or nearly so.

    The lists go by visibility. A calendar that hides planets by longitude also loses those days.
    """
    horizon, lat = almanac.horizon, almanac.place.lat
    margins = {almanac.reckoning.preset.combustion: 0, "visibility": _DAYS_WEAK}
    dawns = horizon.sunrises
    next_dawns = np.append(dawns[1:], dawns[-1] + 1)
    weak = np.zeros(len(dawns), dtype=bool)
    for planet in HIDING:
        for convention, margin in margins.items():
            for span in hidden(planet, convention, lat, almanac.year):
                weak |= (next_dawns > span.start - margin) & (dawns < span.end + margin)
    return weak

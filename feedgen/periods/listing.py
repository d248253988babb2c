"""Every period by its id, and those of a day or a range."""

from collections.abc import Callable, Collection, Iterator
from datetime import date, datetime
from functools import partial
from typing import NamedTuple

import numpy as np

from feedgen.calendars.almanac import Almanac, almanac_for
from feedgen.calendars.presets import Reckoning
from feedgen.moments import Integers, instants_of
from feedgen.periods import divisions, lunar
from feedgen.periods.lagna import lagna
from feedgen.periods.spans import TABLES, Spans, repeated
from feedgen.places.place import Place


class Definition(NamedTuple):
    spans: Callable[[Almanac, range], Spans]
    """At least those that touch the days."""
    quality: str = ""
    """`good` or `bad`, if all of its spans are."""
    carries_over: bool = False
    """Whether a day's panchang also shows one that began on an earlier day."""
    repeats: bool = False
    """Whether a date may see the same name twice."""


def _parts(period_id: str, quality: str, repeats: bool = False) -> Definition:
    return Definition(partial(divisions.weekday_parts, period_id), quality, repeats=repeats)


def _sixtieths(period_id: str, quality: str) -> Definition:
    return Definition(partial(lunar.nakshatra_parts, period_id), quality, repeats=True)


PERIODS = {
    "rahu-kalam": Definition(divisions.rahu_kalam, "bad"),
    "yamaganda": _parts("yamaganda", "bad"),
    "gulika": _parts("gulika", "bad"),
    "durmuhurta": _parts("durmuhurta", "bad", repeats=True),
    "varjyam": _sixtieths("varjyam", "bad"),
    "bhadra": Definition(lunar.bhadra, "bad", carries_over=True),
    "panchaka": Definition(lunar.panchaka, "bad", carries_over=True),
    "ganda-mula": Definition(lunar.ganda_mula, "bad", carries_over=True),
    "brahma-muhurta": Definition(divisions.brahma_muhurta, "good"),
    "abhijit": _parts("abhijit", "good"),
    "amrit-kalam": _sixtieths("amrit-kalam", "good"),
    **{
        yoga: Definition(partial(lunar.weekday_yoga, yoga), "good", repeats=True)
        for yoga in TABLES["yogas"]
    },
    "disha-shool": Definition(divisions.disha_shool, repeats=True),
    "moon-sign": Definition(lunar.moon_sign, carries_over=True),
    "pada": Definition(lunar.pada, carries_over=True),
    "chandrabala": Definition(lunar.moon_sign, carries_over=True),
    "tarabala": Definition(lunar.nakshatra, carries_over=True, repeats=True),
    "choghadiya": Definition(divisions.choghadiya, repeats=True),
    "gowri": Definition(divisions.gowri, repeats=True),
    "hora": Definition(divisions.hora, repeats=True),
    "lagna": Definition(lagna, carries_over=True, repeats=True),
}
"""In the order in which a panchang prints them."""


class Period(NamedTuple):
    date: date
    """The Hindu day in which it starts; for Brahma muhurta, the day that it leads into."""
    id: str
    starts: datetime
    ends: datetime
    number: int
    """Which hora, sign or nakshatra it is, from 1; 0 in a period that has only one name."""
    serial: int

    @property
    def quality(self) -> str:
        return quality_of(self.id, self.number)


def quality_of(period_id: str, number: int) -> str:
    """`good`, `fair`, `bad`, or empty."""
    qualities: list[str] = TABLES.get(period_id, {}).get("qualities", [])
    return qualities[number - 1] if qualities else PERIODS[period_id].quality


def periods_on(
    place: Place, reckoning: Reckoning, on: date, ids: Collection[str] = PERIODS
) -> list[Period]:
    """One Hindu day's periods, with those still running at its sunrise, by id and then by time."""
    almanac = almanac_for(place, reckoning, on.year)
    shown = shown_on(almanac, almanac.days(on, on)[:1], ids)
    return [period for name, spans, _ in shown for period in _periods(almanac, name, spans)]


def shown_on(
    almanac: Almanac, days: range, ids: Collection[str]
) -> Iterator[tuple[str, Spans, Integers]]:
    """For each period, its spans in the days' panchangs, once for each day; and those days."""
    for period_id, spans in _spans(almanac, days, ids):
        lasts = spans.days
        if PERIODS[period_id].carries_over:
            lasts = np.searchsorted(almanac.horizon.sunrises, spans.ends) - 1
        firsts = np.maximum(spans.days, days.start)
        counts = np.maximum(np.minimum(lasts + 1, days.stop) - firsts, 0)
        indices, later = repeated(counts)
        yield period_id, spans.where(indices), firsts[indices] + later


def periods_in(almanac: Almanac, days: range, ids: Collection[str]) -> list[Period]:
    """The periods listed under some days, each once, by id and then by time."""
    listed = spans_in(almanac, days, ids)
    return [period for period_id, spans in listed for period in _periods(almanac, period_id, spans)]


def spans_in(almanac: Almanac, days: range, ids: Collection[str]) -> Iterator[tuple[str, Spans]]:
    """`periods_in` as arrays, with each period's id."""
    ordinals = almanac.horizon.ordinal_array
    for period_id, spans in _spans(almanac, days, ids):
        inside = spans.where((spans.days >= days.start) & (spans.days < days.stop))
        first_lived = ordinals[inside.days] != ordinals[inside.days - 1]
        yield period_id, inside.where(first_lived)


def _spans(almanac: Almanac, days: range, ids: Collection[str]) -> Iterator[tuple[str, Spans]]:
    for period_id, definition in PERIODS.items():
        if days and period_id in ids:
            yield period_id, definition.spans(almanac, days)


def _periods(almanac: Almanac, period_id: str, spans: Spans) -> list[Period]:
    count, ordinals = len(spans.days), almanac.horizon.ordinals
    # Most spans end where the next begins, and making a datetime is the greater part of the cost.
    tiled = np.array_equal(spans.starts[1:], spans.ends[:-1])
    edges = np.append(spans.starts, spans.ends[-1:] if tiled else spans.ends)
    instants = instants_of(edges, almanac.place.zone)
    columns = zip(
        [date.fromordinal(ordinals[day]) for day in spans.days.tolist()],
        [period_id] * count,
        instants[:count],
        instants[1 if tiled else count :],
        spans.numbers.tolist(),
        spans.serials.tolist(),
        strict=True,
    )
    return list(map(Period._make, columns))

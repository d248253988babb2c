"""Hijri months that begin when the crescent is seen (Sewell and Dikshit, arts. 164 to 166)."""

from datetime import timedelta
from typing import NamedTuple

from feedgen.calendars import hijri
from feedgen.calendars.almanac import Almanac
from feedgen.convert.fields import Conventions
from feedgen.observances import choices

_FIVE_GHATIKAS = 5 / 60
# The book's rule is for India's latitudes.
_FURTHEST_LATITUDE = 35

DOUBT = "The crescent that opened this month may have been seen a day sooner or later."


class Sighting(NamedTuple):
    first_day: int
    """The day after the evening."""
    doubtful: bool


def _sighting(almanac: Almanac, pratipada: int) -> Sighting:
    span = almanac.sky.tithi.span(pratipada)
    evening = almanac.horizon.hindu_day(span.end)
    after_sunset = span.end - almanac.horizon.sunset[evening]
    if abs(after_sunset) >= _FIVE_GHATIKAS:
        return Sighting(
            evening + 1 + (after_sunset > 0), abs(almanac.place.lat) > _FURTHEST_LATITUDE
        )
    return Sighting(choices.crescent(choices.Case(almanac, pratipada, span)).day + 1, True)


def sighting_before(almanac: Almanac, day: int) -> Sighting:
    """That which opened a day's month."""
    pratipada = almanac.sky.tithi.serial_at(almanac.horizon.sunrise[day]) // 30 * 30
    latest = _sighting(almanac, pratipada)
    return latest if latest.first_day <= day else _sighting(almanac, pratipada - 30)


def hijri_date(almanac: Almanac, day: int, conventions: Conventions) -> tuple[int, int, int] | None:
    """By the chosen rule. None before the era began."""
    if conventions.hijri_rule != "sighted":
        on = almanac.horizon.date_of(day)
        return hijri.date_of(on, conventions.hijri_rule, conventions.hijri_epoch)
    first = sighting_before(almanac, day).first_day
    middle = hijri.date_of(almanac.horizon.date_of(first) + timedelta(14))
    return (middle[0], middle[1], day - first + 1) if middle else None


def hijri_doubt(almanac: Almanac, day: int, conventions: Conventions) -> str:
    sighted = conventions.hijri_rule == "sighted"
    return DOUBT if sighted and sighting_before(almanac, day).doubtful else ""

"""The parts of a day that rules name."""

from collections.abc import Callable

from feedgen.moments import GHATIKA, Span
from feedgen.sky.horizon import Horizon

Part = Callable[[Horizon, int], Span]

_ARUNODAYA = 4 * GHATIKA


def _of_daylight(start: float, end: float) -> Part:
    def part(horizon: Horizon, day: int) -> Span:
        rise = horizon.sunrise[day]
        length = horizon.sunset[day] - rise
        return Span(rise + start * length, rise + end * length)

    return part


def _of_night(start: float, end: float) -> Part:
    def part(horizon: Horizon, day: int) -> Span:
        dusk = horizon.sunset[day]
        length = horizon.sunrise[day + 1] - dusk
        return Span(dusk + start * length, dusk + end * length)

    return part


def _arunodaya(horizon: Horizon, day: int) -> Span:
    return Span(horizon.sunrise[day] - _ARUNODAYA, horizon.sunrise[day])


def _moonrise(horizon: Horizon, day: int) -> Span:
    """NaN on a day without one, which then touches nothing."""
    moment = horizon.moon.rises.item(day)
    return Span(moment, moment)


PARTS: dict[str, Part] = {
    "arunodaya": _arunodaya,
    "pratah": _of_daylight(0, 1 / 5),
    "purvahna": _of_daylight(0, 1 / 2),
    "madhyahna": _of_daylight(2 / 5, 3 / 5),
    "aparahna": _of_daylight(3 / 5, 4 / 5),
    "sayahna": _of_daylight(4 / 5, 1),
    "daylight": _of_daylight(0, 1),
    "sunset": _of_night(0, 0),
    "pradosha": _of_night(0, 1 / 5),
    "nishita": _of_night(7 / 15, 8 / 15),
    "night": _of_night(0, 1),
    "moonrise": _moonrise,
}


def shares(horizon: Horizon, span: Span, part: str) -> dict[int, float]:
    """The days whose part a span touches, in order, and how much of that part it covers."""
    covered = {}
    window = PARTS[part]
    for day in range(horizon.hindu_day(span.start), horizon.hindu_day(span.end + _ARUNODAYA) + 1):
        start, end = window(horizon, day)
        if span.start <= start and end < span.end:
            covered[day] = 1.0
        elif span.start < end and start < span.end:
            covered[day] = (min(end, span.end) - max(start, span.start)) / (end - start)
    return covered

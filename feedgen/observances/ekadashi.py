"""The Ekadashi fast in each tradition, and when to break it. `tithi` is Ekadashi's serial."""

from collections.abc import Callable

from feedgen.calendars.almanac import Almanac
from feedgen.calendars.terms import NAKSHATRAS
from feedgen.moments import Span
from feedgen.observances.decisions import Decision, because
from feedgen.observances.parts import PARTS

_BY_STAR = {
    NAKSHATRAS.number("nakshatra", star): name
    for star, name in {
        "punarvasu": "jaya", "shravana": "vijaya", "rohini": "jayanti", "pushya": "papanashini",
    }.items()
}  # fmt: skip

MAHADVADASHIS = ("unmilani", "vyanjuli", "trisprisha", "pakshavardhini", *_BY_STAR.values())
"""The Gaudiya fasts with a name of their own. Each is the phrase of the clause that decides it."""


def _sunrises(almanac: Almanac, tithi: int) -> range:
    return almanac.horizon.sunrises_in(almanac.sky.tithi.span(tithi))


def _is_pure(almanac: Almanac, tithi: int, day: int) -> bool:
    """Whether Ekadashi runs through the whole of a day's arunodaya."""
    return all(map(almanac.sky.tithi.span(tithi).holds, PARTS["arunodaya"](almanac.horizon, day)))


def smarta(almanac: Almanac, tithi: int) -> Decision:
    """The last day with it at sunrise, one earlier if Dwadashi would then have no sunrise."""
    days = _sunrises(almanac, tithi)
    if not days:
        return because(days.start - 1, "no-sunrise")
    if not _sunrises(almanac, tithi + 1):
        return because(days[-1] - 1, "dwadashi-left")
    return because(days[-1], "sunrise" if len(days) == 1 else "last-sunrise")


def vaishnava(almanac: Almanac, tithi: int) -> Decision:
    """A day untouched by Dashami, even at dawn; Dwadashi if that holds two sunrises."""
    days = _sunrises(almanac, tithi)
    if len(days) > 1:
        return because(days[-1], "last-sunrise")
    if not (days and _is_pure(almanac, tithi, days[0])):
        return because(days.stop, "deferred")
    if len(_sunrises(almanac, tithi + 1)) == 2:
        return because(days.stop, "vyanjuli")
    return because(days[0], "pure")


def gaudiya(almanac: Almanac, tithi: int) -> Decision:
    """The first of the eight Mahadvadashis that applies, or else the Vaishnava day."""
    ekadashi, dwadashi = _sunrises(almanac, tithi), _sunrises(almanac, tithi + 1)
    if not dwadashi:
        return because(dwadashi.start - 1, "trisprisha")
    day = dwadashi[0]
    pure = _is_pure(almanac, tithi, day - 1)
    if name := _by_star(almanac, tithi, day):
        return because(day, name)
    if pure and len(dwadashi) == 2:
        return because(day, "vyanjuli")
    if len(_sunrises(almanac, tithi + 4)) == 2:
        return because(day, "pakshavardhini")
    if not pure:
        return because(day, "deferred")
    twice_pure = len(ekadashi) == 2 and _is_pure(almanac, tithi, ekadashi[0])
    return because(day - 1, "unmilani" if twice_pure else "pure")


def _by_star(almanac: Almanac, tithi: int, day: int) -> str | None:
    """In a bright half, Dwadashi lasts to sunset and one of four stars holds both sunrises."""
    horizon, stars = almanac.horizon, almanac.sky.nakshatra
    if tithi % 30 > 15 or almanac.sky.tithi.start(tithi + 2) < horizon.sunset[day]:
        return None
    star = stars.serial_at(horizon.sunrise[day])
    both = star == stars.serial_at(horizon.sunrise[day + 1])
    return _BY_STAR.get(stars.number(star)) if both else None


TRADITIONS: dict[str, Callable[[Almanac, int], Decision]] = {
    "smarta": smarta,
    "vaishnava": vaishnava,
    "gaudiya": gaudiya,
}


def parana(almanac: Almanac, tithi: int, fast: Decision, tradition: str) -> Span:
    """The next morning, after Dwadashi's first quarter (Hari Vasara) and within Dwadashi."""
    if tradition == "gaudiya":
        return _gaudiya_parana(almanac, tithi, fast)
    daylight, dwadashi = almanac.horizon.daylight(fast.day + 1), almanac.sky.tithi.span(tithi + 1)
    start, end = max(daylight.start, dwadashi.at(1 / 4)), daylight.at(1 / 5)
    if start < end:
        return Span(start, min(end, dwadashi.end) if start < dwadashi.end else end)
    return Span(daylight.at(3 / 5), daylight.at(4 / 5))


def _gaudiya_parana(almanac: Almanac, tithi: int, fast: Decision) -> Span:
    """Within the first third of daylight; where it cannot begin so early, until sunset."""
    sky, daylight = almanac.sky, almanac.horizon.daylight(fast.day + 1)
    dwadashi, kind = sky.tithi.span(tithi + 1), fast.clauses[0].phrase
    start, third = daylight.start, daylight.at(1 / 3)
    limit = sky.tithi.span(sky.tithi.serial_at(start)).end
    if kind == "trisprisha":
        limit = third
    elif kind not in _BY_STAR.values():
        start = max(start, dwadashi.at(1 / 4))
    else:
        star_ends = sky.nakshatra.span(sky.nakshatra.serial_at(start)).end
        if not dwadashi.holds(start):
            # Jayanti and Vijaya are broken within their star; the other two after it.
            start, limit = (
                (start, star_ends) if kind in ("jayanti", "vijaya") else (star_ends, third)
            )
        elif star_ends < limit:
            return Span(star_ends, min(limit, third) if star_ends < third else limit)
    if start < min(limit, third):
        return Span(start, min(limit, third))
    return Span(start, daylight.end if start < daylight.end else daylight.start + 1)

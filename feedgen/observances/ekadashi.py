"""The Ekadashi fast in each tradition, and when to break it. `tithi` is Ekadashi's serial."""

from collections.abc import Callable

from feedgen.calendars.almanac import Almanac
from feedgen.moments import Span
from feedgen.observances.parts import PARTS


def _sunrises(year: Almanac, tithi: int) -> range:
    return year.horizon.sunrises_in(year.sky.tithi.span(tithi))


def smarta(year: Almanac, tithi: int) -> int:
    """The last day with it at sunrise, one earlier if Dwadashi would then have no sunrise."""
    days = _sunrises(year, tithi)
    if not days:
        return days.start - 1
    return days[-1] if _sunrises(year, tithi + 1) else days[-1] - 1


def vaishnava(year: Almanac, tithi: int) -> int:
    """A day untouched by Dashami, even at dawn; Dwadashi if that holds two sunrises."""
    days = _sunrises(year, tithi)
    if len(days) != 1:
        return days[-1] if days else days.start
    tainted = year.sky.tithi.start(tithi) > PARTS["arunodaya"](year.horizon, days[0]).start
    return days[0] + 1 if tainted or len(_sunrises(year, tithi + 1)) == 2 else days[0]


def gaudiya(year: Almanac, tithi: int) -> int:
    """As the Vaishnava, and on Dwadashi too when the coming Purnima or Amavasya is doubled."""
    dwadashi = _sunrises(year, tithi + 1)
    if dwadashi and len(_sunrises(year, tithi + 4)) == 2:
        return dwadashi[0]
    return vaishnava(year, tithi)


TRADITIONS: dict[str, Callable[[Almanac, int], int]] = {
    "smarta": smarta,
    "vaishnava": vaishnava,
    "gaudiya": gaudiya,
}


def parana(year: Almanac, tithi: int, fast: int, tradition: str) -> Span:
    """The next morning, after Dwadashi's first quarter (Hari Vasara) and within Dwadashi."""
    daylight, dwadashi = year.horizon.daylight(fast + 1), year.sky.tithi.span(tithi + 1)
    start = max(daylight.start, dwadashi.at(1 / 4))
    end = daylight.at(1 / 3 if tradition == "gaudiya" else 1 / 5)
    if start < end:
        return Span(start, min(end, dwadashi.end) if start < dwadashi.end else end)
    if tradition != "gaudiya":
        return Span(daylight.at(3 / 5), daylight.at(4 / 5))
    return Span(start, daylight.end if start < daylight.end else dwadashi.end)

"""Ways to name lunar months, after Sewell and Dikshit, arts. 45 to 51."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from feedgen.calendars.almanac import Almanac
from feedgen.calendars.eras import Era
from feedgen.calendars.lunisolar import Lunation


class Month(NamedTuple):
    """The month that a naming gives to a tithi."""

    masa: int
    adhika: bool
    lunation: Lunation
    tithi: int
    """With `lunation`, the ordinary amanta date that stands at the same point of the year."""

    def year(self, era: Era) -> int:
        return era.year(era.kali_begun(self.lunation, self.tithi))


def _present(almanac: Almanac, serial: int, scheme: str) -> Month:
    lunation, tithi = almanac.lunation_of(serial), serial % 30 + 1
    return Month(lunation.masas_of(tithi, scheme)[0], lunation.adhika, lunation, tithi)


def _brahma(almanac: Almanac, serial: int, _scheme: str) -> Month:
    """By the Sun's sign at the lunation's end, so an added month repeats the one before."""
    lunation = almanac.lunation_of(serial)
    named = replace(lunation, month=lunation.month + lunation.signs - 1, signs=1)
    return Month(named.masa, lunation.adhika, named, 30 if lunation.adhika else serial % 30 + 1)


def _first_second(almanac: Almanac, serial: int, _scheme: str) -> Month:
    """Whole months from full moon to full moon, named by their bright halves."""
    bright = almanac.lunation_of(serial + 15)
    return Month(bright.masa, bright.adhika, almanac.lunation_of(serial), serial % 30 + 1)


def full_moons_around(serial: int) -> tuple[int, int]:
    """The first tithis of a tithi's month from full moon to full moon, and of the next month."""
    first = serial - (serial + 15) % 30
    return first, first + 30


def _full_moon(almanac: Almanac, serial: int, _scheme: str) -> Month:
    """By the sankranti between two full moons; with none, the month is the added one."""
    sky, tithi = almanac.sky, serial % 30 + 1
    first, last = (sky.rashi.serial_at(sky.tithi.start(n)) for n in full_moons_around(serial))
    adhika = first == last
    month = first + 1 - (tithi > 15 and not adhika)
    named = replace(almanac.lunation_of(serial), month=month, signs=int(not adhika))
    return Month((first + 1) % 12 + 1, adhika, named, tithi)


NAMINGS: dict[str, Callable[[Almanac, int, str], Month]] = {
    "present": _present,
    "brahma": _brahma,
    "first-second": _first_second,
    "full-moon": _full_moon,
}
"""From a tithi's serial, and a scheme which only the present naming heeds."""

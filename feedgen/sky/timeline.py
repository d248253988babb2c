"""When each tithi, nakshatra, yoga, karana and sign begins. The same for every place on Earth."""

from bisect import bisect_right
from collections.abc import Callable
from functools import cached_property, lru_cache

import numpy as np

from feedgen.moments import KALI_EPOCH, Floats, Integers, Moment, Span
from feedgen.sky.ephemeris import MARGIN, TIMELINES_KEPT, days_around
from feedgen.sky.schools import SCHOOLS, Longitudes

SIDEREAL_YEAR, SIDEREAL_MONTH = 365.2564, 27.32167
"""Mean periods in days, to count whole turns since the Kali epoch. They give no time."""


class Limb:
    """An ever-growing angle, cut into equal parts.

    A part's serial counts from the Kali epoch, so it is the same in any year's timeline. Its
    number within the turn, from 1, is `serial % count + 1`.
    """

    def __init__(
        self, angle: Callable[[Floats], Floats], turns_a_day: float, count: int, days: range
    ) -> None:
        grid = np.array(days, dtype=float)
        degrees = np.unwrap(angle(grid), period=360)
        turns = round((days.start - KALI_EPOCH) * turns_a_day - degrees[0] / 360)
        size = 360 / count
        parts = np.arange(np.ceil(degrees[0] / size), degrees[-1] / size)
        targets = parts % count * size
        starts = np.interp(parts * size, degrees, grid)
        speed = np.diff(degrees)[(starts - days.start).astype(int)]
        for _ in range(4):
            starts -= ((angle(starts) - targets + 180) % 360 - 180) / speed
        self.count = count
        self.first: int = int(parts[0]) + turns * count
        self.starts: Floats = starts
        self._starts: list[Moment] = starts.tolist()
        self._spans: dict[int, Span] = {}

    def number(self, serial: int) -> int:
        return serial % self.count + 1

    def serial_at(self, moment: Moment) -> int:
        return self.first + bisect_right(self._starts, moment) - 1

    def number_at(self, moment: Moment) -> int:
        return self.serial_at(moment) % self.count + 1

    def serials_at(self, moments: Floats) -> Integers:
        return self.first + np.searchsorted(self.starts, moments, side="right") - 1

    def numbers_at(self, moments: Floats) -> Integers:
        return self.serials_at(moments) % self.count + 1

    def start(self, serial: int) -> Moment:
        return self._starts[serial - self.first]

    def span(self, serial: int) -> Span:
        if serial not in self._spans:
            index = serial - self.first
            self._spans[serial] = Span(self._starts[index], self._starts[index + 1])
        return self._spans[serial]

    def beginning(self, within: Span) -> range:
        """The serials of the parts that begin within a span."""
        return range(self.serial_at(within.start) + 1, self.serial_at(within.end) + 1)

    def returns(self, number: int, within: Span) -> range:
        """Those of them that have a given number."""
        serials = self.beginning(within)
        return serials[(number - 1 - serials.start) % self.count :: self.count]


class Timeline:
    def __init__(self, longitudes: Longitudes, year: int) -> None:
        self.longitudes = longitudes
        self._days = days_around(year, MARGIN)

    def _limb(self, suns: int, moons: int, count: int) -> Limb:
        def angle(moments: Floats) -> Floats:
            sun, moon = self.longitudes(moments)
            degrees: Floats = suns * sun + moons * moon
            return degrees

        return Limb(angle, suns / SIDEREAL_YEAR + moons / SIDEREAL_MONTH, count, self._days)

    @cached_property
    def tithi(self) -> Limb:
        return self._limb(suns=-1, moons=1, count=30)

    @cached_property
    def karana(self) -> Limb:
        return self._limb(suns=-1, moons=1, count=60)

    @cached_property
    def nakshatra(self) -> Limb:
        return self._limb(suns=0, moons=1, count=27)

    @cached_property
    def pada(self) -> Limb:
        """The Moon's quarter of a nakshatra."""
        return self._limb(suns=0, moons=1, count=108)

    @cached_property
    def moon_sign(self) -> Limb:
        return self._limb(suns=0, moons=1, count=12)

    @cached_property
    def yoga(self) -> Limb:
        return self._limb(suns=1, moons=1, count=27)

    @cached_property
    def rashi(self) -> Limb:
        """The Sun's sign. `serial // 12` is the elapsed Kali year."""
        return self._limb(suns=1, moons=0, count=12)

    @cached_property
    def sun_pada(self) -> Limb:
        """The Sun's quarter of a nakshatra."""
        return self._limb(suns=1, moons=0, count=108)


@lru_cache(TIMELINES_KEPT)
def timeline(school: str, ayanamsa: str, year: int) -> Timeline:
    return Timeline(SCHOOLS[school].longitudes(year, ayanamsa), year)

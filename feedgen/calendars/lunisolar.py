"""Lunar months: which lunation bears which name. The same for every place."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache

from feedgen.moments import Span
from feedgen.sky.ephemeris import TIMELINES_KEPT
from feedgen.sky.horizon import CLOSE_CALL
from feedgen.sky.timeline import Timeline, timeline

KSHAYA_SCHOOLS = ("southern", "eastern", "north-western")
SCHEMES = ("amanta", "purnimanta")

ADHIKA = 0
"""The masa of what happens only in an adhika month, whatever its name."""


@dataclass(frozen=True)
class Lunation:
    """A month from new moon to new moon."""

    serial: int
    """Lunations since the Kali epoch; its tithis have the serials from 30 times this."""
    span: Span
    month: int
    """Named months since the Kali epoch. An adhika month shares its number with the next."""
    signs: int
    """How many signs the Sun enters in it: none in an adhika month, two in a doubled one."""
    close_call: bool
    """Whether a sankranti all but coincides with one of its new moons."""
    nija: bool
    """Whether it follows an adhika month of its name."""

    @property
    def masa(self) -> int:
        return self.month % 12 + 1

    @property
    def kali(self) -> int:
        return self.month // 12

    @property
    def adhika(self) -> bool:
        return self.signs == 0

    @property
    def months(self) -> range:
        """The months whose yearly festivals it keeps."""
        return range(self.month, self.month + self.signs)

    def is_nija(self, tithi: int, scheme: str) -> bool:
        return self.nija and not (scheme == "purnimanta" and tithi > 15)

    def masas_of(self, tithi: int, scheme: str) -> list[int]:
        """A tithi's month, or its two in a doubled month.

        In the purnimanta scheme a dark half goes with the next month, unless it is adhika.
        """
        if scheme == "purnimanta" and tithi > 15:
            return [(self.month + self.signs) % 12 + 1]
        return [month % 12 + 1 for month in self.months] or [self.masa]


@lru_cache(TIMELINES_KEPT)
def lunations(school: str, ayanamsa: str, kshaya: str, year: int) -> dict[int, Lunation]:
    """The lunations of a year and its margins, by serial."""
    if kshaya == "southern":
        return _by_sign(timeline(school, ayanamsa, year))
    # A dropped month renames its neighbours as far as an adhika month, which may be months away.
    by_serial: dict[int, Lunation] = {}
    for nearby in year - 1, year + 1, year:
        by_serial |= lunations(school, ayanamsa, "southern", nearby)
    for doubled in [lunation for lunation in by_serial.values() if lunation.signs == 2]:
        by_serial |= _restore(by_serial, doubled.serial, forward=kshaya == "eastern")
    return {serial: by_serial[serial] for serial in lunations(school, ayanamsa, "southern", year)}


def by_masa(lunations: Iterable[Lunation]) -> list[dict[int, Lunation]]:
    """For each masa, those that keep its festivals: by Kali year, or for `ADHIKA` by serial."""
    masas: list[dict[int, Lunation]] = [{} for _ in range(13)]
    for lunation in lunations:
        if lunation.adhika:
            masas[ADHIKA][lunation.serial] = lunation
        for month in lunation.months:
            masas[month % 12 + 1][month // 12] = lunation
    return masas


def _by_sign(sky: Timeline) -> dict[int, Lunation]:
    """Each lunation takes its name from the Sun's sign at its new moon."""
    new_moons = sky.tithi.returns(1, Span(sky.tithi.starts[0], sky.tithi.starts[-1]))
    by_serial: dict[int, Lunation] = {}
    for tithi in new_moons[:-1]:
        span = Span(sky.tithi.start(tithi), sky.tithi.start(tithi + 30))
        first, last = map(sky.rashi.serial_at, span)
        close = any(abs(sky.rashi.starts - moon).min() < CLOSE_CALL for moon in span)
        before = by_serial.get(tithi // 30 - 1)
        nija = bool(before and before.adhika)
        by_serial[tithi // 30] = Lunation(tithi // 30, span, first + 1, last - first, close, nija)
    return by_serial


def _restore(by_serial: dict[int, Lunation], doubled: int, forward: bool) -> dict[int, Lunation]:
    """Gives a dropped month a lunation of its own, by making an adhika month regular.

    The eastern school takes the adhika month that follows, the north-western the one before.
    """
    step = 1 if forward else -1
    nearby = range(doubled + step, doubled + 8 * step, step)
    adhika = next((n for n in nearby if n in by_serial and by_serial[n].adhika), None)
    if adhika is None:
        return {}
    first, last = sorted((doubled, adhika))
    restored = {
        serial: replace(by_serial[serial], month=by_serial[first].month + serial - first, signs=1)
        for serial in range(first, last + 1)
    }
    if following := restored.get(adhika + 1) or by_serial.get(adhika + 1):
        restored[adhika + 1] = replace(following, nija=False)
    return restored

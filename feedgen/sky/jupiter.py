"""Jupiter by the Siddhantas: its mean and apparent places, and its heliacal risings."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from feedgen.moments import Floats
from feedgen.sky import siddhanta

FIRST_YEAR_WITH_BIJA = 4602
"""The elapsed Kali year, A.D. 1501, from which the Surya Siddhanta's Jupiter is corrected."""

_UJJAIN_LATITUDE, _OBLIQUITY = np.radians([23.15, 24])
# Jupiter is first seen when it rises this many degrees of time before the Sun.
_VISIBLE = 11


def _synodic(angle: Floats) -> Floats:
    """The equation for the Earth's orbit (shighra), in degrees."""
    sine, cosine = np.sin(np.radians(angle)), np.cos(np.radians(angle))
    epicycle = (70 + 2 * abs(sine)) / 360
    equation: Floats = np.degrees(np.arctan2(epicycle * sine, 1 + epicycle * cosine))
    return equation


def _centre(anomaly: Floats) -> Floats:
    """The equation for Jupiter's own orbit (manda), in degrees."""
    sine = np.sin(np.radians(anomaly))
    return np.degrees(np.arcsin((33 - abs(sine)) / 360 * sine))


def _oblique_ascension(tropical: Floats) -> Floats:
    """The degree of the equator that rises at Ujjain with a degree of the ecliptic."""
    sine, cosine = np.sin(np.radians(tropical)), np.cos(np.radians(tropical))
    declination = np.arcsin(np.sin(_OBLIQUITY) * sine)
    early = np.arcsin(np.tan(_UJJAIN_LATITUDE) * np.tan(declination))
    ascension: Floats = np.degrees(np.arctan2(np.cos(_OBLIQUITY) * sine, cosine) - early)
    return ascension


def dawns(ordinals: Floats) -> Floats:
    """Mean sunrise at Ujjain."""
    return ordinals + 1 / 4 - siddhanta.UJJAIN_LONGITUDE / 360


@dataclass(frozen=True)
class Theory:
    yugas: Callable[[Floats], Floats]
    turns: int
    """In 4,320,000 years."""
    bija: int
    aphelion: float
    longitudes: Callable[[Floats], Floats]
    ayanamsa: Callable[[Floats], Floats]

    def mean(self, moments: Floats) -> Floats:
        yugas = self.yugas(moments)
        turns = self.turns + self.bija * (4_320_000 * yugas >= FIRST_YEAR_WITH_BIJA)
        return 360 * (turns * yugas % 1)

    def apparent(self, moments: Floats) -> Floats:
        """Half of each equation gives the anomaly at which the whole of them is taken."""
        mean, sun = self.mean(moments), 360 * (4_320_000 * self.yugas(moments) % 1)
        trial = mean + _synodic(sun - mean) / 2
        trial -= _centre(trial - self.aphelion) / 2
        heliocentric = mean - _centre(trial - self.aphelion)
        return (heliocentric + _synodic(sun - heliocentric)) % 360

    def risings(self, days: range) -> list[tuple[int, float]]:
        """The ordinal of each dawn on which Jupiter is first seen again, and its place then."""
        moments = dawns(np.arange(days.start - 1.0, days.stop))
        longitude, ayanamsa = self.apparent(moments), self.ayanamsa(moments)
        sun = self.longitudes(moments)[0]
        lead = (_oblique_ascension(sun + ayanamsa) - _oblique_ascension(longitude + ayanamsa)) % 360
        first_seen = np.flatnonzero((lead[:-1] < _VISIBLE) & (lead[1:] >= _VISIBLE))
        return [(days[index], float(longitude[index + 1])) for index in first_seen]


SURYA = Theory(
    siddhanta.surya_yugas, 364_220, -8, 171.3, siddhanta.surya_siddhanta, siddhanta.surya_ayanamsa
)
ARYA = Theory(
    siddhanta.arya_yugas, 364_224, 0, 180, siddhanta.arya_siddhanta, siddhanta.arya_ayanamsa
)


def theory_of(school: str) -> Theory:
    """Aryabhata's in the schools that descend from him, and otherwise the Surya Siddhanta's."""
    return ARYA if school in ("arya-siddhanta", "mean", "vakya") else SURYA

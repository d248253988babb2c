"""The named cycles of years, after Sewell and Dikshit, arts. 59 to 64. Years are elapsed Kali."""

from collections.abc import Callable
from typing import NamedTuple

from feedgen.calendars.eras import ERAS
from feedgen.sky.jupiter import FIRST_YEAR_WITH_BIJA


class Jupiter(NamedTuple):
    """A Siddhanta's rule: Jupiter gains `gain / scale` of a sign on each solar year."""

    gain: int
    lag: int
    scale: int
    palas: int


ARYA_JUPITER = Jupiter(22, 11, 1875, 105)
_SURYA_JUPITER, _WITH_BIJA = Jupiter(211, 108, 18_000, 15), Jupiter(117, 60, 10_000, 15)
_SOUTH_STOPS_SKIPPING = 4009  # A.D. 908
_JOVIAN_YEAR = 361


def unbroken_samvatsara(kali: int) -> int:
    """The year's place in the sixty, from 1 = Prabhava, with no name ever skipped."""
    return (kali + 12) % 60 + 1


def southern_samvatsara(kali: int) -> int:
    """The south kept the northern names until it gave up skipping them (art. 62)."""
    return northern_samvatsara(kali) if kali < _SOUTH_STOPS_SKIPPING else unbroken_samvatsara(kali)


def _by_surya(kali: int) -> Jupiter:
    return _SURYA_JUPITER if kali < FIRST_YEAR_WITH_BIJA else _WITH_BIJA


def northern_samvatsara(kali: int, rule: Jupiter | None = None) -> int:
    """The name current at the year's Mesha sankranti, by Jupiter's mean motion."""
    gain, lag, scale, _ = rule or _by_surya(kali)
    return (kali + (kali * gain - lag) // scale + 26) % 60 + 1


def northern_samvatsara_ends(kali: int, rule: Jupiter | None = None) -> float:
    """Days from the year's Mesha sankranti until that name gives way to the next."""
    gain, lag, scale, palas = rule or _by_surya(kali)
    return (1 - (kali * gain - lag) % scale / scale) * _JOVIAN_YEAR + palas / 3600


def northern_samvatsara_on(kali: int, days_since_mesha: float) -> int:
    """The name that is in fact current on a day, which some records quote."""
    changes = 1 + (days_since_mesha - northern_samvatsara_ends(kali)) // _JOVIAN_YEAR
    return (northern_samvatsara(kali) + int(changes) - 1) % 60 + 1


def samvatsara_at_mean_mesha(kali: int) -> int:
    return northern_samvatsara(kali, _by_surya(kali)._replace(lag=0))


def brihat_samhita_samvatsara(kali: int) -> int:
    saka = ERAS["saka"].year(kali)
    return (saka + (44 * saka + 8589) // 3750) % 60 + 1


def jyotishatattva_samvatsara(kali: int) -> int:
    current = ERAS["saka"].year(kali) + 1
    return (current + (22 * current + 4291) // 1875 - 1) % 60 + 1


def jupiter_year(samvatsara: int) -> int:
    """The lunar month that names a northern samvatsara in the mean-sign twelve-year cycle."""
    return (samvatsara + 3) % 12 + 1


def graha_parivritti(kali: int) -> int:
    """The current year of Madurai's ninety-year cycle."""
    return (kali - 3078) % 90 + 1


def gujarati_samvatsara(kali: int) -> int:
    """The name of the Vikram year that begins in a Kali year: nine more than that year's number."""
    return (ERAS["vikram"].year(kali) + 8) % 60 + 1


SAMVATSARAS: dict[str, Callable[[int], int]] = {
    "southern": southern_samvatsara,
    "northern": northern_samvatsara,
    "gujarati": gujarati_samvatsara,
}

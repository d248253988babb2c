"""The named cycles of years, after Sewell and Dikshit, arts. 59 to 64. Years are elapsed Kali."""

_FIRST_YEAR_WITH_BIJA = 4602  # A.D. 1501
_JOVIAN_YEAR = 361
_FIFTEEN_PALAS = 15 / 3600


def southern_samvatsara(kali: int) -> int:
    """The year's place in the sixty, from 1 = Prabhava, with no name ever skipped."""
    return (kali + 12) % 60 + 1


def _jupiter(kali: int) -> tuple[int, float]:
    """Names skipped so far, and how far Jupiter has gone through the present one."""
    gain, lag, scale = (211, 108, 18_000) if kali < _FIRST_YEAR_WITH_BIJA else (117, 60, 10_000)
    skipped, remainder = divmod(kali * gain - lag, scale)
    return skipped, remainder / scale


def northern_samvatsara(kali: int) -> int:
    """The name current at the year's Mesha sankranti, by Jupiter's mean motion."""
    return (kali + _jupiter(kali)[0] + 26) % 60 + 1


def northern_samvatsara_ends(kali: int) -> float:
    """Days from the year's Mesha sankranti until that name gives way to the next."""
    return (1 - _jupiter(kali)[1]) * _JOVIAN_YEAR + _FIFTEEN_PALAS


def northern_samvatsara_on(kali: int, days_since_mesha: float) -> int:
    """The name that is in fact current on a day, which some records quote."""
    changes = 1 + (days_since_mesha - northern_samvatsara_ends(kali)) // _JOVIAN_YEAR
    return (northern_samvatsara(kali) + int(changes) - 1) % 60 + 1


def jupiter_year(samvatsara: int) -> int:
    """The lunar month that names a northern samvatsara in the mean-sign twelve-year cycle."""
    return (samvatsara + 3) % 12 + 1


def graha_parivritti(kali: int) -> int:
    """The current year of Madurai's ninety-year cycle."""
    return (kali - 3078) % 90 + 1


SAMVATSARAS = {"southern": southern_samvatsara, "northern": northern_samvatsara}

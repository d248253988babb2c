"""The Sun and Moon of the Surya Siddhanta, and the mean ones of the Arya Siddhanta."""

from datetime import date
from fractions import Fraction

import numpy as np

from feedgen.moments import KALI_EPOCH, Floats, Moment

UJJAIN_LONGITUDE = 75 + 46 / 60 + 6 / 3600

_YUGA_DAYS = 1_577_917_828
_SIDEREAL_YEAR = Fraction(_YUGA_DAYS, 4_320_000)
_SIDEREAL_MONTH = Fraction(_YUGA_DAYS, 57_753_336)
_ANOMALISTIC_YEAR = Fraction(_YUGA_DAYS * 1000, 4_320_000_000 - 387)
_ANOMALISTIC_MONTH = Fraction(_YUGA_DAYS, 57_753_336 - 488_203)
_ANOMALISTIC_MONTH_WITH_BIJA = Fraction(_YUGA_DAYS, 57_753_336 - 488_199)
_DAYS_BEFORE_KALI = 1_955_880_000 * _SIDEREAL_YEAR
_BIJA_BEGINS = date(1501, 1, 11).toordinal()  # 1 January, Julian

_ARYA_YEAR = 365 + Fraction(149, 576)
_ARYA_LUNATION = 29 + Fraction(2_362_563, 4_452_778)
# Mean months can begin at 06:00 exactly and then count as begun; rounding must not undo that.
_TIE_BREAK = 1e-7

_ARCS = np.arange(25) * 225 / 60
_SINES = np.array([
    0, 225, 449, 671, 890, 1105, 1315, 1520, 1719, 1910, 2093, 2267, 2431,
    2585, 2728, 2859, 2978, 3084, 3177, 3256, 3321, 3372, 3409, 3431, 3438,
]) / 3438  # fmt: skip


def _since_kali(moments: Floats) -> Floats:
    """Mean solar days from the midnight at Ujjain that opened the Kali age."""
    return moments + (UJJAIN_LONGITUDE / 360 - KALI_EPOCH)


def _mean(days: Floats, period: Fraction) -> Floats:
    at_kali = float(_DAYS_BEFORE_KALI / period % 1)
    return 360 * ((at_kali + days / float(period)) % 1)


def _true(mean: Floats, anomaly: Floats, epicycle: float, shrinkage: float) -> Floats:
    sine = np.interp(90 - abs(anomaly % 180 - 90), _ARCS, _SINES)
    equation = np.interp(sine * epicycle * (1 - sine * shrinkage), _SINES, _ARCS)
    true: Floats = mean - np.where(anomaly < 180, equation, -equation)
    return true


def surya_siddhanta(moments: Floats, bija_begins: Moment = _BIJA_BEGINS) -> Floats:
    """Rows: the longitudes of the Sun and the Moon, in degrees."""
    days = _since_kali(moments)
    anomaly = np.where(
        moments < bija_begins,
        _mean(days, _ANOMALISTIC_MONTH),
        _mean(days, _ANOMALISTIC_MONTH_WITH_BIJA),
    )
    sun = _true(_mean(days, _SIDEREAL_YEAR), _mean(days, _ANOMALISTIC_YEAR), 14 / 360, 1 / 42)
    moon = _true(_mean(days, _SIDEREAL_MONTH), anomaly, 32 / 360, 1 / 96)
    return np.array([sun, moon])


def arya_mean(moments: Floats) -> Floats:
    """Rows: the longitudes of the mean Sun and the mean Moon, in degrees."""
    days = _since_kali(moments) + _TIE_BREAK
    sun = 360 * (days / float(_ARYA_YEAR) % 1)
    return np.array([sun, sun + 360 * (days / float(_ARYA_LUNATION) % 1)])

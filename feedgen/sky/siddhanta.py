"""The Sun, the Moon and the equinox of the Surya and Arya Siddhantas."""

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

_ARYA_YUGA_DAYS = 1_577_917_500
ARYA_YEAR = Fraction(_ARYA_YUGA_DAYS, 4_320_000)
ARYA_LUNATION = Fraction(_ARYA_YUGA_DAYS, 57_753_336 - 4_320_000)
# Elapsed Kali years: Saka 420, 421 and 444.
_LALLA_BEGINS, _SURYA_NO_AYANAMSA, _ARYA_NO_AYANAMSA = 3599, 3600, 3623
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
    sun = 360 * (days / float(ARYA_YEAR) % 1)
    return np.array([sun, sun + 360 * (days / float(ARYA_LUNATION) % 1)])


def surya_yugas(moments: Floats) -> Floats:
    """The part of 4,320,000 years gone by. A body's turns in that time give its mean place."""
    return _since_kali(moments) / _YUGA_DAYS


def arya_yugas(moments: Floats) -> Floats:
    """The same in Aryabhata's school, which counts from sunrise."""
    return (_since_kali(moments) - 1 / 4) / _ARYA_YUGA_DAYS


def arya_siddhanta(moments: Floats) -> Floats:
    """Rows: the longitudes of Aryabhata's true Sun and Moon, the Moon with Lalla's correction."""
    yugas = arya_yugas(moments)
    years = 4_320_000 * yugas
    lalla = np.maximum(years - _LALLA_BEGINS, 0) / 250 / 60
    sun = 360 * (years % 1)
    moon = 360 * (57_753_336 * yugas % 1) - 25 * lalla
    apogee = 90 + 360 * (488_219 * yugas % 1) - 114 * lalla
    return np.array(
        [
            _true(sun, (sun - 78) % 360, 13.5 / 360, 0),
            _true(moon, (moon - apogee) % 360, 31.5 / 360, 0),
        ]
    )


def surya_ayanamsa(moments: Floats) -> Floats:
    """Degrees from the equinox to the start of the zodiac: 54″ for each elapsed year."""
    years: Floats = np.floor(4_320_000 * surya_yugas(moments))
    return (years - _SURYA_NO_AYANAMSA) * 54 / 3600


def arya_ayanamsa(moments: Floats) -> Floats:
    """The same at a minute of arc a year."""
    years: Floats = np.floor(4_320_000 * arya_yugas(moments))
    return (years - _ARYA_NO_AYANAMSA) / 60

"""Smooth quantities, sampled once a day and read at any moment."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.polynomial.polynomial import polyfromroots

from feedgen.moments import Floats

REACH = 4
"""Days of samples that a reading needs on either side."""

_NODES = np.arange(1 - REACH, REACH + 1)
# Row n holds the coefficients of the Lagrange polynomial that is 1 at node n and 0 at the others.
_BASIS = np.array(
    [polyfromroots(_NODES[n != _NODES]) / np.prod(n - _NODES[n != _NODES]) for n in _NODES]
)


class Series:
    """Eight-point interpolation, good to a tenth of a second of the Moon's motion."""

    def __init__(self, first_day: int, *quantities: Floats) -> None:
        windows = sliding_window_view(np.array(quantities), len(_NODES), axis=1)
        centre = windows[..., REACH - 1]
        self._first = first_day + REACH - 1
        self._coefficients = np.einsum("qdn,np->pqd", windows - centre[..., None], _BASIS).copy()
        self._coefficients[0] = centre

    def __call__(self, moments: Floats) -> Floats:
        """One row for each quantity."""
        days = np.floor(moments)
        fraction = moments - days
        coefficients = self._coefficients.take(days.astype(np.intp) - self._first, axis=2)
        value: Floats = coefficients[-1]
        for coefficient in coefficients[-2::-1]:
            value *= fraction
            value += coefficient
        return value

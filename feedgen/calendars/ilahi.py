"""Akbar's Ilahi calendar. A month opens on the first day whose noon at Agra has its sign."""

from datetime import date
from math import ceil

from feedgen.moments import MINUTE
from feedgen.sky.timeline import Limb

MONTHS = (
    "Farwardin", "Ardibihisht", "Khurdad", "Tir", "Mirdad", "Shahriwar", "Mihr", "Aban", "Azar",
    "Dai", "Bahman", "Isfandarmaz",
)  # fmt: skip

_NOON_AT_AGRA = 1 / 2 - 78 / 360
# The court's tables are taken to run this far behind the real Sun. The chronicles need over ten
# minutes, and allow four hours.
_LIMIT = _NOON_AT_AGRA - 15 * MINUTE


def month_and_day(tropical_signs: Limb, on: date) -> tuple[int, int]:
    """The serial of the month's sign, and the day of the month."""
    ordinal = on.toordinal()
    sign = tropical_signs.serial_at(ordinal + _LIMIT)
    return sign, ordinal - ceil(tropical_signs.start(sign) - _LIMIT) + 1

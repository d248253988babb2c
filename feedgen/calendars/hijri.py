"""The tabular Hijri calendar. Dates set by sighting the Moon may differ by a day or two.

Leap years are 2, 5, 7, 10, 13, 16, 18, 21, 24, 26 and 29 of each thirty.
"""

from datetime import date

MONTHS = (
    "Muharram", "Safar", "Rabi al-Awwal", "Rabi al-Thani", "Jumada al-Ula", "Jumada al-Akhirah",
    "Rajab", "Shaban", "Ramadan", "Shawwal", "Dhu al-Qadah", "Dhu al-Hijjah",
)  # fmt: skip

_EPOCH = date(622, 7, 19).toordinal()  # Friday 16 July, Julian


def ordinal_of(year: int, month: int, day: int) -> int:
    leap_days = (11 * year + 3) // 30
    return _EPOCH + 354 * (year - 1) + leap_days + (59 * (month - 1) + 1) // 2 + day - 1


def date_of(on: date) -> tuple[int, int, int] | None:
    """None before the era began."""
    ordinal = on.toordinal()
    if ordinal < _EPOCH:
        return None
    year = (30 * (ordinal - _EPOCH) + 10_646) // 10_631
    month = min(2 * (ordinal - ordinal_of(year, 1, 1)) // 59 + 1, 12)
    return year, month, ordinal - ordinal_of(year, month, 1) + 1

"""The tabular Hijri calendar. Dates set by sighting the Moon may differ by a day or two."""

from datetime import date

MONTHS = (
    "Muharram", "Safar", "Rabi al-Awwal", "Rabi al-Thani", "Jumada al-Ula", "Jumada al-Akhirah",
    "Rajab", "Shaban", "Ramadan", "Shawwal", "Dhu al-Qadah", "Dhu al-Hijjah",
)  # fmt: skip

_EPOCH = date(622, 7, 19).toordinal()  # Friday 16 July, Julian


LEAP_RULES = {"tabular": 3, "leap-15": 4, "jervis": 0}
"""Thirtieths of a day that move the leap years. `tabular` has 2, 5, 7, 10, 13, 16, 18, 21, 24, 26
and 29 of each thirty; `leap-15` has 15 for 16; `jervis` has 8, 19 and 27 for 7, 18 and 26."""

EPOCHS = {"friday": _EPOCH, "thursday": _EPOCH - 1}


def ordinal_of(
    year: int, month: int, day: int, rule: str = "tabular", epoch: str = "friday"
) -> int:
    leap_days = (11 * year + LEAP_RULES[rule]) // 30
    return EPOCHS[epoch] + 354 * (year - 1) + leap_days + (59 * (month - 1) + 1) // 2 + day - 1


def date_of(on: date, rule: str = "tabular", epoch: str = "friday") -> tuple[int, int, int] | None:
    """None before the era began."""
    ordinal = on.toordinal()
    if ordinal < EPOCHS[epoch]:
        return None
    year = (30 * (ordinal - EPOCHS[epoch]) + 10_649 - LEAP_RULES[rule]) // 10_631
    month = min(2 * (ordinal - ordinal_of(year, 1, 1, rule, epoch)) // 59 + 1, 12)
    return year, month, ordinal - ordinal_of(year, month, 1, rule, epoch) + 1

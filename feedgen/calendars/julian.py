"""The Julian calendar, in which European dates were written before 1582 (1752 in Britain)."""

from datetime import date

# 1 March of the year 0. Counting from March puts the leap day last.
_EPOCH = -307


def ordinal_of(year: int, month: int, day: int) -> int:
    year, month = divmod(12 * year + month - 3, 12)
    return _EPOCH + 1461 * year // 4 + (153 * month + 2) // 5 + day - 1


def date_of(on: date) -> tuple[int, int, int]:
    year, quarter_days = divmod(4 * (on.toordinal() - _EPOCH) + 3, 1461)
    month, fifths = divmod(5 * (quarter_days // 4) + 2, 153)
    return year + (month + 2) // 12, (month + 2) % 12 + 1, fifths // 5 + 1


def iso(on: date) -> str:
    return "{:04}-{:02}-{:02}".format(*date_of(on))

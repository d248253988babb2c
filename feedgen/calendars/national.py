"""India's national calendar, which is pure arithmetic."""

from calendar import isleap
from datetime import date

from feedgen.calendars.eras import KALI_AT_AD_0
from feedgen.moments import Span


def first_day(month: int) -> int:
    """The ordinal of a month's first day; `month` counts from Chaitra of Kali year 0."""
    kali, index = divmod(month, 12)
    year = kali - KALI_AT_AD_0
    if index == 0:
        return date(year, 3, 21 if isleap(year) else 22).toordinal()
    # Vaishakha always begins on 21 April. It and the next four have 31 days, the rest 30.
    return date(year, 4, 21).toordinal() + 30 * (index - 1) + min(index - 1, 5)


def months_beginning(within: Span) -> list[int]:
    """The months whose first day lies in a span of up to two years."""
    earliest = (date.fromordinal(int(within.start)).year - 1 + KALI_AT_AD_0) * 12
    return [month for month in range(earliest, earliest + 48) if within.holds(first_day(month))]

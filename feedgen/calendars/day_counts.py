"""Running counts of days. Each constant is the ordinal of a count's day 0."""

from feedgen.calendars import julian
from feedgen.moments import KALI_EPOCH

JULIAN_DAY = KALI_EPOCH - 588_466
GRAHALAGHAVA = julian.ordinal_of(1520, 3, 19)

GRAHALAGHAVA_CYCLE = 4016
"""Ganesha writes his count as whole cycles of this many days, and the days over."""

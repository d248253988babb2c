"""An old school's timeline a century at a time, where an almanac for each year would be slow."""

from datetime import date
from functools import cache

from feedgen.calendars.lunisolar import _by_sign
from feedgen.sky.schools import SCHOOLS
from feedgen.sky.timeline import Timeline


class Century(Timeline):
    def __init__(self, school, first):
        super().__init__(SCHOOLS[school].longitudes(first, ""), first)
        self._days = range(self._days.start, date(first + 101, 1, 1).toordinal())
        self.lunations = _by_sign(self)

    def lunation_at(self, moment):
        return self.lunations[self.tithi.serial_at(moment) // 30]


_century = cache(Century)


def century_of(school, year):
    return _century(school, year // 100 * 100)

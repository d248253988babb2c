"""A day's nakshatra by the equal system and by each unequal one."""

from datetime import datetime
from typing import NamedTuple

from feedgen.calendars.days import Day
from feedgen.calendars.old_measures import ABHIJIT, UNEQUAL_SYSTEMS, unequal_nakshatra
from feedgen.calendars.one_day import almanac_on
from feedgen.moments import instant_of, moment_of
from feedgen.options import Options


class Star(NamedTuple):
    number: int
    name: str
    ends: datetime


def unequal(system: str, day: Day, options: Options) -> Star:
    almanac, _ = almanac_on(options.place, options.reckoning, day.date)
    number, ends = unequal_nakshatra(system, almanac.sky, moment_of(day.starts))
    name = "Abhijit" if number == ABHIJIT else options.words.name("nakshatra", number)
    return Star(number, name, instant_of(ends, options.place.zone))


def by_system(day: Day, options: Options) -> dict[str, Star]:
    number, ends = day.nakshatras[0]
    equal = Star(number, options.words.name("nakshatra", number), ends)
    return {"equal": equal} | {system: unequal(system, day, options) for system in UNEQUAL_SYSTEMS}

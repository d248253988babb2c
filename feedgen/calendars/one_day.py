"""A single date, in the almanac of its year."""

from datetime import date

from feedgen.calendars.almanac import Almanac, almanac_for
from feedgen.calendars.days import Day, days_in
from feedgen.calendars.presets import Reckoning
from feedgen.errors import InputError
from feedgen.places.place import Place


def almanac_on(place: Place, reckoning: Reckoning, on: date) -> tuple[Almanac, int]:
    """The almanac that has the date, and the date's index in it."""
    almanac = almanac_for(place, reckoning, on.year)
    days = almanac.days(on, on)
    if not days:
        raise InputError(f"{place.tz} left out {on} when it crossed the date line", "date")
    return almanac, days[0]


def day_on(place: Place, reckoning: Reckoning, on: date) -> Day:
    almanac, index = almanac_on(place, reckoning, on)
    return days_in(almanac, range(index, index + 1))[0]

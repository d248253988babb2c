"""The rites between a death and its first annual shraddha."""

import datetime as dt
from dataclasses import dataclass, replace
from typing import NamedTuple

from feedgen.calendars.almanac import Almanac, almanac_for
from feedgen.family.annual import Custom, HinduDate, InTamilMonth, also
from feedgen.family.dates import FamilyDate
from feedgen.family.readings import Reading
from feedgen.moments import Moment
from feedgen.observances.choices import Choice
from feedgen.observances.decisions import because
from feedgen.observances.returns import Return, Returns, Rule, returns, turn
from feedgen.observances.rules import InSolarMonth
from feedgen.sky.glimpse import ANGLES

LONGEST_YEAR = dt.timedelta(400)
"""No first annual shraddha is later than this."""

MOURNING = {
    "tenth-day": (10, "daylight"),
    "eleventh-day": (11, "madhyahna"),
    "twelfth-day": (12, "aparahna"),
    "thirteenth-day": (13, "daylight"),
}
"""Each with its number, and when in the day its rite is done."""

_UNAS = {"unamasika": (28, 30), "traipakshika": (41, 45), "unashanmasika": (171, 180)}
_UNABDIKA = 341, 355
_LONGEST_TWELVE_MONTHS = 365


class Annual(NamedTuple):
    date: dt.date
    serial: int


def first_annual(almanac: Almanac, family_date: FamilyDate, reading: Reading) -> Annual:
    """At the almanac's place, in whichever year it falls."""
    assert family_date.date and reading.first_key is not None
    year = (family_date.date + dt.timedelta(365)).year
    then = almanac_for(almanac.place, almanac.reckoning, year)
    chosen = returns(then, reading.custom.rule)[reading.first_key + 1]
    assert chosen.cause
    return Annual(then.horizon.date_of(chosen.day), chosen.cause.serial)


def day_one(
    almanac: Almanac, family_date: FamilyDate, moment: Moment, night_ends: float
) -> dt.date:
    """The day of death where it happened. Past a share of the night, the next day has begun."""
    assert family_date.date and family_date.place
    if family_date.time is None:
        return family_date.date
    horizon = almanac_for(family_date.place, almanac.reckoning, family_date.date.year).horizon
    day = horizon.hindu_day(moment)
    return horizon.date_of(day + (moment >= horizon.night(day).at(night_ends)))


def una_windows(first: dt.date, annual: dt.date) -> dict[str, tuple[int, int]]:
    """The numbers of each one's first and last days. The last keeps before the annual."""
    eve = (annual - first).days
    if _UNABDIKA[0] <= eve <= _LONGEST_TWELVE_MONTHS:
        return _UNAS | {"unabdika": (_UNABDIKA[0], min(_UNABDIKA[1], eve))}
    return _UNAS | {"unabdika": (eve - 14, eve)}


@dataclass(frozen=True)
class CountedDay:
    """The day with a number, the day of death being 1. Its key is 0."""

    first: dt.date
    number: int
    last_number: int | None = None

    def find(self, almanac: Almanac) -> Returns:
        on = self.first + dt.timedelta(self.number - 1)
        if almanac.horizon.safe.holds(on.toordinal()):
            day = almanac.horizon.day_of(on)
            if self.last_number:
                yield 0, Return(because(day, "una", first=self.number, last=self.last_number))
            else:
                yield 0, Return(because(day, "counted-day", count=self.number))


@dataclass(frozen=True)
class Masikas:
    """Every return between the death and the first annual, numbered from 2: the first masika is
    on the eleventh day."""

    date: HinduDate
    choice: Choice
    death: int
    annual: int
    """Serials of the tithi or nakshatra."""
    yearly: Rule
    """The annual's rule, which says which of two returns in a solar month counts."""

    def find(self, almanac: Almanac) -> Returns:
        limb, count = self.date.limb, ANGLES[self.date.limb].parts
        near = almanac.in_reach(limb)
        for number, serial in enumerate(range(self.death + count, self.annual, count), 2):
            if serial in near:
                chosen = turn(almanac, self.choice, limb, serial)
                if self.date.solar and self._is_spare(almanac, chosen):
                    chosen = also(chosen, "spare-masika")
                elif not self.date.solar and almanac.lunation_of(serial).adhika:
                    chosen = also(chosen, "adhika-masika")
                yield number, chosen

    def _is_spare(self, almanac: Almanac, chosen: Return) -> bool:
        """Whether neither its month nor one beside it would keep this return."""
        sign = almanac.sky.rashi.serial_at(almanac.horizon.sunset[chosen.day])
        kept = [
            returns(almanac, self._in_month(month % 12 + 1)).get(month // 12)
            for month in (sign - 1, sign, sign + 1)
        ]
        return all(other is None or other.day != chosen.day for other in kept)

    def _in_month(self, rashi: int) -> Rule:
        if isinstance(self.yearly, InSolarMonth):
            return replace(self.yearly, rashi=rashi)
        assert isinstance(self.yearly, InTamilMonth)
        return replace(self.yearly, date=self.date._replace(month=rashi))


def masikas(almanac: Almanac, family_date: FamilyDate, reading: Reading) -> Custom:
    """They are chosen as the annual is."""
    assert reading.serial is not None
    custom, annual = reading.custom, first_annual(almanac, family_date, reading).serial
    rule = Masikas(reading.date, custom.choice, reading.serial, annual, custom.rule)
    rivals = tuple((who, replace(rule, choice=choice)) for who, choice in custom.rival_choices)
    return custom._replace(rule=rule, rivals=rivals)

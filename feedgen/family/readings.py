"""Reads a family date as a Hindu date, or as each one that it may be."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from feedgen.calendars.almanac import almanac_for
from feedgen.calendars.lunisolar import lunations
from feedgen.calendars.presets import Reckoning
from feedgen.family import annual
from feedgen.family.annual import Custom, HinduDate
from feedgen.family.dates import FamilyDate
from feedgen.moments import Moment, Span, instant_of, moment_of
from feedgen.observances.returns import returns
from feedgen.places.place import NEW_DELHI
from feedgen.sky.glimpse import ANGLES, Glimpse


class Piece(NamedTuple):
    """When it may have happened: a moment, or with no time given, some or all of that day."""

    span: Span
    after: datetime | None = None
    before: datetime | None = None
    """The edges that are not the day's own."""

    @property
    def moment(self) -> Moment:
        return self.span.at(1 / 2)


class Reading(NamedTuple):
    """One Hindu date that a family date may be."""

    date: HinduDate
    custom: Custom
    first_key: int | None
    """The Kali year of the event itself."""
    piece: Piece | None = None
    serial: int | None = None
    """Of the tithi or nakshatra of the event itself."""
    number: int = 0
    key_shift: int = 0
    """These two name its events. Kerala's shraddhas are named as in their lunar month."""


def readings_of(
    dates: Iterable[FamilyDate], reckoning: Reckoning
) -> dict[FamilyDate, tuple[Reading, ...]]:
    """All that each may be, in the order of its day, whether or not the family has picked one."""
    return {family_date: _readings(family_date, reckoning) for family_date in dates}


def kept_readings(family_date: FamilyDate, reckoning: Reckoning) -> tuple[Reading, ...]:
    readings = _readings(family_date, reckoning)
    picked = family_date.reading
    return (picked and readings[picked - 1 : picked]) or readings


@lru_cache(64)
def sky_of(reckoning: Reckoning, year: int) -> Glimpse:
    return Glimpse(reckoning.school, reckoning.ayanamsa, year)


@lru_cache(4096)
def _readings(family_date: FamilyDate, reckoning: Reckoning) -> tuple[Reading, ...]:
    if not (family_date.date and family_date.place):
        return (_from_hindu_date(family_date, reckoning),)
    readings = readings_as(family_date, reckoning, _as_given(family_date))
    if family_date.kind == "shraddha" and reckoning.preset.solar_rule == annual.KERALA:
        return tuple(_named_by_lunar_month(family_date, reckoning, readings))
    return readings


def _as_given(family_date: FamilyDate) -> Piece:
    assert family_date.date and family_date.place
    start = datetime.combine(family_date.date, family_date.time or time(), family_date.place.zone)
    return Piece(Span(moment_of(start), moment_of(start + timedelta(family_date.time is None))))


def known_piece(family_date: FamilyDate, reckoning: Reckoning) -> Piece:
    """All that is known of when it happened, from its time or from the reading picked."""
    first, *others = kept_readings(family_date, reckoning)
    return first.piece if first.piece and not others else _as_given(family_date)


@lru_cache(4096)
def readings_as(family_date: FamilyDate, reckoning: Reckoning, whole: Piece) -> tuple[Reading, ...]:
    pieces = divided(family_date, reckoning, whole, *_limbs(family_date, reckoning))
    return tuple(
        _at(family_date, reckoning, piece)._replace(number=n) for n, piece in enumerate(pieces)
    )


def _named_by_lunar_month(
    family_date: FamilyDate, reckoning: Reckoning, readings: tuple[Reading, ...]
) -> Iterable[Reading]:
    """Subscribers' calendars hold these under the UIDs that the lunar month gives."""
    serials = [reading.serial for reading in readings]
    distinct = [*dict.fromkeys(serials)]
    for index, reading in enumerate(readings):
        assert family_date.date and reading.piece and reading.first_key is not None
        month, _ = _lunar_month(reckoning, family_date.date.year, reading.piece.moment)
        repeats = reading.serial in serials[:index]
        number = len(distinct) if repeats else distinct.index(reading.serial)
        yield reading._replace(number=number, key_shift=month // 12 - reading.first_key)


def _limbs(family_date: FamilyDate, reckoning: Reckoning) -> tuple[str, ...]:
    """What a date goes by: its limb, and the Sun's sign if it keeps to a solar month."""
    if family_date.kind == "star-birthday" or family_date.by == "star":
        return "nakshatra", "rashi"
    solar = family_date.kind == "shraddha" and reckoning.preset.shraddha_in_solar_month
    return ("tithi", "rashi") if solar else ("tithi",)


@lru_cache(4096)
def divided(
    family_date: FamilyDate, reckoning: Reckoning, whole: Piece, *limbs: str
) -> list[Piece]:
    """Part of the event's day, cut wherever one of some limbs changes."""
    assert family_date.date and family_date.place
    sky, zone = sky_of(reckoning, family_date.date.year), family_date.place.zone
    # The part may itself have been cut at such a change.
    margin = min(1e-5, (whole.span.end - whole.span.start) / 2)
    inner = Span(whole.span.start + margin, whole.span.end - margin)
    changes = sorted(change for limb in limbs for change in sky.changes(limb, inner))
    edges = [whole.after, *(instant_of(change, zone) for change in changes), whole.before]
    spans = pairwise([whole.span.start, *changes, whole.span.end])
    return [Piece(Span(*span), *edge) for span, edge in zip(spans, pairwise(edges), strict=True)]


@lru_cache(4096)
def _at(family_date: FamilyDate, reckoning: Reckoning, piece: Piece) -> Reading:
    assert family_date.date
    sky, (limb, *solar) = sky_of(reckoning, family_date.date.year), _limbs(family_date, reckoning)
    serial = sky.serial_at(limb, piece.moment)
    if solar:
        month, adhika = sky.serial_at("rashi", piece.moment), False
    else:
        month, adhika = _lunar_month(reckoning, family_date.date.year, piece.moment)
    hindu = HinduDate(limb, serial % ANGLES[limb].parts + 1, month % 12 + 1, bool(solar), adhika)
    stars = {sky.serial_at("nakshatra", moment) % 27 + 1 for moment in piece.span}
    star = stars.pop() if len(stars) == 1 else None
    return Reading(
        hindu, _custom(family_date, hindu, month // 12, reckoning, star), month // 12, piece, serial
    )


def reread(family_date: FamilyDate, reading: Reading, reckoning: Reckoning) -> Reading:
    """The same moment by another almanac's sky. A typed Hindu date is the same in all."""
    return _at(family_date, reckoning, reading.piece) if reading.piece else reading


def _lunar_month(reckoning: Reckoning, year: int, moment: Moment) -> tuple[int, bool]:
    """Counted from the Kali epoch; and whether it is the adhika month of that name."""
    sky = sky_of(reckoning, year)
    serial = sky.serial_at("tithi", moment) // 30
    if reckoning.kshaya == "southern" or not _near_a_doubled_month(sky, moment):
        new_moons = (sky.start("tithi", 30 * n, moment) for n in (serial, serial + 1))
        first, last = (sky.serial_at("rashi", new_moon) for new_moon in new_moons)
        month, signs = first + 1, last - first
    else:
        lunation = lunations(reckoning.school, reckoning.ayanamsa, reckoning.kshaya, year)[serial]
        month, signs = lunation.month, lunation.signs
    # In a doubled month, each tithi's second half belongs to the second month.
    return month + (signs == 2 and sky.serial_at("karana", moment) % 2), signs == 0


def _near_a_doubled_month(sky: Glimpse, moment: Moment) -> bool:
    """Elsewhere all schools name a month alike."""
    sign = sky.serial_at("rashi", moment)
    sankrantis = (sky.start("rashi", sign + n, moment + 30.4 * n) for n in range(-9, 11))
    months = [sky.serial_at("tithi", sankranti) // 30 for sankranti in sankrantis]
    return len({*months}) < len(months)


def _custom(
    family_date: FamilyDate,
    hindu: HinduDate,
    first_key: int | None,
    reckoning: Reckoning,
    star: int | None = None,
) -> Custom:
    month_rule = reckoning.preset.sun_month_rule
    if family_date.kind == "shraddha":
        return annual.shraddha(hindu, first_key, family_date.part, month_rule)
    if family_date.kind == "anniversary":
        return annual.at_sunrise(hindu, month_rule)
    if hindu.limb == "nakshatra":
        return annual.star_birthday(hindu, month_rule, "tamil" in reckoning.preset.regions)
    return annual.tithi_birthday(hindu, month_rule, star)


def _from_hindu_date(family_date: FamilyDate, reckoning: Reckoning) -> Reading:
    if family_date.masa and family_date.tithi:
        # An adhika month runs from new moon to new moon in both schemes.
        early = family_date.scheme == "purnimanta" and not family_date.adhika
        masa = (family_date.masa - 1 - early) % 12 + 1
        hindu = HinduDate("tithi", family_date.tithi, masa, False, family_date.adhika)
    else:
        limb = "tithi" if family_date.tithi else "nakshatra"
        number = family_date.tithi or family_date.nakshatra or 1
        hindu = HinduDate(limb, number, family_date.solar_month or 1, True)
    year = family_date.year
    first_key = _key_in(year, family_date, hindu, reckoning) if year else None
    return Reading(hindu, _custom(family_date, hindu, first_key, reckoning), first_key)


def _key_in(year: int, family_date: FamilyDate, hindu: HinduDate, reckoning: Reckoning) -> int:
    """The Kali year of the return that fell in a Gregorian year."""
    sky = sky_of(reckoning, year)
    opening = sky.serial_at("rashi", date(year, 1, 1).toordinal())
    months_on = (hindu.month - 1 - opening) % 12
    if months_on > (not hindu.solar):  # the month cannot straddle New Year
        return (opening + months_on) // 12
    almanac = almanac_for(NEW_DELHI, reckoning, year)
    midsummer = almanac.horizon.day_of(date(year, 7, 2))
    by_key = returns(almanac, _custom(family_date, hindu, None, reckoning).rule)
    return min(by_key, key=lambda key: abs(by_key[key].day - midsummer))


def adhika_is_doubtful(family_date: FamilyDate, reading: Reading, reckoning: Reckoning) -> bool:
    """Whether a date was typed in an adhika month that its year did not have."""
    if not (family_date.adhika and family_date.year and reading.first_key is not None):
        return False
    # An adhika month lies within the sign before that of its name.
    sky, sign = sky_of(reckoning, family_date.year), 12 * reading.first_key + reading.date.month - 2
    middle = sky.start("rashi", sign, date(family_date.year, 7, 2).toordinal()) + 15
    return not _lunar_month(reckoning, family_date.year, middle)[1]


def as_kind(family_date: FamilyDate, kind: str, by: str = "") -> FamilyDate:
    """The same moment, to be read in another way."""
    return replace(family_date, kind=kind, by=by)

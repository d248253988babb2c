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
    return {one: _readings(one, reckoning) for one in dates}


def kept_readings(one: FamilyDate, reckoning: Reckoning) -> tuple[Reading, ...]:
    readings = _readings(one, reckoning)
    return (one.reading and readings[one.reading - 1 : one.reading]) or readings


@lru_cache(64)
def sky_of(reckoning: Reckoning, year: int) -> Glimpse:
    return Glimpse(reckoning.school, reckoning.ayanamsa, year)


@lru_cache(4096)
def _readings(one: FamilyDate, reckoning: Reckoning) -> tuple[Reading, ...]:
    if not (one.date and one.place):
        return (_from_hindu_date(one, reckoning),)
    readings = readings_as(one, reckoning, _as_given(one))
    if one.kind == "shraddha" and reckoning.preset.solar_rule == annual.KERALA:
        return tuple(_named_by_lunar_month(one, reckoning, readings))
    return readings


def _as_given(one: FamilyDate) -> Piece:
    assert one.date and one.place
    start = datetime.combine(one.date, one.time or time(), one.place.zone)
    return Piece(Span(moment_of(start), moment_of(start + timedelta(one.time is None))))


def known_piece(one: FamilyDate, reckoning: Reckoning) -> Piece:
    """All that is known of when it happened, from its time or from the reading picked."""
    first, *others = kept_readings(one, reckoning)
    return first.piece if first.piece and not others else _as_given(one)


@lru_cache(4096)
def readings_as(one: FamilyDate, reckoning: Reckoning, whole: Piece) -> tuple[Reading, ...]:
    pieces = divided(one, reckoning, whole, *_limbs(one, reckoning))
    return tuple(_at(one, reckoning, piece)._replace(number=n) for n, piece in enumerate(pieces))


def _named_by_lunar_month(
    one: FamilyDate, reckoning: Reckoning, readings: tuple[Reading, ...]
) -> Iterable[Reading]:
    """Subscribers' calendars hold these under the UIDs that the lunar month gives."""
    serials = [reading.serial for reading in readings]
    distinct = [*dict.fromkeys(serials)]
    for index, reading in enumerate(readings):
        assert one.date and reading.piece and reading.first_key is not None
        month, _ = _lunar_month(reckoning, one.date.year, reading.piece.moment)
        repeats = reading.serial in serials[:index]
        number = len(distinct) if repeats else distinct.index(reading.serial)
        yield reading._replace(number=number, key_shift=month // 12 - reading.first_key)


def _limbs(one: FamilyDate, reckoning: Reckoning) -> tuple[str, ...]:
    """What a date goes by: its limb, and the Sun's sign if it keeps to a solar month."""
    if one.kind == "star-birthday" or one.by == "star":
        return "nakshatra", "rashi"
    solar = one.kind == "shraddha" and reckoning.preset.shraddha_in_solar_month
    return ("tithi", "rashi") if solar else ("tithi",)


@lru_cache(4096)
def divided(one: FamilyDate, reckoning: Reckoning, whole: Piece, *limbs: str) -> list[Piece]:
    """Part of the event's day, cut wherever one of some limbs changes."""
    assert one.date and one.place
    sky, zone = sky_of(reckoning, one.date.year), one.place.zone
    # The part may itself have been cut at such a change.
    margin = min(1e-5, (whole.span.end - whole.span.start) / 2)
    inner = Span(whole.span.start + margin, whole.span.end - margin)
    changes = sorted(change for limb in limbs for change in sky.changes(limb, inner))
    edges = [whole.after, *(instant_of(change, zone) for change in changes), whole.before]
    spans = pairwise([whole.span.start, *changes, whole.span.end])
    return [Piece(Span(*span), *edge) for span, edge in zip(spans, pairwise(edges), strict=True)]


@lru_cache(4096)
def _at(one: FamilyDate, reckoning: Reckoning, piece: Piece) -> Reading:
    assert one.date
    sky, (limb, *solar) = sky_of(reckoning, one.date.year), _limbs(one, reckoning)
    serial = sky.serial_at(limb, piece.moment)
    if solar:
        month, adhika = sky.serial_at("rashi", piece.moment), False
    else:
        month, adhika = _lunar_month(reckoning, one.date.year, piece.moment)
    hindu = HinduDate(limb, serial % ANGLES[limb].parts + 1, month % 12 + 1, bool(solar), adhika)
    stars = {sky.serial_at("nakshatra", moment) % 27 + 1 for moment in piece.span}
    star = stars.pop() if len(stars) == 1 else None
    return Reading(
        hindu, _custom(one, hindu, month // 12, reckoning, star), month // 12, piece, serial
    )


def reread(one: FamilyDate, reading: Reading, reckoning: Reckoning) -> Reading:
    """The same moment by another almanac's sky. A typed Hindu date is the same in all."""
    return _at(one, reckoning, reading.piece) if reading.piece else reading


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
    one: FamilyDate,
    hindu: HinduDate,
    first_key: int | None,
    reckoning: Reckoning,
    star: int | None = None,
) -> Custom:
    own = reckoning.preset.solar_rule
    month_rule = "sunrise" if own == "national" else own
    if one.kind == "shraddha":
        return annual.shraddha(hindu, first_key, one.part, month_rule)
    if one.kind == "anniversary":
        return annual.at_sunrise(hindu, month_rule)
    if hindu.limb == "nakshatra":
        return annual.star_birthday(hindu, month_rule, "tamil" in reckoning.preset.regions)
    return annual.tithi_birthday(hindu, month_rule, star)


def _from_hindu_date(one: FamilyDate, reckoning: Reckoning) -> Reading:
    if one.masa and one.tithi:
        # An adhika month runs from new moon to new moon in both schemes.
        early = one.scheme == "purnimanta" and not one.adhika
        hindu = HinduDate("tithi", one.tithi, (one.masa - 1 - early) % 12 + 1, False, one.adhika)
    else:
        limb = "tithi" if one.tithi else "nakshatra"
        hindu = HinduDate(limb, one.tithi or one.nakshatra or 1, one.solar_month or 1, True)
    first_key = _key_in(one.year, one, hindu, reckoning) if one.year else None
    return Reading(hindu, _custom(one, hindu, first_key, reckoning), first_key)


def _key_in(year: int, one: FamilyDate, hindu: HinduDate, reckoning: Reckoning) -> int:
    """The Kali year of the return that fell in a Gregorian year."""
    sky = sky_of(reckoning, year)
    opening = sky.serial_at("rashi", date(year, 1, 1).toordinal())
    months_on = (hindu.month - 1 - opening) % 12
    if months_on > (not hindu.solar):  # the month cannot straddle New Year
        return (opening + months_on) // 12
    almanac = almanac_for(NEW_DELHI, reckoning, year)
    midsummer = almanac.horizon.day_of(date(year, 7, 2))
    years = returns(almanac, _custom(one, hindu, None, reckoning).rule)
    return min(years, key=lambda key: abs(years[key].day - midsummer))


def adhika_is_doubtful(one: FamilyDate, reading: Reading, reckoning: Reckoning) -> bool:
    """Whether a date was typed in an adhika month that its year did not have."""
    if not (one.adhika and one.year and reading.first_key is not None):
        return False
    # An adhika month lies within the sign before that of its name.
    sky, sign = sky_of(reckoning, one.year), 12 * reading.first_key + reading.date.month - 2
    middle = sky.start("rashi", sign, date(one.year, 7, 2).toordinal()) + 15
    return not _lunar_month(reckoning, one.year, middle)[1]


def as_kind(one: FamilyDate, kind: str, by: str = "") -> FamilyDate:
    """The same moment, to be read in another way."""
    return replace(one, kind=kind, by=by)

"""Every day that a family date gives in a year, decided but not yet in words."""

import datetime as dt
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from feedgen.calendars.almanac import Almanac
from feedgen.family import first_year, following
from feedgen.family.annual import KERALA, Custom
from feedgen.family.dates import FamilyDate, sign_of_star
from feedgen.family.readings import (
    Piece,
    Reading,
    as_kind,
    divided,
    kept_readings,
    known_piece,
    readings_as,
    reread,
    sky_of,
)
from feedgen.observances.decisions import Clause
from feedgen.observances.occurrences import Occurrence, Times, date_by, times_of
from feedgen.observances.returns import returns
from feedgen.observances.rites import Rite, rite

_TITHIS_OF_MOURNING = 13


class Doubt(NamedTuple):
    """One of several possibilities, for want of a time."""

    limb: str
    number: int
    """What tells it from the others."""
    piece: Piece


class FamilyDay(NamedTuple):
    id: str
    key: str
    rite: Rite
    number: int | None = None
    """Of years, days or masikas."""
    doubt: Doubt | None = None
    remarks: tuple[Clause, ...] = ()
    lasts: Times | None = None


def doubt_of(reading: Reading, readings: Sequence[Reading]) -> Doubt | None:
    if len(readings) < 2 or not reading.piece:
        return None
    if sum(other.serial == reading.serial for other in readings) > 1:
        return Doubt("rashi", reading.date.month, reading.piece)
    return Doubt(reading.date.limb, reading.date.number, reading.piece)


def family_days(almanac: Almanac, days: range, family_date: FamilyDate) -> Iterator[FamilyDay]:
    for name in family_date.rites:
        yield from _RITES[name](almanac, days, family_date)


def _keys(almanac: Almanac, days: range, custom: Custom) -> list[int]:
    return [key for key, chosen in returns(almanac, custom.rule).items() if chosen.day in days]


def _yearly(
    almanac: Almanac, family_date: FamilyDate, reading: Reading, key: int, custom: Custom
) -> Rite:
    def date_in(other: Almanac) -> dt.date | None:
        return _same_year(other, reading, reread(family_date, reading, other.reckoning), key)

    return rite(almanac, custom.rule, key, custom.part, custom.rivals, date_in)


def _same_year(almanac: Almanac, reading: Reading, there: Reading, key: int) -> dt.date | None:
    """Two readings of one moment may count it in different Kali years."""
    shift = (there.first_key or 0) - (reading.first_key or 0)
    return date_by(almanac, there.custom.rule, key + shift)


def _annual(almanac: Almanac, days: range, family_date: FamilyDate) -> Iterator[FamilyDay]:
    readings = kept_readings(family_date, almanac.reckoning)
    for reading in readings:
        for key in _keys(almanac, days, reading.custom):
            count = None if reading.first_key is None else key - reading.first_key
            if count is None or count > 0:
                custom = _beside_star(almanac, family_date, reading)
                kept = _yearly(almanac, family_date, reading, key, custom)
                name = f"{reading.number}-{key + reading.key_shift}"
                yield FamilyDay(family_date.kind, name, kept, count, doubt_of(reading, readings))


def _beside_star(almanac: Almanac, family_date: FamilyDate, reading: Reading) -> Custom:
    """A Kerala family that has not said which it goes by is told the star's day too."""
    custom, unsaid = reading.custom, family_date.kind == "shraddha" and not family_date.by
    if not (unsaid and reading.piece and almanac.reckoning.preset.solar_rule == KERALA):
        return custom
    by_star = as_kind(family_date, family_date.kind, "star")
    readings = readings_as(by_star, almanac.reckoning, reading.piece)
    stars = [("by-star", star.custom.rule) for star in readings]
    return custom._replace(rivals=(*custom.rivals, *stars))


def _first_year(almanac: Almanac, days: range, family_date: FamilyDate) -> Iterator[FamilyDay]:
    death = family_date.date
    assert death
    if not death.year <= almanac.year <= (death + first_year.LONGEST_YEAR).year:
        return
    readings = kept_readings(family_date, almanac.reckoning)
    annual = min(
        first_year.first_annual(almanac, family_date, reading).date for reading in readings
    )
    moment = known_piece(family_date, almanac.reckoning).moment
    first, by_midnight = (
        first_year.day_one(almanac, family_date, moment, at) for at in (2 / 3, 1 / 2)
    )
    for name, (number, part) in first_year.MOURNING.items():
        rule, rival = (first_year.CountedDay(day, number) for day in (first, by_midnight))
        if any(chosen.day in days for chosen in returns(almanac, rule).values()):
            kept = rite(almanac, rule, 0, part, [("authorities", rival)])
            yield FamilyDay(name, "0-0", kept, number, remarks=(Clause(name),))
    for name, (opens, closes) in first_year.una_windows(first, annual).items():
        rule = first_year.CountedDay(first, opens, closes)
        if any(chosen.day in days for chosen in returns(almanac, rule).values()):
            window = rite(almanac, rule, 0, "").occurrence
            window = window._replace(last_date=first + dt.timedelta(closes - 1))
            yield FamilyDay(name, "0-0", Rite(window), remarks=(Clause("una-avoids"),))
    for reading in readings:
        yield from _masikas(almanac, days, family_date, reading, doubt_of(reading, readings))


def _masikas(
    almanac: Almanac, days: range, family_date: FamilyDate, reading: Reading, doubt: Doubt | None
) -> Iterator[FamilyDay]:
    custom = first_year.masikas(almanac, family_date, reading)
    for number in _keys(almanac, days, custom):

        def date_in(other: Almanac, number: int = number) -> dt.date | None:
            there = reread(family_date, reading, other.reckoning)
            return date_by(other, first_year.masikas(other, family_date, there).rule, number)

        kept = rite(almanac, custom.rule, number, custom.part, custom.rivals, date_in)
        yield FamilyDay("masika", f"{reading.number}-{number}", kept, number, doubt)


def _pitru_paksha(almanac: Almanac, days: range, family_date: FamilyDate) -> Iterator[FamilyDay]:
    readings = _read_as("anniversary", almanac, family_date)

    def custom_in(almanac: Almanac, reading: Reading) -> Custom:
        tithi = reread(as_kind(family_date, "anniversary"), reading, almanac.reckoning).date.number
        annual = reread(family_date, reading, almanac.reckoning).custom.rule
        return following.pitru_paksha(tithi, family_date.circumstance, annual)

    given = set()
    for reading in readings:
        custom = custom_in(almanac, reading)
        for key in _keys(almanac, days, custom):

            def date_in(other: Almanac, same: Reading = reading, key: int = key) -> dt.date | None:
                return date_by(other, custom_in(other, same).rule, key)

            chosen = returns(almanac, custom.rule)[key]
            serial = chosen.cause.serial if chosen.cause else 0
            since = _tithis_since(almanac, family_date, reading, serial)
            if since <= _TITHIS_OF_MOURNING or chosen.day in given:
                continue
            given.add(chosen.day)
            kept = rite(almanac, custom.rule, key, custom.part, custom.rivals, date_in)
            dates = {date_by(almanac, custom_in(almanac, each).rule, key) for each in readings}
            early = _is_before_first_annual(almanac, family_date, reading, kept.occurrence.date)
            yield FamilyDay(
                "pitru-paksha-shraddha",
                f"{reading.number}-{key}",
                kept,
                doubt=doubt_of(reading, readings) if len(dates) > 1 else None,
                remarks=(Clause("optional-first-year"),) if early else (),
            )


def _tithis_since(
    almanac: Almanac, family_date: FamilyDate, reading: Reading, serial: int
) -> float:
    """From the death. A typed date is placed by its return in the year given, if that is near."""
    if reading.serial is not None:
        return serial - reading.serial
    if family_date.year and almanac.year <= family_date.year and reading.first_key is not None:
        death = returns(almanac, reading.custom.rule).get(reading.first_key)
        return serial - death.cause.serial if death and death.cause else 0
    return float("inf")


def _is_before_first_annual(
    almanac: Almanac, family_date: FamilyDate, reading: Reading, on: dt.date
) -> bool:
    as_kept = reread(family_date, reading, almanac.reckoning)
    year = family_date.date.year if family_date.date else family_date.year
    if year is None or as_kept.first_key is None or almanac.year > year + 1:
        return False
    annual = date_by(almanac, as_kept.custom.rule, as_kept.first_key + 1)
    return annual is None or on < annual


def _read_as(kind: str, almanac: Almanac, family_date: FamilyDate) -> Sequence[Reading]:
    """A typed Hindu date can be read only as it was typed."""
    if not family_date.date:
        return kept_readings(family_date, almanac.reckoning)
    whole = known_piece(family_date, almanac.reckoning)
    return readings_as(as_kind(family_date, kind), almanac.reckoning, whole)


def _milestones(almanac: Almanac, days: range, family_date: FamilyDate) -> Iterator[FamilyDay]:
    tamil = "tamil" in almanac.reckoning.preset.regions
    seventieth, disputed = (69, 70) if tamil else (70, 69)
    names = {60: "sixtieth-birthday", seventieth: "seventieth-birthday"}
    readings = _read_as("star-birthday", almanac, family_date)
    for reading in readings:
        custom = reading.custom._replace(part="daylight")
        for key in _keys(almanac, days, custom):
            if (years := key - (reading.first_key or 0)) in names:
                kept = _yearly(almanac, as_kind(family_date, "star-birthday"), reading, key, custom)
                other = (Clause("other-age", {"years": disputed}),) if years > 60 else ()
                doubt = doubt_of(reading, readings)
                yield FamilyDay(names[years], f"{reading.number}-0", kept, years, doubt, other)
    if family_date.date:
        yield from _thousandth_moon(almanac, days, family_date, family_date.date.year)


def _thousandth_moon(
    almanac: Almanac, days: range, family_date: FamilyDate, year: int
) -> Iterator[FamilyDay]:
    sky, whole = sky_of(almanac.reckoning, year), known_piece(family_date, almanac.reckoning)
    pieces = divided(family_date, almanac.reckoning, whole, "tithi")
    born = {piece: sky.serial_at("tithi", piece.moment) for piece in pieces}
    # Only a birth on the day of a full moon leaves a doubt.
    if len({(serial + 15) // 30 for serial in born.values()}) == 1:
        born = {whole: born[pieces[0]]}
    for number, (piece, serial) in enumerate(born.items()):
        rule = following.ThousandthMoon(serial)
        if any(chosen.day in days for chosen in returns(almanac, rule).values()):
            doubt = Doubt("tithi", serial % 30 + 1, piece) if len(born) > 1 else None
            kept = rite(almanac, rule, 0, "")
            yield FamilyDay("thousandth-moon", f"{number}-0", kept, doubt=doubt)


def _chandrashtama(almanac: Almanac, days: range, family_date: FamilyDate) -> Iterator[FamilyDay]:
    """While the Moon is in the eighth sign from its sign at birth."""
    signs: list[tuple[int, Doubt | None]] = [(sign_of_star(family_date.nakshatra) or 1, None)]
    if family_date.date:
        sky = sky_of(almanac.reckoning, family_date.date.year)
        whole = known_piece(family_date, almanac.reckoning)
        pieces = divided(family_date, almanac.reckoning, whole, "moon_sign")
        numbers = [sky.serial_at("moon_sign", piece.moment) % 12 + 1 for piece in pieces]
        signs = [
            (sign, Doubt("moon_sign", sign, piece) if len(pieces) > 1 else None)
            for sign, piece in zip(numbers, pieces, strict=True)
        ]
    moon, horizon = almanac.sky.moon_sign, almanac.horizon
    for number, (sign, doubt) in enumerate(signs):
        for serial in moon.returns((sign + 6) % 12 + 1, horizon.safe):
            if horizon.civil_day(moon.start(serial)) in days:
                lasts = times_of(almanac, moon.span(serial))
                first, last = (instant.date() for instant in lasts)
                if first > (family_date.date or dt.date.min):
                    why = (Clause("eighth-sign"),)
                    kept = Rite(Occurrence(first, None, why, (), False, last_date=last))
                    key = f"{number}-{serial}"
                    yield FamilyDay("chandrashtama", key, kept, doubt=doubt, lasts=lasts)


_RITES: dict[str, Callable[[Almanac, range, FamilyDate], Iterator[FamilyDay]]] = {
    "annual": _annual,
    "first-year": _first_year,
    "pitru-paksha": _pitru_paksha,
    "milestones": _milestones,
    "chandrashtama": _chandrashtama,
}

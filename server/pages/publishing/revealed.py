"""A subscription as a reader of its feed knows it. A read link gives away nothing more."""

from collections.abc import Iterator
from dataclasses import replace

from feedgen.calendar_events.family import condition
from feedgen.family.dates import FamilyDate, sign_of_star
from feedgen.family.readings import Reading, kept_readings
from feedgen.feed import Feed
from feedgen.options import Options
from feedgen.text import MAX_NAME
from server.store.editions import first_edition, with_community


def revealed_options(options: Options) -> Options:
    """A point may be somebody's house, so it is given only to a kilometre."""
    place = options.place
    if place.id:
        return options
    return replace(options, place=replace(place, lat=round(place.lat, 2), lon=round(place.lon, 2)))


def fresh_copy(feed: Feed) -> Feed:
    """Private, and with Hindu dates in place of the day, time and place of a birth or death."""
    dates = [
        hindu for family_date in feed.dates for hindu in _as_hindu_dates(family_date, feed.options)
    ]
    copy = replace(first_edition(revealed_options(feed.options), dates), title=feed.title)
    return with_community(copy, [replace(event, key="") for event in feed.community])


def _as_hindu_dates(family_date: FamilyDate, options: Options) -> Iterator[FamilyDate]:
    """One for each possibility. Without its yearly return, a feed never names the Hindu date."""
    if "annual" not in family_date.rites:
        return
    circumstance = family_date.circumstance if "pitru-paksha" in family_date.rites else ""
    if not family_date.date:
        yield replace(family_date, circumstance=circumstance, key="")
        return
    for reading in (readings := kept_readings(family_date, options.reckoning)):
        doubt = f" ({condition(reading, options.words)})" if len(readings) > 1 else ""
        name = family_date.name[: MAX_NAME - len(doubt)] + doubt
        known = FamilyDate(
            name,
            family_date.kind,
            year=family_date.date.year,
            remind=family_date.remind,
            part=family_date.part,
        )
        hindu = _dated(replace(known, circumstance=circumstance), reading)
        yield replace(
            hindu, rites=tuple(rite for rite in family_date.rites if _can_keep(hindu, rite))
        )


def _dated(family_date: FamilyDate, reading: Reading) -> FamilyDate:
    limb, number, month, solar, adhika = reading.date
    if limb == "nakshatra":
        by = "star" if family_date.kind == "shraddha" else ""
        return replace(family_date, solar_month=month, nakshatra=number, by=by)
    if solar:
        return replace(family_date, solar_month=month, tithi=number)
    scheme = "amanta" if number > 15 else ""
    return replace(family_date, masa=month, tithi=number, scheme=scheme, adhika=adhika)


def _can_keep(family_date: FamilyDate, rite: str) -> bool:
    needs = {
        "first-year": None,
        "pitru-paksha": family_date.tithi,
        "chandrashtama": sign_of_star(family_date.nakshatra),
    }
    return bool(needs.get(rite, True))

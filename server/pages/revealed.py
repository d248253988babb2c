"""A subscription as a reader of its feed knows it. A read link gives away nothing more."""

from collections.abc import Iterator
from dataclasses import replace

from feedgen.calendar_events.family import condition
from feedgen.family.dates import FamilyDate, sign_of_star
from feedgen.family.readings import Reading, kept_readings
from feedgen.feed import Feed
from feedgen.options import Options
from feedgen.text import MAX_NAME
from server.store.document import first_edition, with_community


def revealed_options(options: Options) -> Options:
    """A point may be somebody's house, so it is given only to a kilometre."""
    place = options.place
    if place.id:
        return options
    return replace(options, place=replace(place, lat=round(place.lat, 2), lon=round(place.lon, 2)))


def fresh_copy(feed: Feed) -> Feed:
    """Private, and with Hindu dates in place of the day, time and place of a birth or death."""
    dates = [hindu for one in feed.dates for hindu in _as_hindu_dates(one, feed.options)]
    copy = replace(first_edition(revealed_options(feed.options), dates), title=feed.title)
    return with_community(copy, [replace(event, key="") for event in feed.community])


def _as_hindu_dates(one: FamilyDate, options: Options) -> Iterator[FamilyDate]:
    """One for each possibility. Without its yearly return, a feed never names the Hindu date."""
    if "annual" not in one.rites:
        return
    circumstance = one.circumstance if "pitru-paksha" in one.rites else ""
    if not one.date:
        yield replace(one, circumstance=circumstance, key="")
        return
    for reading in (readings := kept_readings(one, options.reckoning)):
        doubt = f" ({condition(reading, options.words)})" if len(readings) > 1 else ""
        name = one.name[: MAX_NAME - len(doubt)] + doubt
        known = FamilyDate(name, one.kind, year=one.date.year, remind=one.remind, part=one.part)
        hindu = _dated(replace(known, circumstance=circumstance), reading)
        yield replace(hindu, rites=tuple(rite for rite in one.rites if _can_keep(hindu, rite)))


def _dated(one: FamilyDate, reading: Reading) -> FamilyDate:
    limb, number, month, solar, adhika = reading.date
    if limb == "nakshatra":
        by = "star" if one.kind == "shraddha" else ""
        return replace(one, solar_month=month, nakshatra=number, by=by)
    if solar:
        return replace(one, solar_month=month, tithi=number)
    scheme = "amanta" if number > 15 else ""
    return replace(one, masa=month, tithi=number, scheme=scheme, adhika=adhika)


def _can_keep(one: FamilyDate, rite: str) -> bool:
    needs = {
        "first-year": None,
        "pitru-paksha": one.tithi,
        "chandrashtama": sign_of_star(one.nakshatra),
    }
    return bool(needs.get(rite, True))

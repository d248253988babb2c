"""Time zones: names from pytz, offsets from the tzdata package.

pytz stops changing clocks after 2037, and a host's own zone files may be old, so neither is
used for offsets.
"""

import re
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import cache
from importlib import resources
from typing import NamedTuple
from zoneinfo import ZoneInfo

import pytz
import tzfpy

from feedgen.errors import InputError
from feedgen.text import Vocabulary, fold, quoted

_SAMPLE_YEAR = 2026
# What people call a zone. An abbreviation that several share goes to that of most of our users.
_SPOKEN = {
    "Asia/Kolkata": "ist, india, indian",
    "America/New_York": "est, edt, et, eastern",
    "America/Chicago": "cst, cdt, ct, central",
    "America/Denver": "mst, mdt, mt, mountain",
    "America/Los_Angeles": "pst, pdt, pt, pacific",
    "America/Anchorage": "akst, akdt, alaska",
    "Pacific/Honolulu": "hst, hawaii, hawaiian",
    "America/Halifax": "ast, adt, atlantic",
    "America/St_Johns": "nst, ndt, newfoundland",
    "America/Guyana": "gyt",
    "America/Paramaribo": "srt",
    "Europe/London": "bst, british, uk",
    "Europe/Berlin": "cest, central european",
    "Europe/Athens": "eest, eastern european",
    "Europe/Moscow": "msk",
    "Africa/Johannesburg": "sast, south africa",
    "Africa/Nairobi": "eat, east africa",
    "Africa/Lagos": "wat, west africa",
    "Africa/Maputo": "cat, central africa",
    "Indian/Mauritius": "mut",
    "Asia/Dubai": "gst, gulf",
    "Asia/Karachi": "pkt, pakistan",
    "Asia/Kathmandu": "npt, nepal",
    "Asia/Colombo": "slst, sri lanka",
    "Asia/Dhaka": "bdt, bangladesh",
    "Asia/Bangkok": "ict",
    "Asia/Jakarta": "wib",
    "Asia/Makassar": "wita",
    "Asia/Singapore": "sgt, singapore",
    "Asia/Kuala_Lumpur": "myt, malaysia",
    "Asia/Hong_Kong": "hkt",
    "Asia/Tokyo": "jst, japan",
    "Asia/Seoul": "kst",
    "Australia/Perth": "awst, australian western",
    "Australia/Adelaide": "acst, acdt, australian central",
    "Australia/Sydney": "aest, aedt, aet, australian eastern",
    "Pacific/Auckland": "nzst, nzdt, nzt, new zealand",
    "Pacific/Fiji": "fjt, fiji",
}
_BY_SPOKEN_NAME = {name: zone for zone, names in _SPOKEN.items() for name in names.split(", ")}
_FILLER = re.compile(r"( (standard|daylight|savings?|summer|time|zone))+$")


class Meant(NamedTuple):
    zone: str
    note: str = ""


@cache
def load(name: str) -> ZoneInfo:
    with resources.files("tzdata").joinpath("zoneinfo", *name.split("/")).open("rb") as file:
        return ZoneInfo.from_file(file, key=name)


def _seasons(name: str) -> list[datetime]:
    return [datetime(_SAMPLE_YEAR, month, 15, tzinfo=load(name)) for month in (1, 7)]


@cache
def clocks(name: str) -> tuple[timedelta | None, ...]:
    """The offsets in January and July, which are equal for zones whose clocks agree."""
    return tuple(moment.utcoffset() for moment in _seasons(name))


def _abbreviations(name: str) -> set[str]:
    return {(moment.tzname() or "").lower() for moment in _seasons(name)}


def listed(typed: str) -> str | None:
    """The IANA name of a zone typed in any case."""
    try:
        return str(pytz.timezone(typed.replace(" ", "_")))
    except (pytz.UnknownTimeZoneError, UnicodeError):
        # Signs are lost in a loose comparison, so Etc/GMT+5 and its like must be exact.
        return _common().get(typed)


@cache
def _common() -> Vocabulary:
    return Vocabulary(pytz.common_timezones)


def resolve(typed: str, zone_here: Callable[[], str]) -> Meant:
    """The zone that a name or an abbreviation means at some place.

    IANA's EST is five hours behind all year, which nobody who types it in New Jersey intends.
    """
    literal = listed(typed)
    if literal and (literal == "UTC" or ("/" in literal and not literal.startswith("Etc/"))):
        return Meant(literal)
    here = zone_here()
    if literal and clocks(literal) == clocks(here):
        return Meant(literal)
    zone = _spoken(typed, here)
    if zone and not (literal and clocks(literal) == clocks(zone)):
        taken = f"tz {quoted(typed)} is taken as {zone}."
        return Meant(zone, f"{taken} {doubt(zone, here)}".strip())
    if literal:
        return Meant(literal, doubt(literal, here))
    try:
        return Meant(_common().pick("tz", typed))
    except InputError as error:
        raise InputError(f"{error} Leave it out to use this place's own, {here}.", "tz") from None


def _spoken(typed: str, here: str) -> str | None:
    name = _FILLER.sub("", fold(typed))
    name = name.replace(" ", "") if re.fullmatch(r"\w( \w)+", name) else name
    if name.isalpha() and name in _abbreviations(here):
        return here
    zone = _BY_SPOKEN_NAME.get(name)
    if zone and any(a == b for a, b in zip(clocks(zone), clocks(here), strict=True)):
        # Mountain time in Phoenix, or AST in Trinidad, is the local kind.
        return here if _abbreviations(zone) & _abbreviations(here) else zone
    return zone


def doubt(zone: str, here: str) -> str:
    """A warning if the zone's clocks are not the local ones."""
    if clocks(zone) == clocks(here):
        return ""
    return f"Clocks at this place follow {here}, not {zone}: leave tz out to use them."


def at(lat: float, lon: float) -> str:
    """The zone in force at a point; the nautical one where no country's is."""
    return tzfpy.get_tz(lon, lat) or f"Etc/GMT{-round(lon / 15):+d}"

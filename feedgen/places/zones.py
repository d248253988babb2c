"""Time zones: names from pytz, offsets from the tzdata package.

pytz stops changing clocks after 2037, and a host's own zone files may be old, so neither is
used for offsets.
"""

from functools import cache
from importlib import resources
from zoneinfo import ZoneInfo

import pytz
import tzfpy

from feedgen.text import Vocabulary


@cache
def load(name: str) -> ZoneInfo:
    with resources.files("tzdata").joinpath("zoneinfo", *name.split("/")).open("rb") as file:
        return ZoneInfo.from_file(file, key=name)


def resolve(typed: str) -> str:
    """The IANA name of a zone typed in any case."""
    try:
        return str(pytz.timezone(typed.replace(" ", "_")))
    except (pytz.UnknownTimeZoneError, UnicodeError):
        # Signs are lost in a loose comparison, so Etc/GMT+5 and its like must be exact.
        return Vocabulary(pytz.common_timezones).pick("tz", typed)


def at(lat: float, lon: float) -> str:
    """The zone in force at a point; the nautical one where no country's is."""
    return tzfpy.get_tz(lon, lat) or f"Etc/GMT{-round(lon / 15):+d}"

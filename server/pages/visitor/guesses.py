"""What the site proposes to a newcomer, from the browser's zone and languages."""

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache

import pytz
from babel import Locale, UnknownLocaleError

from feedgen.calendars.presets import PRESETS
from feedgen.places import index, towns, zones
from feedgen.places.geometry import Point
from feedgen.places.place import NEW_DELHI, Place
from feedgen.text import fold

_RENAMED_ZONES = {
    "Asia/Calcutta": "Asia/Kolkata", "Asia/Katmandu": "Asia/Kathmandu", "Asia/Dacca": "Asia/Dhaka",
    "Asia/Rangoon": "Asia/Yangon", "Asia/Saigon": "Asia/Ho_Chi_Minh", "Europe/Kiev": "Europe/Kyiv",
}  # fmt: skip
_ZONES_OF_COUNTRIES = {zone for names in pytz.country_timezones.values() for zone in names}
_BY_LANGUAGE = {
    "hi": "hindi", "mr": "marathi", "gu": "gujarati", "pa": "punjabi", "bn": "bengali",
    "or": "odia", "ta": "tamil", "te": "telugu", "kn": "kannada", "ml": "malayalam",
    "ne": "nepali", "as": "assamese",
}  # fmt: skip
_AREAS = {
    "tamil": "Tamil Nadu, Puducherry, Sri Lanka, Malaysia, Singapore",
    "malayalam": "Kerala",
    "kannada": "Karnataka",
    "telugu": "Andhra Pradesh, Telangana",
    "marathi": "Maharashtra, Goa",
    "gujarati": "Gujarat",
    "punjabi": "Punjab",
    "bengali": "West Bengal, Tripura",
    "assamese": "Assam",
    "odia": "Odisha",
    "nepali": "Nepal, Sikkim",
    "bangladesh": "Bangladesh",
    "hindi": "Delhi, Uttar Pradesh, Bihar, Madhya Pradesh, Rajasthan, Haryana, Chandigarh,"
    " Jharkhand, Chhattisgarh, Uttarakhand, Himachal Pradesh, Jammu and Kashmir",
}
_BY_AREA = {area: calendar for calendar, areas in _AREAS.items() for area in areas.split(", ")}


def town(zone: str, languages: Sequence[str]) -> Place | None:
    """The town that a zone is named after; in India, which has one zone, the language's."""
    zone = zones.listed(_RENAMED_ZONES.get(zone, zone)) or ""
    if zone not in _ZONES_OF_COUNTRIES | {NEW_DELHI.tz}:
        zone = ""
    if zone and zone != NEW_DELHI.tz:
        return _town_of(zone)
    if spoken := _of_language(languages):
        home = PRESETS[spoken].home
        if not zone or home.tz == zone:
            return _town_at(home.point)
    return None


@lru_cache(512)
def _town_of(zone: str) -> Place | None:
    with index.opened() as db:
        named = towns.named(db, fold(zone.rpartition("/")[2]))
        if known := next((namesake for namesake, _ in named if namesake.tz == zone), None):
            return known.place
        [largest, _] = db.execute(
            "SELECT id, max(people) FROM towns WHERE tz = ?", [zone]
        ).fetchone()
        known = towns.numbered(db, largest or 0)
    return known.place if known else None


@lru_cache(32)
def _town_at(point: Point) -> Place | None:
    with index.opened() as db:
        known = towns.nearest(db, point)
    return known.place if known else None


def _of_language(languages: Sequence[str]) -> str | None:
    return next((_BY_LANGUAGE[lang] for lang in languages if lang in _BY_LANGUAGE), None)


def calendar(place: Place | None, languages: Sequence[str]) -> str:
    """A family keeps its language's calendar wherever it lives; else the town's is likeliest."""
    areas = place.name.split(", ")[1:] if place else []
    local = next((_BY_AREA[area] for area in areas if area in _BY_AREA), None)
    # Phones all over India list Hindi, so it says less than the town does.
    spoken = _of_language([lang for lang in languages if lang != "hi" or not local])
    if local and spoken and PRESETS[local].lang == PRESETS[spoken].lang:
        return local
    return spoken or local or "amanta"


def customs(name: str) -> dict[str, str]:
    """A calendar as most of its people keep it."""
    return {"calendar": name, "festivals": "own"} | PRESETS[name].almanacs[0].options


def clock(locale: str) -> dict[str, str]:
    with suppress(ValueError, UnknownLocaleError):
        pattern = Locale.parse(locale.replace("-", "_")).time_formats["short"].pattern
        if "h" in pattern:
            return {"clock": "12"}
    return {}

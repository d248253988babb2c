"""A point on Earth with the clocks that it keeps."""

import math
from dataclasses import dataclass
from zoneinfo import ZoneInfo

from feedgen.errors import InputError
from feedgen.places import zones
from feedgen.places.geometry import Point
from feedgen.text import as_text, quoted


@dataclass(frozen=True)
class Place:
    name: str
    lat: float
    lon: float
    tz: str
    id: int | None = None
    """The GeoNames id of a town from the index."""

    @property
    def zone(self) -> ZoneInfo:
        return zones.load(self.tz)

    @property
    def short_name(self) -> str:
        return self.name.partition(",")[0]

    @property
    def point(self) -> Point:
        return Point(self.lat, self.lon)

    def query(self) -> dict[str, str]:
        """The options that name this place."""
        return {"place": str(self.id)} if self.id else self.coordinates()

    def coordinates(self) -> dict[str, str]:
        """The options that name it without the index, from which a town may one day be dropped."""
        named = {} if self.name == _label(self.lat, self.lon) else {"name": self.name}
        return {"lat": str(self.lat), "lon": str(self.lon), "tz": self.tz} | named


NEW_DELHI = Place("New Delhi, Delhi, India", 28.62137, 77.2148, "Asia/Kolkata", 1261481)


def parse_point(lat: object, lon: object) -> Point:
    return Point(_degrees("lat", lat, 90), _degrees("lon", lon, 180))


def at_point(point: Point, zone: str, name: str = "") -> Place:
    return Place(name or _label(*point), *point, zone)


def _degrees(field: str, value: object, limit: int) -> float:
    text = as_text(field, value)
    if not text:
        raise InputError(f"{field} is missing: give both lat and lon", field)
    try:
        degrees = float(text.replace("\u2212", "-").replace(",", "."))
    except ValueError:
        degrees = math.nan
    if not -limit <= degrees <= limit:
        expected = f"a number of degrees from -{limit} to {limit}"
        raise InputError(f"{field} must be {expected}, not {quoted(text)}", field)
    return round(degrees, 6) + 0.0  # adding zero turns -0.0 into 0.0


def _label(lat: float, lon: float) -> str:
    return f"{abs(lat):.2f}°{'NS'[lat < 0]} {abs(lon):.2f}°{'EW'[lon < 0]}"

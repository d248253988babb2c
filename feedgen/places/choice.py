"""A place from its options: a name or a point, perhaps with a zone and a name of one's own."""

from collections.abc import Callable
from typing import NamedTuple

from feedgen.places import search, zones
from feedgen.places.place import Place, at_point, parse_point

Finder = Callable[[str], Place]


class Choice(NamedTuple):
    place: Place
    notes: tuple[str, ...] = ()
    formerly: Place | None = None
    """What version 1.0 made of the same options, if that was something else."""


def choose_point(
    lat: object, lon: object, tz: str = "", name: str = "", *, literally: bool = False
) -> Choice:
    """With `literally`, a name that IANA lists is kept even if it is seldom what is meant."""
    point = parse_point(lat, lon)
    if not tz:
        return Choice(at_point(point, zones.at(*point), name))
    zone, note = zones.resolve(tz, lambda: zones.at(*point))
    literal = zones.listed(tz) or zone
    if literally and literal != zone:
        zone, note = literal, zones.doubt(literal, zones.at(*point))
    return _choice(at_point(point, zone, name), [note], at_point(point, literal, name))


def choose_town(typed: str, tz: str, name: str, find: Finder) -> Choice:
    town = find(typed)
    former, notes = search.formerly(typed, town), list(search.notes(typed, town))
    if not (tz or name):
        return _choice(town, notes, former)
    zone, note = zones.resolve(tz, lambda: town.tz) if tz else zones.Meant(town.tz)
    former_zone = (zones.listed(tz) or zone) if tz else former.tz
    place = at_point(town.point, zone, name or town.name)
    return _choice(place, [*notes, note], at_point(former.point, former_zone, former.name))


def _choice(place: Place, notes: list[str], former: Place) -> Choice:
    moved = (former.point, former.tz) != (place.point, place.tz)
    return Choice(place, tuple(filter(None, notes)), former if moved else None)

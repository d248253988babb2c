"""Eclipses as a place sees them. Always by modern astronomy, whatever the school."""

from collections.abc import Iterator
from functools import lru_cache
from math import atan, cos, radians, sin, tan
from typing import NamedTuple

import numpy as np

from feedgen.moments import MINUTE, Floats, Moment, Span
from feedgen.places.place import Place
from feedgen.sky import swiss
from feedgen.sky.ephemeris import EARTH_RADIUS_KM, YEARS_KEPT, days_around, ephemeris
from feedgen.sky.risings import VISIBLE, height
from feedgen.sky.timeline import timeline

_SUN_RADIUS = 696_000 / EARTH_RADIUS_KM
_MOON_RADIUS = 0.2725
_POLAR_RATIO = 1 - 1 / 298.257
# No solar eclipse happens when the new Moon is further from the ecliptic, in degrees.
_ECLIPTIC_LIMIT = 1.6
# The Sun climbs too slowly to come into view from so low between two samples, in degrees.
_DARK = -3.0
_STEPS = np.linspace(0, 1, 120)


class Eclipse(NamedTuple):
    body: str
    """`solar` or `lunar`."""
    lunation: int
    phases: dict[str, Span]
    """The visible part of each phase, from the faintest to the deepest."""
    maximum: Moment
    rises_eclipsed: bool
    sets_eclipsed: bool

    @property
    def kind(self) -> str:
        return next(reversed(self.phases))

    @property
    def span(self) -> Span:
        return next(iter(self.phases.values()))


def visible_eclipses(place: Place, year: int, within: Span | None = None) -> list[Eclipse]:
    """Those of a year and the few days around it; or only those in a part of that time."""
    sky, within = ephemeris(year), within or Span(-np.inf, np.inf)
    tithi = timeline("drik", "sayana", year).tithi
    lunar = (eclipse for eclipse in _lunar_eclipses(year) if within.holds(eclipse[0]))
    new_moons = filter(within.holds, _nodal_moons(year))
    local = [("lunar", sky.moon, *eclipse) for eclipse in lunar]
    local += [("solar", sky.sun, *_solar_phases(place, year, new)) for new in new_moons]
    visible = []
    for body, track, greatest, phases in local:
        if not phases:
            continue
        whole = next(iter(phases.values()))
        grid = whole.start + (whole.end - whole.start) * _STEPS
        above = _while_positive(grid, height(track, place, VISIBLE, grid))
        if above:
            seen = {
                name: Span(max(span.start, above.start), min(span.end, above.end))
                for name, span in phases.items()
                if span.overlap(above) > 0
            }
            maximum = min(max(greatest, above.start), above.end)
            lunation = (tithi.serial_at(greatest) + 1) // 30
            cut = above.start > whole.start, above.end < whole.end
            visible.append(Eclipse(body, lunation, seen, maximum, *cut))
    return visible


def _around(year: int) -> Span:
    days = days_around(year, 3)
    return Span(days.start, days.stop)


@lru_cache(YEARS_KEPT)
def _lunar_eclipses(year: int) -> list[tuple[Moment, dict[str, Span]]]:
    def search(after: Moment) -> Iterator[tuple[Moment, dict[str, Span]]]:
        while (eclipse := swiss.next_lunar_eclipse(after))[0] < _around(year).end:
            yield eclipse
            after = eclipse[0] + 20

    return list(search(_around(year).start))


@lru_cache(YEARS_KEPT)
def _nodal_moons(year: int) -> list[Moment]:
    """The new moons near enough to a node for an eclipse somewhere."""
    sky, tithi = ephemeris(year), timeline("drik", "sayana", year).tithi
    moons = np.array([tithi.start(serial) for serial in tithi.returns(1, _around(year))])
    latitude = np.interp(moons, sky.days, sky.positions.moon[1])
    return list(moons[abs(latitude) < _ECLIPTIC_LIMIT].tolist())


def _solar_phases(place: Place, year: int, new_moon: Moment) -> tuple[Moment, dict[str, Span]]:
    """The greatest moment and the phases at a place, were the Earth transparent; none at night."""
    grid, bodies = _hours_around(year, new_moon)
    apart, sun, moon = _discs(place, bodies)
    near = apart - sun - moon <= np.radians(0.02)
    if not near.any() or height(ephemeris(year).sun, place, _DARK, grid[near]).max() < 0:
        return new_moon, {}
    # Totality can last seconds, so look closely around the middle.
    middle = grid[apart.argmin()]
    grid = np.union1d(grid, middle + np.arange(-540, 541, 2) * MINUTE / 60)
    apart, sun, moon = _discs(place, _bodies(year, grid))
    deepest = apart.argmin()
    central = "total" if moon[deepest] > sun[deepest] else "annular"
    depths = {"partial": sun + moon - apart, central: abs(moon - sun) - apart}
    phases = {name: _while_positive(grid, depth) for name, depth in depths.items()}
    return float(grid[deepest]), {name: span for name, span in phases.items() if span}


@lru_cache(3 * YEARS_KEPT)
def _hours_around(year: int, new_moon: Moment) -> tuple[Floats, Floats]:
    grid = new_moon + np.arange(-240, 241, 3) * MINUTE
    return grid, _bodies(year, grid)


def _bodies(year: int, moments: Floats) -> Floats:
    """The Sun and the Moon in Earth radii, on axes that turn with the Earth."""
    tracks = ephemeris(year).sun, ephemeris(year).moon
    hour_angle, declination, distance = np.stack([track(moments) for track in tracks], axis=1)
    ring = np.cos(declination)
    units = np.array([ring * np.cos(hour_angle), ring * np.sin(hour_angle), np.sin(declination)])
    vectors: Floats = distance * units
    return vectors


def _discs(place: Place, bodies: Floats) -> tuple[Floats, Floats, Floats]:
    """The distance between the two centres and each disc's radius, in radians."""
    reduced, west = atan(_POLAR_RATIO * tan(radians(place.lat))), radians(-place.lon)
    observer = [cos(reduced) * cos(west), cos(reduced) * sin(west), _POLAR_RATIO * sin(reduced)]
    vectors = bodies - np.reshape(observer, (3, 1, 1))
    distances = np.sqrt((vectors * vectors).sum(axis=0))
    directions = vectors / distances
    apart = np.linalg.norm(directions[:, 0] - directions[:, 1], axis=0)
    return apart, _SUN_RADIUS / distances[0], _MOON_RADIUS / distances[1]


def _while_positive(grid: Floats, values: Floats) -> Span | None:
    """From when the values first turn positive until they last are."""
    positive = np.flatnonzero(values > 0)
    if not positive.size:
        return None

    def edge(inside: int, outside: int) -> Moment:
        if not 0 <= outside < len(grid):
            return float(grid[inside])
        return float(np.interp(0, values[[outside, inside]], grid[[outside, inside]]))

    return Span(edge(positive[0], positive[0] - 1), edge(positive[-1], positive[-1] + 1))

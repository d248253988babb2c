"""A rite's day, with its hours, the days that others keep, and the terms of its sankalpa."""

import datetime as dt
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from feedgen.calendars.almanac import Almanac
from feedgen.calendars.sankalpa import Sankalpa, sankalpa
from feedgen.moments import Span
from feedgen.observances.occurrences import (
    Occurrence,
    at_home,
    date_by,
    differing,
    occurrence,
    other_almanacs,
    times_of,
)
from feedgen.observances.parts import PARTS
from feedgen.observances.returns import Rule, returns
from feedgen.observances.rite_choices import NAZHIKA

BEFORE_EVENING = "before-evening"
"""As a rite's hours, Kerala's: until six nazhika before sunset."""

Rivals = Iterable[tuple[str, Rule]]
"""The rules that others follow, each after who they are: a key of [kept_by]."""

DateIn = Callable[[Almanac], dt.date | None]
"""The same rite's date in another almanac."""


class Rite(NamedTuple):
    occurrence: Occurrence
    """Its `puja` is the rite's hours."""
    sankalpa: Sankalpa | None = None


def rite(
    almanac: Almanac,
    rule: Rule,
    key: int,
    part: str,
    rivals: Rivals = (),
    date_in: DateIn | None = None,
) -> Rite:
    """A rule's return. With no `part` it is a plain day, such as a birthday."""
    chosen = returns(almanac, rule)[key]
    plain, day = occurrence(almanac, rule, key, chosen), chosen.day
    others = _other_dates(almanac, rule, key, rivals, date_in)
    plain = plain._replace(other_dates=differing(plain.date, others))
    if not part:
        return Rite(plain)
    hours = times_of(almanac, _hours(almanac, part, day))
    return Rite(plain._replace(puja=hours), sankalpa(almanac, day))


def _hours(almanac: Almanac, part: str, day: int) -> Span:
    if part != BEFORE_EVENING:
        return PARTS[part](almanac.horizon, day)
    light = almanac.horizon.daylight(day)
    return Span(light.start, max(light.end - 6 * NAZHIKA, light.at(1 / 2)))


def _other_dates(
    almanac: Almanac, rule: Rule, key: int, rivals: Rivals, date_in: DateIn | None
) -> Iterator[tuple[str, dt.date | None]]:
    for publisher, other in other_almanacs(almanac):
        yield publisher, date_in(other) if date_in else date_by(other, rule, key)
    for who, rival in rivals:
        yield who, date_by(almanac, rival, key)
    # The home almanac outlives every feed, so it is not left to remember one family's rules.
    if (home := at_home(almanac)) and (chosen := dict(rule.find(home)).get(key)):
        yield home.reckoning.preset.country, home.horizon.date_of(chosen.day)

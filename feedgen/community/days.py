"""The days on which a community's event begins. A Hindu date follows the festivals' own rules."""

from calendar import monthrange
from collections.abc import Iterator
from datetime import date

from feedgen.calendars.almanac import Almanac
from feedgen.community.events import CommunityEvent
from feedgen.observances.choices import ByPart, Choice, sunrise
from feedgen.observances.occurrences import Occurrence, occurrence
from feedgen.observances.returns import Rule, returns
from feedgen.observances.rules import EveryTurn, InSolarMonth, Mark, TithiInMasa
from feedgen.ranges import Range

_INSTANTS = ("sunset", "moonrise")


def amanta_masa(event: CommunityEvent) -> int | None:
    return event.masa and (event.masa - 1 - (event.scheme == "purnimanta")) % 12 + 1


def rule_of(event: CommunityEvent, almanac: Almanac) -> Rule:
    choice: Choice = sunrise
    if event.part:
        choice = ByPart("first" if event.part in _INSTANTS else "most", event.part)
    limb, number = ("tithi", event.tithi) if event.tithi else ("nakshatra", event.nakshatra or 0)
    if masa := amanta_masa(event):
        return TithiInMasa((masa,), number, choice)
    if event.solar_month:
        months = almanac.reckoning.preset.sun_month_rule
        return InSolarMonth(event.solar_month, Mark(limb, (number,)), choice, months)
    numbers = (number, (number + 14) % 30 + 1) if event.repeat == "fortnightly" else (number,)
    return EveryTurn(Mark(limb, numbers), choice)


def beginnings(
    almanac: Almanac, event: CommunityEvent, span: Range
) -> Iterator[tuple[int, Occurrence]]:
    """Those in a range within a month of the almanac's year, each after a serial that lasts."""
    if event.date:
        for serial, day in _fixed(event.date, event.repeat, span):
            if span.holds(day):
                yield serial, Occurrence(day, None, (), (), close_call=False)
        return
    rule = rule_of(event, almanac)
    for serial, chosen in returns(almanac, rule).items():
        if span.holds(almanac.horizon.date_of(chosen.day)):
            yield serial, occurrence(almanac, rule, serial, chosen)


def _fixed(first: date, repeat: str, span: Range) -> Iterator[tuple[int, date]]:
    """29 February returns on the 28th."""
    if repeat == "once":
        yield 0, first
        return
    for year in range(max(first.year, span.first.year), span.last.year + 1):
        yield year, date(year, first.month, min(first.day, monthrange(year, first.month)[1]))

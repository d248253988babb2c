"""Adds its Punya Kala to a sankranti."""

from functools import cache

from feedgen.calendar_events.event import Event
from feedgen.calendars.almanac import Almanac
from feedgen.names.words import Words
from feedgen.observances.catalogue import catalogue
from feedgen.observances.occurrences import times_of
from feedgen.periods.occasions import punya_kala

_HALF_A_MONTH = 15
_DAYS_APART = 3
"""A sankranti kept on a fixed date may be further than this from the Sun's, and then has none."""


@cache
def _sankranti_ids() -> frozenset[str]:
    records = catalogue().values()
    return frozenset(
        name for record in records if record.kind == "sankranti" for name in record.ids
    )


def with_punya_kala(event: Event, almanac: Almanac, words: Words) -> Event:
    """Any other event is returned as it is."""
    if _sankranti_ids().isdisjoint((event.id, *event.aliases)):
        return event
    signs = almanac.sky.rashi
    serial = signs.serial_at(event.date.toordinal() + _HALF_A_MONTH)
    if abs(signs.start(serial) - event.date.toordinal()) > _DAYS_APART:
        return event
    spans = punya_kala(almanac.horizon, signs.number(serial), signs.start(serial))
    lines = [
        f"{words.say('timing', name)}: {words.times(*times_of(almanac, span), event.date)}"
        + words.full_stop
        for name, span in zip(("punya_kala", "maha_punya_kala"), spans, strict=True)
    ]
    if spans.maha == spans.whole:
        del lines[1]
    return event._replace(
        reason="\n".join([*lines, event.reason]),
        brief="\n".join(filter(None, [lines[0], event.brief])),
    )

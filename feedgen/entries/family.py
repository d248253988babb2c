"""The yearly returns of family dates, as events."""

from collections.abc import Iterable, Iterator

from feedgen.calendars.almanac import Almanac
from feedgen.entries import explain
from feedgen.entries.event import Event
from feedgen.family.dates import FamilyDate
from feedgen.family.readings import Reading, readings_of
from feedgen.names.words import Words
from feedgen.observances.occurrences import occurrence
from feedgen.observances.rules import InSolarMonth, returns
from feedgen.options import Options


def family_events(
    almanac: Almanac, days: range, options: Options, dates: Iterable[FamilyDate]
) -> Iterator[Event]:
    for one, readings in readings_of(dates, options.reckoning).items():
        for number, reading in enumerate(readings):
            for key, chosen in returns(almanac, reading.rule).items():
                if chosen.day in days and (reading.first_key is None or key > reading.first_key):
                    event = _event(almanac, one, reading, key, options.words)
                    yield event._replace(key=f"{one.key}-{number}-{key}")


def hindu_date(reading: Reading, words: Words) -> str:
    """The reading's month with its tithi or star, in the calendar's terms."""
    rule = reading.rule
    if isinstance(rule, InSolarMonth):
        return f"{words.sun_month(rule.rashi)} {words.name(rule.mark.limb, *rule.mark.numbers)}"
    next_month = words.preset.months == "purnimanta" and rule.tithi > 15
    masa = (rule.masas[0] - 1 + next_month) % 12 + 1
    return f"{words.masa([masa])} {words.name('tithi', rule.tithi)}"


def condition(reading: Reading, words: Words) -> str:
    """When in the day the event must have happened for this reading to hold; empty if certain."""
    start, end = (words.time(at, at) if at else "" for at in (reading.after, reading.before))
    if start and end:
        return words.say("family", "if_between", start=start, end=end)
    if start or end:
        return words.say("family", "if_after" if start else "if_before", time=start or end)
    return ""


def _event(almanac: Almanac, one: FamilyDate, reading: Reading, key: int, words: Words) -> Event:
    title, remarks = words.say("family", one.kind, name=one.name), []
    if reading.first_key is not None:
        title += f" ({words.number(key - reading.first_key)})"
        remarks.append(words.say("family", "years", years=key - reading.first_key))
    if one.date and (only_if := condition(reading, words)):
        title += f" · {only_if}"
        remarks.append(words.say("family", "no_time", date=words.full_day(one.date)))
    kept = occurrence(almanac, reading.rule, key)
    event = explain.event_of(kept, words, one.kind, one.kind, key, title, remarks=tuple(remarks))
    return event._replace(remind=one.remind)

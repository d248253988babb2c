"""The yearly returns of family dates, as events."""

from collections.abc import Iterable, Iterator

from feedgen.calendars.almanac import Almanac
from feedgen.entries import explain
from feedgen.entries.event import Event
from feedgen.family.dates import FamilyDate
from feedgen.family.readings import Reading, readings_of
from feedgen.names.words import Words
from feedgen.observances.occurrences import is_close_call, occurrences
from feedgen.options import Options


def family_events(
    year: Almanac, wanted: range, options: Options, dates: Iterable[FamilyDate]
) -> Iterator[Event]:
    for one, readings in readings_of(dates, options.reckoning).items():
        for number, reading in enumerate(readings):
            for key, found in occurrences(year, reading.rule).items():
                if found.day in wanted and (reading.first_key is None or key > reading.first_key):
                    event = _event(year, one, reading, key, options.words)
                    yield event._replace(key=f"{one.key}-{number}-{key}")


def hindu_date(reading: Reading, words: Words) -> str:
    """The reading's month with its tithi or star, in the calendar's terms."""
    rule = reading.rule
    name = explain.limb_name(rule, rule.tithi[0] if rule.tithi else 0, words)
    if rule.masa is None:
        return f"{explain.solar_month_of(rule, words)} {name}"
    next_month = words.preset.months == "purnimanta" and rule.tithi[0] > 15
    return f"{words.masa([(rule.masa - 1 + next_month) % 12 + 1])} {name}"


def condition(reading: Reading, words: Words) -> str:
    """When in the day the event must have happened for this reading to hold; empty if certain."""
    start, end = (words.time(at, at) if at else "" for at in (reading.after, reading.before))
    if start and end:
        return words.say("family", "if_between", start=start, end=end)
    if start or end:
        return words.say("family", "if_after" if start else "if_before", time=start or end)
    return ""


def _event(year: Almanac, one: FamilyDate, reading: Reading, key: int, words: Words) -> Event:
    found = occurrences(year, reading.rule)[key]
    title = words.say("family", one.kind, name=one.name)
    lines = explain.why(year, reading.rule, found, words)
    if reading.first_key is not None:
        title += f" ({key - reading.first_key})"
        lines.append(words.say("family", "years", years=key - reading.first_key))
    if one.date and (only_if := condition(reading, words)):
        title += f" · {only_if}"
        lines.append(words.say("family", "no_time", date=words.full_day(one.date)))
    close_call = is_close_call(year, reading.rule, key)
    starts, ends = explain.instants(year, found.span)
    return Event(
        year.horizon.date_of(found.day),
        one.kind,
        one.kind,
        str(key),
        title,
        "\n".join([*lines, *explain.doubts(year, found.day, close_call, words)]),
        starts=starts,
        ends=ends,
        close_call=close_call,
        remind=one.remind,
    )

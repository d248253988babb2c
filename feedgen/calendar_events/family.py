"""The days that family dates give, as events."""

from collections.abc import Iterable, Iterator

from feedgen.calendar_events.event import Event
from feedgen.calendar_events.rites import rite_event
from feedgen.calendars.almanac import Almanac
from feedgen.family.dates import FamilyDate
from feedgen.family.days import Doubt, FamilyDay, family_days
from feedgen.family.first_year import MOURNING
from feedgen.family.readings import Piece, Reading
from feedgen.names.words import Words
from feedgen.options import Options

_LISTS = {"tithi": "tithi_alone", "moon_sign": "rashi"}


def family_events(
    almanac: Almanac, days: range, options: Options, dates: Iterable[FamilyDate]
) -> Iterator[Event]:
    for family_date in dates:
        for day in family_days(almanac, days, family_date):
            yield _event(family_date, day, options.words)


def hindu_date(reading: Reading, words: Words) -> str:
    """The reading's month with its tithi or star, in the calendar's terms."""
    limb, number, month, solar, adhika = reading.date
    if solar:
        return f"{words.sun_month(month)} {words.name(limb, number)}"
    next_month = words.preset.months == "purnimanta" and number > 15 and not adhika
    return f"{words.masa([(month - 1 + next_month) % 12 + 1], adhika)} {words.name(limb, number)}"


def condition(reading: Reading, words: Words) -> str:
    """When in the day the event must have happened for this reading to hold; empty if certain."""
    return _only_if(reading.piece, words) if reading.piece else ""


def _only_if(piece: Piece, words: Words) -> str:
    start, end = (words.time(at, at) if at else "" for at in (piece.after, piece.before))
    if start and end:
        return words.say("family", "if_between", start=start, end=end)
    if start or end:
        return words.say("family", "if_after" if start else "if_before", time=start or end)
    return ""


def _title(family_date: FamilyDate, day: FamilyDay, words: Words) -> str:
    if day.id != family_date.kind:
        what = "counted-day" if day.id in MOURNING else day.id
        return f"{words.say('rite', what, count=day.number)}: {family_date.name}"
    title = words.say("family", family_date.kind, name=family_date.name)
    return title if day.number is None else f"{title} ({words.number(day.number)})"


def _in_doubt(title: str, doubt: Doubt, words: Words) -> str:
    """A month cell shows only the first words, so they tell the possibilities apart."""
    limb, number, piece = doubt
    name = (
        words.sun_month(number) if limb == "rashi" else words.name(_LISTS.get(limb, limb), number)
    )
    return f"{name}? {title} · {_only_if(piece, words)}"


def _event(family_date: FamilyDate, day: FamilyDay, words: Words) -> Event:
    title = _title(family_date, day, words)
    remarks = [words.say("rule", remark, **terms) for remark, terms in day.remarks]
    if day.number is not None and (day.id == family_date.kind or family_date.kind != "shraddha"):
        phrase = "remembrance" if family_date.kind == "shraddha" else "years"
        remarks.insert(0, words.say("family", phrase, years=day.number))
    if family_date.date and day.doubt:
        title = _in_doubt(title, day.doubt, words)
        remarks.append(words.say("family", "no_time", date=words.full_day(family_date.date)))
    key = f"{family_date.key}-{day.key}"
    event = rite_event(day.rite, words, day.id, family_date.kind, key, title, remarks)
    if not day.lasts:
        return event._replace(remind=family_date.remind)
    # It comes every month, and a reminder was asked for the birthday.
    times = f"{words.say('rite', day.id)}: {words.times(*day.lasts)}{words.full_stop}"
    reason = "\n".join([times, *event.reason.splitlines()[1:]])
    return event._replace(reason=reason, brief=times, starts=day.lasts.starts, ends=day.lasts.ends)

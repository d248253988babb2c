"""A rite in words: its hours first, then what the priest will ask. And the days of tarpanam."""

from collections.abc import Iterator, Sequence
from datetime import date

from feedgen.calendar_events import explain
from feedgen.calendar_events.event import Event
from feedgen.calendars.almanac import Almanac
from feedgen.calendars.sankalpa import Masa, Sankalpa
from feedgen.names.words import Words
from feedgen.observances.returns import returns
from feedgen.observances.rites import Rite, rite
from feedgen.observances.tarpanam import TARPANAM, TARPANAMS
from feedgen.options import Options

_LABELS = {"rashi": "masa"}


def _term(term: str, number: int | Masa, words: Words) -> str:
    if isinstance(number, Masa):
        return words.masa(list(number.masas), number.adhika)
    if term == "rashi":  # a formula has the sign's name, and a family knows the month's
        sign, month = words.name("rashi", number), words.sun_month(number)
        return sign if sign == month else f"{sign} ({month})"
    return words.name("tithi_alone" if term == "tithi" else term, number)


def sankalpa_lines(sankalpa: Sankalpa, on: date, words: Words) -> Iterator[str]:
    for term, values in sankalpa.items():
        parts = [
            words.say("date", "until", name=_term(term, number, words), time=words.time(until, on))
            if until
            else _term(term, number, words)
            for number, until in values
        ]
        parts[1:] = [words.say("date", "then", name=part) for part in parts[1:]]
        yield f"{words.say('label', _LABELS.get(term, term))}: {', '.join(parts)}"


def rite_event(
    kept: Rite,
    words: Words,
    event_id: str,
    kind: str,
    key: object,
    title: str,
    remarks: Sequence[str] = (),
) -> Event:
    occurrence, hours = kept.occurrence, kept.occurrence.puja
    event = explain.event_of(
        occurrence._replace(puja=None),
        words,
        event_id,
        kind,
        key,
        title,
        titles=lambda other_id: words.say("rite", other_id),
        remarks=tuple(remarks),
    )
    if not (hours and kept.sankalpa):
        return event
    window = f"{words.say('label', 'rite')}: {words.times(*hours, event.date)}{words.full_stop}"
    terms = sankalpa_lines(kept.sankalpa, event.date, words)
    return event._replace(
        reason="\n".join([window, *terms, event.reason]),
        brief="\n".join(filter(None, [window, event.brief])),
        puja_starts=hours.starts,
        puja_ends=hours.ends,
    )


def tarpanam_events(almanac: Almanac, days: range, options: Options) -> Iterator[Event]:
    words = options.words
    for name, rule, part, rivals in TARPANAMS:
        if not options.wants(TARPANAM, name):
            continue
        for key, chosen in returns(almanac, rule).items():
            if chosen.day in days:
                kept, title = rite(almanac, rule, key, part, rivals), words.say("rite", name)
                # Two of the fortnight's tithis may share a day.
                if name == "mahalaya-tarpanam" and (subject := kept.occurrence.subject):
                    title = f"{words.name('tithi_alone', subject.number)} · {title}"
                yield rite_event(kept, words, name, TARPANAM, key, title)

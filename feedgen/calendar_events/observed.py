"""The catalogue's festivals, fasts, full and new moons and sankrantis, as events."""

from collections import defaultdict
from functools import lru_cache

from feedgen.calendar_events import explain
from feedgen.calendar_events.event import Event
from feedgen.calendar_events.selection import Selected, selection
from feedgen.calendars.almanac import Almanac
from feedgen.names.words import Words
from feedgen.observances.ekadashi import MAHADVADASHIS
from feedgen.observances.occurrences import Observer, Occurrence
from feedgen.observances.returns import Return, returns_on
from feedgen.observances.traditions import Observance, sect_of
from feedgen.options import Options

_Name = tuple[Selected, int, Return]
"""An observance that falls on a day, with the key of that return."""
_Occasions = dict[str, list[_Name]]
"""Those of one day."""


def observed_events(almanac: Almanac, days: range, options: Options) -> list[Event]:
    by_day: defaultdict[int, _Occasions] = defaultdict(dict)
    for selected in selection(options):
        for key, chosen in returns_on(almanac, selected.observance.rule, days):
            by_day[chosen.day].setdefault(selected.occasion, []).append((selected, key, chosen))
    observer, words = Observer(almanac, options.ekadashi), options.words
    events = []
    for occasions in by_day.values():
        for names in occasions.values():
            first = names[0][0].observance
            # Other traditions' forms give way to the calendar's own, but not to each other.
            if first.id == first.record.id:
                events.append(_event(observer, names, occasions, words))
            else:
                events += [_event(observer, [name], occasions, words) for name in names]
    return events


def _event(observer: Observer, names: list[_Name], that_day: _Occasions, words: Words) -> Event:
    """One occasion, under the first of the names that it has that day."""
    (observance, kind, _), key, chosen = names[0]
    occurrence = observer.occurrence(observance, key, chosen)
    observances = tuple([selected.observance for selected, _, _ in names])
    # A doubled month has one fast under both its months' names.
    titled = observances if kind == "ekadashi" else observances[:1]
    title = " / ".join([_title(named, occurrence, words) for named in titled])
    # Kartika's full moon, for one, is also a festival of that name.
    if kind == "purnima" and title in _titles(that_day, words):
        title = words.title(observance.name)
    return explain.event_of(
        occurrence,
        words,
        observance.id,
        kind,
        key,
        title,
        titles=lambda other_id: words.title(observer.customs[other_id].name),
        puja=observance.puja,
        about=words.about(observance.about),
        aliases=_aliases(observances),
    )


def _titles(occasions: _Occasions, words: Words) -> list[str]:
    return [words.title(names[0][0].observance.name) for names in occasions.values()]


@lru_cache(4096)
def _aliases(observances: tuple[Observance, ...]) -> tuple[str, ...]:
    """The ids that find an occasion, but for that of its first observance."""
    names = dict.fromkeys(name for observance in observances for name in _names(observance))
    return tuple(names)[1:]


def _names(observance: Observance) -> list[str]:
    """Its id, and the other ids that find it."""
    record = observance.record
    names = [observance.id, *(record.aliases if observance.id == record.id else ())]
    if form_id := observance.tradition_id:
        names += [form_id, *record.named_forms[form_id].get("aliases", ())]
    return names


def _title(observance: Observance, occurrence: Occurrence, words: Words) -> str:
    title, subject, kind = words.title(observance.name), occurrence.subject, observance.record.kind
    if subject is None:
        return title
    if subject.limb == "sun_pada":
        return title.format(star=explain.subject_name(subject, words))
    if subject.limb == "rashi":
        return title.format(month=words.sun_month(subject.number))
    if kind in ("purnima", "amavasya") and subject.lunation and not words.preset.solar:
        return f"{words.masa_of(subject.lunation, subject.number)} {title}"
    clause = occurrence.clauses[0].phrase
    if sect_of(observance.rule) == "gaudiya" and clause in MAHADVADASHIS:
        return f"{title} ({words.say('mahadvadashi', clause)})"
    return title

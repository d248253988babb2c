"""Puts an occurrence into words. Nothing here looks at the sky or decides a day."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from feedgen.calendar_events.event import Event, KeptBy
from feedgen.names.words import Words
from feedgen.observances.decisions import Clause
from feedgen.observances.occurrences import Occurrence, Subject

Titles = Callable[[str], str]
"""From the id of another observance to its title."""

_PUNYA_KALAS = ("punya_kala", "maha_punya_kala")
_COUNTRIES = ("india", "nepal", "bangladesh")


def subject_name(subject: Subject, words: Words) -> str:
    """A tithi or star with the month that it was sought in, or what the Sun enters."""
    if subject.limb == "sun_pada":
        star, quarter = divmod(subject.number - 1, 4)
        return words.name("nakshatra", star + 1) + (
            words.number(f" ({quarter + 1}/4)") if quarter else ""
        )
    name = words.name(subject.limb, subject.number)
    if subject.rashi:
        return words.say("date", "in_month", name=name, month=words.sun_month(subject.rashi))
    if subject.lunation:
        return f"{words.masa_of(subject.lunation, subject.number)} {name}"
    return name


def why(occurrence: Occurrence, words: Words, titles: Titles = str) -> list[str]:
    """What it follows, with its local times, and the clauses that gave the day."""
    lines = [_clause(clause, words, titles) for clause in occurrence.clauses]
    if subject := occurrence.subject:
        name, when = subject_name(subject, words), words.times(*subject.times)
        entry = subject.limb in ("rashi", "sun_pada")
        lines.insert(
            0,
            words.say("rule", "sun-enters", name=name, time=when)
            if entry
            else f"{name}: {when}{words.full_stop}",
        )
    return lines


def _clause(clause: Clause, words: Words, titles: Titles) -> str:
    terms = clause.terms
    if "name" in terms:
        terms = {**terms, "name": titles(str(terms["name"]))}
    return _sentence(clause.phrase, words, **terms)


@lru_cache(4096)
def _sentence(phrase: str, words: Words, /, **terms: Any) -> str:
    if "part" in terms:
        terms["part"] = words.say("part", terms["part"])
    if "share" in terms:
        terms["share"] = words.number(terms["share"])
    if "weekday" in terms:
        terms["weekday"] = words.name("weekday", terms["weekday"])
    if "masa" in terms:
        terms["month"] = words.masa([terms["masa"]])
    if "rashi" in terms:
        terms["month"] = words.month_by_rule(terms["rashi"], terms["by"])
    return words.say("rule", phrase, **terms)


def _windows(occurrence: Occurrence, words: Words, puja: str) -> list[str]:
    lines = []
    if times := occurrence.puja:
        label = words.say("label", puja if times.starts == times.ends else "puja")
        lines.append(f"{label}: {words.times(*times, occurrence.date)}{words.full_stop}")
    if occurrence.parana:
        lines.append(
            f"{words.say('label', 'parana')}: {words.times(*occurrence.parana)}{words.full_stop}"
        )
    if occurrence.last_date:
        first, last = words.day(occurrence.date), words.day(occurrence.last_date)
        lines.append(words.say("date", "days", first=first, last=last))
    return lines


def _punya_kala(occurrence: Occurrence, words: Words) -> list[str]:
    return [
        f"{words.say('timing', name)}: {words.times(*times, occurrence.date)}{words.full_stop}"
        for name, times in zip(_PUNYA_KALAS, occurrence.punya_kala, strict=False)
    ]


def _other_days(occurrence: Occurrence, words: Words) -> list[str]:
    return [
        words.say("note", who, date=words.day(on))
        if who in _COUNTRIES
        else f"{words.say('kept_by', who)}: {words.day(on)}{words.full_stop}"
        for on, who in occurrence.other_dates
    ]


def event_of(
    occurrence: Occurrence,
    words: Words,
    event_id: str,
    kind: str,
    key: object,
    title: str,
    *,
    titles: Titles = str,
    puja: str = "",
    remarks: tuple[str, ...] = (),
    about: str = "",
    aliases: tuple[str, ...] = (),
) -> Event:
    """What to do and when, then who keeps another day, then the rule and any doubt."""
    essentials = _windows(occurrence, words, puja)
    other_dates: tuple[KeptBy, ...] = ()
    if occurrence.other_dates:
        essentials += _other_days(occurrence, words)
        other_dates = tuple(
            KeptBy(on, words.say("kept_by", who)) for on, who in occurrence.other_dates
        )
    punya_kala = _punya_kala(occurrence, words) if occurrence.punya_kala else []
    lines = [*punya_kala, *essentials, *why(occurrence, words, titles), *remarks]
    for doubt in occurrence.doubts:
        lines.append(words.say("note", doubt))
    starts, ends = occurrence.subject.times if occurrence.subject else (None, None)
    puja_starts, puja_ends = occurrence.puja or (None, None)
    parana_starts, parana_ends = occurrence.parana or (None, None)
    return Event(
        occurrence.date,
        event_id,
        kind,
        str(key),
        title,
        "\n".join(lines),
        about=about,
        aliases=aliases,
        brief="\n".join(punya_kala[:1] + essentials),
        last_date=occurrence.last_date,
        starts=starts,
        ends=ends,
        parana_starts=parana_starts,
        parana_ends=parana_ends,
        puja_starts=puja_starts,
        puja_ends=puja_ends,
        close_call=occurrence.close_call,
        other_dates=other_dates,
    )

"""The catalogue's festivals, fasts, full and new moons and sankrantis, as events."""

import math
from collections.abc import Iterator
from datetime import date

from feedgen.calendars.almanac import Almanac, home_almanac
from feedgen.entries import explain
from feedgen.entries.event import Event
from feedgen.entries.overlaps import without_repeats
from feedgen.moments import MINUTE, Span
from feedgen.observances import ekadashi
from feedgen.observances.catalogue import Record, catalogue
from feedgen.observances.occurrences import Occurrence, is_close_call, occurrences
from feedgen.observances.parts import PARTS
from feedgen.observances.rule import Rule
from feedgen.options import Options

_GHATIKA = 24 * MINUTE


def observed_events(year: Almanac, wanted: range, options: Options) -> Iterator[Event]:
    return without_repeats(_each_records_events(year, wanted, options), options.words)


def _each_records_events(year: Almanac, wanted: range, options: Options) -> Iterator[Event]:
    for record in catalogue().values():
        if kind := _wanted_as(record, options):
            rule = record.rule._replace(day=options.ekadashi) if kind == "ekadashi" else record.rule
            for key, found in occurrences(year, rule).items():
                if found.day in wanted:
                    yield _event(year, record, rule, key, options)._replace(kind=kind)


def _wanted_as(record: Record, options: Options) -> str | None:
    """The record's own kind; but a major day, such as Makar Sankranti, is a festival too."""
    offered = (
        record.kind != "festival"
        or options.festivals == "all"
        or (options.festivals == "regional" and record.belongs_to(options.reckoning.preset))
    )
    if options.wants(record.kind, record.id, offered=offered):
        return record.kind
    return "festival" if record.major and options.wants("festival", record.id) else None


def _event(year: Almanac, record: Record, rule: Rule, key: int, options: Options) -> Event:
    words, found = options.words, occurrences(year, rule)[key]
    day, last_day = year.horizon.date_of(found.day), _date(year, record.until, key)
    lines = explain.why(year, rule, found, words)
    if last_day:
        lines.append(words.say("date", "days", first=words.day(day), last=words.day(last_day)))

    puja, parana = _puja(year, record, found), _parana(year, rule, found)
    if puja:
        label = words.say("label", record.puja if puja.start == puja.end else "puja")
        lines.append(f"{label}: {explain.times(year, puja, words, found.day)}.")
    if parana:
        lines.append(f"{words.say('label', 'parana')}: {explain.times(year, parana, words)}.")

    elsewhere = _other_traditions(year, record, rule, key, options)
    lines += [f"{name}: {words.day(other)}." for name, other in elsewhere if other and other != day]
    if record.kind == "festival":
        lines += explain.rival_day(year, rule, found, words)
    if (at_home := _date_in_india(year, rule, key)) and at_home != day:
        lines.append(words.say("note", "india", date=words.day(at_home)))
    close_call = is_close_call(year, rule, key)
    lines += explain.doubts(year, found.day, close_call, words)

    title = words.title(record)
    if record.kind in ("purnima", "amavasya") and found.serial and not words.preset.solar:
        title = f"{explain.masa_of(year, found.serial, words)} {title}"
    starts, ends = explain.instants(year, found.span)
    parana_starts, parana_ends = explain.instants(year, parana)
    puja_starts, puja_ends = explain.instants(year, puja)
    return Event(
        day,
        record.id,
        record.kind,
        str(key),
        title,
        "\n".join(lines),
        about=words.about(record),
        aliases=tuple(record.aliases),
        last_date=last_day,
        starts=starts,
        ends=ends,
        parana_starts=parana_starts,
        parana_ends=parana_ends,
        puja_starts=puja_starts,
        puja_ends=puja_ends,
        close_call=close_call,
    )


def _date_by(year: Almanac, rule: Rule, key: int) -> date | None:
    found = occurrences(year, rule).get(key)
    return year.horizon.date_of(found.day) if found else None


def _date(year: Almanac, record_id: str, key: int) -> date | None:
    return _date_by(year, catalogue()[record_id].rule, key) if record_id else None


def _date_in_india(year: Almanac, rule: Rule, key: int) -> date | None:
    home = year.reckoning.preset.home
    if year.place.tz in (home.tz, "Asia/Calcutta") or rule.only_on:
        return None
    return _date_by(home_almanac(year.reckoning, year.year), rule, key)


def _other_traditions(
    year: Almanac, record: Record, rule: Rule, key: int, options: Options
) -> Iterator[tuple[str, date | None]]:
    if record.differs_from:
        other = catalogue()[record.differs_from]
        yield options.words.title(other), _date(year, other.id, key)
    if rule.day in ekadashi.TRADITIONS:
        for tradition in ekadashi.TRADITIONS:
            yield (
                options.words.say("label", tradition),
                _date_by(year, rule._replace(day=tradition), key),
            )


def _puja(year: Almanac, record: Record, found: Occurrence) -> Span | None:
    """The record's part of the day, cut to the tithi where the two meet."""
    if not record.puja or found.span is None:
        return None
    if record.puja == "sandhi":
        return Span(found.span.start - _GHATIKA, found.span.start + _GHATIKA)
    part = PARTS[record.puja](year.horizon, found.day)
    if math.isnan(part.start):  # the Moon does not rise
        return None
    if part.overlap(found.span) > MINUTE:
        return Span(max(part.start, found.span.start), min(part.end, found.span.end))
    return part


def _parana(year: Almanac, rule: Rule, found: Occurrence) -> Span | None:
    if rule.day not in ekadashi.TRADITIONS or found.serial is None:
        return None
    return ekadashi.parana(year, found.serial, found.day, rule.day)

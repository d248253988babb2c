"""The openings of months and years."""

from collections.abc import Iterator

from feedgen.calendars.almanac import Almanac
from feedgen.calendars.cycles import SAMVATSARAS
from feedgen.calendars.eras import ERAS
from feedgen.calendars.terms import MASAS, RASHIS
from feedgen.entries import explain
from feedgen.entries.event import Event
from feedgen.moments import Span
from feedgen.names.words import Words
from feedgen.observances.occurrences import Occurrence
from feedgen.observances.rule import Rule
from feedgen.options import Options, month_id


def month_events(year: Almanac, wanted: range, options: Options) -> Iterator[Event]:
    openings = _solar if options.reckoning.preset.solar else _lunar
    for event in openings(year, wanted, options.words):
        if options.wants("masa", event.id, *event.aliases):
            yield event


def _lunar(year: Almanac, wanted: range, words: Words) -> Iterator[Event]:
    """Compares each fortnight's month and year with those of the fortnight before."""
    preset, tithis, horizon = words.preset, year.sky.tithi, year.horizon
    around = Span(horizon.sunrise[wanted.start - 3], horizon.sunrise[wanted.stop + 1])
    for serial in *tithis.returns(1, around), *tithis.returns(16, around):
        span = tithis.span(serial)
        day = horizon.sunrise_day(span)
        lunation, before = year.lunation_of(serial), year.lunation_of(serial - 1)
        month = explain.masa_of(year, serial, words)
        new_month = month != explain.masa_of(year, serial - 1, words)
        years = [(one.month + 1 - preset.new_year) // 12 for one in (before, lunation)]
        if day not in wanted or not (new_month or years[0] != years[1]):
            continue
        masa = lunation.masas_of(tithis.number(serial), preset.months)[0]
        lines = explain.why(year, Rule(tithi=(1, 16)), Occurrence(day, serial, span), words)
        if lunation.signs == 2 and tithis.number(serial) == 1:
            lines.append(words.say("note", "kshaya"))
        yield _opening(
            year,
            Occurrence(day, serial, span),
            ("adhika" if lunation.adhika else MASAS.names[masa - 1], month) if new_month else None,
            _year_name(words, preset.era, years[1]) if years[0] != years[1] else None,
            lines,
            lunation.close_call or any(o.horizon.sunrise_day(span) != day for o in year.nudged),
            words,
        )


def _solar(year: Almanac, wanted: range, words: Words) -> Iterator[Event]:
    preset = words.preset
    for sign, days in year.solar_months().items():
        if days.start not in wanted:
            continue
        kali, rashi = sign // 12, sign % 12 + 1
        if preset.solar_rule == "national":
            found, lines = Occurrence(days.start, sign), [words.say("month_rule", "national")]
        else:
            entry = year.sky.rashi.start(sign)
            found = Occurrence(days.start, sign, Span(entry, entry))
            rule = Rule(sankranti=rashi, month_rule=preset.solar_rule)
            lines = explain.why(year, rule, found, words)
        new_year = rashi == ERAS[preset.solar_era].rashi
        yield _opening(
            year,
            found,
            (RASHIS.names[rashi - 1], words.solar_month(rashi)),
            _year_name(words, preset.solar_era, kali) if new_year else None,
            lines,
            any(other.first_day(sign, preset.solar_rule) != days.start for other in year.nudged),
            words,
        )


def _year_name(words: Words, era: str, kali: int) -> str:
    samvatsara = words.name("samvatsara", SAMVATSARAS[words.preset.cycle](kali))
    return f"{words.say('era', era, year=ERAS[era].year(kali))} ({samvatsara})"


def _opening(
    year: Almanac,
    found: Occurrence,
    month: tuple[str, str] | None,
    new_year: str | None,
    lines: list[str],
    close_call: bool,
    words: Words,
) -> Event:
    """One event for a month (its id and name), a year, or both at once."""
    ids, titles = [], []
    if month:
        ids.append(month_id(month[0]))
        titles.append(words.say("date", "month_begins", month=month[1]))
    if new_year:
        ids.append("new-year")
        titles.append(words.say("date", "new_year", year=new_year))
    starts, ends = explain.instants(year, found.span)
    return Event(
        year.horizon.date_of(found.day),
        ids[0],
        "masa",
        str(found.serial),
        " · ".join(titles),
        "\n".join([*lines, *explain.doubts(year, found.day, close_call, words)]),
        aliases=tuple(ids[1:]),
        starts=starts,
        ends=ends,
        close_call=close_call,
    )

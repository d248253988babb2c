"""The openings of months and years."""

from collections.abc import Iterator

from feedgen.calendar_events import explain
from feedgen.calendar_events.event import Event
from feedgen.calendars.almanac import Almanac
from feedgen.calendars.cycles import SAMVATSARAS
from feedgen.calendars.eras import ERAS
from feedgen.calendars.terms import MASAS, RASHIS
from feedgen.moments import Span
from feedgen.names.words import Words
from feedgen.observances import choices, occurrences
from feedgen.observances.occurrences import Occurrence
from feedgen.observances.returns import returns
from feedgen.observances.rules import EveryTurn, Mark, SolarDay
from feedgen.options import Options, month_id


def month_events(almanac: Almanac, days: range, options: Options) -> Iterator[Event]:
    preset, words = options.reckoning.preset, options.words
    openings = [] if preset.year_is_solar else [*_lunar(almanac, days, words)]
    openings += _solar(almanac, days, words) if preset.solar else []
    return (event for event in openings if options.wants("masa", event.id, *event.aliases))


def _lunar(almanac: Almanac, days: range, words: Words) -> Iterator[Event]:
    """Compares the month and year of each tithi that may open one with the tithi before."""
    preset, era, horizon = words.preset, words.preset.lunar_era, almanac.horizon
    rule = EveryTurn(Mark("tithi", tuple(sorted({1, 16, era.tithi}))), choices.sunrise)
    around = Span(horizon.sunrise[days.start - 3], horizon.sunrise[days.stop + 1])
    for serial in rule.mark.serials(almanac, around):
        before, now = ((almanac.lunation_of(n), n % 30 + 1) for n in (serial - 1, serial))
        new_month = not preset.solar and words.masa_of(*before) != words.masa_of(*now)
        new_year = era.kali_begun(*before) != era.kali_begun(*now)
        chosen = rule.decide(almanac, serial) if new_month or new_year else None
        if not chosen or chosen.day not in days:
            continue
        (lunation, tithi), occurrence = now, occurrences.occurrence(almanac, rule, serial, chosen)
        if lunation.close_call and not occurrence.close_call:
            occurrence = occurrences.stated(almanac, chosen, True)
        if lunation.signs == 2 and tithi == 1:
            occurrence = occurrence._replace(doubts=("kshaya", *occurrence.doubts))
        masa = MASAS.names[lunation.masas_of(tithi, preset.months)[0] - 1]
        month = "adhika" if lunation.adhika else masa, words.masa_of(*now)
        kali = era.kali_begun(*now) if new_year else None
        yield _opening(occurrence, serial, month if new_month else None, kali, words)


def _solar(almanac: Almanac, days: range, words: Words) -> Iterator[Event]:
    preset = words.preset
    for sign, month in almanac.solar_months().items():
        if month.start not in days:
            continue
        kali, rashi = sign // 12, sign % 12 + 1
        rule = SolarDay(rashi, 1, preset.solar_rule)
        occurrence = occurrences.occurrence(almanac, rule, kali, returns(almanac, rule)[kali])
        others = [
            (publisher, occurrences.date_by(other, rule, kali))
            for publisher, other in occurrences.other_almanacs(almanac)
        ]
        occurrence = occurrence._replace(other_dates=occurrences.differing(occurrence.date, others))
        new_year = preset.year_is_solar and rashi == ERAS[preset.solar_era].rashi
        names = RASHIS.names[rashi - 1], words.solar_month(rashi)
        yield _opening(occurrence, sign, names, kali if new_year else None, words)


def _opening(
    occurrence: Occurrence, key: int, month: tuple[str, str] | None, kali: int | None, words: Words
) -> Event:
    """One event for a month (its id and name), a year (by the Kali year), or both at once."""
    preset, ids, titles, remarks = words.preset, [], [], []
    if month:
        ids.append(month_id(month[0]))
        titles.append(words.say("date", "month_begins", month=month[1]))
    if kali is not None:
        samvatsara = SAMVATSARAS[preset.cycle](kali)
        year_name = words.year(ERAS[preset.printed_era].year(kali), samvatsara)
        ids.append("new-year")
        titles.append(words.say("date", "new_year", year=year_name))
        if preset.prints_cycle and preset.cycle == "northern":
            following = words.name("samvatsara", samvatsara % 60 + 1)
            remarks.append(words.say("note", "northern_year", name=following))
    title = " · ".join(titles)
    return explain.event_of(
        occurrence,
        words,
        ids[0],
        "masa",
        key,
        title,
        remarks=tuple(remarks),
        aliases=tuple(ids[1:]),
    )

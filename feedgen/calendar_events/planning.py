"""What families plan by: the slow planets' transits, Jupiter and Venus hidden, and muhurtas."""

from collections.abc import Iterator
from itertools import groupby, product

from feedgen.calendar_events.event import Event
from feedgen.calendars.almanac import Almanac
from feedgen.calendars.presets import Reckoning
from feedgen.moments import MINUTE, Span, instant_of
from feedgen.names.words import Words
from feedgen.observances.occurrences import times_of
from feedgen.options import Options
from feedgen.periods.muhurtas import MUHURTAS, muhurtas
from feedgen.sky.planets import CONVENTIONS, HIDING, TRANSITING, conjunction_near, hidden, transits
from feedgen.sky.schools import SCHOOLS
from feedgen.sky.timeline import Limb

_DAYS_BETWEEN_ENTRIES = 100
"""No planet enters one sign twice within this, so a count of them keys a transit."""


def planning_events(almanac: Almanac, days: range, options: Options) -> Iterator[Event]:
    words = options.words
    for planet in TRANSITING:
        if options.wants("transit", f"{planet}-transit"):
            yield from _transits(planet, almanac, days, words)
    for planet, edge in product(HIDING, ("hidden", "seen")):
        if options.wants("transit", f"{planet}-{edge}"):
            yield from _hiding(planet, edge, almanac, days, words)
    for muhurta_id in MUHURTAS:
        if days and options.wants("muhurta", muhurta_id):
            yield from _muhurtas(muhurta_id, almanac, days, words)


def _transits(planet: str, almanac: Almanac, days: range, words: Words) -> Iterator[Event]:
    def entry(body: str, sign: int) -> str:
        name = words.say("planet", body)
        return words.say("planet", "enters", planet=name, sign=words.name("rashi", sign))

    own_zodiac = "ayanamsa" in SCHOOLS[almanac.reckoning.school].idle_options
    ayanamsa = (Reckoning() if own_zodiac else almanac.reckoning).ayanamsa
    for moment, sign, backward in transits(planet, ayanamsa, almanac.year):
        if almanac.horizon.civil_day(moment) not in days:
            continue
        instant = instant_of(moment, almanac.place.zone)
        lines = [f"{entry(planet, sign)}: {words.time(instant)}{words.full_stop}"]
        if planet == "rahu":
            lines.append(entry("ketu", (sign + 5) % 12 + 1) + words.full_stop)
            lines.append(words.say("planet", "mean_node"))
        elif backward:
            lines.append(words.say("planet", "retrograde"))
        yield Event(
            instant.date(),
            f"{planet}-transit",
            "transit",
            f"{sign}-{int(moment // _DAYS_BETWEEN_ENTRIES)}",
            entry(planet, sign),
            "\n".join([*lines, words.say("planet", "modern")]),
            brief=lines[0],
            starts=instant,
            ends=instant,
        )


def _hiding(planet: str, edge: str, almanac: Almanac, days: range, words: Words) -> Iterator[Event]:
    """The day on which a planet is `hidden`, or that on which it is `seen` again."""
    followed = almanac.reckoning.preset.combustion
    spans = {
        convention: hidden(planet, convention, almanac.place.lat, almanac.year)
        for convention in CONVENTIONS
    }

    def dates(heading: str, span: Span) -> str:
        first, last = (words.day(instant.date()) for instant in times_of(almanac, span))
        return f"{heading}: {first} – {last}"

    for span in spans.pop(followed):
        first, last = (instant.date() for instant in times_of(almanac, span))
        on = first if edge == "hidden" else last
        if almanac.horizon.day_of(on) not in days:
            continue
        name = words.say("planet", planet)
        lines = [dates(words.say("planet", "hidden", planet=name), span)]
        lines += [
            dates(words.say("planet", f"by_{other}"), rival)
            for other, rivals in spans.items()
            for rival in rivals
            if rival.overlap(span) > 0
        ]
        lines += [words.say("planet", followed)] if edge == "hidden" else []
        yield Event(
            on,
            f"{planet}-{edge}",
            "transit",
            str(conjunction_near(planet, span.at(0.5))),
            words.say("planet", edge, planet=name),
            "\n".join([*lines, words.say("planet", "modern")]),
            brief=lines[0],
            last_date=last if on < last else None,
        )


def _muhurtas(muhurta_id: str, almanac: Almanac, days: range, words: Words) -> Iterator[Event]:
    sky, horizon = almanac.sky, almanac.horizon
    allowed = muhurtas(muhurta_id, almanac, days)
    listed = zip(allowed.days.tolist(), allowed.starts.tolist(), allowed.ends.tolist(), strict=True)

    def names(of: str, limb: Limb, span: Span) -> str:
        first, last = limb.serial_at(span.start + MINUTE), limb.serial_at(span.end - MINUTE)
        return " / ".join(words.name(of, limb.number(serial)) for serial in range(first, last + 1))

    for day, of_day in groupby(listed, lambda row: row[0]):
        if horizon.ordinals[day] == horizon.ordinals[day - 1]:
            continue  # a date that the zone lived twice
        on, spans = horizon.date_of(day), [Span(start, end) for _, start, end in of_day]
        hours = [
            f"{words.times(*times_of(almanac, span), on)}: "
            f"{names('nakshatra', sky.nakshatra, span)}, {names('tithi', sky.tithi, span)}"
            for span in spans
        ]
        essentials = [*hours, words.say("muhurta", f"{muhurta_id}_note")]
        reasons = [words.say("muhurta", f"{muhurta_id}_why"), words.say("planet", "modern")]
        starts, ends = times_of(almanac, max(spans, key=lambda span: span.end - span.start))
        yield Event(
            on,
            muhurta_id,
            "muhurta",
            on.isoformat().replace("-", ""),
            words.say("muhurta", muhurta_id),
            "\n".join([*essentials, *reasons]),
            brief="\n".join(essentials),
            starts=starts,
            ends=ends,
        )

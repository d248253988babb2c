"""Says why an occurrence falls on its day."""

from datetime import datetime

from feedgen.calendars.almanac import Almanac
from feedgen.moments import Span, instant_of
from feedgen.names.words import Words
from feedgen.observances.catalogue import catalogue
from feedgen.observances.choices import DECIDING_PARTS
from feedgen.observances.occurrences import Occurrence
from feedgen.observances.parts import shares
from feedgen.observances.rule import Rule

# Whose month names go with a rule for beginning the month.
_MONTH_NAMES = {"tamil": "tamil", "malayalam": "malayalam", "bengal": "bengali", "odia": "odia"}


def instants(year: Almanac, span: Span | None) -> tuple[datetime, datetime] | tuple[None, None]:
    if span is None:
        return None, None
    return instant_of(span.start, year.place.zone), instant_of(span.end, year.place.zone)


def times(year: Almanac, span: Span, words: Words, day: int | None = None) -> str:
    """A span on the place's clocks; dates are left out for the given day."""
    zone = year.place.zone
    on = None if day is None else year.horizon.date_of(day)
    return words.times(instant_of(span.start, zone), instant_of(span.end, zone), on)


def why(year: Almanac, rule: Rule, found: Occurrence, words: Words) -> list[str]:
    """What the rule follows, with its local times, and how that gave the day."""
    if rule.base:
        return [_relation(rule, rule.base, words)]
    if rule.solar_day and found.span is None:
        month = solar_month_of(rule, words)
        return [words.say("rule", "solar-day", day=rule.solar_day, month=month)]
    assert found.span is not None and found.serial is not None
    when = times(year, found.span, words)
    if rule.sun_in:
        name = f"{words.name('nakshatra', rule.sun_in)} ({rule.pada}/4)"
        return [words.say("rule", "sun-enters", name=name, time=when)]
    if rule.sankranti or rule.solar_day:
        sign = words.name("rashi", found.serial % 12 + 1)
        return [
            words.say("rule", "sun-enters", name=sign, time=when),
            words.say("month_rule", year.rule_in_force(rule.month_rule)),
        ]
    subject = _subject(year, rule, found.serial, words)
    return [f"{subject}: {when}.", _choice(year, rule, found.span, words)]


def doubts(year: Almanac, day: int, close_call: bool, words: Words) -> list[str]:
    """What a subscriber should know before trusting the date."""
    found = [words.say("note", "close_call")] if close_call else []
    if year.horizon.mean_days[day]:
        found.append(words.say("note", "polar" if year.horizon.polar[day] else "mean_day"))
    return found


def rival_day(year: Almanac, rule: Rule, found: Occurrence, words: Words) -> list[str]:
    """The other day, when the deciding part of the day is touched twice."""
    part = rule.part or DECIDING_PARTS.get(rule.day)
    if not part or part == "daylight" or found.span is None:
        return []
    return [
        words.say(
            "note", "also", part=words.say("part", part), date=words.day(year.horizon.date_of(day))
        )
        for day in shares(year.horizon, found.span, part)
        if day != found.day
    ]


def solar_month_of(rule: Rule, words: Words) -> str:
    names = _MONTH_NAMES.get(rule.month_rule, "rashi")
    if rule.month_rule == words.preset.solar_rule:
        names = words.preset.solar_names
    return words.name(names, rule.solar_month or 1)


def limb_name(rule: Rule, tithi: int, words: Words) -> str:
    """The rule's nakshatra, or else the tithi with that number."""
    return words.name("nakshatra", rule.nakshatra) if rule.nakshatra else words.name("tithi", tithi)


def _subject(year: Almanac, rule: Rule, serial: int, words: Words) -> str:
    name = limb_name(rule, serial % 30 + 1, words)
    if rule.solar_month:
        return f"{solar_month_of(rule, words)} {name}"
    return name if rule.nakshatra else f"{masa_of(year, serial, words)} {name}"


def masa_of(year: Almanac, tithi: int, words: Words) -> str:
    """The month of a tithi's serial, in the calendar's scheme."""
    lunation = year.lunation_of(tithi)
    return words.masa(lunation.masas_of(tithi % 30 + 1, words.preset.months), lunation.adhika)


def _choice(year: Almanac, rule: Rule, span: Span, words: Words) -> str:
    choice = rule.day
    if rule.part:
        part = words.say("part", rule.part)
        if shares(year.horizon, span, rule.part):
            return words.say("rule", choice, part=part)
        fallback = _choice(year, Rule(day=rule.otherwise), span, words)
        return f"{words.say('rule', 'untouched', part=part)} {fallback}"
    if choice in ("sunrise", "last-sunrise") and not year.horizon.sunrises_in(span):
        choice = "no-sunrise"
    if choice == "begun" and rule.fraction == 1:
        choice = "begun-by-sunset"
    return words.say("rule", choice, share=f"{rule.share[0]}/{rule.share[1]}")


def _relation(rule: Rule, base: str, words: Words) -> str:
    name, side = words.title(catalogue()[base]), "after" if rule.after else "before"
    if rule.weekday:
        weekday = words.name("weekday", rule.weekday)
        return words.say("rule", f"weekday-{side}", weekday=weekday, name=name)
    key = {0: "same-day", 1: f"day-{side}"}.get(rule.days, f"days-{side}")
    return words.say("rule", key, days=rule.days, name=name)

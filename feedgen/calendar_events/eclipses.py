"""The eclipses that a place can see, as timed events."""

from collections.abc import Iterator
from datetime import date

from feedgen.calendar_events.event import Event
from feedgen.calendars.almanac import Almanac
from feedgen.moments import MINUTE, Span, instant_of
from feedgen.names.words import Words
from feedgen.observances.occurrences import times_of
from feedgen.options import Options
from feedgen.periods.occasions import sutak
from feedgen.sky.eclipses import Eclipse, visible_eclipses
from feedgen.sky.horizon import CLOSE_CALL

_DOUBT_AT_RISING = 5 * MINUTE
"""Almanacs differ by this much over when the Moon has risen."""


def eclipse_events(almanac: Almanac, days: range, options: Options) -> Iterator[Event]:
    bodies = [body for body in ("solar", "lunar") if options.wants("eclipse", f"{body}-eclipse")]
    words = options.words
    around = Span(almanac.horizon.sunrise[days.start - 2], almanac.horizon.sunrise[days.stop + 2])
    for eclipse in visible_eclipses(almanac.place, almanac.year, around) if bodies else ():
        day = almanac.horizon.civil_day(eclipse.span.start)
        if day not in days or eclipse.body not in bodies:
            continue
        moments = {words.say("eclipse", phase): span for phase, span in eclipse.phases.items()}
        moments[words.say("label", "maximum")] = Span(eclipse.maximum, eclipse.maximum)
        on = almanac.horizon.date_of(day)
        sutak_lines = _sutak(eclipse, almanac, on, words)
        lines = sutak_lines[:2] + [
            f"{name}: {words.times(*times_of(almanac, span), on)}{words.full_stop}"
            for name, span in moments.items()
        ]
        remarks = {
            "rises": eclipse.rises_eclipsed,
            "sets": eclipse.sets_eclipsed,
            "faint": eclipse.kind == "penumbral",
        }
        lines += [words.say("eclipse", remark) for remark, true in remarks.items() if true]
        starts, ends = times_of(almanac, eclipse.span)
        yield Event(
            on,
            f"{eclipse.body}-eclipse",
            "eclipse",
            str(eclipse.lunation),
            words.say("eclipse", f"{eclipse.kind}-{eclipse.body}"),
            "\n".join([*lines, *sutak_lines[2:]]),
            brief="\n".join(sutak_lines[:1]),
            starts=starts,
            ends=ends,
            timed=True,
        )


def _sutak(eclipse: Eclipse, almanac: Almanac, on: date, words: Words) -> list[str]:
    """For all, for the frail, and any doubt. The Moon's faint phase has none."""
    if not (dark := eclipse.phases.get("partial")):
        return []
    reckoned = sutak(almanac.horizon, eclipse.body, dark.start)
    lines = [
        f"{words.say('timing', name)}: "
        f"{words.times(*times_of(almanac, Span(start, dark.end)), on)}{words.full_stop}"
        for name, start in zip(("sutak", "sutak_for_the_frail"), reckoned, strict=True)
    ]
    at_rising = eclipse.rises_eclipsed and dark.start == eclipse.span.start
    doubt = _DOUBT_AT_RISING if at_rising and eclipse.body == "lunar" else CLOSE_CALL
    rivals = {sutak(almanac.horizon, eclipse.body, dark.start + by) for by in (-doubt, doubt)}
    for rival in sorted(rivals - {reckoned}):
        time = words.time(instant_of(rival.starts, almanac.place.zone), on)
        lines.append(words.say("timing", "sutak_close_call", time=time))
    return lines

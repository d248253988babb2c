"""The eclipses that a place can see, as timed events."""

from collections.abc import Iterator

from feedgen.calendars.almanac import Almanac
from feedgen.entries.event import Event
from feedgen.moments import Span
from feedgen.observances.occurrences import times_of
from feedgen.options import Options
from feedgen.sky.eclipses import visible_eclipses


def eclipse_events(almanac: Almanac, days: range, options: Options) -> Iterator[Event]:
    bodies = [body for body in ("solar", "lunar") if options.wants("eclipse", f"{body}-eclipse")]
    words = options.words
    for eclipse in visible_eclipses(almanac.place, almanac.year) if bodies else ():
        day = almanac.horizon.civil_day(eclipse.span.start)
        if day not in days or eclipse.body not in bodies:
            continue
        moments = {words.say("eclipse", phase): span for phase, span in eclipse.phases.items()}
        moments[words.say("label", "maximum")] = Span(eclipse.maximum, eclipse.maximum)
        on = almanac.horizon.date_of(day)
        lines = [
            f"{name}: {words.times(*times_of(almanac, span), on)}."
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
            "\n".join(lines),
            starts=starts,
            ends=ends,
            timed=True,
        )

"""The eclipses that a place can see, as timed events."""

from collections.abc import Iterator

from feedgen.calendars.almanac import Almanac
from feedgen.entries import explain
from feedgen.entries.event import Event
from feedgen.moments import Span
from feedgen.options import Options
from feedgen.sky.eclipses import visible_eclipses


def eclipse_events(year: Almanac, wanted: range, options: Options) -> Iterator[Event]:
    bodies = [body for body in ("solar", "lunar") if options.wants("eclipse", f"{body}-eclipse")]
    words = options.words
    for eclipse in visible_eclipses(year.place, year.year) if bodies else ():
        day = year.horizon.civil_day(eclipse.span.start)
        if day not in wanted or eclipse.body not in bodies:
            continue
        moments = {words.say("eclipse", phase): span for phase, span in eclipse.phases.items()}
        moments[words.say("label", "maximum")] = Span(eclipse.maximum, eclipse.maximum)
        lines = [
            f"{name}: {explain.times(year, span, words, day)}." for name, span in moments.items()
        ]
        remarks = {
            "rises": eclipse.rises_eclipsed,
            "sets": eclipse.sets_eclipsed,
            "faint": eclipse.kind == "penumbral",
        }
        lines += [words.say("eclipse", remark) for remark, true in remarks.items() if true]
        starts, ends = explain.instants(year, eclipse.span)
        yield Event(
            year.horizon.date_of(day),
            f"{eclipse.body}-eclipse",
            "eclipse",
            str(eclipse.lunation),
            words.say("eclipse", f"{eclipse.kind}-{eclipse.body}"),
            "\n".join(lines),
            starts=starts,
            ends=ends,
            timed=True,
        )

"""The events by which a feed tells its reader what it lacks."""

from collections.abc import Sequence
from datetime import date, timedelta

from feedgen.calendar_events.event import Event
from feedgen.calendar_events.periods import label
from feedgen.names.words import Words
from feedgen.rolling.runs import Run
from feedgen.rolling.window import Window


def runs_end(cut: Sequence[Run], words: Words) -> Event:
    """On the first day that lacks the periods, where their reader will look. They end together."""
    names, last = ", ".join(label(run.kind, words) for run in cut), cut[0].last
    limit = words.say("timing", "run_range", name=names, last=words.full_day(last))
    return notice(last + timedelta(1), "shortened", [limit], words)._replace(
        key="periods", title=words.say("timing", "run_ends", name=names), brief=limit
    )


def shortened(window: Window, limits: Sequence[str], words: Words) -> Event:
    ranges = [
        words.say("feed", phrase, first=words.full_day(span.first), last=words.full_day(span.last))
        for phrase, span in zip(("daily_range", "other_range"), window[:2], strict=True)
    ]
    ranges += limits
    return notice(window.daily.last + timedelta(1), "shortened", ranges, words)


def notice(day: date, name: str, details: list[str], words: Words) -> Event:
    reason = "\n".join([words.say("feed", f"{name}_why"), *details])
    return Event(day, f"feed-{name}", "notice", "0", words.say("feed", name), reason)

"""A community's own events, as a calendar shows them."""

from collections.abc import Iterable, Iterator
from datetime import UTC, datetime, time, timedelta

from feedgen.calendar_events import explain
from feedgen.calendar_events.event import Event
from feedgen.calendars.almanac import Almanac
from feedgen.community.days import beginnings
from feedgen.community.events import KIND, CommunityEvent
from feedgen.names.words import Words
from feedgen.ranges import Range

_USUAL_MINUTES = 60
_OF_THE_NIGHT, _DAWN = ("sunset", "pradosha", "moonrise", "nishita"), time(6)


def community_events(
    almanac: Almanac, span: Range, words: Words, community: Iterable[CommunityEvent]
) -> Iterator[Event]:
    """Several days make one long event; or, with a time, an event on each."""
    for own in community:
        days = own.days or 1
        reach = Range(span.first - timedelta(days), span.last)
        for key, begins in beginnings(almanac, own, reach):
            last = begins.date + timedelta(days - 1)
            whole = begins._replace(last_date=last if own.days else None)
            event = explain.event_of(whole, words, KIND, KIND, f"{own.key}-{key}", own.name)
            event = event._replace(about=own.description, brief="", remind=own.remind)
            each = _timed(almanac, event, own, own.time, words) if own.time else [event]
            yield from (listed for listed in each if span.holds(listed.date))


def _timed(
    almanac: Almanac, whole: Event, own: CommunityEvent, at: time, words: Words
) -> Iterator[Event]:
    zone = almanac.place.zone
    # The small hours belong to the night that was asked for, which the clocks call tomorrow.
    past_midnight = own.part in _OF_THE_NIGHT and at < _DAWN
    for number in range(own.days or 1):
        day = whole.date + timedelta(number + past_midnight)
        start = datetime.combine(day, at, zone).astimezone(UTC)
        end = start + timedelta(minutes=own.minutes or _USUAL_MINUTES)
        starts, ends = start.astimezone(zone), end.astimezone(zone)
        times = words.times(starts, ends if own.minutes else starts, day)
        yield whole._replace(
            date=day,
            key=f"{whole.key}-{number}" if number else whole.key,
            about="\n".join(filter(None, [times, whole.about])),
            last_date=None,
            starts=starts,
            ends=ends,
            timed=True,
            remind=0 if number else whole.remind,
        )

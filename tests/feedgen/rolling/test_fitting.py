from datetime import date, timedelta

import pytest

from feedgen.calendar_events.event import Event
from feedgen.ical import Blanks
from feedgen.rolling.drafts import Drafts
from feedgen.rolling.fitting import fit
from feedgen.rolling.window import ever_shorter

TODAY = date(2026, 12, 20)


@pytest.mark.parametrize("room", range(0, 66_000, 3000))
def test_the_window_found_is_the_first_that_fits_when_each_is_tried_in_turn(room):
    events = [
        Event(date(2025, 12, 1) + timedelta(day), kind, kind, "", "", "why " * 40, brief="when")
        for day in range(0, 1090, 10)
        for kind in ("tithi", "festival")
    ]
    drafts, blanks = Drafts.from_events(events, None), Blanks.for_feed("0123456789", 100)

    def size_of(details):
        return len(blanks.fill(b"".join(drafts.written(details))))

    for expected in ever_shorter(TODAY):
        if size_of(expected.details(drafts.facts)) <= room:
            break
    window, details, size = fit(drafts.facts, drafts.sizes(blanks), ever_shorter(TODAY), room)
    assert window == expected and size == size_of(details) <= room

from datetime import date
from unittest import mock

import pytest

from feedgen.feed import Feed
from feedgen.options import parse
from tests.ics import ics_events


@pytest.mark.parametrize(
    ("events", "notice"), [("tithi", "feed-shortened"), ("none", "feed-empty")]
)
def test_a_notice_that_moves_keeps_its_uid_and_raises_its_sequence(events, notice):
    feed = Feed(parse({"events": events}))
    with mock.patch("feedgen.rolling.fitting.MAX_BYTES", 30_000):
        early, late, next_month = (
            ics_events(feed.rolling(day))[-1]
            for day in (date(2026, 12, 1), date(2026, 12, 31), date(2027, 1, 1))
        )
    assert (early.x_tithical_id.value, early.serialize()) == (notice, late.serialize())
    assert (next_month.uid, next_month.dtstart.value > late.dtstart.value) == (late.uid, True)
    assert int(next_month.sequence.value) > int(late.sequence.value)
    assert next_month.last_modified.value > late.last_modified.value

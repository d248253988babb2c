import weakref
from datetime import date, timedelta
from unittest import mock

import pytest

from feedgen import parts
from feedgen.calendar_events.event import Event
from feedgen.family.dates import parse_family_dates, with_keys
from feedgen.feed import Feed
from feedgen.options import parse
from feedgen.parts import TownParts
from feedgen.places.place import NEW_DELHI
from feedgen.ranges import Range
from feedgen.sky.horizon import Horizon
from feedgen.window import Detail, ever_shorter, fit
from tests.ics import ics_events

TODAY = date(2026, 12, 20)
AMMA = {"name": "Amma", "kind": "birthday", "date": "1961-08-14", "time": "06:30", "remind": 7}
NAMED = "tithi,festival,ekadashi,masa,eclipse,transit,muhurta,tarpanam"


def made_from(packed, feed, today):
    town = TownParts(packed)
    return feed.rolling(today, town), town.packed()


@pytest.mark.parametrize(
    "values",
    [
        {"place": "Edison, NJ", "events": NAMED, "remind": "festival,ekadashi"},
        {"lat": 69.6, "lon": 18.9, "calendar": "tamil", "lang": "ta", "remind": "tithi"},
        {"events": "none"},
    ],
)
def test_a_feed_is_the_same_from_any_months_parts_as_from_nothing(values):
    feed, packed = Feed(parse(values)), b""
    for month in 8, 11, 12:
        data, packed = made_from(packed, feed, date(2026, month, 1))
    assert data == feed.rolling(TODAY)
    earlier = date(2026, 11, 30)
    assert made_from(packed, feed, earlier)[0] == feed.rolling(earlier)


def test_a_rolling_feed_has_the_events_of_its_range_in_their_order():
    options = parse({"events": "festival,masa", "remind": "festival"})
    feed = Feed(options, with_keys(parse_family_dates([AMMA], options)))
    assert feed.rolling(TODAY) == feed.between(Range(date(2025, 12, 1), date(2028, 11, 30)))


def test_a_daily_event_beyond_the_window_has_no_reminder_in_it():
    found = ics_events(Feed(parse({"events": "tithi", "remind": "tithi"})).rolling(TODAY))
    assert found[-1].uid.value.startswith("tithi-20271130")


def test_a_new_month_computes_only_the_days_that_it_adds():
    feed = Feed(parse({"events": "tithi,purnima"}))
    _, packed = made_from(b"", feed, TODAY)
    with (
        mock.patch.object(parts, "everyday_events", wraps=parts.everyday_events) as daily,
        mock.patch.object(parts, "occasional_events", wraps=parts.occasional_events) as other,
    ):
        made_from(packed, feed, TODAY)
        made_from(packed, feed, date(2027, 1, 1))
    daily.assert_called_once_with(feed.options, Range(date(2027, 12, 1), date(2027, 12, 31)))
    other.assert_called_once_with(feed.options, Range(date(2028, 12, 1), date(2028, 12, 31)))


def test_a_familys_feed_takes_the_towns_parts_and_leaves_nothing_in_them():
    options = parse({"events": "festival"})
    dates = with_keys(parse_family_dates([AMMA], options))
    family = Feed(options, dates, 3, "0123456789", lambda event: f"{event.id}/{event.date}")
    _, towns = made_from(b"", Feed(options), TODAY)
    assert made_from(towns, family, TODAY) == (family.rolling(TODAY), towns)
    assert made_from(b"", family, TODAY)[1] == towns


def test_a_horizon_is_freed_without_the_collector_which_a_worker_seldom_runs():
    horizon = Horizon(NEW_DELHI, 2026, "upper-limb", mean_day=False)
    assert len(horizon.early_and_late) == 2
    watched = weakref.ref(horizon)
    del horizon
    assert watched() is None


@pytest.mark.parametrize("room", range(0, 3600, 150))
def test_the_window_found_is_the_first_that_fits_when_each_is_tried_in_turn(room):
    events = [
        Event(date(2025, 12, 1) + timedelta(day), kind, kind, "", "", "")
        for day in range(0, 1090, 10)
        for kind in ("tithi", "festival")
    ]
    texts = {Detail.FULL: b"f" * 20, Detail.BRIEF: b"b" * 9, Detail.BARE: b"n" * 4}
    for expected in ever_shorter(TODAY):
        if sum(len(texts[expected.detail(one)]) for one in filter(expected.holds, events)) <= room:
            break
    window, kept = fit(events, ever_shorter(TODAY), room, lambda _, detail: texts[detail])
    assert window == expected and sum(map(len, kept)) <= room

import re
from datetime import date, timedelta
from unittest import mock

import pytest

from feedgen.calendar_events.event import Event
from feedgen.family.dates import parse_family_dates, with_keys
from feedgen.feed import Feed
from feedgen.ical import Blanks, Links
from feedgen.options import parse
from feedgen.ranges import Range
from feedgen.rolling import parts
from feedgen.rolling.assembly import Assembly
from feedgen.rolling.drafts import Drafts
from feedgen.rolling.fitting import fit
from feedgen.rolling.parts import TownParts
from feedgen.rolling.window import ever_shorter
from tests.ics import ics_events

TODAY = date(2026, 12, 20)
AMMA = {"name": "Amma", "kind": "birthday", "date": "1961-08-14", "time": "06:30", "remind": 7}
NAMED = "tithi,festival,ekadashi,masa,eclipse,transit,muhurta,tarpanam"


def made_from(packed, feed, today):
    town = TownParts(packed)
    return feed.assembled(today, town).text(), town.packed()


@pytest.mark.parametrize(
    "values",
    [
        {"place": "Edison, NJ", "events": NAMED, "remind": "festival,ekadashi"},
        {"lat": 69.6, "lon": 18.9, "calendar": "tamil", "lang": "ta", "remind": "tithi"},
        {"events": "none"},
    ],
)
def test_a_feed_is_the_same_from_any_months_parts_as_from_nothing(values):
    feed, packed = Feed(parse(values)), None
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
    _, packed = made_from(None, feed, TODAY)
    with (
        mock.patch.object(parts, "everyday_events", wraps=parts.everyday_events) as daily,
        mock.patch.object(parts, "occasional_events", wraps=parts.occasional_events) as other,
    ):
        made_from(packed, feed, TODAY)
        made_from(packed, feed, date(2027, 1, 1))
    daily.assert_called_once_with(feed.options, Range(date(2027, 12, 1), date(2027, 12, 31)))
    other.assert_called_once_with(feed.options, Range(date(2028, 12, 1), date(2028, 12, 31)))


@pytest.mark.parametrize("values", [{"events": "festival"}, {"events": "all,gulika", "lang": "ta"}])
def test_a_familys_feed_takes_the_towns_parts_and_leaves_nothing_in_them(values):
    options, links = parse(values), Links("https://example.org", lambda event: event.id, "at=home")
    dates = with_keys(parse_family_dates([AMMA], options))
    family = Feed(options, dates, 3, "0123456789", links)
    _, towns = made_from(None, Feed(options, links=links._replace(query="at=work")), TODAY)
    alone, own_parts = made_from(None, family, TODAY)
    assert made_from(towns, family, TODAY) == (alone, towns) and own_parts == towns
    assembly = family.assembled(TODAY, TownParts(towns))
    assert not re.search(b"Amma|0123456789|at=home", assembly.shared)
    assert Assembly.from_patch(assembly.shared, assembly.patch()).text() == alone


def test_parts_written_for_another_site_are_not_used():
    plain = Feed(parse({"events": "purnima"}))
    linked = Feed(plain.options, links=Links("https://example.org", lambda event: event.id, ""))
    for first, second in (plain, linked), (linked, plain):
        assert made_from(made_from(None, first, TODAY)[1], second, TODAY)[0] == second.rolling(
            TODAY
        )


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

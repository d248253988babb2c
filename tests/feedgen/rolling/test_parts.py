import re
from datetime import date
from unittest import mock

import pytest

from feedgen.family.dates import parse_family_dates, with_keys
from feedgen.feed import Feed
from feedgen.ical import Links
from feedgen.options import parse
from feedgen.ranges import Range
from feedgen.rolling import parts
from feedgen.rolling.assembly import Assembly
from feedgen.rolling.parts import TownParts
from tests.ics import ics_events
from tests.samples import AMMA, PLACES

TODAY = date(2026, 12, 20)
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


def test_parts_serve_after_years_and_backwards_and_over_a_date_that_was_left_out():
    feed = Feed(parse(PLACES["Apia"] | {"events": "tithi,masa", "remind": "all"}))
    packed = None
    for year, month in (2010, 12), (2011, 1), (2012, 2), (2016, 1), (2011, 12):
        today = date(year, month, 9)
        data, packed = made_from(packed, feed, today)
        assert data == feed.rolling(today)


def test_a_rolling_feed_has_the_events_of_its_range_in_their_order():
    options = parse({"events": "festival,masa", "remind": "festival"})
    feed = Feed(options, with_keys(parse_family_dates([AMMA | {"remind": 7}], options)))
    assert feed.rolling(TODAY) == feed.between(Range(date(2025, 12, 1), date(2028, 11, 30)))


def test_a_daily_event_beyond_the_window_has_no_reminder_in_it():
    vevents = ics_events(Feed(parse({"events": "tithi", "remind": "tithi"})).rolling(TODAY))
    assert vevents[-1].uid.value.startswith("tithi-20271130")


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
    dates = with_keys(parse_family_dates([AMMA | {"remind": 7}], options))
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


def test_a_familys_text_comes_through_its_patch_whatever_its_characters():
    name, options = "øüýþÿ %b {0} \\n;, ^'", parse({"events": "purnima"})
    dates = with_keys(parse_family_dates([AMMA | {"name": name}], options))
    assembly = Feed(options, dates, title=name).assembled(TODAY, TownParts())
    data = Assembly.from_patch(assembly.shared, assembly.patch()).text()
    assert [name in vevent.summary.value for vevent in ics_events(data, "birthday")] == [True] * 3

"""A community's own events."""

import random
from datetime import UTC, date, datetime, timedelta
from itertools import pairwise

import pytest
from icalendar import Calendar

from feedgen.calendar_events.collect import upcoming
from feedgen.community.events import keyed_events, parse_event
from feedgen.errors import InputError
from feedgen.feed import Feed
from feedgen.options import parse
from feedgen.ranges import Range
from tests.samples import DELHI, PLACES

YEAR = Range(date(2026, 1, 1), date(2026, 12, 31))
EDISON = PLACES["Edison"]


def feed_of(where, **values):
    options = parse({"events": "none"} | where)
    return Feed(options, community=keyed_events([parse_event({"name": "Puja"} | values, options)]))


def returns(where=DELHI, span=YEAR, **values):
    feed = feed_of(where, **values)
    return upcoming(feed.options, span, feed.own_dates)


@pytest.mark.parametrize(
    ("where", "values", "published"),
    [
        (DELHI, {"masa": "Chaitra", "tithi": "Purnima"}, "2026-04-02"),  # Hanuman Jayanti
        (DELHI, {"masa": "Magha", "tithi": "K14", "part": "midnight"}, "2026-02-15"),  # Shivaratri
        (
            {"calendar": "purnimanta"},
            {"masa": "Phalguna", "tithi": "K14", "part": "midnight"},
            "2026-02-15",
        ),
        (  # Onam
            {"calendar": "malayalam", "place": "Kochi"},
            {"solar_month": "Chingam", "nakshatra": "Thiruvonam"},
            "2026-08-26",
        ),
        (  # Thaipusam
            {"calendar": "tamil", "place": "Chennai"},
            {"solar_month": "Thai", "nakshatra": "Pushya"},
            "2026-02-01",
        ),
    ],
)
def test_a_yearly_event_falls_with_the_festival_of_its_hindu_date(where, values, published):
    assert [str(event.date) for event in returns(where, **values)] == [published]


@pytest.mark.parametrize(
    ("observance", "values"),
    [
        ("pradosh", {"tithi": 13, "part": "pradosha", "repeat": "fortnightly"}),
        ("sankashti-chaturthi", {"tithi": "K4", "part": "moonrise"}),
    ],
)
def test_a_monthly_event_can_keep_to_the_fast_of_its_tithi(observance, values):
    fasts = upcoming(parse(EDISON | {"events": "none", "include": observance}), YEAR)
    assert len(fasts) >= 12
    assert [event.date for event in returns(EDISON, **values)] == [fast.date for fast in fasts]


def test_a_star_returns_with_each_round_of_the_moon():
    days = [event.date for event in returns(nakshatra="Rohini")]
    assert len(days) in (13, 14)
    assert {(b - a).days for a, b in pairwise(days)} <= {26, 27, 28}


def test_a_fixed_date_comes_once_or_from_then_on():
    years = Range(date(2027, 1, 1), date(2029, 12, 31))
    assert [e.date for e in returns(span=years, date="2028-02-29")] == [date(2028, 2, 29)]
    yearly = returns(span=years, date="2028-02-29", repeat="yearly")
    assert [event.date for event in yearly] == [date(2028, 2, 29), date(2029, 2, 28)]


def test_a_time_is_on_the_temples_clock_through_a_change_of_clocks():
    feed = feed_of(EDISON, date="2026-03-07", time="6:30 pm", minutes=90, days=2, remind=1)
    written = Calendar.from_ical(feed.between(YEAR)).walk("VEVENT")
    reminder, *days = written
    assert reminder["DTSTART"].dt == date(2026, 3, 6)
    assert [(day["DTSTART"].dt, day["DTEND"].dt - day["DTSTART"].dt) for day in days] == [
        (datetime(2026, 3, 7, 23, 30, tzinfo=UTC), timedelta(minutes=90)),
        (datetime(2026, 3, 8, 22, 30, tzinfo=UTC), timedelta(minutes=90)),
    ]
    assert all(day["DESCRIPTION"].startswith("18:30–20:00") for day in days)


def test_the_small_hours_belong_to_the_night_asked_for():
    [event] = returns(masa="Magha", tithi="K14", part="nishita", time="00:15")
    assert event.starts.isoformat() == "2026-02-16T00:15:00+05:30"


def test_a_range_gives_the_same_events_however_it_is_cut():
    pick = random.Random(14)
    winter = Range(date(2026, 11, 1), date(2027, 2, 28))
    halves = Range(winter.first, YEAR.last), Range(date(2027, 1, 1), winter.last)
    for _ in range(20):
        days = pick.randint(1, 30)
        month = {pick.choice(["masa", "solar_month"]): 9}
        values = month | {"tithi": pick.randint(1, 30), "time": "19:00", "days": days}
        joined = [event for half in halves for event in returns(span=half, **values)]
        assert [(event.date - joined[0].date).days for event in joined] == list(range(days))
        assert len({event.key for event in joined}) == days


@pytest.mark.parametrize(
    ("values", "field"),
    [
        ({}, "date"),
        ({"date": "2027-01-01", "tithi": 4}, "tithi"),
        ({"masa": 1, "tithi": 4, "repeat": "monthly"}, "repeat"),
        ({"tithi": 4, "repeat": "yearly"}, "repeat"),
        ({"tithi": 4, "minutes": 30}, "minutes"),
        ({"tithi": 4, "days": 9}, "days"),
        ({"tithi": 4, "description": "x" * 1001}, "description"),
        ({"date": "2027-01-01", "part": "sunset"}, "part"),
    ],
)
def test_a_mistake_names_its_field(values, field):
    with pytest.raises(InputError) as refused:
        feed_of(DELHI, **values)
    assert refused.value.field == field


def test_an_event_keeps_its_key_when_it_is_moved_or_renamed():
    def events(*pairs):
        return [parse_event({"name": name, "tithi": tithi}, parse({})) for name, tithi in pairs]

    before = keyed_events(events(("Puja", 15), ("Homa", 4), ("Homa", 4)))
    after = keyed_events(events(("Homa", 4), ("Homa", 5), ("Katha", 15)), before)
    assert len({event.key for event in before}) == 3
    assert [event.key for event in after] == [before[1].key, before[2].key, before[0].key]

"""Deciding one return, or those of a few days, gives what a search of the whole year gives."""

import random
from datetime import date
from itertools import pairwise

import pytest

import feedgen
from feedgen.calendars.almanac import Almanac
from feedgen.observances import choices
from feedgen.observances.catalogue import catalogue
from feedgen.observances.returns import return_of, returns, returns_on
from feedgen.observances.rules import EveryTurn, Mark
from feedgen.observances.traditions import customs_of
from feedgen.options import parse


def almanac_of(year, **values):
    options = parse(values)
    return Almanac(options.place, options.reckoning, year)


@pytest.mark.parametrize(
    ("year", "values"),
    [
        (2026, {"lat": 40.5, "lon": -74.4, "calendar": "gaudiya"}),
        (1983, {"lat": 69.6, "lon": 18.9, "calendar": "bengali"}),
        (400, {"lat": -36.8, "lon": 174.8, "calendar": "national"}),
        (2199, {"lat": 31.6, "lon": 74.9, "calendar": "nanakshahi", "solar-rule": "mool"}),
    ],
)
def test_a_year_cut_into_short_ranges_has_every_rules_returns(year, values):
    almanac, chance = almanac_of(year, **values), random.Random(year)
    days = almanac.days(date.min, date.max)
    customs = customs_of(almanac.reckoning.traditions, "smarta")
    for name in catalogue():
        rule = customs[name].rule
        whole = {
            key: chosen for key, chosen in returns(almanac, rule).items() if chosen.day in days
        }
        # A cut on either side of a day is the hardest case for it.
        cuts = {day + side for (day, _), _ in whole.values() for side in (0, 1)}
        edges = sorted({days.start, days.stop, *cuts, *chance.sample(days, 3)})
        ranges = (range(*pair) for pair in pairwise(edges))
        assert dict(pair for part in ranges for pair in returns_on(almanac, rule, part)) == whole


@pytest.mark.parametrize("calendar", ["amanta", "tamil", "bengali", "gaudiya", "nanakshahi"])
def test_a_rival_reading_under_the_same_key_is_the_same_occasion(calendar):
    almanac = almanac_of(2026, calendar=calendar)
    customs = customs_of(almanac.reckoning.traditions, "smarta")
    days_apart = [
        abs(rival.day - chosen.day)
        for name in catalogue()
        for key, chosen in returns(almanac, customs[name].rule).items()
        for _, reading in customs[name].readings
        if (rival := return_of(almanac, reading, key))
    ]
    assert max(days_apart) <= 45


def test_the_key_of_another_tithi_is_no_return():
    almanac, rule = almanac_of(2026), EveryTurn(Mark("tithi", (4,)), choices.sunrise)
    key = min(returns(almanac, rule))
    assert return_of(almanac, rule, key) and not return_of(almanac, rule, key + 1)


def test_a_month_fixed_at_amritsar_says_so_wherever_it_is_read():
    months = feedgen.events(
        "2026-01-01", "2026-12-31", place="Toronto", calendar="nanakshahi", events="masa"
    )
    assert ["at Amritsar" in month["reason"] for month in months] == [True] * 12

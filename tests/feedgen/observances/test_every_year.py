"""What must hold in every calendar, school and year."""

import random
from collections import Counter
from datetime import date
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from feedgen.calendars import lunisolar
from feedgen.calendars.almanac import Almanac
from feedgen.calendars.presets import PRESETS
from feedgen.observances import rules
from feedgen.observances.catalogue import catalogue
from feedgen.observances.returns import returns_on
from feedgen.observances.traditions import customs_of
from feedgen.options import parse
from feedgen.sky.schools import SCHOOLS
from tests.lookups import events_of
from tests.samples import DELHI, PLACES

# Every calendar and school, and every kind of place.
EVERY_RECKONING = [
    *(DELHI | {"calendar": name, "school": school} for name in PRESETS for school in SCHOOLS),
    DELHI | {"calendar": "nanakshahi", "solar-rule": "mool"},
    *PLACES.values(),
]


def distinct_rules(option_sets):
    """Each set's options, with those of its rules that no earlier set has under the same sky."""
    seen = set()
    for options in map(parse, option_sets):
        reckoning, fresh = options.reckoning, {}
        customs = customs_of(reckoning.traditions, options.ekadashi)
        sky = (options.place, reckoning.school, reckoning.ayanamsa, reckoning.kshaya)
        for name in catalogue():
            rule = customs[name].rule
            # Only a rule that counts solar months can differ between calendars under one sky.
            months = reckoning.month_rule if "month_rule" in repr(rule) else None
            if (sky, rule, months) not in seen:
                seen.add((sky, rule, months))
                fresh[name] = rule
        yield options, fresh


def every_return(option_sets, years):
    """Each distinct rule, with the keys and dates that each year's own almanac gives that year."""
    cases = [
        (options, [(name, rule, []) for name, rule in fresh.items()])
        for options, fresh in distinct_rules(option_sets)
        if fresh
    ]
    for year in years:
        for options, observances in cases:
            almanac = Almanac(options.place, options.reckoning, year)
            days, date_of = almanac.days(date.min, date.max), almanac.horizon.date_of
            for _, rule, by_key in observances:
                by_key += [
                    (key, date_of(chosen.day)) for key, chosen in returns_on(almanac, rule, days)
                ]
    return [observance for _, observances in cases for observance in observances]


def steps(rule):
    """How its key may grow from one return to the next, and the fewest and most days between."""
    match rule:
        case rules.EveryTurn(only_on=None):
            turn = 27 if rule.mark.limb == "nakshatra" else 30 // len(rule.mark.numbers)
            return {turn}, turn - 4, turn + 3
        case rules.EveryTurn() | rules.TithiInMasa(masas=(lunisolar.ADHIKA,)):
            return None, 7, 4000
        case rules.WeekdaysOfMasa() | rules.WeekdaysOfSolarMonth():
            return None, 7, 370
        case rules.SunEnters(pada=None):
            return {1}, 12, 15
        case rules.TithiInMasa(masas=(_, _)):
            return {6}, 140, 240
    return {1}, 320, 420


def assert_once_each_turn(returns):
    assert sum(bool(by_key) for *_, by_key in returns) > len(catalogue()) / 2  # many share a rule
    for name, rule, by_key in returns:
        growth, shortest, longest = steps(rule)
        pairs = list(pairwise(sorted(by_key)))
        assert growth is None or {b - a for (a, _), (b, _) in pairs} == growth, name
        assert all(shortest <= (b - a).days <= longest for (_, a), (_, b) in pairs), (name, by_key)


@pytest.mark.exhaustive
def test_from_1950_to_2100_each_observance_comes_once_each_turn():
    assert_once_each_turn(every_return(EVERY_RECKONING, range(1950, 2101)))


@pytest.mark.parametrize("first", sorted(random.Random(0).sample(range(1950, 2096, 6), 3)))
def test_in_six_of_those_years_each_observance_comes_once_each_turn(first):
    assert_once_each_turn(every_return(EVERY_RECKONING, range(first, first + 6)))


@pytest.mark.parametrize("school", SCHOOLS)
@pytest.mark.parametrize("kshaya", ["southern", "eastern", "north-western"])
@pytest.mark.parametrize("first", [1962, 1981])
def test_no_festival_vanishes_in_a_kshaya_year(school, kshaya, first):
    options = [{"school": school, "kshaya": kshaya}]
    assert_once_each_turn(every_return(options, range(first, first + 4)))


@settings(max_examples=20)
@given(
    st.sampled_from(list(PLACES.values())),
    st.integers(1950, 2100),
    st.sampled_from(list(PRESETS)),
    st.sampled_from(list(SCHOOLS)),
    st.sampled_from(["own", "regional", "all"]),
)
def test_a_year_says_nothing_twice_and_nothing_false(place, year, calendar, school, festivals):
    options = place | {"calendar": calendar, "school": school, "festivals": festivals}
    rows = events_of(year, events="all", exclude="tithi,rahu-kalam", **options)
    names = Counter((row["date"], name) for row in rows for name in (row["id"], *row["aliases"]))
    assert max(names.values()) == 1
    if festivals != "all":
        assert max(Counter((row["date"], row["title"]) for row in rows).values()) == 1
    for row in rows:
        if row["puja_starts"] and row["id"] != "sandhi-puja":
            apart = row["puja_ends"] < row["starts"] or row["puja_starts"] > row["ends"]
            assert not apart or "the tithi is not running" in row["reason"], row
        for other in row["other_dates"]:
            assert other["date"] != row["date"]
            assert other["kept_by"] in row["reason"]

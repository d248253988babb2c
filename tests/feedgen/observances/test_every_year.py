"""What must hold in every calendar, school and year."""

from collections import Counter, defaultdict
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
from feedgen.observances.traditions import customs_of
from feedgen.options import parse
from feedgen.sky.schools import SCHOOLS
from tests.lookups import events_of
from tests.samples import PLACES


def every_return(option_sets, years):
    """For each distinct rule, the keys and dates that each year's own almanac gives that year."""
    cases, seen = [], set()
    for options in map(parse, option_sets):
        reckoning = options.reckoning
        customs = customs_of(reckoning.traditions, options.ekadashi)
        fresh = {}
        for name in catalogue():
            rule = customs[name].rule
            # Only a rule that counts solar months can differ between calendars under one sky.
            months = reckoning.month_rule if "month_rule" in repr(rule) else None
            sky = (options.place, reckoning.school, reckoning.ayanamsa, reckoning.kshaya)
            if (identity := (sky, rule, months)) not in seen:
                seen.add(identity)
                fresh[name] = rule
        cases.append((options, fresh))
    returns = defaultdict(list)
    for year in years:
        for index, (options, fresh) in enumerate(cases):
            almanac = Almanac(options.place, options.reckoning, year)
            days = almanac.days(date.min, date.max)
            for name, rule in fresh.items():
                for key, chosen in rule.find(almanac):
                    if chosen.day in days:
                        returns[index, name].append((key, almanac.horizon.date_of(chosen.day)))
    return {(*case, cases[case[0]][1][case[1]]): found for case, found in returns.items()}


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
    assert len(returns) > len(catalogue()) / 2  # many records share a rule
    for (_, name, rule), found in returns.items():
        keys, dates = zip(*sorted(found), strict=True)
        growth, shortest, longest = steps(rule)
        assert growth is None or {b - a for a, b in pairwise(keys)} == growth, name
        assert all(shortest <= (b - a).days <= longest for a, b in pairwise(dates)), (name, dates)


def test_from_1950_to_2100_each_observance_comes_once_each_turn():
    """In every calendar and school, and at every kind of place."""
    delhi = PLACES["Delhi"]
    options = [
        delhi | {"calendar": name, "school": school} for name in PRESETS for school in SCHOOLS
    ]
    options += [delhi | {"calendar": "nanakshahi", "solar-rule": "mool"}, *PLACES.values()]
    assert_once_each_turn(every_return(options, range(1950, 2101)))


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

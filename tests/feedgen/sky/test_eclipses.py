from datetime import date, datetime

import pytest
import swisseph as swe

from feedgen.moments import moment_of
from tests.julian_days import JULIAN
from tests.lookups import day, events_of
from tests.published import minutes_apart
from tests.samples import DELHI, PLACES


def eclipses(year, **place):
    return {row["date"]: row for row in events_of(year, events="eclipse", **place)}


# Local circumstances as NASA publishes them.
@pytest.mark.parametrize(
    ("place", "title", "starts", "ends"),
    [
        ("Dallas, TX", "Total solar eclipse", "2024-04-08T12:23", "2024-04-08T15:02"),
        ("Albuquerque", "Annular solar eclipse", "2023-10-14T09:13", "2023-10-14T12:09"),
        ("New York", "Partial solar eclipse", "2017-08-21T13:23", "2017-08-21T16:01"),
        ("New Delhi", "Total lunar eclipse", "2025-09-07T20:58", "2025-09-08T02:25"),
        ("Chicago", "Total lunar eclipse", "2025-03-13T22:57", "2025-03-14T05:00"),
    ],
)
def test_eclipses_agree_with_published_ones(place, title, starts, ends):
    row = eclipses(int(starts[:4]), place=place)[starts[:10]]
    assert row["title"] == title
    assert max(minutes_apart(row["starts"], starts), minutes_apart(row["ends"], ends)) < 1.5


def test_eclipses_that_india_could_not_see_are_absent():
    assert eclipses(2024, place="Chennai") == {}
    assert list(eclipses(2025, **DELHI)) == ["2025-09-07"]


def test_an_eclipse_is_cut_to_the_time_above_the_horizon():
    by_date = eclipses(2022, **DELHI)
    assert (
        minutes_apart(by_date["2022-10-25"]["ends"], day("2022-10-25", **DELHI)["sunset"][:19])
        < 0.1
    )
    assert (
        minutes_apart(by_date["2022-11-08"]["starts"], day("2022-11-08", **DELHI)["moonrise"][:19])
        < 0.1
    )
    assert by_date["2022-11-08"]["title"] == "Partial lunar eclipse"  # total only before moonrise


@pytest.mark.parametrize("name", ["Auckland", "Edison", "Tromsø"])
def test_solar_eclipses_are_those_that_the_librarys_own_search_finds(name):
    place, theirs = PLACES[name], []
    after, end = (date(year, 1, 1).toordinal() + JULIAN for year in (2020, 2036))
    while (
        times := swe.sol_eclipse_when_loc(after, (place["lon"], place["lat"], 0), swe.FLG_MOSEPH)[1]
    )[0] < end:
        theirs.append((times[1] - JULIAN, times[4] - JULIAN))
        after = times[0] + 20
    ours = [
        e for y in range(2020, 2036) for e in eclipses(y, exclude="lunar-eclipse", **place).values()
    ]
    assert len(ours) == len(theirs)
    for contact, contacts in zip(ours, theirs, strict=True):
        ends = (moment_of(datetime.fromisoformat(contact[key])) for key in ("starts", "ends"))
        # One end may be cut by the horizon.
        assert min(abs(a - b) for a, b in zip(ends, contacts, strict=True)) * 86_400 < 20

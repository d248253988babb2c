import weakref

import pytest
import swisseph as swe

from feedgen.moments import moment_of
from feedgen.places.place import NEW_DELHI
from feedgen.sky.horizon import Horizon
from tests.julian_days import JULIAN
from tests.lookups import day, raw_days
from tests.samples import DELHI, PLACES


@pytest.mark.parametrize("name", ["Auckland", "Delhi", "Edison", "Reykjavik"])
@pytest.mark.parametrize(
    ("sunrise", "arc_minutes"), [("upper-limb", -50), ("centre", -34), ("geometric", 0)]
)
def test_sunrise_and_sunset_are_within_a_second_of_direct_calls(name, sunrise, arc_minutes):
    place = PLACES[name]
    where = place["lon"], place["lat"], 0
    swe.set_topo(*where)

    def is_up(instant, seconds):
        julian = moment_of(instant) + JULIAN + seconds / 86_400
        sun = swe.calc_ut(julian, swe.SUN, swe.FLG_MOSEPH | swe.FLG_TOPOCTR)[0][:3]
        return swe.azalt(julian, swe.ECL2HOR, where, 0, 0, sun)[1] > arc_minutes / 60

    for hindu_day in raw_days("2026-01-01", "2026-12-31", sunrise=sunrise, **place)[::17]:
        assert [is_up(at, s) for at in (hindu_day.sunrise, hindu_day.sunset) for s in (-1, 1)] == [
            0,
            1,
            1,
            0,
        ]


def test_moonrise_and_moonset_agree_with_the_librarys_own_search():
    hindu_days = raw_days("2026-03-01", "2026-04-30", **DELHI)
    for hindu_day in hindu_days:
        for instant, kind in (hindu_day.moonrise, swe.CALC_RISE), (hindu_day.moonset, swe.CALC_SET):
            start, where = moment_of(hindu_day.starts) + JULIAN, (DELHI["lon"], DELHI["lat"], 0)
            theirs = (
                swe.rise_trans(start, swe.MOON, kind, where, flags=swe.FLG_MOSEPH)[1][0] - JULIAN
            )
            if instant:
                assert abs(moment_of(instant) - theirs) * 1440 < 1
            else:
                assert theirs > moment_of(hindu_day.ends) - 1 / 1440
    assert sum(hindu_day.moonrise is None for hindu_day in hindu_days) == 2


@pytest.mark.parametrize("when", ["2026-06-21", "2026-12-21"])
def test_a_polar_day_has_no_sunrise_and_states_its_convention(when):
    row = day(when, **PLACES["Tromsø"])
    assert (row["sunrise"], row["sunset"]) == (None, None)
    assert "06:00 to 18:00 local mean time" in row["notes"]


def test_reykjaviks_midsummer_sunset_is_after_midnight():
    assert day("2026-06-21", **PLACES["Reykjavik"])["sunset"].startswith("2026-06-22T00:0")


def test_the_date_that_samoa_left_out_is_left_out_and_no_tithi_is_lost():
    hindu_days = raw_days("2011-12-28", "2012-01-01", **PLACES["Apia"])
    assert [hindu_day.date.day for hindu_day in hindu_days] == [28, 29, 31, 1]
    assert all(hindu_day.sunrise.date() == hindu_day.date for hindu_day in hindu_days)
    assert [hindu_day.ends for hindu_day in hindu_days[:-1]] == [
        hindu_day.starts for hindu_day in hindu_days[1:]
    ]


def test_clocks_still_change_after_2037():
    offsets = [
        day(f"2050-{month}-15", **PLACES["Edison"])["sunrise"][-6:] for month in ("01", "07")
    ]
    assert offsets == ["-05:00", "-04:00"]


def test_a_clock_change_leaves_two_distinct_days_with_times_in_order():
    hindu_days = raw_days("2019-03-09", "2019-03-10", lat=37.86, lon=-122.18)
    times = [at for hindu_day in hindu_days for at in (hindu_day.sunrise, hindu_day.sunset)]
    assert times == sorted(times)
    assert [(at.day, at.hour) for at in times] == [(9, 6), (9, 18), (10, 7), (10, 19)]


def test_a_horizon_is_freed_without_the_collector_which_a_worker_seldom_runs():
    horizon = Horizon(NEW_DELHI, 2026, "upper-limb", mean_day=False)
    assert len(horizon.early_and_late) == 2
    watched = weakref.ref(horizon)
    del horizon
    assert watched() is None

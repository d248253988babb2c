import random
from concurrent.futures import ThreadPoolExecutor
from datetime import date, datetime

import pytest
import swisseph as swe

from feedgen.moments import moment_of
from feedgen.sky import swiss
from feedgen.sky.timeline import timeline
from tests.support import DELHI, PLACES, day, events_of, minutes_apart, raw_days

JULIAN = 1_721_424.5
MODES = {
    "lahiri": swe.SIDM_LAHIRI,
    "raman": swe.SIDM_RAMAN,
    "kp": swe.SIDM_KRISHNAMURTI,
    "true-chitra": swe.SIDM_TRUE_CITRA,
}


def direct(body, moment, ayanamsa):
    swe.set_sid_mode(MODES.get(ayanamsa, swe.SIDM_LAHIRI))
    flags = swe.FLG_MOSEPH | (swe.FLG_SIDEREAL if ayanamsa in MODES else 0)
    longitude = swe.calc_ut(moment + JULIAN, body, flags)[0][0]
    if ayanamsa == "drikpanchang":
        longitude -= swe.get_ayanamsa_ut(moment + JULIAN) + 23.7 / 3600
    return longitude


@pytest.mark.parametrize("ayanamsa", swiss.AYANAMSAS)
@pytest.mark.parametrize("year", [300, 1582, 2026, 2200])
def test_each_limb_begins_within_a_second_of_direct_ephemeris_calls(ayanamsa, year):
    sky, chance = timeline("drik", ayanamsa, year), random.Random(year)
    limbs = {
        "tithi": (-1, 1),
        "karana": (-1, 1),
        "nakshatra": (0, 1),
        "yoga": (1, 1),
        "rashi": (1, 0),
    }
    for name, (suns, moons) in limbs.items():
        limb = getattr(sky, name)
        for serial in chance.sample(range(limb.first, limb.first + len(limb.starts)), 12):
            numbers = []
            for moment in (limb.start(serial) + step / 86_400 for step in (-1, 1)):
                sun, moon = (direct(body, moment, ayanamsa) for body in (swe.SUN, swe.MOON))
                numbers.append(int((suns * sun + moons * moon) % 360 * limb.count / 360) + 1)
            assert numbers == [limb.number(serial - 1), limb.number(serial)]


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

    for one in raw_days("2026-01-01", "2026-12-31", sunrise=sunrise, **place)[::17]:
        assert [is_up(at, s) for at in (one.sunrise, one.sunset) for s in (-1, 1)] == [0, 1, 1, 0]


def test_moonrise_and_moonset_agree_with_the_librarys_own_search():
    found = raw_days("2026-03-01", "2026-04-30", **DELHI)
    for one in found:
        for instant, kind in (one.moonrise, swe.CALC_RISE), (one.moonset, swe.CALC_SET):
            start, where = moment_of(one.starts) + JULIAN, (DELHI["lon"], DELHI["lat"], 0)
            theirs = (
                swe.rise_trans(start, swe.MOON, kind, where, flags=swe.FLG_MOSEPH)[1][0] - JULIAN
            )
            if instant:
                assert abs(moment_of(instant) - theirs) * 1440 < 1
            else:
                assert theirs > moment_of(one.ends) - 1 / 1440
    assert sum(one.moonrise is None for one in found) == 2


def test_a_new_thread_keeps_the_ayanamsa():
    days = range(date(2026, 1, 14).toordinal(), date(2026, 1, 15).toordinal())
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(swiss.ayanamsa, "lahiri", days).result()[0] == pytest.approx(
            24.22, abs=0.01
        )


@pytest.mark.parametrize("when", ["2026-06-21", "2026-12-21"])
def test_a_polar_day_has_no_sunrise_and_states_its_convention(when):
    found = day(when, **PLACES["Tromsø"])
    assert (found["sunrise"], found["sunset"]) == (None, None)
    assert "06:00 to 18:00 local mean time" in found["notes"]


def test_reykjaviks_midsummer_sunset_is_after_midnight():
    assert day("2026-06-21", **PLACES["Reykjavik"])["sunset"].startswith("2026-06-22T00:0")


def test_the_date_that_samoa_left_out_is_left_out_and_no_tithi_is_lost():
    found = raw_days("2011-12-28", "2012-01-01", **PLACES["Apia"])
    assert [one.date.day for one in found] == [28, 29, 31, 1]
    assert all(one.sunrise.date() == one.date for one in found)
    assert [one.ends for one in found[:-1]] == [one.starts for one in found[1:]]


def test_clocks_still_change_after_2037():
    offsets = [
        day(f"2050-{month}-15", **PLACES["Edison"])["sunrise"][-6:] for month in ("01", "07")
    ]
    assert offsets == ["-05:00", "-04:00"]


def test_a_clock_change_leaves_two_distinct_days_with_times_in_order():
    found = raw_days("2019-03-09", "2019-03-10", lat=37.86, lon=-122.18)
    times = [at for one in found for at in (one.sunrise, one.sunset)]
    assert times == sorted(times)
    assert [(at.day, at.hour) for at in times] == [(9, 6), (9, 18), (10, 7), (10, 19)]


def eclipses(year, **place):
    return {one["date"]: one for one in events_of(year, events="eclipse", **place)}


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
    found = eclipses(int(starts[:4]), place=place)[starts[:10]]
    assert found["title"] == title
    assert max(minutes_apart(found["starts"], starts), minutes_apart(found["ends"], ends)) < 1.5


def test_eclipses_that_india_could_not_see_are_absent():
    assert eclipses(2024, place="Chennai") == {}
    assert list(eclipses(2025, **DELHI)) == ["2025-09-07"]


def test_an_eclipse_is_cut_to_the_time_above_the_horizon():
    found = eclipses(2022, **DELHI)
    assert (
        minutes_apart(found["2022-10-25"]["ends"], day("2022-10-25", **DELHI)["sunset"][:19]) < 0.1
    )
    assert (
        minutes_apart(found["2022-11-08"]["starts"], day("2022-11-08", **DELHI)["moonrise"][:19])
        < 0.1
    )
    assert found["2022-11-08"]["title"] == "Partial lunar eclipse"  # total only before moonrise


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
    for found, contacts in zip(ours, theirs, strict=True):
        ends = (moment_of(datetime.fromisoformat(found[key])) for key in ("starts", "ends"))
        # One end may be cut by the horizon.
        assert min(abs(a - b) for a, b in zip(ends, contacts, strict=True)) * 86_400 < 20

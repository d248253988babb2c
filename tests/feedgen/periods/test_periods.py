"""The periods of the day. Published values are drikpanchang.com's unless said."""

import random
import re
from datetime import date, timedelta
from itertools import pairwise

import pytest
import swisseph as swe

import feedgen
from feedgen import rows
from feedgen.calendars.presets import PRESETS
from feedgen.moments import moment_of
from feedgen.options import parse
from feedgen.periods.listing import PERIODS, periods_on
from feedgen.periods.lunar import good_signs, good_stars
from feedgen.ranges import parse_range
from tests.julian_days import JULIAN
from tests.lookups import day, raw_days
from tests.published import minutes_apart
from tests.samples import DELHI, PLACES

MIRZAPUR = {"lat": 25.1449, "lon": 82.5653, "tz": "Asia/Kolkata"}
EVERY_PERIOD = ",".join(PERIODS)


def listed(first, last, **values):
    return list(rows.period_rows(parse(values), parse_range(None, first, last)))


def of_day(on, period_id, **values):
    options = parse(values)
    return periods_on(options.place, options.reckoning, date.fromisoformat(on), [period_id])


@pytest.mark.parametrize(
    ("period_id", "place", "starts", "ends"),
    [
        ("yamaganda", MIRZAPUR, "2023-01-01T12:03", "2023-01-01T13:23"),
        ("gulika", MIRZAPUR, "2023-01-01T14:42", "2023-01-01T16:02"),
        ("abhijit", MIRZAPUR, "2023-01-01T11:42", "2023-01-01T12:24"),
        ("durmuhurta", MIRZAPUR, "2023-01-01T15:57", "2023-01-01T16:39"),
        ("bhadra", MIRZAPUR, "2023-01-09T22:54", "2023-01-10T12:09"),
        ("panchaka", DELHI, "2023-08-30T10:19", "2023-09-03T10:39"),
        ("sarvartha-siddhi", DELHI, "2026-01-04T15:11", "2026-01-05T07:15"),
    ],
)
def test_a_period_is_as_published(period_id, place, starts, ends):
    [row] = listed(starts[:10], starts[:10], periods=period_id, **place)
    assert minutes_apart(row["starts"], starts) < 2 > minutes_apart(row["ends"], ends)


def test_the_moons_sign_is_as_published_and_its_columns_come_last():
    row = day("2023-01-02", **MIRZAPUR)
    assert list(row)[-2:] == ["moon_sign", "moon_sign_ends"]
    assert row["moon_sign"] == 1 and minutes_apart(row["moon_sign_ends"], "2023-01-02T20:52") < 2


@pytest.mark.parametrize("town", ["Edison", "Tromsø", "Auckland", "Apia"])
def test_the_periods_that_divide_a_day_tile_it_through_clock_changes_and_polar_days(town):
    span = "2026-01-01", "2026-12-31"
    days, options = raw_days(*span, **PLACES[town]), parse(PLACES[town] | {"periods": "all"})
    by_day = {}
    for period in rows.periods(options, parse_range(2026)):
        by_day.setdefault((period.date, period.id), []).append(period)
    for hindu_day in days:
        for period_id, count in ("hora", 24), ("choghadiya", 16), ("disha-shool", 1):
            parts = by_day[hindu_day.date, period_id]
            edges = [hindu_day.starts, *(part.ends for part in parts)]
            assert len(parts) == count and edges[-1].isoformat() == hindu_day.ends.isoformat()
            assert [part.starts.isoformat() for part in parts] == [
                edge.isoformat() for edge in edges[:-1]
            ]
            assert all(a.timestamp() < b.timestamp() for a, b in pairwise(edges))
        gowri, [rahu] = by_day[hindu_day.date, "gowri"], by_day[hindu_day.date, "rahu-kalam"]
        assert gowri[-1].ends == by_day[hindu_day.date, "hora"][11].ends
        assert sorted(part.number for part in gowri) == list(range(1, 9))
        assert abs(rahu.starts - hindu_day.rahu_starts) <= timedelta(seconds=1)
        assert [part.starts for part in gowri if part.number == 8] == [rahu.starts]


def test_each_days_first_hora_is_its_own_planets():
    week = listed("2026-01-04", "2026-01-10", periods="hora")
    planets = ["Sun", "Moon", "Mars", "Mercury", "Jupiter", "Venus", "Saturn"]
    assert [row["name"] for row in week[::24]] == planets


@pytest.mark.parametrize("town", ["Delhi", "Auckland", "Reykjavik", "Honolulu"])
def test_a_lagna_begins_when_the_swiss_ephemeris_has_its_sign_on_the_horizon(town):
    place, chance = PLACES[town], random.Random(town)
    for _ in range(4):
        on = date(2026, 1, 1) + timedelta(chance.randrange(365))
        table = of_day(str(on), "lagna", ayanamsa="sayana", **place)
        assert len(table) in (13, 14)
        for lagna in table:
            for seconds, sign in (-3, lagna.number - 1), (3, lagna.number):
                julian = moment_of(lagna.starts) + seconds / 86_400 + JULIAN
                ascendant = swe.houses(julian, place["lat"], place["lon"], b"E")[1][0]
                assert ascendant // 30 == (sign - 1) % 12


@pytest.mark.parametrize("school", ["drik", "surya-siddhanta"])
def test_the_lagna_at_sunrise_is_the_suns_sign(school):
    firsts = [of_day(f"2026-{month:02}-01", "lagna", school=school)[0] for month in range(1, 13)]
    assert [lagna.number for lagna in firsts] == [9, 10, 11, 12, *range(1, 9)]


def test_the_moons_strength_is_counted_from_the_birth_sign_and_star():
    # A muhurta handout's good stars for those born in Ashvini.
    good = [2, 4, 6, 8, 9, 11, 13, 15, 17, 18, 20, 22, 24, 26, 27]
    assert [star for star in range(1, 28) if 1 in good_stars(star)] == good
    assert [sign for sign in range(1, 13) if 2 in good_signs(sign)] == [2, 4, 7, 8, 11, 12]


@pytest.mark.parametrize("town", ["Edison", "Auckland"])
def test_a_range_gives_the_same_periods_and_uids_however_it_is_cut(town):
    options = PLACES[town] | {"events": EVERY_PERIOD}
    days = [str(date(2026, 12, 27) + timedelta(n)) for n in range(10)]
    assert listed(days[0], days[-1], **options) == [
        row for on in days for row in listed(on, on, **options)
    ]
    whole = re.findall(b"UID:.*", feedgen.ics(days[0], days[-1], **options))
    assert whole == [
        u for on in days for u in re.findall(b"UID:.*", feedgen.ics(on, on, **options))
    ]
    assert len(whole) == len(set(whole)) > 600


@pytest.mark.parametrize(
    ("town", "first", "last"),
    [
        ("Edison", "2026-10-29", "2026-11-03"),
        ("Auckland", "2026-09-25", "2026-09-28"),
        ("Apia", "2011-12-27", "2012-01-02"),
        ("Delhi", "0300-01-01", "0300-01-03"),
    ],
)
def test_rows_written_from_arrays_have_the_times_of_those_written_singly(town, first, last):
    singly = rows.periods(parse(PLACES[town]), parse_range(None, first, last))
    assert [
        (row["date"], row["id"], row["starts"], row["ends"])
        for row in listed(first, last, **PLACES[town])
    ] == [
        (str(period.date), period.id, rows.iso(period.starts), rows.iso(period.ends))
        for period in singly
    ]


def test_a_day_shows_a_panchaka_that_began_before_it_but_a_listing_has_it_once():
    assert [period.date.day for period in of_day("2023-09-02", "panchaka")] == [30]
    assert listed("2023-08-31", "2023-09-05", periods="panchaka") == []


def test_every_calendar_prints_rahu_kalam_and_only_periods_that_exist():
    assert all({"rahu-kalam"} <= set(preset.periods) <= set(PERIODS) for preset in PRESETS.values())

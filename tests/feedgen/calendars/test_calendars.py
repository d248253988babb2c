"""Against Leow Choon Lian, Indian Calendars, and against cases that broke other almanacs.

Leow's convention: the Lahiri ayanamsa, at Ujjain's latitude on the meridian of Indian time.
"""

from datetime import date, timedelta
from itertools import pairwise

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import feedgen
from feedgen.calendars.presets import PRESETS
from feedgen.sky.schools import SCHOOLS
from tests.lookups import day, event, events_of, raw_days
from tests.published import minutes_apart
from tests.samples import DELHI, PLACES, UJJAIN

LEOW = {"lat": 23.1833, "lon": 82.5, "tz": "Asia/Kolkata", "ayanamsa": "lahiri"}
# The books' Orissa rule is `sunrise`.
LEOWS_CALENDARS = {
    "bengal": {"calendar": "bengali"},
    "orissa": {"calendar": "odia", "solar_rule": "sunrise"},
    "tamil": {"calendar": "tamil"},
    "malayali": {"calendar": "malayalam"},
}


def pick(row, keys):
    return tuple(row[key] for key in keys.split())


@pytest.mark.parametrize(
    ("options", "when", "keys", "expected"),
    [
        (LEOWS_CALENDARS["orissa"], "10-16", "solar_month solar_day", (7, 1)),
        (LEOWS_CALENDARS["tamil"], "10-17", "solar_month solar_day solar_year", (7, 1, 1918)),
        (LEOWS_CALENDARS["malayali"], "10-17", "solar_month solar_day solar_year", (7, 1, 1172)),
        (LEOWS_CALENDARS["bengal"], "10-18", "solar_month solar_day", (7, 1)),
        ({"calendar": "national"}, "10-23", "solar_month solar_day solar_year", (8, 1, 1918)),
        ({"calendar": "amanta"}, "11-12", "masa tithi saka", (8, 1, 1918)),
        ({"calendar": "purnimanta"}, "10-27", "masa tithi saka", (8, 16, 1918)),
    ],
)
def test_months_begin_as_in_leows_table_1(options, when, keys, expected):
    assert pick(day(f"1996-{when}", **LEOW, **options), keys) == expected


@pytest.mark.parametrize(
    ("transit", "first_days"),
    [
        ("1989-04-13T21:45", (14, 13, 14, 14)),
        ("1990-04-14T03:57", (15, 13, 14, 14)),
        ("1991-04-14T10:04", (15, 14, 14, 14)),
        ("1992-04-13T16:07", (14, 13, 13, 14)),
        ("1993-04-13T22:25", (14, 13, 14, 14)),
        ("1994-04-14T04:31", (15, 13, 14, 14)),
    ],
)
def test_each_solar_rule_opens_the_year_as_in_leows_table_4(transit, first_days):
    year = int(transit[:4])
    assert minutes_apart(event("mesha-sankranti", year, **LEOW)["starts"], transit) < 1.5
    for options, first in zip(LEOWS_CALENDARS.values(), first_days, strict=True):
        assert pick(day(f"{year}-04-{first}", **LEOW, **options), "solar_month solar_day") == (1, 1)


@pytest.mark.parametrize(("year", "chaitra"), [(2023, "03-22"), (2024, "03-21"), (2100, "03-22")])
def test_national_months_begin_as_in_leows_table_7(year, chaitra):
    rows = feedgen.days(f"{year}-03-01", f"{year + 1}-02-28", calendar="national")
    others = "04-21 05-22 06-22 07-23 08-23 09-23 10-23 11-22 12-22 01-21 02-20"
    assert [row["date"][5:] for row in rows if row["solar_day"] == 1] == [chaitra, *others.split()]


def adhika_months(first, last, **options):
    dated = raw_days(first, last, **options)
    return list(
        dict.fromkeys(
            (hindu_day.saka, hindu_day.masas[0]) for hindu_day in dated if hindu_day.lunation.adhika
        )
    )


def test_adhika_months_are_those_of_leows_table_11():
    assert adhika_months("1966-01-01", "2001-12-31", **LEOW) == [
        (1888, 5), (1891, 4), (1894, 2), (1896, 6), (1899, 5), (1902, 3), (1904, 7), (1904, 12),
        (1907, 5), (1910, 3), (1913, 2), (1915, 6), (1918, 4), (1921, 3), (1923, 7),
    ]  # fmt: skip
    assert adhika_months("1977-01-01", "1977-12-31", school="surya-siddhanta") == [(1899, 4)]


def fortnights(calendar):
    rows = feedgen.days("1993-03-08", "1994-03-31", calendar=calendar, **LEOW | UJJAIN)
    return [
        (now["date"][5:], now["masa"], now["adhika_masa"])
        for before, now in pairwise(rows)
        if (before["tithi"] > 15) != (now["tithi"] > 15)
    ]


def test_fortnights_are_named_as_in_leows_table_15():
    """At Ujjain itself. One row differs: Leow opens Vaishakha on 23 April, where Shukla 1 holds
    the sunrises of both the 22nd and the 23rd, and we take the first."""
    assert day("1993-04-23", **LEOW | UJJAIN)["repeated_tithi"]
    dates = """03-09 03-24 04-07 04-22 05-07 05-22 06-05 06-21 07-04 07-20 08-03 08-18 09-02 09-17
        10-01 10-16 10-31 11-14 11-30 12-14 12-29 01-12 01-28 02-11 02-26 03-13 03-28""".split()  # noqa: SIM905
    amanta = [12, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 6, 6, 7, 7, 8, 8, 9, 9, 10, 10, 11, 11,
        12, 12]  # fmt: skip
    purnimanta = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 6, 6, 7, 7, 8, 8, 9, 9, 10, 10, 11, 11,
        12, 12, 1]  # fmt: skip
    adhika = [when in ("08-18", "09-02") for when in dates]
    assert fortnights("amanta") == list(zip(dates, amanta, adhika, strict=True))
    assert fortnights("purnimanta") == list(zip(dates, purnimanta, adhika, strict=True))
    turns = [("purnimanta", "03-23", "03-24"), ("gujarati", "11-13", "11-14")]
    for calendar, *ends in turns:
        assert [day(f"1993-{at}", calendar=calendar, **LEOW)["vikram"] for at in ends] == [
            2049,
            2050,
        ]


@pytest.mark.parametrize(
    ("kshaya", "names"),
    [
        ("eastern", "6 a7 7 8 9 10 11 12 1"),
        ("north-western", "6 7 8 9 10 11 12 a1 1"),
        ("southern", "6 a7 7 8 9+10 11 12 a1 1"),
    ],
)
def test_each_kshaya_convention_names_months_as_in_leows_table_14(kshaya, names):
    middles = [date(1540, 8, 25) + timedelta(round(29.53 * month)) for month in range(9)]
    rows = [day(middle, school="surya-siddhanta", kshaya=kshaya, **UJJAIN) for middle in middles]
    assert names.split() == [
        "a" * row["adhika_masa"] + "+".join(str(m) for m in pick(row, "masa kshaya_masa") if m)
        for row in rows
    ]


@pytest.mark.parametrize(
    ("when", "masa", "dropped"), [("1963-12-01", 8, 9), ("1983-02-01", 10, 11)]
)
def test_a_month_was_dropped_in_1963_and_in_1983(when, masa, dropped):
    assert pick(day(when), "masa kshaya_masa") == (masa, dropped)


def test_a_purnimanta_dark_half_takes_the_next_months_name():
    assert [day("2025-04-20", calendar=name)["masa"] for name in ("purnimanta", "amanta")] == [2, 1]


def test_late_2009_has_no_adhika_month():
    assert adhika_months("2009-11-17", "2009-12-16") == []
    assert pick(day("2010-01-01"), "masa adhika_masa") == (10, False)
    assert pick(day("2010-04-15"), "masa adhika_masa") == (2, True)


def test_amavasya_ends_on_its_own_day():
    row = day("2020-04-23")
    assert row["tithi"] == 30
    assert minutes_apart(row["tithi_ends"], "2020-04-23T07:56") < 1


def test_a_days_event_names_every_tithi_that_it_touches():
    [row] = feedgen.events("2025-11-22", "2025-11-22", events="tithi")
    assert minutes_apart(row["ends"], "2025-11-22T17:11") < 1
    assert "Shukla Dwitiya until 17:12, then Shukla Tritiya until 19:25 (23 Nov)" in row["reason"]


def test_a_year_whose_first_tithi_has_no_sunrise_opens_on_the_day_that_holds_it():
    opening = event("new-year", 2026)
    assert (opening["date"], day("2026-03-19")["skipped_tithi"]) == ("2026-03-19", 1)
    assert "Saka 1948 (Parabhava)" in opening["title"]


@pytest.mark.parametrize(
    ("calendar", "opens", "year"),
    [
        ("hindi", "2025-03-30", "Vikram 2082 (Kalayukta)"),
        ("telugu", "2025-03-30", "Saka 1947 (Vishvavasu)"),
        ("kutchi", "2025-06-26", "Vikram 2082"),
        ("gujarati", "2025-10-22", "Vikram 2082"),
        ("tamil", "2025-04-14", "Saka 1947 (Vishvavasu)"),
        ("malayalam", "2025-08-17", "Kollam 1201"),
        ("bengali", "2025-04-15", "Bangabda 1432"),
        ("assamese", "2025-04-15", "Bhaskarabda 1432"),
        ("punjabi", "2025-04-13", "Bikrami 2082"),
        ("national", "2025-03-22", "Saka 1947"),
    ],
)
def test_each_calendar_opens_its_own_year(calendar, opens, year):
    opening = event("new-year", 2025, calendar=calendar)
    assert (opening["date"], year in opening["title"]) == (opens, True)


def test_the_madras_rule_turns_at_midnight():
    # The Sun entered Mesha at about 21:00 in 2024, and 03:30 in 2025.
    firsts = [
        event("mesha-masa", y, calendar="tamil", solar_rule="madras")["date"] for y in (2024, 2025)
    ]
    assert firsts == ["2024-04-13", "2025-04-14"]


def test_a_close_call_says_so():
    [row] = feedgen.events("2026-06-30", "2026-06-30", events="tithi", **DELHI)
    assert row["close_call"] and "Close call" in row["reason"]
    assert not day("2026-07-01", **DELHI)["close_call"]


ANYWHERE = st.sampled_from(list(PLACES.values())) | st.fixed_dictionaries(
    {"lat": st.floats(-90, 90), "lon": st.floats(-180, 180)}
)


@given(
    ANYWHERE, st.integers(300, 2199), st.sampled_from(list(PRESETS)), st.sampled_from(list(SCHOOLS))
)
@example(PLACES["Tromsø"], 2040, "bengali", "drik")
@example(PLACES["Reykjavik"], 2026, "tamil", "drik")
@example(PLACES["Apia"], 2012, "odia", "drik")
@example(PLACES["Edison"], 2038, "purnimanta", "drik")
@example({"lat": 1.87, "lon": -157.43}, 2026, "malayalam", "drik")
@example({"lat": -90, "lon": 0}, 2199, "bengali", "drik")
def test_no_day_or_tithi_is_lost_and_months_are_contiguous(place, year, calendar, school):
    first, last = date(year, 7, 1), date(year + 1, 6, 30)
    hindu_days = raw_days(str(first), str(last), calendar=calendar, school=school, **place)
    assert (hindu_days[0].date, hindu_days[-1].date) == (first, last)
    for before, after in pairwise(hindu_days):
        assert (after.date - before.date).days == 1
        assert before.ends == after.starts
        assert before.starts <= before.rahu_starts <= before.rahu_ends <= before.ends
        assert (
            (after.tithi - before.tithi) % 30
            == len(before.tithis) - 1
            == (0 if after.repeated_tithi else 2 if before.skipped_tithi else 1)
        )
        turned = after.tithi < before.tithi
        assert after.lunation.month == before.lunation.month + turned * before.lunation.signs
        assert (after.sign, after.solar_day) in (
            (before.sign, before.solar_day + 1),
            (before.sign + 1, 1),
        )


@pytest.mark.parametrize("name", PLACES)
def test_every_lunation_has_one_purnima_and_one_amavasya(name):
    ids = [row["id"] for row in events_of(2026, events="purnima,amavasya", **PLACES[name])]
    assert len(ids) in (24, 25)
    assert all(before != after for before, after in pairwise(ids))

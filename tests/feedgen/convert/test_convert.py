from datetime import date

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from feedgen import InputError
from feedgen.calendars.presets import PRESETS
from feedgen.convert.request import convert
from feedgen.sky.schools import SCHOOLS
from tests.lookups import day, days_named
from tests.lookups import day as day_row
from tests.samples import PLACES


def test_a_julian_date_is_ten_days_behind_in_1582_and_eleven_in_1700():
    assert days_named(julian="1582-10-05") == ["1582-10-15"]
    assert days_named(julian="1700-02-29") == ["1700-03-11"]


@given(
    # A few years of every age, since each new one costs its sky.
    st.sampled_from([301, 743, 1501, 1983, 2025, 2199]).flatmap(
        lambda year: st.dates(date(year, 1, 1), date(year, 12, 31))
    ),
    st.sampled_from(list(SCHOOLS)),
    st.sampled_from(["southern", "eastern", "north-western"]),
    st.sampled_from([PLACES[name] for name in ("Delhi", "Edison", "Tromsø")]),
)
@example(date(300, 1, 1), "surya-siddhanta", "eastern", PLACES["Delhi"])
@example(date(2200, 12, 31), "drik", "north-western", PLACES["Delhi"])
@example(date(1963, 12, 10), "drik", "southern", PLACES["Delhi"])
@example(date(1501, 1, 11), "surya-siddhanta", "southern", PLACES["Delhi"])
def test_every_conversion_round_trips(day, school, kshaya, place):
    options = place | {"school": school, "kshaya": kshaya}
    [answer] = convert(options | {"date": day})["days"]
    for scheme, lunar in answer["lunisolar"].items():
        month = {key: lunar[key] for key in ("masa", "adhika", "tithi")} | {"scheme": scheme}
        for era, year in answer["eras"].items():
            assert str(day) in days_named(
                era=era, year=year["year"], near=day.year, **month, **options
            )
    for calendar, solar in answer["solar"].items():
        values = {key: solar[key] for key in ("year", "solar_month", "solar_day")}
        assert str(day) in days_named(calendar=calendar, **values, **options)
    assert days_named(julian=answer["julian"], **options) == [str(day)]


def test_eras_have_the_years_that_sewell_and_dikshit_give():
    """Art. 71 ties each to Saka 1816 current, which began in the spring of 1893."""
    eras = convert({"date": "1893-12-15", "school": "surya-siddhanta"})["days"][0]["eras"]
    assert {name: era["year"] for name, era in eras.items()} == {
        "kali": 4994, "saptarshi": 69, "vikram": 1950, "vikram-ashadhadi": 1950,
        "bikram-sambat": 1950, "gaurabda": 407, "nanakshahi": 425,
        "vikram-kartikadi": 1950, "bikrami": 1950, "saka": 1815, "chedi": 1646, "gupta": 1574,
        "valabhi": 1575, "bengali-san": 1300, "bhaskara": 1300, "vilayati": 1301, "amli": 1301,
        "fasali": 1301, "fasali-deccan": 1303, "sur-san": 1294, "harsha": 1287, "magi": 1255,
        "kollam": 1069, "kollam-north": 1069, "newar": 1014, "chalukya": 818, "simha": 780,
        "lakshmana-sena": 774, "vikram-idar": 1950, "fasali-madras": 1303, "parasurama": 69,
        "ilahi": 338, "raja-saka": 220, "chaitanya": 407,
    }  # fmt: skip


@pytest.mark.parametrize(
    ("era", "year", "eve", "first"),
    [
        ("chedi", 1646, "1893-10-09", "1893-10-11"),
        ("fasali-deccan", 1302, "1892-06-04", "1892-06-06"),
        ("newar", 1146, "2025-10-21", "2025-10-22"),
        ("amli", 1433, "2025-09-03", "2025-09-04"),
    ],
)
def test_an_era_turns_at_its_own_new_year(era, year, eve, first):
    eras = [convert({"date": day})["days"][0]["eras"][era]["year"] for day in (eve, first)]
    assert eras == [year - 1, year]


def test_a_day_bears_its_count_from_the_kali_epoch():
    assert convert({"date": "2026-01-01"})["days"][0]["kali_day"] == 1_872_576


def test_a_repeated_tithi_gives_both_days_and_a_skipped_one_says_so():
    assert days_named(year=1942, masa="Chaitra", tithi="amavasya") == ["2020-04-22", "2020-04-23"]
    [answer] = convert({"year": 1948, "masa": 1, "tithi": 1})["days"]
    assert (answer["date"], "skipped" in answer["note"]) == ("2026-03-19", True)


def test_a_calendars_own_month_names_and_year():
    assert days_named(calendar="national", year=1918, solar_month="Kartika", solar_day=1) == [
        "1996-10-23"
    ]
    assert days_named(calendar="tamil", year=1945, solar_month="Thai", solar_day=1) == [
        "2024-01-15"
    ]
    assert days_named(calendar="gujarati", year=2081, masa="Ashvina", tithi=30) == ["2025-10-21"]


@pytest.mark.parametrize(
    ("values", "said"),
    [
        (
            {"year": 1945, "masa": 4, "adhika": "yes", "tithi": 1},
            "no adhika Ashadha: it added Shravana",
        ),
        ({"year": 1946, "masa": 4, "adhika": "yes", "tithi": 1}, "it added no month"),
        ({"year": 1885, "masa": 9, "tithi": 5}, r"Margashirsha was dropped \(kshaya\)"),
        ({"year": 1946, "solar-month": 9, "solar-day": 32}, r"had only (29|30) days"),
        ({"year": 100, "masa": 1, "tithi": 1}, "covers A.D. 300 to 2200"),
        ({"year": 69, "era": "saptarshi", "masa": 1, "tithi": 1}, "give near"),
        ({"year": 1946, "masa": 1}, "give masa and tithi"),
        ({"year": 1946, "masa": 1, "tithi": "ashtami"}, "name its half"),
        ({"hijri": "1445-02-30"}, "fewer days"),
        ({"julian": "1701-02-29"}, "fewer days"),
        ({"date": "2020-01-01", "year": 5}, "give one of"),
    ],
)
def test_a_date_that_did_not_exist_says_why(values, said):
    with pytest.raises(InputError, match=said):
        convert(values)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("15 January 2024", ["2024-01-15"]),
        ("Mon, Jan 15th, 2024", ["2024-01-15"]),
        ("15/1/2024", ["2024-01-15"]),
        ("1.15.2024", ["2024-01-15"]),
        ("2024/01/15", ["2024-01-15"]),
        ("20240115", ["2024-01-15"]),
        ("3/4/2024", ["2024-04-03", "2024-03-04"]),
        ("१५ जनवरी २०२४", ["2024-01-15"]),
        ("2 January 2024 O.S.", ["2024-01-15"]),
        ("1 Ramzan 1445", ["2024-03-11"]),
        ("Chaitra Shukla 9, Saka 1946", ["2024-04-17"]),
        ("Saka 1946 Chaitra S9", ["2024-04-17"]),
        ("Bhadrapada Krishna Ashtami, Vikram Samvat 2081", ["2024-08-26"]),
        ("Kartik purnima VS 2081", ["2024-11-15"]),
        ("चैत्र शुक्ल नवमी, विक्रम संवत् २०८१", ["2024-04-17"]),
        ("adhik Shravan sudi 1, A.D. 2023", ["2023-07-18"]),
        ("Thai 1, 1945", ["2024-01-15", "1945-01-14"]),
        ("Thai 1, 2024", ["2024-01-15", "2103-01-16"]),
        ("1 Ramzan, Sur San 1424", ["2024-03-11"]),
        ("1 Boishakh 1431", ["2024-04-14"]),
        ("1 Chingam 1200", ["2024-08-17"]),
        ("1 Baisakh 2081 BS", ["2024-04-13"]),
        ("1 Farwardin 35", ["1590-03-21"]),
    ],
)
def test_a_date_is_read_as_people_type_it(text, expected):
    assert days_named(date=text) == expected


def test_an_open_reading_gives_every_day_and_says_how_each_was_read():
    notes = [answer["note"] for answer in convert({"date": "3/4/2024"})["days"]]
    assert notes == ["Read with the day first.", "Read with the month first."]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("15/1/24", "write the year in full"),
        ("15 Janvier 2024", "'janvier' is no month"),
        ("31 February 2024", "is no date"),
        ("13/13/2024", "is no date"),
        ("Chaitra 5 1946", "say Shukla or Krishna"),
        ("Chaitra Shukla 5", "needs its day, month and year"),
        ("Chaitra Shukla 16, Saka 1946", "from 1 to 15"),
        ("1 January February 2024", "must be a date such as"),
        ("9" * 150, "must be a date such as"),
        ("?", "must be a date such as"),
    ],
)
def test_a_text_that_names_no_day_says_why_beside_its_field(text, said):
    with pytest.raises(InputError, match=said) as caught:
        convert({"date": text})
    assert caught.value.field == "date"


@pytest.mark.parametrize("calendar", ["tamil", "amanta", "hindi", "bengali", "gujarati"])
def test_a_conversion_names_the_year_as_the_days_panchang_does(calendar):
    """Between Chaitra Shukla 1 and Mesha, lunar and solar years have different names."""
    cycles = convert({"date": "2024-04-10", "calendar": calendar})["days"][0]["cycles"]
    printed = day_row("2024-04-10", calendar=calendar)["samvatsara"]
    assert cycles["calendar"] == cycles.get(PRESETS[calendar].cycle, printed) == printed
    assert (cycles["southern_lunar"], cycles["southern_solar"]) == ("Krodhi", "Shobhakrit")


def test_a_months_name_overrules_a_chosen_calendar_that_lacks_it():
    assert days_named(date="1 Boishakh 1431", calendar="tamil") == ["2024-04-14"]
    assert days_named(date="1 Kartika 1918", calendar="national", era="saka") == ["1996-10-23"]


@pytest.mark.parametrize("calendar", ["nepali", "nanakshahi", "bangladesh", "gaudiya"])
def test_a_new_calendars_date_converts_back(calendar):
    for when in "2026-03-20", "2027-02-20":
        row = day(when, calendar=calendar)
        given = {
            "year": row["solar_year"],
            "solar-month": row["solar_month"],
            "solar-day": row["solar_day"],
        }
        if calendar == "gaudiya":
            given = {"year": 540, "masa": row["masa"], "tithi": row["tithi"]}
        assert when in [
            answer["date"] for answer in convert(given | {"calendar": calendar})["days"]
        ]

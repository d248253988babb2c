"""The historical systems. Articles are those of Sewell and Dikshit, The Indian Calendar."""

from datetime import date, timedelta

import pytest

from feedgen import InputError
from feedgen.calendars import cycles, hijri
from feedgen.convert import report
from feedgen.convert.request import convert
from feedgen.options import parse
from tests.accuracy.round_trips import comes_back, spellings
from tests.lookups import days_named
from tests.samples import BOOK

ARYA = BOOK | {"school": "arya-siddhanta"}


def described(on, **values):
    [day] = convert(values | {"date": on})["days"]
    return day


def test_the_arya_siddhanta_gives_the_tamil_date_of_example_ix():
    date_of_record = {
        "calendar": "tamil",
        "year": 1725,
        "solar-month": "Purattasi",
        "solar-day": 18,
    }
    assert days_named(**ARYA | date_of_record) == ["1803-10-02"]


def test_the_books_orissa_rule_is_sunrise_and_the_sixth_is_a_day_later():
    assert parse({"calendar": "odia", "solar-rule": "orissa"}).reckoning.month_rule == "sunrise"
    fifth, sixth = (
        days_named(year=1946, solar_month=4, solar_day=1, solar_rule=rule)
        for rule in ("orissa", "first-sunrise")
    )
    assert (fifth, sixth) == (["2024-07-16"], ["2024-07-17"])


def test_the_sayana_makara_falls_where_art_160_puts_it():
    sankranti = described("1077-12-22", **ARYA)["sankranti"]["sayana"]
    # 5 h 24 m after mean sunrise at Ujjain, on a clock 50 minutes ahead of Ujjain's.
    assert (sankranti["name"], sankranti["at"][:15]) == ("Makara", "1077-12-21T12:1")
    record = {"year": 999, "solar-month": "makara", "solar-day": 1}
    assert days_named(**ARYA | record, zodiac="sayana") == ["1077-12-21"]
    assert (
        days_named(**ARYA | record, ayanamsa="sayana")
        == days_named(**ARYA | record)
        == ["1077-12-30"]
    )


def test_an_onko_is_given_only_within_a_known_reign():
    assert [described(on)["eras"]["onko"]["year"] for on in ("2025-09-03", "2025-09-04")] == [
        68,
        69,
    ]
    unknown = described("1893-12-15")
    assert "onko" not in unknown["eras"]
    assert "No reign is known" in dict(report.sections(unknown)["Eras"])["Onko"]
    assert "ended on an unknown day" in described("1854-06-01")["onko"]["note"]
    assert described("1893-12-15", reign=1888)["onko"]["year"] == 8


def test_an_onko_is_found_by_its_reign():
    new_year = BOOK | {"era": "onko", "masa": 6, "tithi": 12}
    assert days_named(**new_year, year=2, reign="Virakesvaradeva") == ["1854-09-04"]
    assert days_named(**new_year, year=2, near=1850) == days_named(**new_year, year=2, reign=1854)
    [beyond] = convert(new_year | {"year": 47, "reign": "Divyasimhadeva"})["days"]
    assert "not known to have lasted" in beyond["note"]


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({"era": "ilahi", "year": 35, "month": "Farwardin", "day": 1}, "1590-03-21"),
        ({"era": "ilahi", "year": 35, "solar-month": 1, "solar-day": 1}, "1590-03-21"),
        ({"era": "raja-saka", "year": 351, "masa": 3, "tithi": 13}, "2024-06-20"),
        ({"era": "chaitanya", "year": 538, "masa": "Chaitra", "tithi": "K1"}, "2024-03-26"),
        (BOOK | {"era": "fasali", "year": 1300, "month": "Kuar", "day": 1}, "1892-09-07"),
        ({"year": 1946, "masa": "Madhu", "tithi": 9}, "2024-04-17"),
        ({"year": 1946, "masa": "Jarde", "tithi": 15}, "2024-11-15"),
        ({"year": 1945, "masa": 1, "tithi": 9, "first-month": "Margashirsha"}, "2024-04-17"),
        (BOOK | {"hijri": "1311-7-1", "hijri-rule": "sighted"}, "1894-01-09"),
        ({"hijri": "1445-9-1", "hijri-epoch": "thursday"}, "2024-03-10"),
        ({"grahalaghava": "34-227"}, "1894-09-15"),
        ({"julian-day": "2,460,311"}, "2024-01-01"),
        ({"kali-day": 1_872_576}, "2026-01-01"),
    ],
)
def test_a_date_in_each_system_converts_to_its_known_day(values, expected):
    assert days_named(**values) == [expected]


def test_the_day_counts_are_those_of_art_30():
    day = described("1894-09-15")
    assert (day["grahalaghava"], day["julian_day"]) == ({"cycles": 34, "days": 227}, 2_413_087)


def test_another_first_month_gets_its_own_year():
    eras = described("2024-04-17", first_month=6)["eras"]
    assert (eras["saka"]["year"], eras["saka-from-masa-6"]["year"]) == (1946, 1945)


@pytest.mark.parametrize(("first", "year"), [("1854-07-13", 1264), ("1892-07-01", 1302)])
def test_the_madras_fasali_turns_on_the_date_decreed(first, year):
    days = date.fromisoformat(first) - timedelta(1), first
    assert [described(on)["eras"]["fasali-madras"]["year"] for on in days] == [year - 1, year]


def test_before_the_decrees_it_turns_with_aadi():
    [first] = days_named(calendar="tamil", year=1423, solar_month="Aadi", solar_day=1)
    days = date.fromisoformat(first) - timedelta(1), first
    assert [described(on)["eras"]["fasali-madras"]["year"] for on in days] == [910, 911]


def test_a_sighted_month_is_in_doubt_where_art_165_does_not_settle_it():
    def doubted(on, **place):
        return bool(described(on, hijri_rule="sighted", **place)["hijri"]["note"])

    # At Delhi Shukla 1 ended at 10:44 on 11 March 2024, and at 20:31 on 9 April.
    assert [doubted("2024-03-20"), doubted("2024-04-20")] == [False, True]
    assert doubted("2024-03-20", lat=51.5, lon=0, tz="Europe/London")


def test_a_sur_san_date_may_come_twice():
    named = days_named(era="sur-san", year=1425, month="Dhu al-Hijjah", day=5)
    assert [hijri.date_of(date.fromisoformat(on)) for on in named] == [(1445, 12, 5), (1446, 12, 5)]


@pytest.mark.parametrize(
    ("on", "brahma", "first_second"),
    [
        ("2023-07-10", "Ashadha Krishna", "First Shravana Krishna"),
        ("2023-07-25", "Adhika Ashadha Shukla", "First Shravana Shukla"),
        ("2023-08-10", "Adhika Ashadha Krishna", "Second Shravana Krishna"),
        ("2023-08-25", "Shravana Shukla", "Second Shravana Shukla"),
    ],
)
def test_the_added_shravana_of_2023_by_the_other_namings(on, brahma, first_second):
    namings = described(on)["namings"]
    assert namings["brahma"]["text"].startswith(brahma)
    assert namings["first-second"]["text"].startswith(first_second)


def test_by_full_moons_a_month_is_named_for_its_sankranti():
    """Mesha came on 13 April 2024, and Vrishabha on 14 May; full moons on 23 April and 23 May."""
    days = "2024-03-26", "2024-04-23", "2024-04-25", "2024-05-22"
    assert [described(on)["namings"]["full-moon"]["masa"] for on in days] == [1, 1, 2, 2]


@pytest.mark.parametrize("first", [date(1963, 9, 1), date(2023, 5, 1)])
def test_days_come_back_from_each_system_through_added_and_dropped_months(first):
    for on in (first + timedelta(days) for days in range(0, 400, 19)):
        assert [fields for fields in spellings(on) if not comes_back(on, fields)] == [], on


def test_the_surya_siddhanta_swaps_two_karanas():
    karanas = [described(on)["karana"] for on in ("2024-04-08", "2024-04-10")]
    assert [list(karana.values()) for karana in karanas] == [
        ["Chatushpada", "Naga"],
        ["Balava"] * 2,
    ]


def test_the_south_had_the_northern_names_until_908():
    assert [cycles.southern_samvatsara(year + 3101) for year in (300, 301, 1900)] == [47, 48, 34]
    names = described("0743-09-22", **BOOK)["cycles"]
    assert names["southern"] == names["northern"] != names["southern_unbroken"]


def test_a_record_near_jupiters_rising_may_have_either_name():
    """The Khoh plate of 528 is dated on the day of Dikshit's rising, three days before ours."""
    record = BOOK | {"date": "0528-03-21", "cycle": "heliacal"}
    result = convert(record | {"samvatsara": "Mahāśvayuja"})
    assert result["consistent"]
    assert "rising of 0528-03-24 may be" in result["days"][0]["jupiter"]["note"]
    assert not convert(record | {"date": "0528-03-01", "samvatsara": "Maha-Ashvina"})["consistent"]


def test_a_years_name_settles_whether_it_is_elapsed_or_current():
    record = BOOK | {"year": 1703, "masa": 3, "tithi": 5, "samvatsara": "Śārvarī"}
    assert days_named(**record) == ["1780-06-07"]
    assert days_named(**record, cycle="northern") == []


@pytest.mark.parametrize(
    ("values", "said"),
    [
        ({"era": "onko", "year": 16, "masa": 1, "tithi": 1}, "there is no Onko 16"),
        ({"era": "onko", "year": 3, "masa": 1, "tithi": 1}, r"several reigns .* \(1798\)"),
        ({"era": "onko", "year": 99, "masa": 1, "tithi": 1}, "no known reign reached"),
        ({"era": "onko", "year": 9, "masa": 1, "tithi": 1, "reign": "Virakesvaradeva"}, "Onko 7"),
        ({"era": "ilahi", "year": 35, "month": "Dai", "day": 32}, "had no day 32 of Dai"),
        ({"era": "saka", "year": 1946, "month": 1, "day": 1}, "are for the eras fasali"),
        ({"era": "kollam", "year": 1200, "masa": 1, "tithi": 1, "first-month": 6}, "lunar eras"),
        ({"era": "parasurama", "year": 70, "masa": 1, "tithi": 1}, "omit the thousands"),
        ({"year": 1885, "masa": 8, "tithi": 5, "naming": "brahma"}, "Kartika was dropped"),
        ({"year": 1946, "solar-month": 1, "solar-day": 32, "mean-year": "brahma"}, "only 3[01]"),
        ({"year": 9000, "solar-month": 1, "solar-day": 1, "mean-year": "brahma"}, "covers A.D."),
        ({"date": "2024-01-01", "samvatsara": "Krodhi", "cycle": "heliacal"}, "no year of that"),
        ({"date": "2024-01-01", "samvatsara": "Krodhy"}, "Did you mean krodhi"),
        ({"grahalaghava": "34-5000"}, "days below 4016"),
        ({"grahalaghava": "999-1"}, "covers A.D."),
        ({"julian-day": 5}, "whole number from"),
    ],
)
def test_what_cannot_be_fixed_says_why(values, said):
    with pytest.raises(InputError, match=said):
        convert(values)

"""The worked examples of Sewell and Dikshit, The Indian Calendar (1896)."""

import pytest

import feedgen
from feedgen.convert.request import convert
from tests.lookups import days_named
from tests.samples import BOOK, UJJAIN

# The book reckons from mean sunrise on the meridian of Ujjain; on the equator ours is near that.


def days_by_the_book(**values):
    return days_named(**BOOK | values)


@pytest.mark.parametrize(
    ("example", "values", "expected"),
    [
        ("I", {"year": 1702, "masa": "jyeshtha", "tithi": "S5"}, "1780-06-07"),
        ("II", {"year": 1836, "era": "vikram-kartikadi", "masa": 3, "tithi": 10}, "1780-06-12"),
        ("III", {"year": 1703, "counting": "current", "masa": 3, "tithi": 11}, "1780-06-12"),
        ("IV", {"year": 1837, "era": "vikram", "masa": "ashadha", "tithi": "K2"}, "1780-06-18"),
        ("VI", {"year": 1833, "era": "vikram", "masa": "kartika", "tithi": 5}, "1776-11-16"),
        ("VII", {"year": 4923, "era": "kali", "masa": "magha", "tithi": "K1"}, "1823-01-27"),
        ("VIII", {"year": 4853, "era": "kali", "masa": "pausha", "tithi": 13}, "1753-01-17"),
        ("XIV", {"year": 1187, "solar-month": "mithuna", "tithi": "K13"}, "1265-06-20"),
        ("XVI", {"year": 1698, "masa": 6, "adhika": True, "tithi": 30}, "1776-09-12"),
        ("XVII", {"year": 1744, "masa": "kartika", "tithi": "K3"}, "1822-12-01"),
        ("XVIII", {"year": 1462, "masa": 12, "tithi": "K7", "scheme": "purnimanta"}, "1541-01-28"),
    ],
)
def test_the_worked_conversions_of_part_iv_give_the_books_dates(example, values, expected):
    assert days_by_the_book(**values) == [expected]


def test_the_repeated_tithi_of_example_v_gives_both_days():
    assert days_by_the_book(year=1702, masa=3, tithi="K3") == ["1780-06-19", "1780-06-20"]


def test_the_bengali_date_of_examples_x_and_xx_converts_both_ways():
    calcutta = {"lat": 22.57, "lon": 88.36, "calendar": "bengali", "era": "saka"}
    assert days_by_the_book(year=1776, solar_month="phalguna", solar_day=20, **calcutta) == [
        "1855-03-03"
    ]
    [answer] = convert(BOOK | calcutta | {"date": "1855-03-03"})["days"]
    assert answer["solar"]["bengali"]["text"].startswith("Falgun 20")


def test_the_karana_and_yoga_of_examples_xxii_and_xxiv_are_the_books():
    [row] = feedgen.days("1780-06-07", "1780-06-07", **BOOK)
    assert (row["karana"], row["yoga_name"]) == ("Bava", "Vyaghata")


def test_examples_xv_and_xxiii_a_day_to_its_tithi_and_nakshatra():
    [answer] = convert(BOOK | {"date": "1780-06-07"})["days"]
    assert answer["lunisolar"]["amanta"]["text"].startswith("Jyeshtha Shukla Panchami, Saka 1702")
    assert (answer["weekday"], answer["nakshatra"]["equal"]["name"]) == ("Wednesday", "Ashlesha")
    assert answer["cycles"]["southern"] == "Sharvari"
    # The Moon is just into the equal Ashlesha, so near 108°, which is Ashlesha in both others.
    assert [answer["nakshatra"][system]["number"] for system in ("garga", "brahma")] == [9, 9]


def test_example_xiv_an_inscription_is_verified():
    record = {"year": 1187, "solar-month": "mithuna", "tithi": "K13"}
    result = convert(BOOK | record | {"weekday": "Saturday", "nakshatra": "Rohini"})
    assert [
        (check["reading"], check["julian"]) for check in result["checks"] if check["consistent"]
    ] == [("elapsed year", "1265-06-13")]


def test_example_xxv_fits_only_as_a_current_purnimanta_year_with_mean_intercalation():
    record = {
        "year": 666,
        "masa": "kartika",
        "tithi": 30,
        "weekday": "Sunday",
        "nakshatra": "Hasta",
    }
    assert convert(BOOK | record)["consistent"] is False
    checks = convert(UJJAIN | record | {"school": "mean"})["checks"]
    assert [(check["reading"], check["julian"]) for check in checks if check["consistent"]] == [
        ("current year, purnimanta", "0743-09-22")
    ]


@pytest.mark.parametrize(
    ("hijri", "expected"), [("1260-1-20", "1844-02-10"), ("1311-7-9", "1894-01-16")]
)
def test_the_hijri_examples_of_art_169_give_the_books_dates(hijri, expected):
    assert days_by_the_book(hijri=hijri) == [expected]

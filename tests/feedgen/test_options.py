from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

import feedgen
from feedgen import InputError
from feedgen.options import CHOICES, KINDS, NAMES, PERIOD_KINDS, Options, parse


def test_case_spaces_and_other_spellings_are_accepted():
    typed = {"Calendar": " Oriya ", "solar_rule": "BENGALI", "events": "Festivals, rahu kalam"}
    assert parse(typed) == parse(
        {"calendar": "odia", "solar-rule": "bengal", "events": "rahu-kalam,festival"}
    )
    assert parse({"calendar": "purnimant"}).reckoning.calendar == "purnimanta"
    assert parse({"calendar": "", "lang": None, "events": " "}) == Options()


@pytest.mark.parametrize(
    ("values", "said"),
    [
        ({"calendar": "tamul"}, "calendar 'tamul'. Did you mean tamil"),
        ({"calender": "tamil"}, "option 'calender'. Did you mean calendar"),
        ({"events": "tithi,holidays"}, "unknown events 'holidays'"),
        ({"include": "divali"}, "Did you mean diwali"),
        ({"lat": "nan", "lon": 0}, "lat must be a number of degrees"),
        ({"lat": 91, "lon": 0}, "from -90 to 90"),
        ({"lat": 0, "lon": "inf"}, "lon must be"),
        ({"lat": 10}, "lon is missing"),
        ({"lat": 1, "lon": 1, "tz": "Asia/Kolkatta"}, "Did you mean Asia/Kolkata"),
        ({"lat": 1, "lon": 1, "tz": "../../etc/passwd"}, "unknown tz"),
        ({"lat": 1, "lon": 1, "name": "x" * 201}, "the limit is 200"),
        ({"tz": "Europe/London"}, "give lat and lon"),
        ({"place": "Pune", "lat": 1, "lon": 1}, "not both"),
        ({"lang": ["hi"]}, "lang must be text"),
    ],
)
def test_a_wrong_value_is_named(values, said):
    with pytest.raises(InputError, match=said):
        parse(values)


@pytest.mark.parametrize(
    ("first", "last", "said"),
    [
        ("2026-02-01", "2026-01-01", "reversed"),
        ("2026-02-30", "2026-03-01", "from 2026-02-30 is no date"),
        ("0299-12-31", "0300-01-01", "years 300 to 2200"),
        ("2200-12-31", "2201-01-01", "years 300 to 2200"),
        ("1/2/2026", "2026-03-01", "such as 2026-03-19"),
    ],
)
def test_a_wrong_range_is_named(first, last, said):
    with pytest.raises(InputError, match=said):
        feedgen.days(first, last)


def test_an_option_that_means_nothing_in_a_school_is_explained():
    options = {"school": "mean", "ayanamsa": "raman", "sunrise": "centre"}
    [row] = feedgen.days("2026-01-01", "2026-01-01", **options)
    assert "ayanamsa decides no date" in row["notes"] and "sunrise decides no date" in row["notes"]
    assert parse({"ayanamsa": "raman"}).notes() == []


@given(
    st.fixed_dictionaries({}, optional={n: st.sampled_from(v.values) for n, v in CHOICES.items()})
)
def test_options_parse_back_from_their_query(values):
    options = parse(values | {"lat": 1.5, "lon": -2, "events": "none", "remind": "vrat"})
    assert parse(options.query()) == options


@given(
    st.dictionaries(
        st.sampled_from(NAMES), st.text() | st.floats() | st.lists(st.text()), max_size=3
    )
)
def test_any_values_give_options_or_an_input_error(values):
    with suppress(InputError):
        assert parse(values).place.zone


def test_the_public_api_is_these_four_names():
    assert feedgen.__all__ == ["InputError", "days", "events", "ics"]


def test_new_kinds_come_only_by_name_and_survive_being_written_out():
    assert parse({"events": "all"}).events == set(KINDS) and len(KINDS) == 10
    for values in {"events": "all,hora"}, {"events": ",".join(PERIOD_KINDS[:10])}:
        options = parse(values | {"periods": "none"})
        assert parse(options.choices()) == options and options.events - set(KINDS)

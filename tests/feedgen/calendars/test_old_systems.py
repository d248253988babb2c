"""The historical systems. Articles are those of Sewell and Dikshit, The Indian Calendar."""

from datetime import date
from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from feedgen.calendars import cycles, heliacal, hijri, julian, onko
from feedgen.calendars.mean_cycles import MEAN_LUNISOLAR, MEAN_YEARS, SingleCycle
from feedgen.calendars.old_measures import UNEQUAL_SYSTEMS
from feedgen.sky import jupiter
from tests.lookups import raw_days
from tests.samples import UJJAIN

RANGE = range(date(300, 1, 1).toordinal(), date(2201, 1, 1).toordinal())


def test_onko_numbers_leave_out_sixes_and_tens_but_ten():
    assert onko.NUMBERS[:18] == [1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 17, 18, 19, 21]


@pytest.mark.parametrize(
    ("rule", "leap_years"),
    [
        ("tabular", [2, 5, 7, 10, 13, 16, 18, 21, 24, 26, 29]),
        ("leap-15", [2, 5, 7, 10, 13, 15, 18, 21, 24, 26, 29]),
        ("jervis", [2, 5, 8, 10, 13, 16, 19, 21, 24, 27, 29]),
    ],
)
def test_hijri_leap_years_are_those_of_art_162(rule, leap_years):
    eves = [date.fromordinal(hijri.ordinal_of(year, 1, 1, rule) - 1) for year in range(2, 32)]
    last_days = [hijri.date_of(eve, rule) for eve in eves]
    assert [year for year, month, day in last_days if (month, day) == (12, 30)] == leap_years


def test_the_jyotishatattva_gives_art_59s_second_example():
    assert cycles.jyotishatattva_samvatsara(3409) == 55


@pytest.mark.parametrize("theory", [jupiter.SURYA, jupiter.ARYA])
def test_heliacal_years_last_about_400_days_in_every_age(theory):
    years = list(pairwise(heliacal.years_between(theory, RANGE)))
    assert all(390 <= (after.begins - before.begins).days <= 407 for before, after in years)
    assert {(after.masa - before.masa) % 12 for before, after in years} == {0, 1, 2}


DAYS = st.dates(date(300, 1, 1), date(2200, 12, 31))


@given(DAYS, st.sampled_from(list(hijri.LEAP_RULES)), st.sampled_from(list(hijri.EPOCHS)))
def test_julian_and_hijri_round_trip(day, rule, epoch):
    assert julian.ordinal_of(*julian.date_of(day)) == day.toordinal()
    if day >= date(622, 7, 19):
        assert hijri.ordinal_of(*hijri.date_of(day, rule, epoch), rule, epoch) == day.toordinal()


def test_unequal_nakshatras_end_where_art_38_says():
    garga, brahma = (list(UNEQUAL_SYSTEMS[name].values()) for name in ("garga", "brahma"))
    assert sum(garga[:6]) == pytest.approx(73 + 20 / 60)
    assert sum(brahma[:21]) == pytest.approx(276 + 42 / 60 + 15 / 3600)
    assert sum(brahma[:22]) == pytest.approx(280 + 56 / 60 + 30 / 3600)
    assert [sum(garga), sum(brahma)] == pytest.approx([360, 360])


ORDINALS = st.integers(RANGE.start, RANGE.stop - 1)


@given(ORDINALS, st.sampled_from([None, Fraction(30)]), st.booleans(), st.fractions(0, 0.875))
def test_every_form_of_single_cycle_counts_each_day_once(ordinal, month, strictly_before, offset):
    calendar = SingleCycle(0, Fraction(1461, 4), offset, month, strictly_before=strictly_before)
    today, tomorrow = calendar.date_of(ordinal), calendar.date_of(ordinal + 1)
    assert calendar.ordinal_of(*today) == ordinal
    assert tomorrow in [
        (*today[:2], today[2] + 1),
        (today[0], today[1] + 1, 1),
        (today[0] + 1, 1, 1),
    ]


@given(ORDINALS.filter(lambda ordinal: ordinal > 103_605), st.booleans())
def test_the_coptic_calendar_is_a_single_cycle(ordinal, strictly_before):
    offset = Fraction(1, 4 if strictly_before else 2)
    coptic = SingleCycle(103_605, Fraction(1461, 4), offset, Fraction(30), 0, strictly_before)
    elapsed, month, day = coptic.date_of(ordinal)
    assert 103_604 + 365 * elapsed + (elapsed + 1) // 4 + 30 * (month - 1) + day == ordinal
    assert 1 <= day <= (30 if month < 13 else 6)


@given(ORDINALS)
def test_a_double_cycle_round_trips(ordinal):
    _, month, day = lunar = MEAN_LUNISOLAR.date_of(ordinal)
    assert (MEAN_LUNISOLAR.ordinal_of(*lunar), 1 <= month <= 13, 1 <= day <= 30) == (ordinal, 1, 1)


@pytest.mark.parametrize("year", [300, 743, 2024, 2200])
def test_the_mean_school_is_the_exact_cycles(year):
    for day in raw_days(f"{year:04}-01-01", f"{year:04}-12-31", school="mean", **UJJAIN):
        ordinal, lunation = day.date.toordinal(), day.lunation
        lunar = lunation.kali, lunation.masa, lunation.adhika, day.tithi
        assert MEAN_LUNISOLAR.hindu_date_of(ordinal) == lunar
        assert MEAN_YEARS["arya"].date_of(ordinal) == (
            day.sign // 12,
            day.solar_month,
            day.solar_day,
        )

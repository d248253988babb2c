from datetime import date
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from feedgen.calendars.mean_cycles import MEAN_LUNISOLAR, MEAN_YEARS, SingleCycle
from tests.lookups import raw_days
from tests.samples import UJJAIN

RANGE = range(date(300, 1, 1).toordinal(), date(2201, 1, 1).toordinal())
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
    _, month, day = found = MEAN_LUNISOLAR.date_of(ordinal)
    assert (MEAN_LUNISOLAR.ordinal_of(*found), 1 <= month <= 13, 1 <= day <= 30) == (ordinal, 1, 1)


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

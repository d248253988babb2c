"""Against the figures in Sewell and Dikshit, The Indian Calendar (1896)."""

from datetime import date, datetime

import pytest

from feedgen.calendars import cycles, julian
from feedgen.calendars.lunisolar import lunations
from feedgen.moments import moment_of
from feedgen.sky.timeline import timeline
from tests.accuracy.centuries import century_of
from tests.lookups import event
from tests.paths import FIXTURES
from tests.published import read_csv
from tests.samples import BOOK, UJJAIN

TABLE_1 = read_csv(FIXTURES / "sewell-dikshit-table-1.csv")


def as_printed(text):
    year, month, day = map(int, text.split("-"))
    return (
        date.fromordinal(julian.ordinal_of(year, month, day))
        if year < 1753
        else date(year, month, day)
    )


def mean_sunrise(day):
    return day.toordinal() + 0.25 - UJJAIN["lon"] / 360


def printed_mesha(row):
    day = as_printed(row["mesha_sankranti"])
    return day.year, mean_sunrise(day) + (int(row["ghatikas"]) + int(row["palas"]) / 60) / 60


@pytest.mark.parametrize("row", TABLE_1, ids=lambda row: row["mesha_sankranti"])
def test_mesha_and_chaitra_begin_as_in_table_1(row):
    year, printed = printed_mesha(row)
    sky = timeline("surya-siddhanta", "", year)
    if year < 1100:  # the table has only the Arya Siddhanta's, and art. 96 the difference
        arya = timeline("arya-siddhanta", "", year).rashi.start(12 * (year + 3101))
        assert abs(arya - printed) * 1440 < 1.5
        printed += (year - 496) * 0.1093 / 1440
    assert abs(sky.rashi.start(12 * (year + 3101)) - printed) * 1440 < 2

    months = lunations("surya-siddhanta", "", "southern", year).values()
    pratipada = sky.tithi.span(
        30 * next(lunation.serial for lunation in months if lunation.kali == year + 3101)
    )
    sunrise = mean_sunrise(as_printed(row["chaitra_shukla_1"]))
    holds_it_all = sunrise < pratipada.start and pratipada.end < sunrise + 1
    assert pratipada.holds(sunrise) or holds_it_all


@pytest.mark.parametrize("year", [300, 1375, 1525, 1600, 1800])
def test_the_years_first_events_are_those_of_table_1(year):
    [row] = [row for row in TABLE_1 if printed_mesha(row)[0] == year]
    ours = datetime.fromisoformat(event("mesha-sankranti", year, **BOOK)["starts"])
    expected = timeline("surya-siddhanta", "", year).rashi.start(12 * (year + 3101))
    assert abs(moment_of(ours) - expected) * 1440 < 0.1

    opening, theirs = event("new-year", year, **BOOK), as_printed(row["chaitra_shukla_1"])
    late = (theirs - date.fromisoformat(opening["date"])).days
    assert late == (year in (1375, 1525, 1600))
    if year == 1600:  # it ends minutes after the book's mean sunrise, and before the true one
        assert "no sunrise" in opening["reason"]
    elif late:  # the new moon is within minutes of sunrise
        new_moon = moment_of(datetime.fromisoformat(opening["starts"]))
        assert abs(new_moon - mean_sunrise(theirs) + 1) * 1440 < 10


@pytest.mark.parametrize(
    ("kali", "name", "ends"), [(3412, 58, (3, 32, 2.2)), (4615, 15, (3, 47, 40.8))]
)
def test_a_samvatsara_ends_and_the_next_is_expunged_as_in_art_59(kali, name, ends):
    assert cycles.northern_samvatsara(kali) == name
    days, ghatikas, palas = ends
    assert cycles.northern_samvatsara_ends(kali) * 3600 == pytest.approx(
        days * 3600 + ghatikas * 60 + palas, abs=0.1
    )
    assert [cycles.northern_samvatsara_on(kali, days) for days in (3, 4)] == [name, name + 1]
    assert cycles.northern_samvatsara(kali + 1) == name + 2  # the name between is expunged


def test_the_arya_siddhanta_ends_a_samvatsara_as_in_art_59():
    assert cycles.northern_samvatsara(3409, cycles.ARYA_JUPITER) == 55
    palas = cycles.northern_samvatsara_ends(3409, cycles.ARYA_JUPITER) * 3600
    assert palas == pytest.approx(2 * 3600 + 31 * 60 + 55.56, abs=0.1)


def test_the_short_cycles_count_as_in_arts_63_and_64():
    assert [cycles.jupiter_year(name) for name in (1, 9, 31, 44)] == [5, 1, 11, 12]
    assert cycles.graha_parivritti(1894 + 3101) == (1894 + 24) % 90


def kshaya_years(school, years):
    doubled = {
        lunation.kali - 3101: lunation
        for century in {year // 100 * 100 for year in years}
        for lunation in century_of(school, century).lunations.values()
        if lunation.signs == 2
    }
    return {year: doubled[year] for year in years if year in doubled}


def test_the_kshaya_years_are_those_of_art_50_and_four_more():
    printed = {
        404, 423, 488, 526, 545, 564, 610, 629, 770, 892, 911, 1052, 1193, 1258, 1277, 1296, 1315,
        1334, 1380, 1399, 1475, 1521, 1540, 1681, 1822,
    }  # fmt: skip
    ours = kshaya_years("surya-siddhanta", range(300, 1901))
    dropped = [ours[year].masa + 1 for year in printed]
    assert [dropped.count(masa) for masa in (9, 10, 11)] == [6, 18, 1]
    # Sewell added 507 and 751 in 1915, and the book's own tables give the other two.
    assert ours.keys() - printed == {469, 507, 751, 1174}


def test_ganeshas_kshaya_years_by_the_arya_siddhanta_need_lallas_correction():
    sakas = [1481, 1763, 1904, 2129, 2186, 2251]
    ours = kshaya_years("arya-siddhanta", [saka + 78 for saka in sakas])
    assert [saka for saka in sakas if saka + 78 not in ours] == [2129]
    assert kshaya_years("arya-siddhanta", [1418])[1418].masa + 1 == 11

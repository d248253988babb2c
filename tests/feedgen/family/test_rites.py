"""Expected days are worked from the rules of docs/rites.md and an almanac's times."""

import random
from collections import Counter
from datetime import date, datetime, timedelta
from itertools import pairwise

import pytest

import feedgen
from feedgen.calendars.lunisolar import lunations
from feedgen.calendars.presets import PRESETS, Reckoning
from feedgen.family.dates import parse_family_date
from feedgen.family.readings import readings_of
from feedgen.options import parse
from tests.feedgen.family.returns import returns
from tests.lookups import day, event
from tests.samples import CHENNAI, PLACES

EVERYTHING = "annual,first-year,pitru-paksha"
APPA = {"name": "Appa", "kind": "shraddha"}
KOCHI = {"place": "Kochi", "calendar": "malayalam"}


def dates(rows):
    return [row["date"] for row in rows]


def others(row):
    return {other["kept_by"]: other["date"] for other in row["other_dates"]}


def died(moment, **more):
    return APPA | dict(zip(("date", "time"), moment.split(), strict=False)) | more


@pytest.mark.parametrize(
    ("year", "kshaya"), [(2026, "eastern"), (1983, "eastern"), (1982, "north-western")]
)
def test_a_moments_month_is_that_of_its_years_lunations(year, kshaya):
    months, options = lunations("drik", "drikpanchang", kshaya, year), parse({})
    for on in (date(year, 1, 1) + timedelta(days) for days in range(0, 365, 19)):
        family_date = parse_family_date(died(f"{on} 12:00"), options)
        [reading] = readings_of([family_date], Reckoning(kshaya=kshaya))[family_date]
        lunation = months[reading.serial // 30]
        assert (reading.date.month, reading.date.adhika) == (lunation.masa, lunation.adhika)


def test_in_a_doubled_month_a_tithis_first_half_has_the_first_name():
    # Pausha and Magha shared the lunation of 14 January to 13 February 1983.
    by_time = [
        returns(died(f"1983-01-28 {time}"), 2026)[0]["reason"] for time in ("09:00", "23:00")
    ]
    assert "\nPausha Purnima: " in by_time[0] and "\nMagha Purnima: " in by_time[1]


@pytest.mark.parametrize(
    "death", [died("2018-05-25 12:00"), APPA | {"masa": "Adhika Jyeshtha", "tithi": 11}]
)
def test_a_death_in_an_adhika_month_is_kept_in_it_when_it_recurs(death):
    assert dates(returns(death, 2025, 2026, place="Pune")) == ["2025-06-06", "2026-05-26"]


def test_an_adhika_dark_half_has_one_name_in_both_schemes():
    death = APPA | {"masa": "Jyeshtha", "adhika": True, "tithi": "K5"}
    north, south = (returns(death, 2026, calendar=name) for name in ("hindi", "amanta"))
    assert dates(north) == dates(south) == ["2026-06-05"]


@pytest.mark.parametrize(("year", "kept"), [(2025, "2026-05-25"), (2024, "2026-06-24")])
def test_only_the_first_annual_goes_in_an_adhika_month_of_its_name(year, kept):
    death = APPA | {"masa": "Jyeshtha", "tithi": 10, "year": year}
    assert dates(returns(death, 2026, place="Pune")) == [kept]


@pytest.mark.parametrize(
    ("month", "tithi", "year", "kept", "said"),
    [
        ("Aani", 5, 2021, "2021-07-14", "the second is kept"),
        ("Aani", 3, 2026, "2026-06-17", "The second has a sankranti"),
        ("Karthigai", 7, 2026, "2026-11-16", "lacks this tithi"),
    ],
)
def test_a_tamil_month_may_have_the_tithi_twice_or_not_at_all(month, tithi, year, kept, said):
    [row] = returns(APPA | {"solar_month": month, "tithi": tithi}, year, **CHENNAI)
    assert (row["date"], said in row["reason"]) == (kept, True)


def test_an_eclipse_spoils_the_second_of_two_returns():
    # Aani 2019 had Purnima in the afternoons of 16 June and 16 July, when the Moon was eclipsed.
    [row] = returns(APPA | {"solar_month": "Aani", "tithi": 15}, 2019, **CHENNAI)
    assert row["date"] == "2019-06-16"


def test_kerala_keeps_the_star_or_the_tithi_in_the_malayalam_month():
    death = died("2018-08-30 12:00")  # Revathi, and Krishna Chaturthi, in Chingam
    by_star = returns(death | {"by": "star"}, 2026, 2028, **KOCHI)
    assert dates(by_star) == ["2026-08-31", "2027-08-21", "2028-09-06"]
    [unsaid] = returns(death, 2028, **KOCHI)
    assert day(unsaid["date"], **KOCHI)["solar_month"] == 5
    assert others(unsaid)["Families that go by the star"] == "2028-09-06"


def test_midday_and_afternoon_may_give_different_days():
    # Ashtami runs from 12:38 on 24 September 2024 to 12:10 on the 25th.
    death = APPA | {"masa": 6, "tithi": "K8"}
    [afternoon], [midday] = (returns(death | {"part": p}, 2024) for p in ("", "madhyahna"))
    assert (afternoon["date"], midday["date"]) == ("2024-09-24", "2024-09-25")
    assert others(afternoon) == {"Families that go by midday": "2024-09-25"}
    assert others(returns(death | {"part": "aparahna"}, 2024)[0]) == {}


@pytest.mark.parametrize(
    ("masa", "tithi", "year", "kept", "later"),
    [(10, "K1", 2026, "2026-01-03", "2026-01-04"), (1, "K10", 2028, "2028-04-18", "2028-04-19")],
)
def test_of_two_equal_afternoons_the_earlier_is_kept_and_the_later_named(
    masa, tithi, year, kept, later
):
    rows = returns(APPA | {"masa": masa, "tithi": tithi}, year)[0]
    assert (rows["date"], others(rows)["Some authorities"]) == (kept, later)


def test_the_other_almanac_reads_the_original_moment_by_its_own_sky():
    differing = 0
    for hour in range(0, 24, 2):
        death = died(f"2025-11-28 {hour}:00")
        [ours] = returns(death, 2026, **CHENNAI)
        [theirs] = returns(death, 2026, **CHENNAI, school="vakya")
        assert others(ours).get("Vakya (Pambu) almanacs", ours["date"]) == theirs["date"]
        differing += ours["starts"][:10] != theirs["starts"][:10]
    assert differing


def test_a_rite_gives_its_hours_and_then_the_sankalpa():
    [row] = returns(died("2013-08-06 12:00"), 2021, **CHENNAI)  # Aadi Amavasai
    lines = row["reason"].splitlines()
    assert lines[0] == "Time for the rite: 13:30–16:02."  # the day is 05:55–18:34
    assert [line.partition(" until")[0] for line in lines[1:11]] == [
        "Samvatsara: Plava", "Ayana: Dakshinayana", "Ritu: Grishma", "Masa: Karka (Aadi)",
        "Paksha: Krishna", "Tithi: Amavasya", "Vasara: Sunday", "Nakshatra: Poosam",
        "Yoga: Vyatipata", "Karana: Chatushpada",
    ]  # fmt: skip
    [daily] = feedgen.events(row["date"], row["date"], events="tithi", **CHENNAI)
    assert lines[8].endswith(", then Ayilyam") and lines[8] in daily["reason"]
    assert "Years completed" not in row["reason"]
    [lunar] = returns(APPA | {"masa": 4, "tithi": 30}, 2021, place="Chennai", calendar="telugu")
    assert "\nMasa: Ashadha until 19:20, then Shravana\n" in lunar["reason"]  # the new moon


def test_the_first_year_has_its_days_windows_and_masikas():
    rows = returns(died("2026-12-05 10:00", rites="annual first-year"), 2026, 2027)
    by_id = {row["id"]: (row["date"], row["last_date"]) for row in rows}
    assert dates(rows[:4]) == ["2026-12-14", "2026-12-15", "2026-12-16", "2026-12-17"]
    assert by_id["unamasika"] == ("2027-01-01", "2027-01-03")
    assert by_id["traipakshika"] == ("2027-01-14", "2027-01-18")
    assert by_id["unashanmasika"] == ("2027-05-24", "2027-06-02")
    assert by_id["unabdika"] == ("2027-11-10", "2027-11-23")
    assert [row["title"] for row in rows if row["id"] == "masika"] == [
        f"Masika {number}: Appa" for number in range(2, 13)
    ]
    assert {row["kind"] for row in rows} == {"shraddha"}


def test_an_adhika_month_adds_a_masika_and_moves_only_the_last_window():
    rows = returns(died("2025-12-05 10:00", rites="annual first-year"), 2026)
    masikas = [row for row in rows if row["id"] == "masika"]
    assert (len(masikas), sum("adds this masika" in row["reason"] for row in masikas)) == (12, 1)
    unabdika, annual = rows[-2:]
    days = [(date.fromisoformat(annual["date"]) - date.fromisoformat(unabdika[edge])).days
            for edge in ("date", "last_date")]  # fmt: skip
    assert days == [15, 1]


def test_a_tithi_twice_in_a_tamil_month_makes_one_masika_optional():
    rows = returns(died("2021-01-18 08:00", rites="first-year"), 2021, **CHENNAI)
    assert dates(row for row in rows if "Optional" in row["reason"]) == ["2021-06-15"]


@pytest.mark.parametrize(
    ("time", "tenth", "named"),
    [
        ("00:00", "2026-03-29", []),
        ("01:30", "2026-03-29", ["2026-03-30"]),
        ("03:00", "2026-03-30", []),
    ],
)
def test_the_next_day_begins_after_two_thirds_of_the_night(time, tenth, named):
    # At Delhi that night runs from 18:32 to 06:24.
    first = returns(died(f"2026-03-21 {time}", rites="first-year"), 2026)[0]
    assert (first["date"], [*others(first).values()]) == (tenth, named)


@pytest.mark.parametrize(
    ("values", "kept"),
    [
        ({"tithi": "S5"}, "2025-09-11"),
        ({"tithi": "K5"}, "2025-09-11"),
        ({"tithi": "Purnima"}, "2025-09-21"),
        ({"tithi": "S14"}, "2025-09-21"),
        ({"tithi": "S5", "circumstance": "sumangali"}, "2025-09-15"),
        ({"tithi": "S5", "circumstance": "ascetic"}, "2025-09-18"),
        ({"tithi": "S5", "circumstance": "violent"}, "2025-09-20"),
        ({"masa": 6, "tithi": "K5"}, "2025-09-21"),
    ],
)
def test_a_parent_has_a_day_in_pitru_paksha(values, kept):
    [row] = returns(APPA | {"masa": 2, "rites": "pitru-paksha"} | values, 2025)
    assert (row["id"], row["date"]) == ("pitru-paksha-shraddha", kept)


def test_pitru_paksha_begins_after_the_death_and_is_optional_in_the_first_year():
    for death in died("2025-11-05 12:00"), APPA | {"masa": 8, "tithi": 15, "year": 2025}:
        rows = returns(death | {"rites": "pitru-paksha"}, 2024, 2027)
        assert [(row["date"][:4], "Optional" in row["reason"]) for row in rows] == [
            ("2026", True),
            ("2027", False),
        ]


def test_milestones_fall_on_the_star_birthday_and_the_thousandth_full_moon():
    # Onam is the star Thiruvonam of Chingam.
    born = {"solar_month": "Chingam", "nakshatra": "Thiruvonam", "rites": "milestones"}
    onam = event("onam", 2025, **KOCHI)["date"]
    for year, name in (1965, "sixtieth-birthday"), (1955, "seventieth-birthday"):
        [row] = returns(born | {"year": year}, 2024, 2026, **KOCHI)
        assert (row["id"], row["date"]) == (name, onam)
    [tamil] = returns(born | {"year": 1956}, 2024, 2026, **CHENNAI)
    assert tamil["date"][:4] == "2025" and "on completing 70 years" in tamil["reason"]
    [moon] = returns({"date": "1946-01-01", "time": "12:00", "rites": "milestones"}, 2026)
    assert (moon["date"], moon["title"]) == ("2026-10-26", "1,000th full moon: Amma")


def test_chandrashtama_is_while_the_moon_is_in_the_eighth_sign():
    rows = returns({"solar_month": 1, "nakshatra": "Rohini", "rites": "chandrashtama"}, 2026)
    assert len(rows) in (13, 14)
    for row in rows:
        # From Vrishabha the eighth is Dhanu: Mula, Purva Ashadha and a quarter of the next.
        assert day(str(date.fromisoformat(row["date"]) + timedelta(1)))["nakshatra"] in (19, 20)


@pytest.mark.parametrize("calendar", PRESETS)
def test_each_rite_occurs_once_in_each_year_and_in_order(calendar):
    chance = random.Random(calendar)
    place = chance.choice(list(PLACES.values()))
    for _ in range(6):
        moment = datetime(2025, 1, 1) + timedelta(chance.uniform(0, 600))
        custom = chance.choice([{}, {}, {"by": "star"}, {"part": "madhyahna"}])
        death = died(f"{moment:%Y-%m-%d %H:%M}", rites=EVERYTHING, **custom)
        check_a_deaths_rites(returns(death, 2025, 2028, calendar=calendar, **place), moment.date())


def check_a_deaths_rites(rows, death):
    def days_after(name, edge="date"):
        return [(date.fromisoformat(row[edge]) - death).days for row in rows if row["id"] == name]

    assert max(Counter((row["date"], row["title"]) for row in rows).values()) == 1
    once = ["tenth-day", "eleventh-day", "twelfth-day", "thirteenth-day", "unamasika"]
    once += ["traipakshika", "unashanmasika", "unabdika"]
    assert [row["id"] for row in rows if row["id"] in once] == once
    annuals, masikas = days_after("shraddha"), days_after("masika")
    assert len(annuals) >= 2
    assert all(abs(days - 365.25 * n) < 45 for n, days in enumerate(annuals, 1))
    assert all(25 <= b - a <= 32 for a, b in pairwise([0, *masikas, annuals[0]]))
    assert days_after("unabdika", "last_date")[0] < annuals[0]
    fortnights = days_after("pitru-paksha-shraddha")
    assert 10 < fortnights[0] < 410
    assert all(335 < b - a < 400 for a, b in pairwise(fortnights))

from datetime import date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from feedgen import InputError
from feedgen.family.dates import parse_family_dates, with_keys
from feedgen.feed import Feed
from feedgen.options import parse
from feedgen.ranges import parse_range
from tests.feedgen.family.returns import returns
from tests.ics import ics_events
from tests.lookups import day, event
from tests.samples import PLACES


def test_a_birthday_is_the_day_before_when_its_tithi_ends_within_two_muhurtas_of_sunrise():
    # Hanuman Jayanti goes by sunrise: 12 April 2025, and 2 April 2026, when Purnima ends at 07:42.
    born = {"date": "2023-04-06", "time": "07:00", "place": "Madurai"}
    usual, early = returns(born, 2025, 2026)
    assert (usual["date"], usual["other_dates"]) == ("2025-04-12", [])
    assert (early["date"], early["title"]) == ("2026-04-01", "Amma: birthday (3)")
    assert [other["date"] for other in early["other_dates"]] == ["2026-04-02"]
    assert returns(born | {"kind": "anniversary"}, 2026)[0]["date"] == "2026-04-02"


def test_a_shraddha_goes_by_the_tithi_at_death_and_by_aparahna():
    # Chaturdashi at sunrise on 19 February 2023, and Amavasya from about 16:20.
    [row] = returns({"kind": "shraddha", "date": "2023-02-19", "time": "22:00"}, 2025)
    assert "Magha Amavasya" in row["reason"]
    assert (row["date"], day("2025-02-27")["tithi"]) == ("2025-02-27", 29)


def test_a_tamil_shraddha_keeps_to_the_solar_month():
    death = {"kind": "shraddha", "date": "2023-01-21", "time": "12:00", "place": "Chennai"}
    dates = [
        returns(death, 2026, calendar=name, place="Chennai")[0]["date"]
        for name in ("tamil", "amanta")
    ]
    assert dates == ["2026-01-18"] * 2
    dates = [
        returns(death, 2029, calendar=name, place="Chennai")[0]["date"]
        for name in ("tamil", "amanta")
    ]
    assert dates == [event("thai-amavasai", 2029, place="Chennai")["date"], "2029-01-14"]


def test_a_star_birthday_in_thiruvonam_of_chingam_falls_on_onam():
    born = {"kind": "star-birthday", "date": "2023-08-29", "time": "10:00", "place": "Kochi"}
    known = {
        "kind": "star-birthday",
        "solar_month": "Chingam",
        "nakshatra": "Thiruvonam",
        "year": 2023,
    }
    for values in born, known:
        [row] = returns(values, 2025, calendar="malayalam", place="Kochi")
        assert (row["date"], row["title"]) == ("2025-09-05", "Amma: star birthday (2)")


def test_a_birthday_from_an_adhika_month_returns_in_the_regular_one():
    [row] = returns({"date": "2023-08-01", "time": "12:00"}, 2024)  # adhika Shravana Purnima
    assert row["date"] == "2024-08-19"


def test_the_original_moment_is_read_where_it_happened():
    moment = {"date": "2025-11-22", "time": "12:00"}  # Dwitiya ends at 17:11 in India
    reasons = [
        returns(moment | {"place": place}, 2026)[0]["reason"] for place in ("Pune", "Toronto")
    ]
    assert ["Dwitiya" in reason for reason in reasons] == [True, False]


def test_without_a_time_both_readings_are_offered():
    rows = returns({"date": "2025-11-22"}, 2026)
    assert [row["title"][-15:] for row in rows] == ["if before 17:12", " if after 17:12"]
    assert [row["title"].split()[0] for row in rows] == ["Dwitiya?", "Tritiya?"]
    assert all("No time was given" in row["reason"] for row in rows)


def test_a_picked_reading_is_the_only_one():
    [picked] = returns({"date": "2025-11-22", "reading": 2}, 2026)
    assert picked == returns({"date": "2025-11-22", "time": "23:00"}, 2026)[0]


def test_readings_that_differ_only_in_their_month_begin_with_it():
    # The Sun entered Makara at about 09:00, and the tithi was Pratipada all day.
    rows = returns({"kind": "shraddha", "date": "2025-01-14"}, 2026, calendar="tamil")
    assert {row["title"].split()[0] for row in rows} >= {"Margazhi?", "Thai?"}


def test_a_kerala_shraddha_keeps_the_uids_of_its_lunar_month():
    # The day had three tithis of Chaitra, and the Sun entered Mesha: two Kali years meet in it.
    options = parse({"calendar": "malayalam", "events": "none"})
    dates = parse_family_dates(
        [{"name": "Appa", "kind": "shraddha", "date": "2023-04-14"}], options
    )
    vevents = ics_events(Feed(options, with_keys(dates)).between(parse_range(2026)))
    released = {f"shraddha-26b5017801-{number}-5127-e1c51119c6@tithical" for number in range(3)}
    assert released < {vevent.uid.value for vevent in vevents}
    assert len({vevent.summary.value.split()[0] for vevent in vevents}) == len(vevents) == 4


def test_a_hindu_date_is_read_in_the_calendars_scheme():
    north = returns({"masa": "Kartika", "tithi": "Amavasya"}, 2024, calendar="hindi")
    south = returns({"masa": "Ashvina", "tithi": 30}, 2024)
    assert north[0]["date"] == south[0]["date"] == "2024-11-01"


@pytest.mark.parametrize(
    "rites", [["pitru-paksha", "annual"], "Pitru Paksha; annual", "annual pitru-paksha"]
)
def test_a_familys_customs_are_read_and_given_back(rites):
    typed = {"name": "Appa", "kind": "shraddha", "masa": "Adhik Jyeshtha", "tithi": "S11"}
    [family_date] = parse_family_dates([typed | {"part": "Ekoddishta", "rites": rites}], parse({}))
    assert family_date.values() == typed | {
        "masa": 3, "tithi": 11, "adhika": True, "part": "madhyahna",
        "rites": ["annual", "pitru-paksha"],
    }  # fmt: skip
    assert parse_family_dates([family_date.values()], parse({})) == [family_date]


def test_a_reminder_can_come_days_ahead():
    reminder, birthday = returns({"masa": 1, "tithi": 15, "remind": 7}, 2025)
    assert (reminder["date"], birthday["date"]) == ("2025-04-05", "2025-04-12")


@given(
    st.datetimes(datetime(2018, 1, 1), datetime(2027, 1, 1)),
    st.sampled_from(["birthday", "star-birthday", "anniversary", "shraddha"]),
    st.sampled_from(["tamil", "hindi", "national"]),
    st.sampled_from(list(PLACES.values())),
)
def test_a_date_returns_once_a_year_from_its_first_anniversary(moment, kind, calendar, place):
    values = {"kind": kind, "date": str(moment.date()), "time": f"{moment:%H:%M}"}
    rows = returns(values, moment.year, moment.year + 4, calendar=calendar, **place)
    assert len(rows) >= 3
    for count, row in enumerate(rows, 1):
        assert row["title"].endswith(f"({count})")
        assert abs((date.fromisoformat(row["date"]) - moment.date()).days - 365.25 * count) < 45


@pytest.mark.parametrize(
    ("values", "said"),
    [
        ({"name": " "}, "name is missing"),
        ({"name": "x" * 201}, "the limit is 200"),
        ({"kind": "birthdya"}, "Did you mean birthday"),
        ({"date": "1961-02-30"}, "is no date"),
        ({"date": "1961-02-03", "time": "25:00"}, "time must be"),
        ({"date": "1961-02-03", "tithi": 3}, "not both"),
        ({"masa": 3}, "give a date, or masa and tithi"),
        ({"masa": 13, "tithi": 1}, "from 1 to 12"),
        ({"masa": 1, "tithi": 1, "kind": "star-birthday"}, "needs a date, or solar_month"),
        ({"dat": "1961-02-03"}, "Did you mean date"),
        ({"date": ["1961-02-03"]}, "date must be text"),
        ({"date": "1961-02-03", "adhika": True}, "adhika goes with masa"),
        ({"date": "1961-02-03", "by": "star"}, "has the kind star-birthday"),
        ({"date": "1961-02-03", "part": "madhyahna"}, "part is only for a shraddha"),
        ({"date": "1961-02-03", "rites": ["first-year"]}, "Valid values: annual, milestones"),
        ({"date": "1961-02-03", "reading": 5}, "from 1 to 4"),
        ({"kind": "shraddha", "masa": 1, "tithi": 1, "by": "star"}, "by star needs a date"),
        ({"kind": "shraddha", "masa": 1, "tithi": 1, "rites": "first-year"}, "date of death"),
        ({"solar_month": 1, "nakshatra": "Krittika", "rites": "chandrashtama"}, "in one sign"),
    ],
)
def test_a_bad_date_is_refused_by_its_number(values, said):
    with pytest.raises(InputError, match=f"date 1: .*{said}"):
        returns(values, 2026)

"""Each region's own days, words and wall calendar. Dates are as almanacs print them."""

import csv
import io

import pytest
from click.testing import CliRunner

import feedgen
from feedgen.calendars.presets import PRESETS
from feedgen.cli.commands import main
from tests.lookups import day, event_near, events_of
from tests.published import minutes_apart
from tests.samples import PLACES, at_home

CITIES = {
    "Patna": {"lat": 25.59, "lon": 85.14, "tz": "Asia/Kolkata"},
    "Auckland": {"lat": -36.867, "lon": 174.767, "tz": "Pacific/Auckland"},
}


@pytest.mark.parametrize(
    ("calendar", "event_id", "when", "options"),
    [
        ("tamil", "pongal", "2026-01-15", {"school": "vakya"}),
        ("tamil", "mudavan-muzhukku", "2020-11-17", {}),
        ("hindi", "chhath-puja", "2025-10-27", CITIES["Patna"]),
        ("hindi", "agastya-arghya", "2026-09-04", {}),
        ("marathi", "holika-dahan", "2023-03-06", {}),
        ("marathi", "holi", "2023-03-07", {}),
        ("marathi", "diwali", "2024-11-01", {}),
        ("malayalam", "maha-navami", "2024-10-12", {}),
        ("malayalam", "vijayadashami", "2024-10-13", {}),
        ("malayalam", "vidyarambham", "2024-10-13", {}),
        ("malayalam", "atham", "2025-08-26", {}),
        ("malayalam", "atham", "2018-08-15", {}),
        ("malayalam", "sree-narayana-guru-jayanti", "2024-08-20", {}),
        ("malayalam", "karkidaka-vavu", "2023-07-17", {}),
        ("telugu", "bathukamma", "2020-10-16", {}),
        ("gujarati", "makar-sankranti", "2024-01-14", {}),
        ("bengali", "holi", "2026-03-04", {}),
        ("nepali", "janai-purnima", "2020-08-03", {}),
        ("nanakshahi", "guru-gobind-singh-jayanti", "2027-01-05", {"solar-rule": "mool"}),
        ("nanakshahi", "guru-tegh-bahadur-martyrdom", "2025-11-25", {}),
        ("bangladesh", "pohela-boishakh", "2020-04-14", {}),
        ("bangladesh", "pohela-falgun", "2020-02-14", {}),
        ("gaudiya", "jayadeva-goswami-disappearance", "2026-01-09", {}),
        ("gaudiya", "sita-thakurani-appearance", "2026-09-16", CITIES["Auckland"]),
    ],
)
def test_a_region_keeps_its_own_day(calendar, event_id, when, options):
    assert event_near(event_id, when, calendar, **options)["date"] == when


@pytest.mark.parametrize(
    ("calendar", "event_id", "when"),
    [
        ("tamil", "pongal", "2026-01-15"),
        ("tamil", "ganesh-chaturthi", "2023-09-18"),
        ("tamil", "varalakshmi-vrat", "2026-08-21"),
        ("tamil", "karthigai-deepam", "2025-12-03"),
        ("telugu", "makar-sankranti", "2026-01-15"),
        ("telugu", "rama-navami", "2026-03-27"),
        ("telugu", "vaikuntha-ekadashi", "2025-12-30"),
        ("purnimanta", "holi", "2027-03-23"),
    ],
)
def test_a_day_that_others_keep_is_ours_or_is_named(calendar, event_id, when):
    ours = event_near(event_id, when, calendar)
    assert when in [ours["date"], *(other["date"] for other in ours["other_dates"])]


def test_the_other_day_says_whose_it_is_in_text_json_and_csv():
    pongal = event_near("pongal", "2026-01-14", "tamil")
    assert pongal["other_dates"] == [{"date": "2026-01-15", "kept_by": "Vakya (Pambu) almanacs"}]
    assert "Vakya (Pambu) almanacs: 15 Jan" in pongal["reason"]
    flags = "events --year 2025 --events none --include nirjala-ekadashi --format csv"
    [row] = csv.DictReader(io.StringIO(CliRunner().invoke(main, flags).stdout))
    assert (row["date"], row["other_dates"]) == ("2025-06-06", "2025-06-07")


@pytest.mark.parametrize("festivals", ["regional", "own"])
@pytest.mark.parametrize("calendar", PRESETS)
def test_at_home_at_most_a_third_of_festivals_name_another_day(calendar, festivals):
    options = at_home(calendar) | {"events": "festival", "festivals": festivals}
    rows = feedgen.events("2025-01-01", "2028-12-31", **options)
    assert sum(bool(row["other_dates"]) for row in rows) <= len(rows) / 3


def test_bengal_has_one_navami_and_one_dashami():
    rows = feedgen.events("2026-10-18", "2026-10-22", **at_home("bengali"), festivals="all")
    for event_id, when in ("maha-navami", "2026-10-20"), ("vijayadashami", "2026-10-21"):
        [only] = [row for row in rows if row["id"].endswith(event_id)]
        assert (only["date"], only["id"]) == (when, event_id)
        assert f"bengal-{event_id}" in only["aliases"]


def test_another_traditions_form_is_an_event_only_on_a_day_of_its_own():
    def janmashtamis(year):
        rows = events_of(year, events="festival", include="janmashtami-iskcon")
        return [(row["date"], row["id"]) for row in rows if row["id"].startswith("janmashtami")]

    assert janmashtamis(2025) == [
        ("2025-08-15", "janmashtami"),
        ("2025-08-16", "janmashtami-iskcon"),
    ]
    assert janmashtamis(2024) == [("2024-08-26", "janmashtami")]


@pytest.mark.parametrize(
    ("calendar", "printed", "absent"),
    [
        (
            "tamil",
            "pongal pradosh purattasi-saturday skanda-sashti",
            "karwa-chauth chhath-puja holi",
        ),
        ("marathi", "sankashti-chaturthi angarki-chaturthi mangala-gauri-vrat", "rohini-vrat onam"),
        ("malayalam", "onam njattuvela masik-ayilyam", "karwa-chauth raksha-bandhan"),
        ("nanakshahi", "guru-arjan-martyrdom vaisakhi", "rama-navami pradosh"),
        ("nepali", "kukur-tihar vijayadashami", "karwa-chauth ugadi"),
    ],
)
def test_own_is_what_the_wall_calendar_prints(calendar, printed, absent):
    def ids(events):
        return {
            row["id"] for row in events_of(2027, calendar=calendar, festivals="own", events=events)
        }

    assert set(printed.split()) <= ids("festival")
    assert ids("all").isdisjoint(absent.split())


def test_on_the_wall_a_great_day_stands_for_its_monthly_one():
    rows = feedgen.events("2026-02-15", "2026-02-15", **at_home("marathi"), festivals="own")
    [shivaratri] = [row for row in rows if "shivaratri" in row["id"]]
    assert shivaratri["id"] == "maha-shivaratri" and "masik-shivaratri" in shivaratri["aliases"]


@pytest.mark.parametrize(
    ("calendar", "mondays"),
    [("hindi", "07-14 07-21 07-28 08-04"), ("marathi", "07-28 08-04 08-11 08-18")],
)
def test_each_monday_of_a_month_goes_by_the_regions_months(calendar, mondays):
    rows = events_of(2025, events="none", include="shravan-somvar", **at_home(calendar))
    assert [row["date"][5:] for row in rows] == mondays.split()


def test_a_reason_uses_the_calendars_own_months_and_festivals():
    assert "Pooyam in Makaram" in event_near("thaipusam", "2026-02-01", "malayalam")["reason"]
    assert (
        "The day before Makara Sankranti" in event_near("bhogi", "2026-01-13", "telugu")["reason"]
    )
    assert "ancestors" in event_near("bhoot-chaturdashi", "2026-11-07", "bengali")["about"]
    assert day("2027-01-08", **at_home("gujarati"))["title"].count("Posh") == 1


@pytest.mark.parametrize(
    ("when", "name"),
    [
        ("2026-06-26", "Pakshavardhini"),
        ("2026-07-11", "Trisprisha"),
        ("2026-08-24", "Vyanjuli"),
        ("2027-09-12", "Vijaya"),
    ],
)
def test_a_fast_at_mayapur_names_its_mahadvadashi(when, name):
    [fast] = feedgen.events(when, when, events="ekadashi", **at_home("gaudiya"))
    assert fast["title"].endswith(f"({name} Mahadvadashi)")


def test_the_gaudiya_parana_is_gcals():
    [fast] = feedgen.events("2025-12-31", "2025-12-31", events="ekadashi", **at_home("gaudiya"))
    assert minutes_apart(fast["parana_starts"], "2026-01-01T06:18") < 2
    assert minutes_apart(fast["parana_ends"], "2026-01-01T09:52") < 2


def test_all_eight_mahadvadashis_occur_each_with_a_parana_next_day():
    names = set()
    for year in range(2000, 2041):
        for place in PLACES.values():
            for fast in events_of(year, calendar="gaudiya", events="ekadashi", **place):
                names.add(fast["title"].partition("(")[2])
                assert fast["date"] < fast["parana_starts"] < fast["parana_ends"]
    assert len(names - {""}) == 8

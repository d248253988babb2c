"""Transits, muhurtas, Punya Kala and Sutak. Published values are from India's press."""

import re
from datetime import date, datetime

import pytest
import swisseph as swe

import feedgen
from feedgen.feed import Feed
from feedgen.moments import moment_of
from feedgen.options import parse
from tests.ics import ics_events
from tests.julian_days import JULIAN
from tests.lookups import event, events_named, events_of
from tests.published import minutes_apart
from tests.samples import DELHI, PLACES

MUMBAI = {"lat": 19.07283, "lon": 72.88261, "tz": "Asia/Kolkata"}


def test_the_transits_of_2025_are_as_published():
    rows = [row for row in events_of(2025, events="transit") if row["starts"]]
    assert [(row["date"][5:], row["title"]) for row in rows] == [
        ("03-29", "Saturn enters Meena"),
        ("05-14", "Jupiter enters Mithuna"),
        ("05-18", "Rahu enters Kumbha"),
        ("10-18", "Jupiter enters Karka"),
        ("12-05", "Jupiter enters Mithuna"),
    ]
    assert minutes_apart(rows[0]["starts"], "2025-03-29T23:01") < 1
    assert "Ketu enters Simha" in rows[2]["reason"] and "backward" in rows[4]["reason"]


def test_a_planet_is_on_a_signs_edge_at_its_transit():
    for row in events_named("jupiter-transit", 2026, ayanamsa="sayana") + events_named(
        "saturn-transit", 2026, ayanamsa="sayana"
    ):
        planet = swe.JUPITER if row["id"] == "jupiter-transit" else swe.SATURN
        julian = moment_of(datetime.fromisoformat(row["starts"])) + JULIAN
        longitude = swe.calc_ut(julian, planet, swe.FLG_MOSEPH)[0][0]
        assert abs((longitude + 15) % 30 - 15) < 0.1 / 3600


def test_planets_are_modern_in_every_school_and_say_so():
    modern = events_of(2025, events="transit")
    old = events_of(2025, events="transit", school="surya-siddhanta")
    assert old == modern and all("modern astronomy" in row["reason"] for row in old)


def test_venus_is_hidden_by_the_calendars_own_convention():
    north, telugu = (
        events_named("venus-hidden", 2025, calendar=c)[-1] for c in ("hindi", "telugu")
    )
    assert north["last_date"] == "2026-02-01" and "26 Nov – 17 Feb" in north["reason"]
    assert (telugu["date"], telugu["last_date"]) == ("2025-11-26", "2026-02-17")
    assert events_named("venus-seen", 2026, calendar="telugu")[0]["date"] == "2026-02-17"


@pytest.mark.parametrize("town", ["Tromsø", "Auckland", "Edison"])
def test_jupiter_is_hidden_around_its_conjunction_and_never_opposite_the_sun(town):
    [row] = events_named("jupiter-hidden", 2025, **PLACES[town])
    assert "2025-05-01" < row["date"] < "2025-06-24" < row["last_date"] < "2025-08-15"


def test_a_shortened_feed_keeps_a_hiding_that_is_under_way():
    data = Feed(parse({"events": "transit,hora"})).rolling(date(2026, 1, 15))
    assert b"X-TITHICAL-ID:venus-hidden\r\n" in data and b"VALUE=DATE:20251212" in data


def test_marriage_days_are_as_published_and_give_hours_reasons_and_a_caution():
    rows = feedgen.events("2025-01-01", "2025-01-19", events="none", include="marriage", **MUMBAI)
    assert [row["date"][-2:] for row in rows] == ["16", "17", "18", "19"]
    for row in rows:
        assert re.match(r"\d\d:\d\d.*\d\d:\d\d.*: (Magha|Uttara Phalguni|Hasta)", row["reason"])
        assert "not a match for any couple" in row["reason"] and row["starts"] < row["ends"]


@pytest.mark.parametrize("options", [PLACES["Edison"], {"calendar": "telugu"}])
def test_no_muhurta_falls_in_an_added_month_or_while_its_own_feed_hides_a_planet(options):
    rows = events_of(2026, events="transit,muhurta", **options)
    hidings = [row for row in events_named("transit", 2025, **options) + rows if row["last_date"]]
    days = {row["date"] for row in rows if row["kind"] == "muhurta"}
    assert len(days) > 30 and not any("2026-05-18" <= on <= "2026-06-13" for on in days)
    assert not any(row["date"] <= on <= row["last_date"] for row in hidings for on in days)


@pytest.mark.parametrize(
    ("sankranti", "opening"),
    [
        ("kumbha", "Punya Kala: 12:3[56]–18:09.\nMaha Punya Kala: 16:18–18:09."),
        ("mesha", "Punya Kala: 05:57–12:22."),
        ("kanya", "Punya Kala: 06:07–12:15."),
    ],
)
def test_a_sankranti_opens_with_its_punya_kala(sankranti, opening):
    assert re.match(opening, event(f"{sankranti}-sankranti", 2021, **DELHI)["reason"])


@pytest.mark.parametrize("calendar", ["tamil", "gujarati", "bengali", "nepali"])
def test_every_sankranti_has_one_whichever_rule_gives_its_day(calendar):
    rows = events_of(2026, events="sankranti", calendar=calendar)
    assert len(rows) >= 11 and all(row["reason"].startswith("Punya Kala") for row in rows)


def test_an_eclipse_opens_with_its_sutak():
    [solar] = ics_events(feedgen.ics("2020-06-21", "2020-06-21", events="eclipse", **DELHI))
    assert re.match(r"Sutak: 21:5[12] \(20 Jun\) – 13:4[89]", solar.description.value)


def test_a_faint_eclipse_has_no_sutak_and_one_at_moonrise_gives_the_other_start():
    faint = feedgen.events("2020-06-05", "2020-06-05", events="eclipse", **DELHI)
    [rising] = feedgen.events("2022-11-08", "2022-11-08", events="eclipse", **DELHI)
    assert "Sutak" not in faint[0]["reason"]
    assert re.search("begin Sutak at 09:2[01]", rising["reason"])

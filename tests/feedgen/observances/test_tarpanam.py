from collections import Counter

import pytest

import feedgen
from feedgen.names.words import LANGUAGES
from tests.lookups import day, events_of
from tests.samples import CHENNAI, PLACES


def test_tarpanam_comes_only_by_name():
    assert "tarpanam" not in {row["kind"] for row in events_of(2025, events="all")}
    assert {row["kind"] for row in events_of(2025, events="tarpanam")} == {"tarpanam"}


@pytest.mark.parametrize("place", PLACES.values(), ids=PLACES)
def test_a_lunar_year_with_no_adhika_month_has_the_ninety_six(place):
    rows = feedgen.events("2025-03-30", "2026-03-20", events="tarpanam", **place)
    counts = Counter(row["id"].removesuffix("-tarpanam") for row in rows)
    assert {counts.pop("vyatipata"), counts.pop("vaidhriti")} <= {13, 14, 15}
    assert counts == {
        "amavasya": 12, "sankranti": 12, "yugadi": 4, "manvadi": 14, "mahalaya": 16,
        "purvedyu": 4, "ashtaka": 4, "anvashtaka": 4,
    }  # fmt: skip


def test_amavasyas_tarpanam_may_be_the_day_before_its_sunrise():
    [row] = feedgen.events("2020-08-01", "2020-08-31", events="none", include="amavasya-tarpanam")
    assert (row["date"], day("2020-08-19")["tithi"]) == ("2020-08-18", 30)
    assert row["reason"].startswith("Time for the rite: ")


def test_a_manvadi_is_repeated_in_an_adhika_month():
    rows = events_of(2026, events="none", include="manvadi-tarpanam")
    assert sum("Jyeshtha Purnima: " in row["reason"] for row in rows) == 2


def test_karka_just_before_sunrise_counts_for_that_morning():
    rows = feedgen.events("2019-07-16", "2019-07-17", events="tarpanam", **CHENNAI)
    assert [row["date"] for row in rows if row["id"] == "sankranti-tarpanam"] == ["2019-07-17"]


@pytest.mark.parametrize("lang", LANGUAGES)
def test_no_two_events_of_a_day_share_a_title(lang):
    kinds = "tarpanam,amavasya,sankranti,festival"
    rows = events_of(2025, events=kinds, calendar="hindi", lang=lang)
    assert max(Counter((row["date"], row["title"]) for row in rows).values()) == 1

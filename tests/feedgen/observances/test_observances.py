from collections import Counter
from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

import feedgen
from feedgen.calendars.almanac import almanac_for
from feedgen.calendars.presets import PRESETS, Reckoning
from feedgen.observances.catalogue import catalogue
from feedgen.observances.returns import returns
from feedgen.observances.rules import Relative
from feedgen.observances.traditions import customs_of
from feedgen.options import KINDS
from feedgen.places.place import NEW_DELHI
from feedgen.sky.schools import SCHOOLS
from tests.lookups import event, events_of
from tests.samples import PLACES

EVERYTHING = {"events": "all", "festivals": "all", "exclude": "tithi,rahu-kalam"}


@pytest.mark.parametrize(
    ("event_id", "place", "when"),
    [
        ("vijayadashami", "Chennai", "2026-10-20"),
        ("maharana-pratap-jayanti", "Jaipur", "2026-06-17"),
        ("deepavali", "Singapore", "2024-10-31"),
        ("aadi-krittikai", "Chennai", "2025-08-16"),
        ("ugadi", "New Delhi", "2026-03-19"),
        ("holi", "New Delhi", "2026-03-04"),
        ("holi", "New Delhi", "2027-03-22"),
        ("thaipusam", "Chennai", "2024-01-25"),
        ("navaratri", "New Delhi", "2004-10-14"),
        ("maha-shivaratri", "New Delhi", "2026-02-15"),
        ("janmashtami", "New Delhi", "2025-08-15"),
        ("onam", "Kochi", "2025-09-05"),
        ("pongal", "Chennai", "2024-01-15"),
        ("lohri", "Amritsar", "2025-01-13"),
        ("varalakshmi-vrat", "Bengaluru", "2025-08-08"),
        ("ganga-dussehra", "Varanasi", "2026-05-25"),
    ],
)
def test_a_festival_falls_once_on_its_published_day(event_id, place, when):
    assert event(event_id, int(when[:4]), place=place)["date"] == when


def test_an_event_gives_its_rule_its_tithi_its_puja_and_the_rival_day():
    row = event("diwali", 2024, place="Kanpur")
    assert (row["date"], row["starts"][:15], row["ends"][:15]) == (
        "2024-10-31", "2024-10-31T15:5", "2024-11-01T18:1",
    )  # fmt: skip
    for said in (
        "Amavasya: 15:5",
        "(1 Nov)",
        "more of it in pradosha",
        "Puja: 17:2",
        "almanacs: 1 Nov",
    ):
        assert said in row["reason"]


def test_a_subscriber_abroad_is_told_indias_date():
    row = event("karwa-chauth", 2026, **PLACES["Edison"])
    assert row["date"] == "2026-10-28"
    assert "In India it falls on 29 Oct." in row["reason"]


def test_split_traditions_name_each_other():
    smarta, vaishnava = (
        event("nirjala-ekadashi", 2025, ekadashi=t) for t in ("smarta", "vaishnava")
    )
    assert (smarta["date"], vaishnava["date"]) == ("2025-06-06", "2025-06-07")
    assert "Vaishnava: 7 Jun" in smarta["reason"]
    assert "Smarta: 6 Jun" in vaishnava["reason"]


@pytest.mark.parametrize("tradition", ["smarta", "vaishnava", "gaudiya"])
@pytest.mark.parametrize("name", ["Delhi", "Tromsø"])
def test_an_adhika_year_has_all_26_ekadashis_each_with_a_parana_next_day(tradition, name):
    rows = feedgen.events(
        "2026-03-20", "2027-04-06", events="ekadashi", ekadashi=tradition, **PLACES[name]
    )
    assert len({row["id"] for row in rows}) == len(rows) == 26
    for row in rows:
        assert row["date"] < row["parana_starts"] < row["parana_ends"]
        assert "Parana" in row["reason"]


def test_a_region_sees_one_event_under_its_own_name():
    for calendar, title in ("marathi", "Gudi Padwa"), ("telugu", "Ugadi"):
        rows = feedgen.events("2026-03-19", "2026-03-19", calendar=calendar, events="festival")
        assert [row["title"] for row in rows if "gudi-padwa" in (row["id"], *row["aliases"])] == [
            title
        ]


@pytest.mark.parametrize("calendar", PRESETS)
def test_no_title_comes_twice_on_one_day(calendar):
    titles = Counter(
        (row["date"], row["title"]) for row in events_of(2026, calendar=calendar, exclude="tithi")
    )
    assert max(titles.values()) == 1


def test_festivals_chooses_among_major_regional_and_all():
    def ids(**options):
        return {row["id"] for row in events_of(2026, **{"events": "festival"} | options)}

    major, kerala, every = ids(festivals="major"), ids(calendar="malayalam"), ids(festivals="all")
    assert {"diwali", "makar-sankranti"} <= major < kerala < every
    assert "onam" in kerala - ids(calendar="gujarati")
    assert len(every) > 200
    assert ids(festivals="major", include="Thiruvonam", exclude="diwali") == major - {"diwali"} | {
        "onam"
    }


@pytest.mark.parametrize("calendar", [name for name, preset in PRESETS.items() if preset.regions])
def test_every_region_has_festivals_of_its_own(calendar):
    own = [r for r in catalogue().values() if set(r.regions) & set(PRESETS[calendar].regions)]
    assert len(own) >= 10


@pytest.mark.parametrize(
    ("event_id", "days"),
    [("navaratri", ("2025-09-22", "2025-10-01")), ("pitru-paksha", ("2025-09-08", "2025-09-21"))],
)
def test_a_long_observance_shows_its_span(event_id, days):
    row = event(event_id, 2025)
    assert (row["date"], row["last_date"]) == days


def test_a_weekday_rule_takes_the_next_after_its_base_or_the_last_on_or_before():
    almanac = almanac_for(NEW_DELHI, Reckoning(), 2026)  # Diwali is on Sunday 8 November
    diwali = customs_of((), "smarta")["diwali"].rule
    rules = [Relative(diwali, "diwali", side, weekday) for side in (1, -1) for weekday in (7, 1)]
    days = [almanac.horizon.date_of(returns(almanac, rule)[5127].day).day for rule in rules]
    assert days == [15, 9, 8, 2]


@pytest.mark.parametrize("kind", KINDS)
def test_a_kind_brings_only_events_of_that_kind(kind):
    assert {row["kind"] for row in events_of(2025, events=kind)} == {kind}


def test_a_school_moves_tithis_but_not_eclipses():
    drik, old = ({"school": school} for school in ("drik", "surya-siddhanta"))
    assert events_of(2025, events="eclipse", **drik) == events_of(2025, events="eclipse", **old)
    assert event("diwali", 2025, **drik)["starts"] != event("diwali", 2025, **old)["starts"]


def test_a_reminder_comes_the_day_before_even_across_new_year():
    rows = feedgen.events("2017-12-31", "2017-12-31", events="vrat", remind="vrat")
    assert "Tomorrow: Purnima Vrat" in [row["title"] for row in rows]


def test_a_doubled_month_has_one_fast_a_fortnight_under_both_names():
    rows = feedgen.events("1963-11-17", "1963-12-16", events="ekadashi")
    assert [row["title"] for row in rows] == [
        "Devutthana Ekadashi / Mokshada Ekadashi",
        "Utpanna Ekadashi / Saphala Ekadashi",
    ]


@given(
    st.sampled_from(list(PLACES.values())),
    st.integers(301, 2200),
    st.integers(-20, 20),
    st.sampled_from(list(PRESETS)),
    st.sampled_from(list(SCHOOLS)),
)
def test_a_range_gives_the_same_events_however_it_is_cut(place, year, shift, calendar, school):
    options = EVERYTHING | place | {"calendar": calendar, "school": school, "remind": "all"}
    first, cut, last = (date(year, 1, 1) + timedelta(days) for days in (-30, shift, 30))
    whole = feedgen.events(first, last, **options)
    assert whole == feedgen.events(first, cut, **options) + feedgen.events(
        cut + timedelta(1), last, **options
    )
    assert max(Counter((row["id"], row["date"]) for row in whole).values()) == 1

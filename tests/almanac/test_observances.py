from collections import Counter, defaultdict
from datetime import date, timedelta
from itertools import pairwise

import pytest
from feedgen.observances.rule import Rule
from hypothesis import given
from hypothesis import strategies as st

import feedgen
from feedgen.calendars.almanac import Almanac, almanac_for
from feedgen.calendars.presets import PRESETS, Reckoning
from feedgen.observances.catalogue import catalogue, load
from feedgen.observances.occurrences import occurrences
from feedgen.options import KINDS, parse
from feedgen.places.place import NEW_DELHI
from feedgen.sky.schools import SCHOOLS
from tests.support import PLACES, event, events_of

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
    found = event("diwali", 2024, place="Kanpur")
    assert (found["date"], found["starts"][:15], found["ends"][:15]) == (
        "2024-10-31", "2024-10-31T15:5", "2024-11-01T18:1",
    )  # fmt: skip
    for said in "Amavasya: 15:5", "(1 Nov)", "more of it in pradosha", "Puja: 17:2", "on 1 Nov":
        assert said in found["reason"]


def test_a_subscriber_abroad_is_told_indias_date():
    found = event("karwa-chauth", 2026, **PLACES["Edison"])
    assert found["date"] == "2026-10-28"
    assert "In India it falls on 29 Oct." in found["reason"]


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
    found = feedgen.events(
        "2026-03-20", "2027-04-06", events="ekadashi", ekadashi=tradition, **PLACES[name]
    )
    assert len({one["id"] for one in found}) == len(found) == 26
    for one in found:
        assert one["date"] < one["parana_starts"] < one["parana_ends"]
        assert "Parana" in one["reason"]


def test_a_region_sees_one_event_under_its_own_name():
    for calendar, title in ("marathi", "Gudi Padwa"), ("telugu", "Ugadi"):
        found = feedgen.events("2026-03-19", "2026-03-19", calendar=calendar, events="festival")
        assert [one["title"] for one in found if "gudi-padwa" in (one["id"], *one["aliases"])] == [
            title
        ]


@pytest.mark.parametrize("calendar", PRESETS)
def test_no_title_comes_twice_on_one_day(calendar):
    titles = Counter(
        (one["date"], one["title"]) for one in events_of(2026, calendar=calendar, exclude="tithi")
    )
    assert max(titles.values()) == 1


def test_bengals_dashami_is_a_second_event_only_when_its_day_differs():
    def dashamis(year):
        found = events_of(year, calendar="bengali", place="Kolkata")
        return [(one["date"], one["title"]) for one in found if "vijayadashami" in one["id"]]

    assert dashamis(2025) == [("2025-10-02", "Bijoya Dashami")]
    assert dashamis(2026) == [
        ("2026-10-20", "Vijayadashami (Dussehra)"),
        ("2026-10-21", "Bijoya Dashami"),
    ]


def test_festivals_chooses_among_major_regional_and_all():
    def ids(**options):
        return {one["id"] for one in events_of(2026, **{"events": "festival"} | options)}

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
    found = event(event_id, 2025)
    assert (found["date"], found["last_date"]) == days


def test_a_weekday_after_or_before_another_observance():
    year = almanac_for(NEW_DELHI, Reckoning(), 2026)  # Diwali is on Sunday 8 November
    rules = [Rule(after="diwali", weekday=7), Rule(after="diwali", weekday=1)]
    rules += [Rule(before="diwali", weekday=7), Rule(before="diwali", weekday=1)]
    days = [year.horizon.date_of(occurrences(year, rule)[5127].day).day for rule in rules]
    assert days == [15, 9, 8, 2]


@pytest.mark.parametrize("kind", KINDS)
def test_a_kind_brings_only_events_of_that_kind(kind):
    assert {one["kind"] for one in events_of(2025, events=kind)} == {kind}


def test_a_school_moves_tithis_but_not_eclipses():
    drik, old = ({"school": school} for school in ("drik", "surya-siddhanta"))
    assert events_of(2025, events="eclipse", **drik) == events_of(2025, events="eclipse", **old)
    assert event("diwali", 2025, **drik)["starts"] != event("diwali", 2025, **old)["starts"]


def test_a_reminder_comes_the_day_before_even_across_new_year():
    found = feedgen.events("2017-12-31", "2017-12-31", events="vrat", remind="vrat")
    assert "Tomorrow: Purnima Vrat" in [one["title"] for one in found]


def every_occurrence(values, years):
    """For each record, the keys and dates that each year's own almanac gives for that year."""
    found = defaultdict(list)
    for number in years:
        for index, one in enumerate(map(parse, values)):
            year = Almanac(one.place, one.reckoning, number)
            for record in catalogue().values():
                for key, occurrence in occurrences(year, record.rule).items():
                    if (when := year.horizon.date_of(occurrence.day)).year == number:
                        found[index, record].append((key, when))
    return found


def assert_once_each_turn(found):
    for (_, record), returns in found.items():
        rule, (keys, dates) = record.rule, zip(*sorted(returns), strict=True)
        if rule.only_on or rule.masa == 0:
            assert len(set(keys)) == len(keys), record.id
            continue
        monthly = not (rule.masa or rule.solar_month) and (rule.tithi or rule.nakshatra)
        turn = (27 if rule.nakshatra else 30 // len(rule.tithi)) if monthly else 1
        assert {after - key for key, after in pairwise(keys)} == {turn}, record.id
        shortest, longest = (turn - 4, turn + 3) if monthly else (320, 420)
        assert all(shortest <= (b - a).days <= longest for a, b in pairwise(dates)), record.id


def test_from_1950_to_2100_each_observance_comes_once_each_turn():
    found = every_occurrence(PLACES.values(), range(1950, 2101))
    assert len(found) == len(PLACES) * len(catalogue())
    assert_once_each_turn(found)


@pytest.mark.parametrize("school", SCHOOLS)
@pytest.mark.parametrize("kshaya", ["southern", "eastern", "north-western"])
@pytest.mark.parametrize("first", [1962, 1981])
def test_no_festival_vanishes_in_a_kshaya_year(school, kshaya, first):
    found = every_occurrence([{"school": school, "kshaya": kshaya}], range(first, first + 4))
    assert_once_each_turn(found)


def test_a_doubled_month_has_one_fast_a_fortnight_under_both_names():
    found = feedgen.events("1963-11-17", "1963-12-16", events="ekadashi")
    assert [one["title"] for one in found] == [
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
    assert max(Counter((one["id"], one["date"]) for one in whole).values()) == 1


GOOD = """[feast]
name = "Feast"
about = "A feast."
rule = { masa = "chaitra", tithi = "S9" }
regions = ["india"]
"""


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("chaitra", "chitra", "Did you mean chaitra"),
        ("S9", "S16", "from 1 to 15"),
        ("india", "tamill", "Did you mean tamil"),
        ('about = "A feast."', "", "about must be given"),
        ("name =", "nmae =", "unknown key 'nmae'"),
        ('"S9"', '"S9", day = "most"', "takes part"),
        ('"S9"', '"S9", days = 1', "do not make a rule together"),
        ('masa = "chaitra", tithi = "S9"', 'after = "fest", days = 1', "no record 'fest'"),
        ('masa = "chaitra", tithi = "S9"', 'after = "feast", days = 1', "leads back to itself"),
        ('["india"]', '"india"', "regions must be a list"),
        ('"Feast"', '"Feast', "not valid UTF-8 TOML"),
    ],
)
def test_a_faulty_record_is_refused_with_its_file_and_the_cause(tmp_path, old, new, said):
    (tmp_path / "mine.toml").write_text(GOOD.replace(old, new))
    with pytest.raises(ValueError, match=rf"mine\.toml.*{said}"):
        load(tmp_path)


def test_a_record_saved_by_notepad_loads(tmp_path):
    (tmp_path / "mine.toml").write_text(GOOD, encoding="utf-8-sig", newline="\r\n")
    assert load(tmp_path)["feast"].rule.tithi == (9,)


def test_no_alias_names_two_observances():
    aliases = [alias for record in catalogue().values() for alias in record.aliases]
    assert len(aliases) == len(set(aliases))

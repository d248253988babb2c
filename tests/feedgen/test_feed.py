import re
from datetime import date, datetime, timedelta

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import feedgen
from feedgen.calendars.presets import PRESETS
from feedgen.family.dates import parse_family_dates, with_keys
from feedgen.feed import Feed
from feedgen.names.words import LANGUAGES
from feedgen.options import parse
from tests.ics import ics_events, read_ics, uids
from tests.samples import DELHI, PLACES

TODAY = date(2026, 12, 20)
ALL = {"events": "all", "festivals": "all"}


def rolling(today=TODAY, **values):
    return Feed(parse(values)).rolling(today)


def test_a_second_parser_reads_back_every_event():
    options = ALL | {"lang": "ta", "calendar": "tamil", "place": "Toronto"}
    data = feedgen.ics("2025-08-01", "2025-10-31", **options)
    rows = feedgen.events("2025-08-01", "2025-10-31", **options)
    for row, vevent in zip(rows, ics_events(data), strict=True):
        mark = {"festival": "★ ", "purnima": "○ ", "amavasya": "● "}.get(row["kind"], "")
        assert (vevent.summary.value, vevent.x_tithical_id.value) == (
            mark + row["title"],
            row["id"],
        )
        assert (
            row["reason"] in vevent.description.value and row["about"] in vevent.description.value
        )
        assert vevent.categories.value == [row["kind"]]
        assert (vevent.transp.value, vevent.x_microsoft_cdo_busystatus.value) == (
            "TRANSPARENT",
            "FREE",
        )
        if row["kind"] in ("rahu-kalam", "eclipse"):
            assert abs(vevent.dtstart.value - datetime.fromisoformat(row["starts"])) <= timedelta(
                0, 30
            )
            assert vevent.dtend.value.utcoffset() == timedelta()
        else:
            assert str(vevent.dtstart.value) == row["date"]
            assert str(vevent.dtend.value - timedelta(1)) == (row["last_date"] or row["date"])


def test_the_file_is_as_clients_need_it():
    data = feedgen.ics("2026-01-01", "2026-01-31", lang="hi")
    lines = data.split(b"\r\n")
    assert lines[0] == b"BEGIN:VCALENDAR" and lines[-2:] == [b"END:VCALENDAR", b""]
    assert all(len(line) <= 75 and b"\n" not in line and line.decode() for line in lines[:-1])
    for line in b"METHOD:PUBLISH", b"REFRESH-INTERVAL;VALUE=DURATION:P1D", b"X-PUBLISHED-TTL:P1D":
        assert line in lines
    assert read_ics(data).x_wr_timezone.value == "Asia/Kolkata"


@pytest.mark.parametrize("year", ["0300", "2200"])
def test_the_first_and_last_years_are_written(year):
    vevents = ics_events(feedgen.ics(f"{year}-01-01", f"{year}-12-31", remind="all"), "tithi")
    assert (vevents[0].dtstart.value, len(vevents)) == (date(int(year), 1, 1), 365)


def test_a_rolling_feed_has_13_months_of_days_and_36_of_other_events():
    data = rolling()
    daily = [vevent.dtstart.value for vevent in ics_events(data, "tithi")]
    full_moons = [vevent.dtstart.value for vevent in ics_events(data, "purnima")]
    assert (daily[0], daily[-1], len(daily)) == (date(2026, 11, 1), date(2027, 11, 30), 395)
    assert [f"{day:%Y-%m}" for day in (full_moons[0], full_moons[-1])] == ["2025-12", "2028-11"]
    assert data == rolling(date(2026, 12, 1)) != rolling(date(2027, 1, 1))


def test_a_uid_names_the_occurrence_place_and_reckoning_but_not_the_language_or_window():
    year = set(uids(feedgen.ics("2027-01-01", "2027-06-30")))
    assert year < set(uids(rolling(lang="ta")))
    assert year.isdisjoint(uids(rolling(place="London")) + uids(rolling(school="mean")))


@given(
    st.sampled_from(list(PLACES.values())), st.integers(300, 2199), st.sampled_from(list(PRESETS))
)
@example(DELHI, 1963, "hindi")
@example(DELHI, 2028, "purnimanta")
@example(PLACES["Apia"], 1892, "amanta")
def test_uids_are_unique(place, year, calendar):
    options = ALL | place | {"calendar": calendar, "remind": "festival"}
    data = feedgen.ics(date(year, 6, 1), date(year + 1, 5, 31), **options)
    written = uids(data)
    assert len(written) == len(set(written)) > 1000


@pytest.mark.parametrize("lang", LANGUAGES)
def test_the_fullest_feed_keeps_the_coming_year_and_says_that_it_was_shortened(lang):
    data = rolling(lang=lang, **ALL)
    *vevents, notice = ics_events(data)
    assert 800_000 < len(data) < 950_000
    assert notice.x_tithical_id.value == "feed-shortened"
    coming = feedgen.ics("2026-12-01", "2027-11-30", **ALL)
    assert set(uids(coming)) <= {vevent.uid.value for vevent in vevents}
    assert all("description" in vevent.contents for vevent in vevents[:150])
    if lang not in ("en", "iast"):
        for vevent in [*vevents, notice]:
            assert not re.search(
                "[A-Za-z]", vevent.summary.value + vevent.getChildValue("description", "")
            )


def test_a_description_that_grows_as_its_day_nears_bears_a_higher_sequence():
    def diwali(today):
        vevents = ics_events(rolling(today, lang="hi", **ALL), "festival")
        return next(vevent for vevent in vevents if vevent.uid.value.startswith("diwali-5128"))

    far, near = diwali(TODAY), diwali(date(2027, 10, 1))
    assert len(far.getChildValue("description", "")) < len(near.description.value)
    assert int(far.sequence.value) < int(near.sequence.value)


def test_even_500_long_names_on_one_day_fit():
    options = parse({"remind": "all"})
    same = {"name": "𑀅" * 200, "kind": "birthday", "masa": 9, "tithi": 14}
    data = Feed(options, with_keys(parse_family_dates([same] * 500, options))).rolling(TODAY)
    assert len(data) < 950_000
    assert ics_events(data)[-1].x_tithical_id.value == "feed-shortened"


def test_a_feed_with_nothing_in_it_says_why():
    [only] = ics_events(rolling(events="none"))
    assert only.summary.value == "No events in this calendar"


def test_a_reminder_is_both_an_alarm_and_an_event():
    data = feedgen.ics("2026-11-01", "2026-11-30", events="purnima", remind="purnima")
    reminder, purnima = ics_events(data)
    assert purnima.dtstart.value - reminder.dtstart.value == timedelta(1)
    assert purnima.valarm.trigger.value == -timedelta(hours=15)

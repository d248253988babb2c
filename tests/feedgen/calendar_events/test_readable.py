"""What a month cell and the first lines of an opened event tell."""

import re
from collections import Counter
from zoneinfo import ZoneInfo

import pytest

import feedgen
from feedgen.calendars.presets import PRESETS
from feedgen.family.dates import parse_family_dates, with_keys
from feedgen.feed import Feed
from feedgen.names.words import LANGUAGES, words_for
from feedgen.options import parse
from feedgen.ranges import parse_range
from tests.ics import ics_events
from tests.lookups import event, events_of
from tests.samples import PLACES

CELL = 14


@pytest.mark.parametrize("lang", LANGUAGES)
def test_a_cell_tells_the_day_in_every_calendar(lang):
    for calendar, preset in PRESETS.items():
        options, words = {"lang": lang, "calendar": calendar}, words_for(lang, calendar)
        span = "2026-11-20", "2026-12-24"
        entries = feedgen.events(*span, events="tithi", **options)
        for entry, day in zip(entries, feedgen.days(*span, **options), strict=True):
            cell = entry["title"][:CELL]
            if preset.solar:
                assert int(cell.split()[0]) == day["solar_day"]
            else:
                assert words.name("tithi", day["tithi"]).endswith(
                    re.split(" [·/]", cell)[0].strip()
                )
            if calendar in ("tamil", "malayalam"):
                assert day["nakshatra_name"][:9] in cell


def test_the_tithi_is_in_the_regions_own_words():
    [entry] = feedgen.events("2027-01-09", "2027-01-09", events="tithi", calendar="gujarati")
    assert entry["title"] == "Bij · Posh Sud"


@pytest.mark.parametrize("lang", LANGUAGES)
def test_no_two_events_of_a_day_have_one_title(lang):
    own = [name for name, preset in PRESETS.items() if preset.lang == lang]
    for calendar in own or ["amanta"]:
        rows = events_of(2026, calendar=calendar, lang=lang, events="all", festivals="all")
        titles = Counter((row["date"], row["title"]) for row in rows)
        assert [title for title, count in titles.items() if count > 1] == []


def test_a_description_opens_with_when_then_other_days_then_the_rule():
    data = feedgen.ics("2024-10-31", "2024-10-31", events="none", include="diwali")
    [diwali] = ics_events(data)
    lines = diwali.description.value.split("\n")
    assert diwali.summary.value == "★ Diwali"
    assert [line.split()[0] for line in lines[:4]] == ["Puja:", "Some", "Ashvina", "Kept"]


def test_only_the_part_of_a_rule_that_applied_is_given():
    by_day, by_night = (event("makar-sankranti", year)["reason"] for year in (2026, 2027))
    assert "own day" in by_day and "sunset" not in by_day
    assert "after sunset" in by_night and "Karka" not in by_night


@pytest.mark.parametrize(
    ("lang", "clock", "sunset"),
    [
        ("en", "24", "17:31"),
        ("en", "12", "5:31 pm"),
        ("hi", "12", "शाम 5:31"),
        ("bn", "24", "১৭:৩১"),
    ],
)
def test_times_are_on_the_chosen_clock_in_the_languages_digits(lang, clock, sunset):
    [entry] = feedgen.events("2026-11-08", "2026-11-08", events="tithi", lang=lang, clock=clock)
    assert f"{words_for(lang, 'amanta').say('label', 'sunset')}: {sunset}" in entry["reason"]


@pytest.mark.parametrize("lang", ["bn", "as", "mr", "ne"])
def test_a_language_with_its_own_digits_uses_no_others_but_in_a_persons_text(lang):
    options = parse({"lang": lang, "events": "all", "festivals": "all", "clock": "12"})
    birthday = {"name": "R2", "kind": "birthday", "date": "1990-10-25", "remind": 3}
    feed = Feed(options, with_keys(parse_family_dates([birthday], options)))
    written = ics_events(feed.between(parse_range(None, "2026-10-01", "2026-11-15")))
    text = "".join(vevent.summary.value + vevent.description.value for vevent in written)
    assert "R2" in text and not re.findall(".{9}[0-9A-Za-z].{9}", text.replace("R2", ""))


def test_a_timed_event_is_on_the_minutes_that_its_text_gives():
    place = PLACES["Edison"]
    for vevent in ics_events(feedgen.ics("2026-03-01", "2026-03-31", events="rahu-kalam", **place)):
        starts, ends = (
            at.value.astimezone(ZoneInfo(place["tz"])) for at in (vevent.dtstart, vevent.dtend)
        )
        assert f"{starts:%H:%M}–{ends:%H:%M}" in vevent.description.value
        assert starts.second == ends.second == 0


def test_a_month_long_observance_takes_one_cell_and_gives_its_days():
    [kharmas] = ics_events(
        feedgen.ics("2026-12-01", "2026-12-31", events="none", include="kharmas")
    )
    assert (kharmas.dtend.value - kharmas.dtstart.value).days == 1
    assert kharmas.description.value.startswith("Days: 16 Dec – 15 Jan")


def test_a_full_moon_leaves_its_months_name_to_a_festival_that_has_it():
    def titles(kinds):
        return [row["title"] for row in feedgen.events("2026-11-24", "2026-11-24", events=kinds)]

    assert titles("purnima") == ["Kartika Purnima"]
    assert titles("purnima,festival").count("Kartika Purnima") == 1
    assert "Purnima" in titles("purnima,festival")

"""The periods of the day as a daily entry prints them, and as events of their own."""

import re
from collections import Counter
from zoneinfo import ZoneInfo

import pytest

import feedgen
from feedgen.errors import InputError
from feedgen.periods.listing import PERIODS
from tests.ics import ics_events
from tests.samples import PLACES

EVERY_PERIOD = ",".join(PERIODS)


def panchang(on, **values):
    [entry] = feedgen.events(on, on, events="tithi", **values)
    return dict(line.split(": ", 1) for line in entry["reason"].split("\n") if ": " in line)


@pytest.mark.parametrize(
    ("calendar", "labels"),
    [
        ("tamil", {"Rahu Kalam", "Yamagandam", "Kuligai"}),
        ("telugu", {"Rahu Kalam", "Varjyam", "Durmuhurtam"}),
        ("hindi", {"Rahu Kalam", "Bhadra", "Panchak"}),
    ],
)
def test_a_daily_entry_prints_what_its_wall_calendar_does(calendar, labels):
    assert labels <= panchang("2023-08-30", calendar=calendar).keys()


def test_the_periods_option_changes_what_is_printed():
    def printed(periods):
        return list(panchang("2026-01-04", calendar="tamil", periods=periods))[8:]

    assert printed("none") == []
    assert printed("Kuligai, abhijit") == ["Kuligai", "Abhijit muhurta"]
    assert printed("own,hora") == ["Rahu Kalam", "Yamagandam", "Kuligai", "Horai"]
    assert {"Lagna", "Pada", "Gowri", "Choghadiya"} < set(printed("all"))
    with pytest.raises(InputError, match="Did you mean varjyam"):
        printed("varjam")


@pytest.mark.parametrize(("town", "lang"), [("Edison", "en"), ("Reykjavik", "en"), ("Delhi", "ta")])
def test_periods_as_events_have_titles_of_their_own_and_are_on_the_minutes_they_give(town, lang):
    place, zone = PLACES[town], ZoneInfo(PLACES[town]["tz"])
    data = feedgen.ics("2026-10-29", "2026-11-03", events=EVERY_PERIOD, lang=lang, **place)
    titles = Counter()
    for event in ics_events(data):
        starts, ends = (at.value.astimezone(zone) for at in (event.dtstart, event.dtend))
        assert re.search(f"{starts:%H:%M}.*{ends:%H:%M}", event.description.value)
        titles[starts.date(), event.summary.value] += 1
    assert len(titles) > 400 and max(titles.values()) == 1

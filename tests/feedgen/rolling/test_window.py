"""What a rolling feed keeps when all that was asked for would not fit."""

import re
from datetime import date, timedelta

import pytest

from feedgen.feed import Feed
from feedgen.options import parse


def spans_of(data):
    """Each kind's starting dates, in UTC."""
    starts = {}
    for start, kind in re.findall(
        r"DTSTART[^:]*:(\d{8}).*?CATEGORIES:([\w-]+)", data.decode(), re.S
    ):
        starts.setdefault(kind, []).append(date.fromisoformat(start))
    return starts


def test_a_period_that_fits_runs_as_rahu_kalam_does():
    kinds = spans_of(Feed(parse({"events": "rahu-kalam,gulika"})).rolling(date(2026, 12, 20)))
    assert kinds.keys() == {"rahu-kalam", "gulika"}
    assert len(kinds["gulika"]) == len(kinds["rahu-kalam"]) == 395


def test_a_feed_with_no_room_for_the_past_keeps_a_period_that_is_under_way():
    kinds = spans_of(Feed(parse({"events": "hora,panchaka"})).rolling(date(2023, 9, 1)))
    assert kinds["panchaka"][0] == date(2023, 8, 30)


@pytest.mark.parametrize("lang", ["en", "ta"])
def test_horas_run_as_long_as_fits_beside_everything_elses_year_and_the_feed_says_so(lang):
    options = parse({"events": "all,hora,yamaganda", "lang": lang})
    data = Feed(options).rolling(date(2026, 12, 20))
    kinds = spans_of(data)
    assert 925_000 < len(data) < 950_000 and data == Feed(options).rolling(date(2026, 12, 1))
    assert max(kinds["tithi"]) == max(kinds["yamaganda"]) == date(2027, 11, 30)
    assert max(kinds["festival"]) > date(2027, 11, 30)
    last = date(2026, 11, 29) + timedelta(len(kinds["hora"]) // 24)
    assert kinds["notice"][0] == last + timedelta(1) > date(2026, 12, 20)
    head = data[: data.index(b"BEGIN:VEVENT")].replace(b"\r\n ", b"").decode()
    assert options.words.full_day(last) in head


def test_a_reminder_for_everything_costs_the_distant_reminders_and_not_the_coming_year():
    options = parse({"events": "all", "festivals": "all", "remind": "all"})
    kinds = spans_of(Feed(options).rolling(date(2026, 12, 20)))
    assert date(2027, 1, 30) < max(kinds["reminder"]) < max(kinds["tithi"]) == date(2027, 11, 30)

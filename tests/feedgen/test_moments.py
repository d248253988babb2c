"""Arrays of moments read as the zone's own library reads each one."""

import random
from datetime import UTC, date, datetime, timedelta

import numpy as np
import pytest

from feedgen.moments import instant_of, moment_of, offsets_at, seconds_of
from feedgen.names.words import words_for
from feedgen.places import zones

CHANGING = [
    ("America/New_York", 2026), ("America/New_York", 1883), ("Europe/London", 2150),
    ("Africa/Cairo", 2010), ("America/Boa_Vista", 2000), ("Australia/Lord_Howe", 1969),
    ("Pacific/Apia", 2011), ("Asia/Kolkata", 1906), ("Asia/Kathmandu", 400),
]  # fmt: skip


@pytest.mark.parametrize(("name", "year"), CHANGING)
def test_times_written_together_are_those_written_one_by_one(name, year):
    zone, words, chance = zones.load(name), words_for("hi", "amanta", "12"), random.Random(year)
    first = date(year, 1, 1).toordinal() - 100
    # Clocks change on the hour or half hour, so the seconds on either side of it are the test.
    halves = first + np.arange(565 * 48) / 48
    offsets = offsets_at(seconds_of(halves), zone, year)
    changes = halves[1:][np.diff(offsets) != 0]
    anywhere = [first + chance.uniform(0, 565) for _ in range(500)]
    moments = np.concatenate([changes, changes - 1 / 86_400, anywhere])
    instants = [
        (datetime(1, 1, 1, tzinfo=UTC) + timedelta(seconds=second)).astimezone(zone)
        for second in seconds_of(moments).tolist()
    ]
    assert [str(instant_of(moment, zone)) for moment in moments] == list(map(str, instants))
    local = seconds_of(moments) + offsets_at(seconds_of(moments), zone, year)
    dates = [int(moment_of(instant)) for instant in instants]
    singly = [words.time(at, date.fromordinal(on)) for at, on in zip(instants, dates, strict=True)]
    assert words.times_on(local, np.array(dates)) == singly

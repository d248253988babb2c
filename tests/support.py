import csv
import os
from datetime import date, datetime
from pathlib import Path

import pytest
import vobject

import feedgen
from feedgen.calendars.days import days
from feedgen.options import parse

ROOT = Path(__file__).parents[1]
FIXTURES = ROOT / "tests" / "fixtures"
REFERENCE = Path(os.environ.get("REFERENCE_DIR", ROOT.parent / "shared" / "reference"))

DELHI = {"lat": 28.63576, "lon": 77.22445, "tz": "Asia/Kolkata"}
UJJAIN = {"lat": 23.15, "lon": 75.768333, "tz": "Asia/Kolkata"}
PLACES = {
    "Auckland": {"lat": -36.85, "lon": 174.76, "tz": "Pacific/Auckland"},
    "Apia": {"lat": -13.83, "lon": -171.77, "tz": "Pacific/Apia"},
    "Delhi": DELHI,
    "Tromsø": {"lat": 69.65, "lon": 18.96, "tz": "Europe/Oslo"},
    "Reykjavik": {"lat": 64.15, "lon": -21.94, "tz": "Atlantic/Reykjavik"},
    "Edison": {"lat": 40.52, "lon": -74.41, "tz": "America/New_York"},
    "Honolulu": {"lat": 21.31, "lon": -157.86, "tz": "Pacific/Honolulu"},
}


def require(present, what):
    """Skips for want of something that only .ci/run is sure to have installed."""
    if not present:
        (pytest.fail if os.environ.get("REQUIRE_SERVICES") else pytest.skip)(f"needs {what}")


def read_csv(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(line for line in file if not line.startswith("#")))


def reference(name):
    if not (REFERENCE / name).exists():
        pytest.skip(f"the published table {name} is not in REFERENCE_DIR")
    return read_csv(REFERENCE / name)


def place_of(row):
    return {key: row[key] for key in ("lat", "lon", "tz")}


def day(when, **options):
    [row] = feedgen.days(when, when, **options)
    return row


def raw_days(first, last, **values):
    options = parse(values)
    return list(days(options.place, options.reckoning, *map(date.fromisoformat, (first, last))))


def events_of(year, **options):
    return feedgen.events(f"{year:04}-01-01", f"{year:04}-12-31", **options)


def event(event_id, year, **options):
    [found] = events_of(year, events="none", include=event_id, **options)
    return found


def minutes_apart(ours, published):
    """`published` is a wall-clock time in the same zone."""
    local = datetime.fromisoformat(ours).replace(tzinfo=None)
    return abs((local - datetime.fromisoformat(published)).total_seconds()) / 60


def read_ics(data):
    """By vobject, which shares no code with the writer."""
    return vobject.readOne(data.decode())


def ics_events(data, kind=None):
    found = read_ics(data).vevent_list
    return [one for one in found if kind is None or one.categories.value == [kind]]

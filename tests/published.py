"""Reading published tables, and comparing with their times."""

import csv
import os
from datetime import datetime
from pathlib import Path

import pytest

from tests.paths import ROOT

REFERENCE = Path(os.environ.get("REFERENCE_DIR", ROOT.parent / "shared" / "reference"))


def read_csv(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(line for line in file if not line.startswith("#")))


def reference(name):
    if not (REFERENCE / name).exists():
        pytest.skip(f"the published table {name} is not in REFERENCE_DIR")
    return read_csv(REFERENCE / name)


def place_of(row):
    return {key: row[key] for key in ("lat", "lon", "tz")}


def minutes_apart(ours, published):
    """`published` is a wall-clock time in the same zone."""
    local = datetime.fromisoformat(ours).replace(tzinfo=None)
    return abs((local - datetime.fromisoformat(published)).total_seconds()) / 60


def numbers(row, keys):
    return tuple(int(row[key]) for key in keys.split())

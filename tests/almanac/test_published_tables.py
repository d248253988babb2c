"""Against tables that others captured from published almanacs. docs/accuracy.md has the figures.

The tables are not ours to distribute, so these tests skip without them.
`pytest -s` prints the counts.
"""

from collections import defaultdict
from datetime import date
from functools import cache

import numpy as np
import pytest

from feedgen.calendars import hijri
from feedgen.observances.catalogue import catalogue
from feedgen.sky import siddhanta
from tests.support import (
    DELHI,
    UJJAIN,
    day,
    event,
    events_of,
    minutes_apart,
    place_of,
    raw_days,
    reference,
)


def numbers(row, keys):
    return tuple(int(row[key]) for key in keys.split())


def test_delhi_tithis_months_and_years():
    rows, different = reference("delhi-days.csv"), []
    for row, ours in zip(rows, raw_days("1900-01-01", "2050-12-31", **DELHI), strict=True):
        if ours.tithi != int(row["tithi"]):
            different.append(ours)
        else:
            assert (*ours.masas[:1], ours.lunation.adhika, ours.saka) == numbers(
                row, "masa adhika_masa saka"
            )
    print(f"{len(different)} of {len(rows)} tithis differ")
    assert len(different) <= 12
    assert all(ours.close_call for ours in different)


@pytest.mark.parametrize("calendar", ["tamil", "malayalam", "bengali", "odia"])
def test_delhi_solar_months(calendar):
    rows = [row for row in reference("delhi-solar-months.csv") if row["calendar"] == calendar]
    found = raw_days(rows[0]["first_day"], rows[-1]["first_day"], calendar=calendar, **DELHI)
    ours = [(str(one.date), one.solar_month, one.solar_year) for one in found if one.solar_day == 1]
    assert len(rows) == 1811
    assert ours == [(row["first_day"], *numbers(row, "rashi year")) for row in rows]


def test_times_of_day():
    ours = {
        "rahu_start": "rahu_starts",
        "sunrise": "sunrise",
        "sunset": "sunset",
        "moonrise": "moonrise",
    }
    ours |= {
        f"{name}_end": f"{name}_ends" for name in ("tithi", "nakshatra", "yoga", "karana", "rahu")
    }
    worst = defaultdict(float)
    for row in reference("day-times.csv"):
        found = day(row["date"], **place_of(row))
        for column, key in ours.items():
            if row[column]:
                worst[column] = max(worst[column], minutes_apart(found[key], row[column]))
    print(dict(worst))
    assert worst.keys() == ours.keys()
    assert max(worst.values()) <= 3


def test_sankranti_times():
    gaps = [
        minutes_apart(
            event(f"{row['rashi']}-sankranti", int(row["local_datetime"][:4]))["starts"],
            row["local_datetime"],
        )
        for row in reference("sankranti-times.csv")
    ]
    print(f"worst {max(gaps):.1f} minutes")
    assert max(gaps) <= 3


@cache
def year_at(lat, lon, tz, year, **options):
    return events_of(int(year), lat=lat, lon=lon, tz=tz, **options)


def test_festivals():
    rows = reference("festivals.csv")
    known = {name for record in catalogue().values() for name in (record.id, *record.aliases)}
    covered, missed = [row for row in rows if row["festival"] in known], []
    for row in covered:
        found = year_at(
            *place_of(row).values(), row["date"][:4], events="all", festivals="all", exclude="tithi"
        )
        that_day = [one for one in found if one["date"] == row["date"]]
        if not any(row["festival"] in (one["id"], *one["aliases"]) for one in that_day):
            missed.append((row["festival"], row["date"], row["place"]))
    print(f"{len(covered)} of {len(rows)} covered; missed: {missed}")
    assert len(covered) >= 0.9 * len(rows)
    assert len(missed) <= 0.02 * len(covered)


def test_ekadashis():
    rows, right, paranas = reference("ekadashi.csv"), 0, []
    for row in rows:
        found = year_at(
            *place_of(row).values(), row["date"][:4], events="ekadashi", ekadashi=row["tradition"]
        )
        for ours in [one for one in found if one["date"] == row["date"]]:
            right += 1
            name = row["name"].lower().replace(" ", "-") + "-ekadashi"
            assert name == "-ekadashi" or any(
                one.endswith(name) for one in (ours["id"], *ours["aliases"])
            )
            if row["parana_start"]:
                paranas.append(minutes_apart(ours["parana_starts"], row["parana_start"]) <= 3)
    print(f"{right} of {len(rows)} days; {sum(paranas)} of {len(paranas)} parana starts")
    assert right >= 0.995 * len(rows)
    assert sum(paranas) >= 0.99 * len(paranas) > 0


def test_surya_siddhanta_longitudes_with_the_bija_throughout():
    rows = reference("old-school-days.csv")
    midnights = np.array([date.fromisoformat(row["date"]).toordinal() for row in rows])
    ours = siddhanta.surya_siddhanta(midnights - siddhanta.UJJAIN_LONGITUDE / 360, bija_begins=0)
    theirs = np.array([[float(row[key]) for row in rows] for key in ("ss_sun_deg", "ss_moon_deg")])
    assert abs((ours - theirs + 180) % 360 - 180).max() < 0.01


def test_old_school_and_hijri_dates():
    rows, different = reference("old-school-days.csv"), 0
    for row in rows:
        [mean] = raw_days(row["date"], row["date"], school="mean", **UJJAIN)
        assert (mean.lunation.kali, *mean.masas, mean.lunation.adhika, mean.tithi) == numbers(
            row, "mean_kali mean_masa mean_adhika_masa mean_tithi"
        )
        assert (mean.sign // 12, mean.solar_month, mean.solar_day) == numbers(
            row, "mean_solar_kali mean_solar_month mean_solar_day"
        )
        islamic = numbers(row, "hijri_year hijri_month hijri_day") if row["hijri_year"] else None
        assert hijri.date_of(mean.date) == islamic
        [true] = raw_days(
            row["date"], row["date"], school="surya-siddhanta", sunrise="geometric", **UJJAIN
        )
        ours = true.vikram, true.masas[0], true.lunation.adhika, true.tithi, true.repeated_tithi
        different += ours != numbers(
            row, "ss_vikram ss_masa ss_adhika_masa ss_tithi ss_repeated_tithi"
        )
    print(f"{different} of {len(rows)} Surya Siddhanta dates differ")
    assert different <= 0.01 * len(rows)

"""Periods, planets and muhurtas, against published tables."""

from collections import defaultdict
from datetime import date, datetime, timedelta
from functools import cache

import feedgen
from feedgen import rows as ours
from feedgen.calendars.almanac import almanac_for
from feedgen.moments import instant_of, moment_of
from feedgen.options import parse
from feedgen.periods.occasions import punya_kala, sutak
from feedgen.ranges import parse_range
from feedgen.sky.planets import hidden
from tests.accuracy.score import Score, unless
from tests.lookups import events_of
from tests.published import minutes_apart, place_of, reference
from tests.samples import DELHI

SIGNS = parse({}).words.lists["rashi"]
INDIA = parse(DELHI).place.zone


@cache
def _year(year, period_id, place):
    options, by_date = parse(dict(place) | {"periods": period_id}), defaultdict(list)
    for row in ours.period_rows(options, parse_range(year)):
        by_date[row["date"]].append(row)
    return by_date


def listed(period_id, on, place, days_around=0):
    days = (date.fromisoformat(on) + timedelta(n) for n in range(-days_around, days_around + 1))
    place = tuple(place.items())
    return [row for day in days for row in _year(day.year, period_id, place)[str(day)]]


def agrees(row, candidates):
    """Within 3 minutes at each end that was printed."""
    ends = [end for end in ("starts", "ends") if row[end]]
    return any(all(minutes_apart(one[end], row[end]) <= 3 for end in ends) for one in candidates)


def parts_of_the_day():
    outcomes = []
    for row in reference("periods/day-periods.csv"):
        found = listed(row["name"], row["date"], place_of(row))
        right = agrees(row, found) if row["starts"] else not found
        noon = row["starts"].endswith("T12:00") and row["name"] == "amrit-kalam"
        outcomes.append(unless(right, "noon printed for midnight" if noon else "unexplained"))
    what = "Yamagandam, Gulika, Abhijit, Durmuhurta, Brahma muhurta, Varjyam and Amrit Kalam"
    yield Score(f"{what}, within 3 minutes", outcomes, 0.99, "the sixtieths of the last two")


def moons_place():
    rows = reference("periods/moon-sign.csv")
    days = feedgen.days(rows[0]["date"], rows[-1]["date"], **place_of(rows[0]))
    outcomes = [
        unless(
            SIGNS[day["moon_sign"] - 1] == row["sign_at_sunrise"]
            and (not row["ends"] or minutes_apart(day["moon_sign_ends"], row["ends"]) <= 3),
            "unexplained",
        )
        for row, day in zip(rows, days, strict=True)
    ]
    yield Score("The Moon's sign, and its end within 3 minutes", outcomes, 1)
    outcomes = [
        unless(agrees(row, listed("bhadra", row["date"], place_of(row), 1)), "unexplained")
        for row in reference("periods/bhadra.csv")
    ]
    for row in reference("periods/moon-spans.csv"):
        found = listed(row["name"], (row["starts"] or row["ends"])[:10], DELHI, 1)
        outcomes.append(unless(agrees(row, found), "unexplained"))
    yield Score("Bhadra, padas, Panchaka and Ganda Mula, within 3 minutes", outcomes, 0.99)


def weekday_yogas():
    outcomes = []
    for row in reference("periods/weekday-yogas.csv"):
        if row["ends"]:
            right = agrees(row, listed(row["name"], row["date"], place_of(row)))
        else:
            found = listed(row["name"], row["date"], place_of(row), 1)
            right = row["date"] in [one["starts"][:10] for one in found]
        outcomes.append(unless(right, "unexplained"))
    yield Score("Weekday yogas: within 3 minutes, or the date where no time is given", outcomes, 1)


def horas_and_choghadiyas():
    names, times = [], []
    for row in reference("periods/hora-choghadiya.csv"):
        place = place_of(row) if row["lat"] else DELHI
        found = listed(row["kind"], row["date"], place)[int(row["number"]) - 1]
        names += [unless(found["name"] == row["name"], "unexplained")] if row["name"] else []
        if row["starts"] and row["kind"] == "hora":
            times.append(unless(agrees(row, [found]), "unexplained"))
        elif row["starts"]:
            times.append(unless(agrees(row, [found]), "its table has another kind of sunrise"))
    yield Score("Names of horas and choghadiyas", names, 1)
    yield Score("Their times, within 3 minutes", times, 0.75)


def _almanac(row):
    options = parse(place_of(row))
    return almanac_for(options.place, options.reckoning, int(row["date"][:4]))


def _near(moments, printed, minutes):
    return all(
        minutes_apart(instant_of(moment, INDIA).isoformat(), time) <= minutes
        for moment, time in zip(moments, printed, strict=True)
    )


def sankrantis():
    whole, maha = [], []
    for row in reference("periods/punya-kala.csv"):
        almanac, sign = _almanac(row), SIGNS.index(row["sign"]) + 1
        signs = almanac.sky.rashi
        entry = signs.start(signs.serial_at(date.fromisoformat(row["date"]).toordinal() + 15))
        found = punya_kala(almanac.horizon, sign, entry)
        cause = "the page of 2019 has another sunrise" if row["date"] < "2020" else "unexplained"
        whole.append(unless(_near(found.whole, (row["starts"], row["ends"]), 2), cause))
        if row["maha_starts"]:
            maha.append(unless(_near(found.maha, (row["maha_starts"], row["maha_ends"]), 2), cause))
    yield Score("Punya Kala, within 2 minutes", whole, 14 / 15, "the rule")
    yield Score("Maha Punya Kala", maha, 4 / 5, "the rule")


def eclipses():
    given, printed = [], []
    for row in reference("periods/sutak.csv"):
        begins = moment_of(datetime.fromisoformat(row["eclipse_starts"]).replace(tzinfo=INDIA))
        found = sutak(_almanac(row).horizon, row["eclipse"], begins)
        starts = zip(found, (row["starts"], row["starts_for_the_frail"]), strict=True)
        given += [unless(_near([at], [time], 3), "unexplained") for at, time in starts if time]

        [event] = feedgen.events(row["date"], row["date"], events="eclipse", **place_of(row))
        at = datetime.fromisoformat(row["starts"])
        clocks = [f"{at + timedelta(minutes=off):%H:%M}" for off in range(-3, 4)]
        right = any(f"Sutak: {clock}" in event["reason"] for clock in clocks)
        offered = any(f"begin Sutak at {clock}" in event["reason"] for clock in clocks)
        printed.append(unless(right, "a close call that gives it" if offered else "unexplained"))
    yield Score("Sutak's starts within 3 minutes, given the eclipse's", given, 1, "the rule")
    yield Score("Sutak's start, from our own eclipse", printed, 6 / 7, "the rule")


def planets():
    outcomes = []
    for row in reference("periods/transits.csv"):
        if row["planet"] in ("jupiter", "saturn", "rahu"):
            on = row["when_ist"][:10]
            found = feedgen.events(on, on, events="none", include=f"{row['planet']}-transit")
            right = [one["title"].split()[-1] for one in found] == [row["enters"]]
            outcomes.append(unless(right, "unexplained"))
    yield Score("Dates of the transits of Jupiter, Saturn and Rahu", outcomes, 1)
    for convention, days, goal, fitted in (
        ("longitude", 1, 1, "no"),
        ("visibility", 2, 13 / 14, "the Sun's depths"),
    ):
        outcomes = []
        for row in reference("periods/combustion.csv"):
            if row["convention_inferred"] == convention:
                ends = [date.fromisoformat(row[end]) for end in ("hidden_from", "seen_again")]
                spans = hidden(row["planet"], convention, DELHI["lat"], ends[0].year)
                span = min(spans, key=lambda span: abs(span.start - ends[0].toordinal()))
                outcomes += [
                    unless(abs(instant_of(at, INDIA).date() - end).days <= days, "unexplained")
                    for at, end in zip(span, ends, strict=True)
                ]
        what = f"Jupiter and Venus hidden and seen again, by {convention}, to ±{days} d"
        yield Score(what, outcomes, goal, fitted)


def muhurtas():
    lists = defaultdict(list)
    for row in reference("periods/muhurta-dates.csv"):
        lists[row["place"], row["name"]].append(row)
    for (town, name), rows in lists.items():
        published = {row["date"] for row in rows}
        found = {
            event["date"]
            for year in {int(on[:4]) for on in published}
            for event in events_of(year, events="none", include=name, **place_of(rows[0]))
        }
        goal, fitted = (0.95, "the rule") if town == "Mumbai" else (0.9, "no, but mostly the same")
        recall = [unless(on in found, "unexplained") for on in published]
        yield Score(f"Published {name} days at {town} that we list", recall, goal, fitted)
        precision = [unless(on in published, "unexplained") for on in found]
        yield Score(f"Our {name} days there that are published", precision, goal, fitted)


COMPARISONS = [
    parts_of_the_day,
    moons_place,
    weekday_yogas,
    horas_and_choghadiyas,
    sankrantis,
    eclipses,
    planets,
    muhurtas,
]

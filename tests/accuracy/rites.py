"""Shraddhas, star birthdays, tarpanam and sankalpas, against published dates."""

import re
from datetime import date, timedelta

import feedgen
from feedgen.calendars.terms import NAKSHATRAS, RASHIS, tithi_number
from tests.accuracy.score import Score
from tests.feedgen.family.returns import family_rows
from tests.published import reference

FITTED = "the rules were drawn up with these rows in view"
CALENDARS = {"Kochi": "malayalam", "Chennai": "tamil"}
GROUPS = {
    "Shraddhas by aparahna": ["aparahna"],
    "Shraddhas in a Tamil or Malayalam month": ["tamil-tithi", "kerala-shraddha"],
    "Star birthdays": ["kerala-star-birthday", "tamil-star-birthday"],
    "Amavasya and sankranti tarpanam": ["amavasya-tarpanam", "sankranti-tarpanam"],
    "Sankalpa terms": ["sankalpa"],
}


def options_of(row):
    return {"place": row["place"], "calendar": CALENDARS.get(row["place"], "amanta")}


def typed(row):
    """The family date that a row describes."""
    if row["rule"] == "1000th-full-moon":
        day, time = row["given"].split()[-2:]
        return {"date": day, "time": time, "rites": "milestones"}
    if death := re.match(r"death in (.+) (\w+) (\d+);", row["given"]):
        return {"kind": "shraddha", "masa": death[1], "tithi": death[2], "year": death[3]}
    month, mark = row["given"].replace(",", "").split()[:2]
    limb = "nakshatra" if NAKSHATRAS.find(mark) else "tithi"
    kind = "star-birthday" if "birthday" in row["rule"] else "shraddha"
    return {"kind": kind, "masa" if row["rule"] == "aparahna" else "solar_month": month, limb: mark}


def events_near(row, expected):
    on = date.fromisoformat(expected)
    span = str(on - timedelta(100)), str(on + timedelta(100))
    if "tarpanam" not in row["rule"]:
        return family_rows(typed(row), *span, **options_of(row))
    found = feedgen.events(*span, events="none", include=row["rule"], **options_of(row))
    if row["rule"] == "amavasya-tarpanam":
        return [event for event in found if event["date"][:7] == row["given"][-7:]]
    sign = RASHIS.names[RASHIS.find(row["given"].split()[0]) - 1]
    return [event for event in found if f"enters {sign}" in event["reason"].lower()]


def sankalpa_miss(row):
    day, (tithi, weekday, star) = row["given"][-10:], row["published"].split()
    star = star.replace("ashadha", "a ashadha")  # the source joins the two words
    [event, *_] = feedgen.events(day, day, events="tarpanam", place=row["place"])
    terms = dict(line.split(": ", 1) for line in event["reason"].splitlines()[1:11])
    at_sunrise = {term: value.partition(" until")[0] for term, value in terms.items()}
    agrees = (
        tithi_number("", f"{at_sunrise['Paksha']} {at_sunrise['Tithi']}") == tithi_number("", tithi)
        and at_sunrise["Vasara"] == weekday
        and NAKSHATRAS.find(at_sunrise["Nakshatra"]) == NAKSHATRAS.find(star)
    )
    return None if agrees else "unexplained"


def miss(row):
    if row["rule"] == "sankalpa":
        return sankalpa_miss(row)
    expected = row["published"] or row["by_rule"]
    [event] = events_near(row, expected)
    if event["date"] == expected:
        return None
    if any(other["date"] == expected for other in event["other_dates"]):
        return "the event names the published day"
    if "one tithi to each date" in row["note"]:
        return "a list that gives one tithi to each date"
    return "the source departs from the rule" if event["date"] == row["by_rule"] else "unexplained"


def family_rites():
    rows = reference("rites/examples.csv")
    published = [row for row in rows if row["status"] == "published"]
    everything = []
    for what, rules in GROUPS.items():
        outcomes = [miss(row) for row in published if row["rule"] in rules]
        everything += outcomes
        yield Score(what, outcomes, 0.85, FITTED)
    yield Score("All of those", everything, 160 / 176, FITTED)
    derived = [miss(row) for row in rows if row["status"] == "derived"]
    yield Score("Dates worked out from the rules alone, by other code", derived, 1)


COMPARISONS = [family_rites]

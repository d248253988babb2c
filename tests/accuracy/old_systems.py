"""The old schools, eras and cycles, against Sewell and Dikshit's tables and dated records."""

from datetime import date, timedelta

import numpy as np

from feedgen.calendars import cycles, heliacal, hijri
from feedgen.calendars.eras import KALI_AT_AD_0
from feedgen.calendars.terms import MASAS
from feedgen.convert.request import convert
from feedgen.sky import jupiter
from tests.accuracy import round_trips
from tests.accuracy.centuries import century_of
from tests.accuracy.score import Score, unless
from tests.lookups import days_named, raw_days
from tests.published import numbers, reference
from tests.samples import BOOK

SURYA, ARYA = "surya-siddhanta", "arya-siddhanta"
POONA = {"lat": 18.52, "lon": 73.86, "tz": "Asia/Kolkata"}
PURI = {"lat": 19.8, "lon": 85.82, "tz": "Asia/Kolkata"}


def table(name):
    return reference(f"old-systems/{name}.csv")


def dawn(day):
    return jupiter.dawns(date.fromisoformat(day).toordinal())


def ghatikas(row, prefix):
    return (int(row[f"{prefix}gh"]) + int(row[f"{prefix}pa"]) / 60) / 60


def sankranti(school, year, rashi=1):
    return century_of(school, year).rashi.start(12 * (year + KALI_AT_AD_0) + rashi - 1)


def chaitra_outcome(row):
    year, printed = int(row["ad_year"]), dawn(row["chaitra_shukla_1"])
    sky = century_of(SURYA, year)
    lunation = sky.lunation_at(sankranti(SURYA, year))
    before = sky.lunations[lunation.serial - 1]
    first = before if before.kali == lunation.kali else lunation
    span = sky.tithi.span(30 * first.serial)
    ours = printed + np.ceil(span.start - printed)
    skipped = ours >= span.end
    if round(printed - ours + skipped) == 0:
        return None
    if skipped and round(printed - ours) == 0:
        return "Shukla 1 has no sunrise: the table gives the day after the one that holds it"
    if span.holds(printed - 1) and span.holds(printed):
        return "Shukla 1 has two sunrises: the table gives the second, against its own art. 52"
    return "unexplained"


def table_1():
    rows = table("table-1-years")
    for school, name, minutes in (ARYA, "arya", 1.5), (SURYA, "surya", 2):
        gaps = [
            sankranti(school, int(row["ad_year"]))
            - dawn(row[f"{name}_mesha_day"])
            - ghatikas(row, f"{name}_")
            for row in rows
            if row[f"{name}_mesha_day"] and row[f"{name}_gh"]
        ]
        outcomes = [unless(abs(gap) * 1440 <= minutes, "unexplained") for gap in gaps]
        what = f"Table I: Mesha by the {name.capitalize()} Siddhanta, within {minutes} minutes"
        yield Score(what, outcomes, 1)
    outcomes = [chaitra_outcome(row) for row in rows if row["chaitra_shukla_1"]]
    yield Score("Table I: Chaitra Shukla 1", outcomes, 0.986)
    for cycle in "northern", "southern":
        outcomes = []
        for row in rows:
            # Before the south's own count began, the table has one column for both.
            early = int(row["ad_year"]) < 908
            if printed := row[cycle] or (early and row["northern"]):
                ours = cycles.SAMVATSARAS[cycle](int(row["ad_year"]) + KALI_AT_AD_0)
                outcomes.append(unless(ours == int(printed), "unexplained"))
        yield Score(f"Table I: the {cycle} year's name", outcomes, 1)


def added_months():
    def outcome(row):
        year, school = int(row["ad_year"]), "mean" if row.get("system") == "mean" else SURYA
        ours = {
            ("adhika", one.masa) if one.adhika else ("kshaya", one.masa % 12 + 1)
            for one in century_of(school, year).lunations.values()
            if one.signs != 1 and one.kali == year + KALI_AT_AD_0
        }
        return unless((row["kind"], int(row["masa"])) in ours, "unexplained")

    outcomes = [*map(outcome, table("table-1-added-months"))]
    yield Score("Table I: added and dropped months", outcomes, 1, "misread rows were left out")
    outcomes = [*map(outcome, table("kshaya-corrections"))]
    yield Score("Sewell's corrections of 1915, for 507 and 751", outcomes, 1)


def arya_solar_dates():
    outcomes = []
    for row in table("arya-month-starts"):
        ours = sankranti(ARYA, 1000, int(row["rashi"])) - sankranti(ARYA, 1000)
        gap = abs(ours - int(row["days"]) - ghatikas(row, "")) * 1440
        outcomes.append(unless(gap <= 4, "unexplained"))
    yield Score("Table III: the other Arya sankrantis, within 4 minutes", outcomes, 1)
    outcomes = []
    for row in table("arya-solar-dates"):
        options = BOOK | {"school": ARYA, "calendar": row["solar_rule"]}
        [ours] = raw_days(row["date"], row["date"], **options)
        agrees = (ours.solar_month, ours.solar_day) == numbers(row, "rashi day")
        outcomes.append(unless(agrees, "unexplained"))
    yield Score("Tamil and Malayalam dates of the worked examples", outcomes, 1)


def expunged_names():
    rules = {
        "surya-mean-mesha": cycles.samvatsara_at_mean_mesha,
        "brihat-samhita": cycles.brihat_samhita_samvatsara,
    }
    outcomes = []
    for row in table("expunged-samvatsaras"):
        kali, name = int(row["saka_current"]) + 3178, int(row["expunged"])
        around = [rules[row["rule"]](year) % 60 for year in (kali, kali + 1)]
        outcomes.append(unless(around == [(name - 1) % 60, (name + 1) % 60], "unexplained"))
    yield Score("Art. 60: expunged names, by the mean Mesha and the Brihat Samhita", outcomes, 1)


def jupiters_years():
    late = "our rising of 528 is 3 days late, and its days are flagged"
    kinds = {kind: [] for kind in ("rising", "record", "mean-sign", "apparent-arya")}
    names = []
    for row in table("jupiter"):
        on, kind = date.fromisoformat(row["date"]), row["kind"]
        years = heliacal.years_on(jupiter.SURYA, on)
        if kind == "rising":
            nearest = max(years)
            names.append(unless(nearest.masa == int(row["masa"]), "unexplained"))
            agrees = nearest.begins == on
        elif kind == "record":
            agrees = years[0].masa == int(row["masa"])
        elif kind == "mean-sign":
            eve, morrow = (
                convert(BOOK | {"date": on + timedelta(days)})["days"][0] for days in (0, 1)
            )
            ours = [MASAS.find(one["cycles"]["twelve_year_on_the_day"]) for one in (eve, morrow)]
            agrees = ours == [(int(row["masa"]) - 2) % 12 + 1, int(row["masa"])]
        else:
            [ours] = jupiter.ARYA.apparent(np.array([dawn(row["date"])]))
            agrees = abs(ours - float(row["longitude"])) * 60 <= 4
        flagged = len(years) == 2 and (years[1].begins - on).days == 3
        kinds[kind].append(unless(agrees, late if flagged else "unexplained"))
    yield Score("Dikshit's risings of Jupiter: the year's name", names, 1)
    yield Score("Their days", kinds["rising"], 3 / 4)
    yield Score("Gupta records dated by those years", kinds["record"], 3 / 4)
    yield Score("First days of mean-sign years", kinds["mean-sign"], 1)
    yield Score("Art. 160c: the apparent Jupiter, within 4′", kinds["apparent-arya"], 1)


def onko_and_ilahi():
    numbered, begun = [], []
    for row in table("onko"):
        ours = convert({"date": f"{row['ad_year']}-12-01"})["days"][0]["onko"]
        agrees = (ours["year"], ours["reign"]) == (int(row["onko"]), row["ruler"])
        numbered.append(unless(agrees, "unexplained"))
        if row["year_begins"]:
            options = PURI if row["source"] == "press" else BOOK
            first = days_named(
                era="onko", year=row["onko"], reign=row["ruler"], masa=6, tithi=12, **options
            )[0]
            early = (date.fromisoformat(first) - date.fromisoformat(row["year_begins"])).days == 1
            cause = "Puri kept the feast of 2020 a day before Shukla 12 held a sunrise"
            known = early and row["ad_year"] == "2020"
            begun.append(unless(first == row["year_begins"], cause if known else "unexplained"))
    yield Score("Onko years", numbered, 1, "the present reign's first year")
    yield Score("Their first days", begun, 5 / 6)
    outcomes = [
        unless(
            days_named(era="ilahi", year=row["ilahi_year"], month=row["month"], day=row["day"])
            == [row["date"]],
            "unexplained",
        )
        for row in table("ilahi")
    ]
    yield Score(
        "Ilahi dates in Akbar's chronicles", outcomes, 1, "the hour; at noon itself, 6 agree"
    )


def other_dates():
    def agrees(row):
        system, year, on = row["system"], int(row["year"]), date.fromisoformat(row["date"])
        options = POONA | {"school": "drik" if row["source"] == "press" else SURYA}
        if system.endswith("-new-year"):
            eras = (
                convert(options | {"date": day})["days"][0]["eras"]
                for day in (on - timedelta(1), on)
            )
            return [one[system.removesuffix("-new-year")]["year"] for one in eras] == [
                year - 1,
                year,
            ]
        fields = {
            "raja-saka": {"era": system, "year": year, "masa": row["month"], "tithi": row["day"]},
            "fasali-day": {"era": "fasali", "year": year, "month": row["month"], "day": row["day"]},
            "hijri-sighted": {
                "hijri": "{year}-{month}-{day}".format(**row),
                "hijri-rule": "sighted",
            },
        }[system]
        return days_named(**options | fields) == [row["date"]]

    outcomes = [unless(agrees(row), "unexplained") for row in table("other-dates")]
    yield Score("Raja Saka, Fasali and sighted Hijri dates", outcomes, 1)
    outcomes = [
        unless(
            hijri.ordinal_of(int(row["hijri_year"]), 1, 1)
            == date.fromisoformat(row["gregorian"]).toordinal(),
            "unexplained",
        )
        for row in table("hijri-new-years")
    ]
    yield Score("Table XVI: Hijri new years", outcomes, 1)


def poona_panchang():
    rows, ends, sighted = table("poona-panchang-1894"), [], []
    days = raw_days(rows[0]["date"], rows[-1]["date"], school=SURYA, **POONA)
    for row, ours in zip(rows, days, strict=True):
        for limb in "tithi", "nakshatra", "yoga":
            if row[f"{limb}_gh"] not in ("", "60"):
                printed = ours.starts + timedelta(ghatikas(row, f"{limb}_"))
                gap = min(
                    abs(turn.ends - printed)
                    for day in days
                    for turn in getattr(day, f"{limb}s")
                    if turn.number == int(row[limb])
                )
                ends.append(unless(gap <= timedelta(minutes=50), "unexplained"))
        found = convert(POONA | {"school": SURYA, "date": row["date"], "hijri-rule": "sighted"})
        sighted.append(
            unless(found["days"][0]["hijri"]["day"] == int(row["hijri_day"]), "unexplained")
        )
    what = "Art. 30: a Poona almanac's endings, from the Grahalaghava, within 50 minutes"
    yield Score(what, ends, 1)
    yield Score("Its Hijri days, by the crescent", sighted, 1)


QUICK = [
    table_1, added_months, arya_solar_dates, expunged_names, jupiters_years, onko_and_ilahi,
    other_dates, poona_panchang,
]  # fmt: skip
COMPARISONS = [*QUICK, round_trips.whole_range]
"""The last is too slow for the tests, and only `make accuracy` runs it."""

"""Tithis, solar months and times of day, against published tables."""

from datetime import date, datetime, timedelta
from functools import cache
from itertools import groupby

import numpy as np
import swisseph as swe

from feedgen.calendars import hijri
from feedgen.calendars.eras import ERAS
from feedgen.calendars.presets import PRESETS
from feedgen.sky import siddhanta
from tests.accuracy.centuries import century_of
from tests.accuracy.score import Score, unless
from tests.julian_days import JULIAN
from tests.lookups import day, event, raw_days
from tests.published import minutes_apart, numbers, place_of, reference
from tests.samples import DELHI, UJJAIN, at_home

CLOSE = "a close call, and marked so"


def first_days(first, last, **options):
    return {str(one.date): one for one in raw_days(first, last, **options) if one.solar_day == 1}


def delhi_tithis():
    rows, tithis, months = reference("delhi-days.csv"), [], []
    for row, ours in zip(rows, raw_days("1900-01-01", "2050-12-31", **DELHI), strict=True):
        agrees = ours.tithi == int(row["tithi"])
        tithis.append((agrees, ours.close_call))
        if agrees:
            month = (ours.masas[0], ours.lunation.adhika, ours.saka)
            months.append(unless(month == numbers(row, "masa adhika_masa saka"), "unexplained"))
    outcomes = [unless(agrees, CLOSE if close else "unexplained") for agrees, close in tithis]
    yield Score("Tithis at New Delhi, 1900–2050", outcomes, 1 - 12 / len(rows))
    yield Score("Their months and years", months, 1)
    marked = [unless(close, "unexplained") for agrees, close in tithis if not agrees]
    yield Score("The others, marked as close calls", marked, 1)


def delhi_solar_months():
    rows, outcomes = reference("delhi-solar-months.csv"), []

    def decade_and_calendar(row):
        """A decade's sky is kept while the four calendars use it."""
        return row["first_day"][:3], row["calendar"]

    for (_, calendar), group in groupby(sorted(rows, key=decade_and_calendar), decade_and_calendar):
        own = list(group)
        ours = first_days(own[0]["first_day"], own[-1]["first_day"], calendar=calendar, **DELHI)
        outcomes += [
            unless(
                (str(one.date), one.solar_month, one.solar_year)
                == (row["first_day"], *numbers(row, "rashi year")),
                "unexplained",
            )
            for row, one in zip(own, ours.values(), strict=True)
        ]
    what = "First days of Tamil, Malayalam, Bengali and Odia months there"
    yield Score(what, outcomes, 1, "the ayanamsa; the Odia limit")


def times_of_day():
    columns = {name: name for name in ("sunrise", "sunset", "moonrise")}
    columns |= {f"{n}_end": f"{n}_ends" for n in ("tithi", "nakshatra", "yoga", "karana", "rahu")}
    columns["rahu_start"] = "rahu_starts"
    gaps = []
    for row in reference("day-times.csv"):
        ours = day(row["date"], **place_of(row))
        gaps += [minutes_apart(ours[key], row[c]) for c, key in columns.items() if row[c]]
    what = f"Risings, limb endings and Rahu Kalam within 3 minutes (worst {max(gaps):.1f})"
    yield Score(what, [unless(gap <= 3, "unexplained") for gap in gaps], 1)
    gaps = [
        minutes_apart(
            event(f"{row['rashi']}-sankranti", int(row["local_datetime"][:4]))["starts"],
            row["local_datetime"],
        )
        for row in reference("sankranti-times.csv")
    ]
    what = f"Sankrantis within 3 minutes (worst {max(gaps):.1f})"
    yield Score(what, [unless(gap <= 3, "unexplained") for gap in gaps], 1)


def vakya():
    options, rows = (
        at_home("tamil") | {"school": "vakya"},
        reference("regional/tamil-month-starts.csv"),
    )
    ours = first_days(rows[0]["first_day"], rows[-1]["first_day"], **options)
    outcomes = [unless(row["first_day"] in ours, "unexplained") for row in rows]
    yield Score("Vakya month starts, 1947–2022", outcomes, 495 / 496, "the almanac's daylight")

    def outcome(row):
        on = date.fromisoformat(row["date"])
        printed = datetime.fromisoformat(f"{on}T{row['clock']}")
        # A time after midnight is printed under the day before, or by some under its own date.
        gap = min(
            abs(turn.ends.replace(tzinfo=None) - printed - timedelta(late))
            for one in raw_days(str(on - timedelta(1)), str(on + timedelta(1)), **options)
            for turn in getattr(one, f"{row['limb']}s")
            if (turn.number - int(row["number"] or turn.number))
            % (15 if row["limb"] == "tithi" else 27)
            == 0
            for late in (0, 1)
        )
        cause = "an end before dawn" if printed.hour < 6 else "an end by day or evening"
        return unless(gap <= timedelta(minutes=10), f"{cause}; not known why")

    rows = [row for row in reference("regional/tamil-clock-ends.csv") if row["date"] >= "2023"]
    yield Score("Vakya tithi and star ends within 10 minutes, 2023–26", [*map(outcome, rows)], 0.95)


def nepal():
    rows = reference("regional/nepal-months.csv")
    ours = first_days(rows[0]["first_day"], rows[-1]["first_day"], **at_home("nepali"))
    outcomes = [
        unless(
            (str(one.date), one.solar_year, one.solar_month)
            == (row["first_day"], *numbers(row, "bs_year month")),
            "unexplained",
        )
        for row, one in zip(rows, ours.values(), strict=True)
    ]
    yield Score("Nepal's month starts, 1975–2083", outcomes, 1, "the rule; eight are data")
    rows = reference("regional/nepal-tithis.csv")
    days = raw_days(rows[0]["date"], rows[-1]["date"], **at_home("nepali"))
    outcomes = [
        unless((one.tithi - int(row["tithi_of_fortnight"])) % 15 == 0, "unexplained")
        for row, one in zip(rows, days, strict=True)
    ]
    yield Score("Nepal's tithis, 2078–2082", outcomes, 0.998)


def other_solar_dates():
    def solar_date(on, calendar, **options):
        [ours] = raw_days(on, on, **at_home(calendar) | options)
        return ours.solar_month, ours.solar_day

    outcomes = [
        unless(solar_date(row["date"], "bangladesh") == numbers(row, "month day"), "unexplained")
        for row in reference("regional/bangladesh.csv")
    ]
    yield Score("Bangladeshi dates", outcomes, 1)
    outcomes = []
    for row in reference("regional/nanakshahi-jantri.csv"):
        ours = day(row["first_day"], calendar="nanakshahi")
        agrees = (ours["solar_day"], ours["solar_year"]) == (1, int(row["year"]))
        outcomes.append(unless(agrees, "unexplained"))
    yield Score("Month starts of the Amritsar Jantri", outcomes, 1)

    @cache
    def options(calendar, source):
        almanacs = PRESETS[calendar].almanacs
        return almanacs[source == "vishuddha"].options

    outcomes = [
        unless(
            solar_date(row["date"], row["calendar"], **options(row["calendar"], row["source"]))
            == numbers(row, "sign day"),
            "Kerala's gazette reckons at Thiruvananthapuram, and we compare at Kochi"
            if row["calendar"] == "malayalam"
            else "unexplained",
        )
        for row in reference("regional/solar-dates.csv")
    ]
    what = "Solar dates in five regions' gazettes and papers, by each one's almanac"
    yield Score(what, outcomes, 0.98, "which almanac")


def mean_date(on):
    sky, dawn = century_of("mean", on.year), on.toordinal() + 1 / 4 - UJJAIN["lon"] / 360
    lunation, sign = sky.lunation_at(dawn), sky.rashi.serial_at(dawn)
    lunar = lunation.kali, lunation.masa, lunation.adhika, sky.tithi.number_at(dawn)
    return *lunar, sign // 12, sign % 12 + 1, int(dawn - sky.rashi.start(sign)) + 1


def geometric_sunrise(ordinal):
    midnight = ordinal + JULIAN - UJJAIN["lon"] / 360
    how = swe.CALC_RISE | swe.BIT_DISC_CENTER | swe.BIT_NO_REFRACTION
    at = UJJAIN["lon"], UJJAIN["lat"], 0
    return swe.rise_trans(midnight, swe.SUN, how, at, flags=swe.FLG_MOSEPH)[1][0] - JULIAN


def surya_date(on):
    sky = century_of("surya-siddhanta", on.year)
    before, dawn = (geometric_sunrise(on.toordinal() - back) for back in (1, 0))
    lunation, tithi = sky.lunation_at(dawn), sky.tithi.number_at(dawn)
    vikram = ERAS["vikram"].year(lunation.kali)
    return vikram, lunation.masa, lunation.adhika, tithi, tithi == sky.tithi.number_at(before)


def dates_by_almanac(on):
    """What `mean_date` and `surya_date` stand in for, at the cost of a year's sunrises."""
    [mean] = raw_days(on, on, school="mean", **UJJAIN)
    [true] = raw_days(on, on, school="surya-siddhanta", sunrise="geometric", **UJJAIN)
    lunar = mean.lunation.kali, *mean.masas, mean.lunation.adhika, mean.tithi
    return (
        (*lunar, mean.sign // 12, mean.solar_month, mean.solar_day),
        (true.vikram, true.masas[0], true.lunation.adhika, true.tithi, true.repeated_tithi),
    )


def calendrica():
    rows = reference("old-school-days.csv")
    midnights = np.array([date.fromisoformat(row["date"]).toordinal() for row in rows])
    ours = siddhanta.surya_siddhanta(midnights - siddhanta.UJJAIN_LONGITUDE / 360, bija_begins=0)
    theirs = np.array([[float(row[key]) for row in rows] for key in ("ss_sun_deg", "ss_moon_deg")])
    gaps = abs((ours - theirs + 180) % 360 - 180).max(axis=0)
    what = "Surya Siddhanta longitudes within 0.01°, with the bija throughout"
    yield Score(what, [unless(gap < 0.01, "unexplained") for gap in gaps], 1)

    means, trues = [], []
    for number, row in enumerate(rows):
        on = date.fromisoformat(row["date"])
        mean, true = mean_date(on), surya_date(on)
        if number % 100 == 0:
            assert (mean, true) == dates_by_almanac(row["date"]), on
        islamic = numbers(row, "hijri_year hijri_month hijri_day") if row["hijri_year"] else None
        lunar = numbers(row, "mean_kali mean_masa mean_adhika_masa mean_tithi")
        solar = numbers(row, "mean_solar_kali mean_solar_month mean_solar_day")
        means.append(unless((mean, hijri.date_of(on)) == (lunar + solar, islamic), "unexplained"))
        theirs = numbers(row, "ss_vikram ss_masa ss_adhika_masa ss_tithi ss_repeated_tithi")
        cause = "Calendrica has the Siddhanta's own sunrise, and the bija before 1501"
        trues.append(unless(true == theirs, cause))
    yield Score("Calendrica's mean lunar, mean solar and Hijri dates, A.D. 300–2100", means, 1)
    yield Score("Its Surya Siddhanta dates, with `sunrise=geometric`", trues, 0.99)


COMPARISONS = [
    delhi_tithis, delhi_solar_months, times_of_day, vakya, nepal, other_solar_dates, calendrica,
]  # fmt: skip

"""Days taken to each historical calendar and back, in every year that it covers."""

import random
from concurrent.futures import ProcessPoolExecutor
from datetime import date, timedelta
from multiprocessing import get_context

import numpy as np

from feedgen import InputError
from feedgen.calendars.eras import ERAS
from feedgen.calendars.mean_cycles import MEAN_YEARS
from feedgen.calendars.namings import NAMINGS
from feedgen.calendars.onko import Reign
from feedgen.convert.crescent import hijri_date
from feedgen.convert.era_dates import era_year, own_date
from feedgen.convert.fields import Conventions
from feedgen.convert.indian import ONKO
from feedgen.convert.locate import match_on
from feedgen.convert.request import answers
from feedgen.moments import FIRST_YEAR, LAST_YEAR
from feedgen.options import parse
from feedgen.sky import swiss
from tests.accuracy.score import Score, unless

LUNAR_ERAS = ("raja-saka", "chaitanya", "vikram-idar", "fasali-madras", "parasurama", "ilahi")


def spellings(on, **options):
    """The day as the fields of each historical system that has it."""
    almanac, day, *_ = match_on(on, parse(options))
    serial = almanac.sky.tithi.serial_at(almanac.horizon.sunrise[day])

    def lunar(naming="present"):
        month = NAMINGS[naming](almanac, serial, "amanta")
        fields = {"masa": month.masa, "adhika": month.adhika, "tithi": serial % 30 + 1}
        return fields | {"scheme": "amanta", "naming": naming}

    for name, era in ERAS.items():
        year = era_year(era, almanac, day, serial)
        if year > 0 and name in LUNAR_ERAS:
            quoted = (year - 1) % (era.cycle or 9999) + 1
            yield {"era": name, "year": quoted, "near": on.year} | lunar()
        if year > 0 and (own := own_date(era, almanac, day, Conventions())):
            yield {"era": name, "year": year} | own._asdict()
    for naming in list(NAMINGS)[1:]:
        yield {"year": era_year(ERAS["saka"], almanac, day, serial, naming)} | lunar(naming)
    begun = era_year(ONKO, almanac, day)
    second = max(begun // 100 * 100, FIRST_YEAR)
    yield {"era": "onko", "reign": second, "year": Reign("", second).onko(begun)} | lunar()
    if sighted := hijri_date(almanac, day, Conventions(hijri_rule="sighted")):
        yield {"hijri": "{}-{}-{}".format(*sighted), "hijri-rule": "sighted"}
    authority = list(MEAN_YEARS)[on.toordinal() % len(MEAN_YEARS)]
    kali, month, number = MEAN_YEARS[authority].date_of(on.toordinal())
    solar = {"year": kali, "solar-month": month, "solar-day": number}
    yield solar | {"era": "kali", "mean-year": authority}


def comes_back(on, fields):
    try:
        return any(on in answer.days for answer in answers(fields))
    except InputError:
        return False


def _rough_sky(days):
    """To a fraction of a degree, and a hundred times faster. A round trip must hold in any sky."""
    time = np.array(days) - date(2000, 1, 1).toordinal() - 0.5

    def wave(phase, speed):
        return np.sin(np.radians(phase + speed * time))

    mean, flat = 280.46 + 0.98564736 * time, np.zeros(len(time))
    sun = mean + 1.915 * wave(357.53, 0.9856003)
    moon = 218.32 + 13.176396 * time + 6.29 * wave(134.96, 13.064993)
    return swiss.Positions(
        np.array([sun % 360, flat, flat + 1]),
        np.array([moon % 360, 5.13 * wave(93.27, 13.22935), flat + 0.00257]),
        flat + 23.44,
        (mean + 180) % 360,
    )


def _outcomes(years):
    swiss.positions = _rough_sky
    chance, outcomes = random.Random(0), []
    for year in years:
        on = date(year, 1, 1) + timedelta(chance.randrange(365))
        options = {"school": "arya-siddhanta"}
        outcomes += [
            unless(comes_back(on, options | fields), f"{on} as {fields}")
            for fields in spellings(on, **options)
        ]
    return outcomes


def whole_range():
    # In a process of its own, so that no cache keeps the rough sky.
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        outcomes = pool.submit(_outcomes, range(FIRST_YEAR, LAST_YEAR + 1)).result()
    what = "A day of each year, 300–2200, to each historical calendar and back"
    yield Score(what, outcomes, 1)

"""The fields of a conversion, and the rare choices among them as one value."""

from collections.abc import Mapping
from dataclasses import dataclass

from feedgen.calendars import hijri
from feedgen.calendars.mean_cycles import MEAN_YEARS
from feedgen.calendars.namings import NAMINGS
from feedgen.calendars.onko import REIGNS, Reign
from feedgen.convert.year_names import SIXTY, TWELVE
from feedgen.ranges import parse_year
from feedgen.text import Vocabulary, as_text

Given = Mapping[str, object]

CHOICES = {
    "naming": Vocabulary(NAMINGS, {"brahma-siddhanta": "brahma"}),
    "zodiac": Vocabulary(["nirayana", "sayana"], {"sidereal": "nirayana", "tropical": "sayana"}),
    "mean-year": Vocabulary(MEAN_YEARS),
    "hijri-rule": Vocabulary([*hijri.LEAP_RULES, "sighted"], {"leap-16": "tabular"}),
    "hijri-epoch": Vocabulary(hijri.EPOCHS, {"civil": "friday", "astronomical": "thursday"}),
    "cycle": Vocabulary([rule.replace("_", "-") for rule in (*SIXTY, *TWELVE)]),
}


def _one_of(name: str) -> str:
    return f"{', '.join(CHOICES[name].values)}."


FIELDS = {
    "date": "A date as people write it: 2024-01-15, '15 Jan 2024', 'Kartik sudi 5, Vikram 2081'.",
    "julian": "A Julian date, YYYY-MM-DD.",
    "hijri": "A Hijri date, YYYY-MM-DD.",
    "year": "The year of an Indian date.",
    "era": "Its era; by default the calendar's own.",
    "counting": "elapsed or current; by default as the era is usually quoted.",
    "near": "An A.D. year that settles a Saptarshi, Parasurama or Onko year.",
    "masa": "The lunar month, by name or from 1 = Chaitra.",
    "adhika": "Whether the month is the added one.",
    "scheme": "amanta or purnimanta; by default the calendar's, or else the era's.",
    "tithi": "1 to 30, or as in S5, K8, 'Krishna Ashtami'.",
    "solar-month": "The solar month, by name or from 1 = Mesha.",
    "solar-day": "The day of the solar month.",
    "weekday": "A weekday to check the date against.",
    "nakshatra": "A nakshatra to check the date against.",
    "samvatsara": "A year's name to check the date against: one of the sixty, or as Maha-Chaitra.",
    "cycle": f"The only rule by which to check that name: {_one_of('cycle')}",
    "month": "The month of an Ilahi, Fasali or Sur San date.",
    "day": "The day of that month.",
    "reign": "For Onko years, the ruler, or the A.D. year in which the reign's Onko 2 began.",
    "first-month": "The lunar month that opens the year, if not the era's own.",
    "naming": f"How lunar months are named: {_one_of('naming')}",
    "zodiac": "sayana for months by the moving zodiac, in any school.",
    "mean-year": f"Solar dates by an authority's mean year: {_one_of('mean-year')}",
    "hijri-rule": f"How Hijri months begin: {_one_of('hijri-rule')}",
    "hijri-epoch": f"The first day of the tabular Hijri calendar: {_one_of('hijri-epoch')}",
    "kali-day": "A count of days from the Kali epoch.",
    "julian-day": "A Julian day number.",
    "grahalaghava": "The Grahalaghava's count, as cycles and days: 34-227.",
}


@dataclass(frozen=True)
class Conventions:
    """The choices that only a conversion has."""

    naming: str = "present"
    zodiac: str = "nirayana"
    mean_year: str = ""
    hijri_rule: str = "tabular"
    hijri_epoch: str = "friday"
    cycle: str = ""
    reign: Reign | None = None


def conventions_of(given: Given) -> Conventions:
    picked = {
        name.replace("-", "_"): vocabulary.pick(name, given[name])
        for name, vocabulary in CHOICES.items()
        if name in given
    }
    return Conventions(**picked, reign=_reign(as_text("reign", given.get("reign"))))


def _reign(text: str) -> Reign | None:
    if text[:1].isdigit():
        second = parse_year("reign", text)
        return Reign(f"the ruler of {second}", second)
    return REIGNS[Vocabulary(REIGNS).pick("reign", text)] if text else None

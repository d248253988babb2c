"""A day's year in each of Jupiter's cycles, and by each rule for them."""

from functools import cache

from feedgen.calendars import cycles, heliacal
from feedgen.calendars.days import Day
from feedgen.calendars.eras import KALI_AT_AD_0
from feedgen.calendars.lunisolar import lunations
from feedgen.calendars.terms import Terms
from feedgen.convert.month_names import find_masa
from feedgen.moments import Moment, moment_of
from feedgen.names.words import Words, words_for
from feedgen.sky.jupiter import theory_of
from feedgen.sky.timeline import timeline
from feedgen.text import as_text, fold

SIXTY = {
    "calendar": "60 years, in this calendar",
    "southern": "60 years, southern",
    "southern_lunar": "60 years, southern, from Chaitra",
    "southern_solar": "60 years, southern, from Mesha",
    "southern_unbroken": "60 years, southern, counted back unbroken",
    "northern": "60 years, northern",
    "northern_on_the_day": "60 years, northern, on the day itself",
    "northern_by_arya": "60 years, northern, by the Arya Siddhanta",
    "northern_at_mean_mesha": "60 years, northern, at the mean Mesha",
    "northern_at_chaitra": "60 years, northern, at Chaitra Shukla 1",
    "brihat_samhita": "60 years, by the Brihat Samhita",
    "jyotishatattva": "60 years, by the Jyotishatattva",
}
TWELVE = {
    "twelve_year": "12 years, mean-sign, at the year's start",
    "twelve_year_on_the_day": "12 years, mean-sign, on the day itself",
    "heliacal": "12 years, by Jupiter's rising",
}

_SCHOOL = "surya-siddhanta"
_OTHER_SPELLINGS = {
    4: "pramoduta", 5: "prajotpatti", 10: "dhatri dhatu", 15: "vishu", 17: "svabhanu",
    30: "durmukhi", 31: "hevilambi hemalambi", 37: "shobhana", 47: "pramadicha", 50: "anala",
    60: "akshaya",
}  # fmt: skip


def _mesha(kali: int) -> Moment:
    return timeline(_SCHOOL, "", kali - KALI_AT_AD_0).rashi.start(12 * kali)


def _current_at(moment: Moment, year: int) -> int:
    """The name by mean Jupiter, whatever the school, at a moment in or near an A.D. year."""
    kali = timeline(_SCHOOL, "", year).rashi.serial_at(moment) // 12
    return cycles.northern_samvatsara_on(kali, moment - _mesha(kali))


def _at_chaitra(kali: int) -> int:
    year = kali - KALI_AT_AD_0
    first = next(
        lunation
        for lunation in lunations(_SCHOOL, "", "southern", year).values()
        if lunation.kali == kali
    )
    return _current_at(first.span.start, year)


def names_on(day: Day, school: str) -> dict[str, list[int]]:
    """By each rule the name at sunrise, and then any other that the day may bear."""
    lunar, solar = day.lunation.kali, day.sign // 12
    kali = solar if day.preset.solar else lunar
    names = {
        "calendar": day.samvatsara,
        "southern": cycles.southern_samvatsara(kali),
        "northern": cycles.northern_samvatsara(kali),
        "northern_by_arya": cycles.northern_samvatsara(kali, cycles.ARYA_JUPITER),
        "northern_at_mean_mesha": cycles.samvatsara_at_mean_mesha(kali),
        "northern_at_chaitra": _at_chaitra(lunar),
        "brihat_samhita": cycles.brihat_samhita_samvatsara(kali),
        "jyotishatattva": cycles.jyotishatattva_samvatsara(kali),
    }
    if lunar != solar:
        names["southern_lunar"] = cycles.southern_samvatsara(lunar)
        names["southern_solar"] = cycles.southern_samvatsara(solar)
    if names["southern"] != cycles.unbroken_samvatsara(kali):
        names["southern_unbroken"] = cycles.unbroken_samvatsara(kali)
    current = [_current_at(moment_of(at), day.date.year) for at in (day.starts, day.ends)]
    by_rule = {rule: [name] for rule, name in names.items()} | {
        "northern_on_the_day": current,
        "twelve_year": [cycles.jupiter_year(names["northern"])],
        "twelve_year_on_the_day": [cycles.jupiter_year(name) for name in current],
        "heliacal": [year.masa for year in heliacal.years_on(theory_of(school), day.date)],
    }
    return {rule: [*dict.fromkeys(by_rule[rule])] for rule in (*SIXTY, *TWELVE) if rule in by_rule}


def in_words(rule: str, name: int, words: Words) -> str:
    if rule in SIXTY:
        return words.name("samvatsara", name)
    return ("Maha-" if rule == "heliacal" else "") + words.name("masa", name)


@cache
def sixty_names() -> Terms:
    plain, iast = (words_for(lang, "amanta").lists["samvatsara"] for lang in ("en", "iast"))
    return Terms(
        [
            f"{name.lower()} {marked} {_OTHER_SPELLINGS.get(number, '')}"
            for number, (name, marked) in enumerate(zip(plain, iast, strict=True), 1)
        ]
    )


def parse_name(value: object) -> tuple[list[str], int]:
    """The rules that give such a name, and its number."""
    text = as_text("samvatsara", value)
    # Maha and a month's first vowel may run together, as in Mahasvayuja.
    if masa := find_masa(month := fold(text).removeprefix("maha")) or find_masa(f"a{month}"):
        return list(TWELVE), masa
    return list(SIXTY), sixty_names().number("samvatsara", text)

"""A converted day as headed lists, for a terminal or a page."""

from feedgen.calendars.eras import ERAS
from feedgen.calendars.terms import RASHIS
from feedgen.convert.year_names import SIXTY, TWELVE
from feedgen.rows import Row

Facts = list[tuple[str, str]]

CYCLES = SIXTY | TWELVE | {"ninety_year": "90 years (Graha-parivritti)"}
NAMINGS = {
    "present": "Today's rule",
    "brahma": "The Brahma Siddhanta's rule",
    "first-second": "First and second months",
    "full-moon": "Added from full moon to full moon",
}


class Wording:
    """English. The site overrides each method for its other languages."""

    def say(self, phrase: str, /, **values: object) -> str:
        return phrase.format_map(values)

    def note(self, english: str) -> str:
        return english

    def calendar(self, name: str) -> str:
        return name.capitalize()

    def rashi(self, number: int) -> str:
        return RASHIS.names[number - 1].capitalize()

    def date(self, text: str) -> str:
        """One that may have a Hijri or Ilahi month, or a year of the twelve."""
        return text

    def era(self, name: str) -> str:
        return name


def _noted(text: str, note: str, wording: Wording) -> str:
    return f"{text}. {wording.note(note)}" if note else text


def _in_sign(degrees: float, wording: Wording) -> str:
    sign, minutes = divmod(int(degrees * 60), 30 * 60)
    return f"{wording.rashi(sign + 1)} {minutes // 60}° {minutes % 60}′"


def sections(day: Row, wording: Wording | None = None) -> dict[str, Facts]:
    wording = wording or Wording()
    _, onko = wording.say, day["onko"]["note"]
    dates = day["lunisolar"] | day["solar"] | ({"hijri": day["hijri"]} if day["hijri"] else {})
    counted = {"elapsed": _("elapsed"), "current": _("current")}
    eras = [
        (wording.era(era["name"]), f"{era['year']} {counted[era['counting']]}")
        for era in day["eras"].values()
    ]
    stars = {
        "equal": _("Nakshatra, equal"),
        "garga": _("Nakshatra, garga"),
        "brahma": _("Nakshatra, brahma"),
    }
    ghatikas, palas = day["tithi_ends_ghatikas"].split()[::2]
    ends = _("{ghatikas} gh {palas} pa", ghatikas=ghatikas, palas=palas)
    notes = {"heliacal": day["jupiter"]["note"]}
    return {
        _("Day"): [
            (_("Gregorian"), f"{day['weekday']} {day['date']}"),
            (_("Julian"), day["julian"]),
            (_("In this calendar"), day["text"]),
            (_("Kali day"), str(day["kali_day"])),
            (_("Tithi ends"), _("{time} after sunrise", time=ends)),
            *((stars[system], star["name"]) for system, star in day["nakshatra"].items()),
        ],
        _("Calendars"): [
            (wording.calendar(name), wording.date(dated["text"])) for name, dated in dates.items()
        ],
        _("Eras"): eras + ([(_("Onko"), wording.note(onko))] if onko else []),
        _("Cycles"): [
            (_(CYCLES[rule]), _noted(wording.date(name), notes.get(rule, ""), wording))
            for rule, name in day["cycles"].items()
        ],
        _("Older reckonings"): _older(day, wording),
    }


def _older(day: Row, wording: Wording) -> Facts:
    _, jupiter, count, karanas = wording.say, day["jupiter"], day["grahalaghava"], day["karana"]
    others = {"hijri-sighted": _("Hijri, by the crescent"), "mean-year": _("By the mean year")}
    facts = [
        (
            others.get(name) or wording.era(ERAS[name].name),
            _noted(wording.date(dated["text"]), dated["note"], wording),
        )
        for name, dated in day["other_calendars"].items()
    ]
    facts += [(_(NAMINGS[naming]), dated["text"]) for naming, dated in day["namings"].items()]
    for zodiac, label in ("own", _("Last sankranti")), ("sayana", _("Last sayana sankranti")):
        sankranti = day["sankranti"][zodiac]
        facts.append((label, f"{sankranti['name']}, {sankranti['at'][:16].replace('T', ' ')}"))
    karana, swapped = karanas["usual"], karanas["surya-siddhanta"]
    if swapped != karana:
        karana += "; " + _("{name} in the Surya Siddhanta's order", name=swapped)
    facts += [
        (_("Karana"), karana),
        (_("Jupiter, mean"), _in_sign(jupiter["mean"], wording)),
        (_("Jupiter, apparent"), _in_sign(jupiter["apparent"], wording)),
        (_("Jupiter's last rising"), jupiter["rose"]),
        (_("Julian day number"), str(day["julian_day"])),
    ]
    if count:
        facts.append((_("Grahalaghava"), _("{cycles} cycles and {days} days", **count)))
    return facts

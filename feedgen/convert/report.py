"""A converted day as headed lists, for a terminal or a page."""

from feedgen.calendars.eras import ERAS
from feedgen.calendars.terms import RASHIS
from feedgen.convert.year_names import SIXTY, TWELVE
from feedgen.rows import Row

Facts = list[tuple[str, str]]

_CYCLES = SIXTY | TWELVE | {"ninety_year": "90 years (Graha-parivritti)"}
_OTHER_CALENDARS = {name: era.name for name, era in ERAS.items()} | {
    "hijri-sighted": "Hijri, by the crescent",
    "mean-year": "By the mean year",
}
NAMINGS = {
    "present": "Today's rule",
    "brahma": "The Brahma Siddhanta's rule",
    "first-second": "First and second months",
    "full-moon": "Added from full moon to full moon",
}


def _noted(text: str, note: str) -> str:
    return f"{text}. {note}" if note else text


def _in_sign(degrees: float) -> str:
    sign, minutes = divmod(int(degrees * 60), 30 * 60)
    return f"{RASHIS.names[sign].capitalize()} {minutes // 60}° {minutes % 60}′"


def sections(day: Row) -> dict[str, Facts]:
    dates = day["lunisolar"] | day["solar"] | ({"hijri": day["hijri"]} if day["hijri"] else {})
    eras = [(era["name"], f"{era['year']} {era['counting']}") for era in day["eras"].values()]
    notes = {"heliacal": day["jupiter"]["note"]}
    return {
        "Day": [
            ("Gregorian", f"{day['weekday']} {day['date']}"),
            ("Julian", day["julian"]),
            ("In this calendar", day["text"]),
            ("Kali day", str(day["kali_day"])),
            ("Tithi ends", f"{day['tithi_ends_ghatikas']} after sunrise"),
            *((f"Nakshatra, {system}", star["name"]) for system, star in day["nakshatra"].items()),
        ],
        "Calendars": [(name.capitalize(), one["text"]) for name, one in dates.items()],
        "Eras": eras + ([("Onko", day["onko"]["note"])] if day["onko"]["note"] else []),
        "Cycles": [
            (_CYCLES[rule], _noted(name, notes.get(rule, "")))
            for rule, name in day["cycles"].items()
        ],
        "Older reckonings": _older(day),
    }


def _older(day: Row) -> Facts:
    jupiter, count, karanas = day["jupiter"], day["grahalaghava"], day["karana"]
    facts = [
        (_OTHER_CALENDARS[name], _noted(one["text"], one["note"]))
        for name, one in day["other_calendars"].items()
    ]
    facts += [(NAMINGS[naming], one["text"]) for naming, one in day["namings"].items()]
    for zodiac, label in ("own", "Last sankranti"), ("sayana", "Last sayana sankranti"):
        sankranti = day["sankranti"][zodiac]
        facts.append((label, f"{sankranti['name']}, {sankranti['at'][:16].replace('T', ' ')}"))
    karana = karanas["usual"]
    if karanas["surya-siddhanta"] != karana:
        karana += f"; {karanas['surya-siddhanta']} in the Surya Siddhanta's order"
    facts += [
        ("Karana", karana),
        ("Jupiter, mean", _in_sign(jupiter["mean"])),
        ("Jupiter, apparent", _in_sign(jupiter["apparent"])),
        ("Jupiter's last rising", jupiter["rose"]),
        ("Julian day number", str(day["julian_day"])),
    ]
    if count:
        facts.append(("Grahalaghava", f"{count['cycles']} cycles and {count['days']} days"))
    return facts

"""A converted day as headed lists, for a terminal or a page."""

from feedgen.rows import Row

_CYCLES = {
    "southern": "60 years, southern",
    "northern": "60 years, northern",
    "northern_on_the_day": "60 years, northern, on the day itself",
    "northern_by_arya": "60 years, northern, by the Arya Siddhanta",
    "twelve_year": "12 years, mean-sign",
    "ninety_year": "90 years (Graha-parivritti)",
}


def sections(day: Row) -> dict[str, list[tuple[str, str]]]:
    dates = day["lunisolar"] | day["solar"] | ({"hijri": day["hijri"]} if day["hijri"] else {})
    return {
        "Day": [
            ("Gregorian", f"{day['weekday']} {day['date']}"),
            ("Julian", day["julian"]),
            ("Kali day", str(day["kali_day"])),
            ("Tithi ends", f"{day['tithi_ends_ghatikas']} after sunrise"),
            *((f"Nakshatra, {system}", star["name"]) for system, star in day["nakshatra"].items()),
        ],
        "Calendars": [(name.capitalize(), one["text"]) for name, one in dates.items()],
        "Eras": [(era["name"], f"{era['year']} {era['counting']}") for era in day["eras"].values()],
        "Cycles": [(_CYCLES[name], value) for name, value in day["cycles"].items()],
    }

"""Run by the peer's own Python: prints drik-panchanga's seconds for each of N places."""

import json
import sys
import time

import festival_rules
import generate_panchanga_calendar as calendar


def year_at(lat: float, lon: float) -> None:
    place = calendar.load_custom_location(str(lat), str(lon), "5.5")
    days = calendar.daily_records_between(
        calendar.Date(2026, 1, 1), calendar.Date(2026, 12, 31), place
    )
    festival_rules.resolve_festivals(
        days, [day.civil_date for day in days], (lon, lat, 0.0), place.timezone_name
    )


if __name__ == "__main__":
    seconds = []
    for number in range(int(sys.argv[1])):
        began = time.perf_counter()
        year_at(12 + number * 0.7, 75 + number * 0.3)
        seconds.append(time.perf_counter() - began)
    print(json.dumps(seconds))

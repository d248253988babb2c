"""Prints the seconds that Tithical takes for each of N places, doing the peer's work and more."""

import json
import sys
import time
from datetime import date

from feedgen.calendar_events.collect import events
from feedgen.calendars.days import days
from feedgen.options import parse
from feedgen.ranges import Range

# The peer's 42, with near equivalents for the few that are not in our catalogue.
FESTIVALS = """
    ugadi rama-navami hanuman-jayanti mesha-sankranti akshaya-tritiya sita-navami narasimha-jayanti
    vat-purnima karka-sankranti guru-purnima nag-panchami varalakshmi-vrat rigveda-upakarma
    yajur-upakarma raksha-bandhan samaveda-upakarma onam janmashtami hartalika-teej
    ganesh-chaturthi rishi-panchami anant-chaturdashi sarva-pitru-amavasya durga-ashtami
    ayudha-puja vijayadashami karwa-chauth dhanteras naraka-chaturdashi diwali govardhan-puja
    chhath-puja gita-jayanti dhanu-sankranti vaikuntha-ekadashi makar-sankranti ganesha-jayanti
    vasant-panchami ratha-saptami bhishma-ashtami maha-shivaratri holika-dahan
"""
YEAR = Range(date(2026, 1, 1), date(2026, 12, 31))


def year_at(lat: float, lon: float) -> None:
    place = {"lat": lat, "lon": lon, "tz": "Asia/Kolkata"}
    options = parse(place | {"events": "none", "include": FESTIVALS.split()})
    panchangs = list(days(options.place, options.reckoning, *YEAR))
    festivals = list(events(options, YEAR))
    if (len(panchangs), len(festivals)) != (365, 42):
        raise SystemExit("the benchmark did not do the work that it claims")


if __name__ == "__main__":
    seconds = []
    for number in range(int(sys.argv[1])):
        began = time.perf_counter()
        year_at(12 + number * 0.7, 75 + number * 0.3)
        seconds.append(time.perf_counter() - began)
    print(json.dumps(seconds))

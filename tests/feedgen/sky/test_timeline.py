import random
from concurrent.futures import ThreadPoolExecutor
from datetime import date

import pytest
import swisseph as swe

from feedgen.sky import swiss
from feedgen.sky.timeline import timeline
from tests.julian_days import JULIAN

MODES = {
    "lahiri": swe.SIDM_LAHIRI,
    "raman": swe.SIDM_RAMAN,
    "kp": swe.SIDM_KRISHNAMURTI,
    "true-chitra": swe.SIDM_TRUE_CITRA,
}


def direct(body, moment, ayanamsa):
    swe.set_sid_mode(MODES.get(ayanamsa, swe.SIDM_LAHIRI))
    flags = swe.FLG_MOSEPH | (swe.FLG_SIDEREAL if ayanamsa in MODES else 0)
    longitude = swe.calc_ut(moment + JULIAN, body, flags)[0][0]
    if ayanamsa == "drikpanchang":
        longitude -= swe.get_ayanamsa_ut(moment + JULIAN) + 23.7 / 3600
    return longitude


@pytest.mark.parametrize("ayanamsa", swiss.AYANAMSAS)
@pytest.mark.parametrize("year", [300, 1582, 2026, 2200])
def test_each_limb_begins_within_a_second_of_direct_ephemeris_calls(ayanamsa, year):
    sky, chance = timeline("drik", ayanamsa, year), random.Random(year)
    limbs = {
        "tithi": (-1, 1),
        "karana": (-1, 1),
        "nakshatra": (0, 1),
        "yoga": (1, 1),
        "rashi": (1, 0),
    }
    for name, (suns, moons) in limbs.items():
        limb = getattr(sky, name)
        for serial in chance.sample(range(limb.first, limb.first + len(limb.starts)), 12):
            numbers = []
            for moment in (limb.start(serial) + step / 86_400 for step in (-1, 1)):
                sun, moon = (direct(body, moment, ayanamsa) for body in (swe.SUN, swe.MOON))
                numbers.append(int((suns * sun + moons * moon) % 360 * limb.count / 360) + 1)
            assert numbers == [limb.number(serial - 1), limb.number(serial)]


def test_a_new_thread_keeps_the_ayanamsa():
    days = range(date(2026, 1, 14).toordinal(), date(2026, 1, 15).toordinal())
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(swiss.ayanamsa, "lahiri", days).result()[0] == pytest.approx(
            24.22, abs=0.01
        )

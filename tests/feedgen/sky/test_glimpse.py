import random
from datetime import date

import pytest

from feedgen.moments import Span
from feedgen.sky.glimpse import ANGLES, Glimpse
from feedgen.sky.timeline import timeline


@pytest.mark.parametrize("school", ["drik", "vakya", "surya-siddhanta", "mean"])
def test_a_glimpse_agrees_with_the_years_timeline(school):
    chance, start = random.Random(1), date(2026, 1, 1).toordinal()
    glimpse, sky = Glimpse(school, "lahiri", 2026), timeline(school, "lahiri", 2026)
    for name in ANGLES:
        for moment in (start + chance.uniform(0, 365) for _ in range(10)):
            limb, span = getattr(sky, name), Span(moment, moment + 3)
            assert glimpse.serial_at(name, moment) == limb.serial_at(moment)
            starts = [limb.start(serial) for serial in limb.beginning(span)]
            assert glimpse.changes(name, span) == pytest.approx(starts, abs=2e-5, rel=0)

"""The schools of astronomy. Everything that differs between them is a field here."""

from collections.abc import Callable
from dataclasses import dataclass, field

from feedgen.moments import Floats
from feedgen.sky import siddhanta, vakya
from feedgen.sky.ephemeris import ephemeris

Longitudes = Callable[[Floats], Floats]
"""From moments to two rows: the sidereal longitudes of the Sun and the Moon, in degrees."""


@dataclass(frozen=True)
class School:
    longitudes: Callable[[int, str], Longitudes]
    """The Sun and Moon around a year, for an ayanamsa."""
    mean_day: bool = False
    """Whether the day runs from 06:00 to 18:00 local mean time, not from sunrise to sunset."""
    solar_rule: str | None = None
    """The school's own way to begin a solar month, which replaces the calendar's."""
    own_forms: dict[str, str] = field(default_factory=dict)
    """Its own form of another rule for solar months."""
    idle_options: dict[str, str] = field(default_factory=dict)
    """Options that decide no date in this school, and why."""


_OWN_ZODIAC = "this school measures from its own fixed start of the zodiac"

OWN_SAYANA = "own-sayana"
"""As an ayanamsa, an old school's moving zodiac. Feeds never have it: there `sayana` is idle."""


def _old(
    longitudes: Longitudes, precession: Callable[[Floats], Floats]
) -> Callable[[int, str], Longitudes]:
    def sayana(moments: Floats) -> Floats:
        return longitudes(moments) + precession(moments)

    return lambda _year, ayanamsa: sayana if ayanamsa == OWN_SAYANA else longitudes


SCHOOLS = {
    "drik": School(lambda year, ayanamsa: ephemeris(year).sidereal(ayanamsa)),
    "surya-siddhanta": School(
        _old(siddhanta.surya_siddhanta, siddhanta.surya_ayanamsa),
        idle_options={"ayanamsa": _OWN_ZODIAC},
    ),
    "arya-siddhanta": School(
        _old(siddhanta.arya_siddhanta, siddhanta.arya_ayanamsa),
        idle_options={"ayanamsa": _OWN_ZODIAC},
    ),
    "vakya": School(
        _old(vakya.longitudes, siddhanta.arya_ayanamsa),
        own_forms={"tamil": "vakya"},
        idle_options={"ayanamsa": _OWN_ZODIAC},
    ),
    "mean": School(
        _old(siddhanta.arya_mean, siddhanta.arya_ayanamsa),
        mean_day=True,
        solar_rule="first-sunrise",
        idle_options={
            "ayanamsa": _OWN_ZODIAC,
            "sunrise": "this school names the day at 06:00 local mean time",
            "kshaya": "a mean lunation is shorter than a mean solar month, so no month is dropped",
        },
    ),
}

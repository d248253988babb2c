"""The regional calendars, and the choices that together fix every date."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from feedgen.files import read_toml
from feedgen.places.place import NEW_DELHI, Place
from feedgen.sky.schools import SCHOOLS


@dataclass(frozen=True, eq=False)
class Preset:
    """presets.toml explains each field."""

    name: str
    months: str
    new_year: int
    era: str
    cycle: str
    solar: bool
    solar_rule: str
    solar_names: str
    solar_era: str
    first_masa: int
    spring: int
    regions: list[str]
    home: Place
    lang: str
    shraddha_in_solar_month: bool
    spellings: list[str]


def _load() -> dict[str, Preset]:
    def preset(name: str, home: tuple[str, float, float], **fields: Any) -> Preset:
        return Preset(name=name, home=Place(*home, NEW_DELHI.tz), **fields)

    tables = read_toml(Path(__file__).with_suffix(".toml"))
    default = tables.pop("default")
    return {name: preset(name, **default | table) for name, table in tables.items()}


PRESETS = _load()


@dataclass(frozen=True)
class Reckoning:
    calendar: str = "amanta"
    school: str = "drik"
    ayanamsa: str = "drikpanchang"
    sunrise: str = "upper-limb"
    solar_rule: str = ""
    """Empty for the calendar's own."""
    kshaya: str = "southern"

    @property
    def preset(self) -> Preset:
        return PRESETS[self.calendar]

    @property
    def month_rule(self) -> str:
        """The rule by which this calendar's solar months begin."""
        own = self.preset.solar_rule
        if own == "national":  # arithmetic, so no sankranti rule applies
            return own
        return self.solar_rule or SCHOOLS[self.school].solar_rule or own

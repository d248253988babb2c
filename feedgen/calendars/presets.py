"""The regional calendars, and the choices that together fix every date."""

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from feedgen.calendars.eras import ERAS, Era
from feedgen.calendars.fixed_months import OFFICIAL
from feedgen.files import read_toml
from feedgen.places.place import Place
from feedgen.sky.schools import SCHOOLS

OWN_MONTHS = "own"
"""As a rule for solar months, whichever the calendar has."""


class Publisher(NamedTuple):
    """An almanac that a region's people follow, and the options that reproduce it."""

    id: str
    options: dict[str, str]


@dataclass(frozen=True, eq=False)
class Preset:
    """presets.toml explains each field."""

    name: str
    months: str
    masa_names: str
    new_year: int
    era: str
    cycle: str
    prints_cycle: bool
    solar: bool
    lunar_year: bool
    solar_rule: str
    solar_names: str
    solar_era: str
    first_masa: int
    spring: int
    regions: list[str]
    shares_festivals: bool
    home: Place
    country: str
    lang: str
    defaults: dict[str, str]
    almanacs: list[Publisher]
    shraddha_in_solar_month: bool
    spellings: list[str]
    periods: list[str]
    combustion: str

    @property
    def year_is_solar(self) -> bool:
        return self.solar and not self.lunar_year

    @property
    def printed_era(self) -> str:
        return self.solar_era if self.year_is_solar else self.era

    @property
    def sun_month_rule(self) -> str:
        """How the months that the Sun spends in each sign begin. National months are not those."""
        return "sunrise" if self.solar_rule == "national" else self.solar_rule

    @cached_property
    def lunar_era(self) -> Era:
        """`era`, turning where this calendar turns it."""
        era = ERAS[self.era]
        return era if self.new_year == 1 else replace(era, masa=self.new_year, rashi=None)


def _load() -> dict[str, Preset]:
    def preset(name: str, almanacs: dict[str, dict[str, str]], **fields: Any) -> Preset:
        # Each almanac states every option on which the calendar's almanacs differ.
        usual = {"school": "drik", "ayanamsa": "drikpanchang", "solar-rule": ""}
        usual |= fields["defaults"]
        varied = {option: usual[option] for options in almanacs.values() for option in options}
        publishers = [
            Publisher(publisher_id, varied | options) for publisher_id, options in almanacs.items()
        ]
        fields["home"] = Place(*fields["home"])
        return Preset(name=name, almanacs=publishers, **fields)

    tables = read_toml(Path(__file__).with_suffix(".toml"))
    default = tables.pop("default")
    return {name: preset(name, **default | table) for name, table in tables.items()}


PRESETS = _load()


@dataclass(frozen=True)
class Reckoning:
    """Every field enters the UIDs of a feed, so none may be added."""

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
        usual = self.preset.solar_rule
        if usual in OFFICIAL:
            return usual
        school = SCHOOLS[self.school]
        return self.solar_rule or school.solar_rule or school.own_forms.get(usual, usual)

    def rule_in_force(self, rule: str) -> str:
        """A rule for solar months, or the one that the options or the school put in its place."""
        if rule in (OWN_MONTHS, self.preset.solar_rule):
            return self.month_rule
        return SCHOOLS[self.school].own_forms.get(rule, rule)

    @property
    def publisher(self) -> Publisher | None:
        """The almanac of the region that these options reproduce, if any does."""
        for publisher in self.preset.almanacs:
            if self.as_printed_by(publisher) == self:
                return publisher
        return None

    @cached_property
    def traditions(self) -> tuple[str, ...]:
        """Whose own rules and names it follows: its almanac's, and then its regions'."""
        return (*([self.publisher.id] if self.publisher else []), *self.preset.regions)

    def as_printed_by(self, publisher: Publisher) -> "Reckoning":
        return replace(self, **{k.replace("-", "_"): v for k, v in publisher.options.items()})

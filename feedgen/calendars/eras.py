"""Eras: each a count of years from an epoch, turning at a point of the lunar or solar year."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from feedgen.calendars.lunisolar import Lunation
from feedgen.files import read_toml

KALI_AT_AD_0 = 3101
"""Add this to an A.D. year for the elapsed Kali year that begins in its spring."""


@dataclass(frozen=True)
class Era:
    """eras.toml explains each field."""

    name: str
    epoch: int
    counting: str
    masa: int | None = None
    tithi: int = 1
    rashi: int | None = None
    nakshatra: int | None = None
    tropical: bool = False
    solar_rule: str | None = None
    dates: tuple[tuple[int, int, int], ...] = ()
    months: str = "amanta"
    days: str | None = None
    cycle: int | None = None

    def year(self, kali: int, turned: bool = True) -> int:
        """The era's year within an elapsed Kali year, before or after the era's has turned."""
        return kali - KALI_AT_AD_0 - self.epoch - (not turned)

    def usual_year(self, year: int, counting: str) -> int:
        """A year quoted as elapsed or current, in the era's usual counting."""
        return year + (self.counting == "current") - (counting == "current")

    def kali_begun(self, lunation: Lunation, tithi: int) -> int:
        """The Kali year in which the era's year of a lunar date began."""
        masa = lunation.masa + (lunation.signs == 2 and lunation.masa + 1 == self.masa)
        # A year that turns in mid-month waits for the regular month.
        turned = (masa, 1 if lunation.adhika else tithi) >= (self.masa or 1, self.tithi)
        return lunation.kali - (not turned)

    def solar_year(self, kali: int, rashi: int) -> int:
        return self.year(kali, rashi >= (self.rashi or 1))


def _load() -> dict[str, Era]:
    def era(begins: dict[str, Any], **fields: Any) -> Era:
        fields |= begins
        fields["dates"] = tuple(map(tuple, begins.get("dates", ())))
        return Era(**fields)

    tables = read_toml(Path(__file__).with_suffix(".toml"))
    twins = {name: tables[table.pop("like")] for name, table in tables.items() if "like" in table}
    return {name: era(**twins.get(name, {}) | table) for name, table in tables.items()}


ERAS = _load()

ANNO_DOMINI = Era("A.D.", 0, "current", dates=((0, 1, 1),))
"""For an Indian month and day that is quoted with the Gregorian year."""

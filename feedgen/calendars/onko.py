"""The Onko years of Odisha, which count a reign and leave some numbers out."""

from dataclasses import dataclass
from pathlib import Path

from feedgen.files import read_toml
from feedgen.moments import FIRST_YEAR, LAST_YEAR

NUMBERS = [n for n in range(1, 2 * (LAST_YEAR - FIRST_YEAR)) if n == 10 or n % 10 not in (0, 6)]
"""Those that an Onko may bear."""


@dataclass(frozen=True)
class Reign:
    """onko.toml explains each field."""

    ruler: str
    second: int
    last: int = LAST_YEAR
    succeeded: bool = False

    def onko(self, begun: int) -> int:
        """The Onko that began in an A.D. year, which is no earlier than the accession's."""
        return NUMBERS[begun - self.second + 1]

    def begins(self, onko: int) -> int:
        return self.second - 1 + NUMBERS.index(onko)

    def doubt(self, begun: int) -> str:
        """Why a day of that year may not belong to this reign; empty if it does."""
        if begun < self.second:
            return f"Onko 1 of {self.ruler} ran only from the accession, whose day is not known."
        if begun > self.last:
            return f"The reign of {self.ruler} is not known to have lasted so long."
        if begun == self.last and self.succeeded:
            return (
                f"The reign of {self.ruler} ended on an unknown day of its Onko {self.onko(begun)}."
            )
        return ""


REIGNS = {
    ruler: Reign(ruler, **table)
    for ruler, table in read_toml(Path(__file__).with_suffix(".toml")).items()
}


def reigns_in(begun: int) -> list[Reign]:
    """The known reigns that had some of the year that began in an A.D. year."""
    return [reign for reign in REIGNS.values() if reign.second - 1 <= begun <= reign.last]

"""The days of tarpanam: new moons, sankrantis and the rest of the ninety-six.

The lists are the Dharmasindhu's, with Kane's sixteen days of Mahalaya and four ashtakas. A year
has as many as occur in it.
"""

from dataclasses import dataclass
from typing import NamedTuple

from feedgen.calendars import solar
from feedgen.calendars.almanac import Almanac
from feedgen.moments import Span
from feedgen.observances import choices
from feedgen.observances.decisions import because
from feedgen.observances.returns import Cause, Return, Returns, Rule, turn
from feedgen.observances.rite_choices import NAZHIKA, LaterAuthorities, Shraddha
from feedgen.observances.rules import EveryTurn, Mark, Relative

TARPANAM = "tarpanam"

Dates = tuple[tuple[int, int], ...]
"""Each an amanta month and a tithi."""

_YUGADIS = (2, 3), (6, 28), (8, 9), (11, 30)
_MANVADIS = (
    (1, 3), (1, 15), (3, 15), (4, 10), (4, 15), (5, 23), (6, 3), (7, 9), (8, 12), (8, 15),
    (10, 11), (11, 7), (12, 15), (12, 30),
)  # fmt: skip
_VYATIPATA, _VAIDHRITI = 17, 27


@dataclass(frozen=True)
class LunarDates:
    dates: Dates
    choice: choices.Choice
    repeats_in_adhika: bool = False

    def find(self, almanac: Almanac) -> Returns:
        for lunation in almanac.lunations.values():
            repeated = self.repeats_in_adhika and lunation.adhika
            masas = [lunation.masa] if repeated else [month % 12 + 1 for month in lunation.months]
            for masa, tithi in self.dates:
                serial = 30 * lunation.serial + tithi - 1
                if masa in masas and serial in almanac.in_reach("tithi"):
                    yield serial, turn(almanac, self.choice, "tithi", serial)


@dataclass(frozen=True)
class SankrantiRite:
    """Its day for rites, but Karka in the last three nazhika of a night, or Makara in the first,
    counts for the daylight beside it."""

    def find(self, almanac: Almanac) -> Returns:
        sky, horizon = almanac.sky, almanac.horizon
        for sign in sky.rashi.beginning(horizon.safe):
            entry, rashi = sky.rashi.start(sign), sky.rashi.number(sign)
            day = horizon.hindu_day(entry)
            night = horizon.night(day)
            if rashi == solar.KARKA and night.end - entry < 3 * NAZHIKA:
                decision = because(day + 1, "twilight", count=3)
            elif rashi == solar.MAKARA and 0 <= entry - night.start < 3 * NAZHIKA:
                decision = because(day, "twilight", count=3)
            else:
                start = solar.observed(sign, sky, horizon)
                decision = because(start.day, *start.clauses)
            yield sign, Return(decision, Cause("rashi", sign, Span(entry, entry)))


class Tarpanam(NamedTuple):
    id: str
    rule: Rule
    part: str = "aparahna"
    """When in the day it is offered."""
    rivals: tuple[tuple[str, Rule], ...] = ()
    """The rules that others follow, each after who they are."""


def _by_half(name: str, dates: Dates) -> list[Tarpanam]:
    """Bright ones go by the forenoon, dark ones by aparahna."""
    halves = {
        "purvahna": tuple(date for date in dates if date[1] <= 15),
        "aparahna": tuple(date for date in dates if date[1] > 15),
    }
    return [
        Tarpanam(name, LunarDates(half, Shraddha(part), repeats_in_adhika=True), part)
        for part, half in halves.items()
    ]


_AMAVASYA, _LATER = Mark("tithi", (30,)), Shraddha(of_equals="later")
_MAHALAYA = tuple((6, tithi) for tithi in range(15, 30))
_ASHTAKA = LunarDates(tuple((masa, 23) for masa in range(9, 13)), Shraddha())
_TAITTIRIYA = choices.ByPart("last", "aparahna", _LATER)

TARPANAMS = (
    Tarpanam(
        "amavasya-tarpanam",
        EveryTurn(_AMAVASYA, _LATER),
        rivals=(("taittiriya", EveryTurn(_AMAVASYA, _TAITTIRIYA)),),
    ),
    Tarpanam("sankranti-tarpanam", SankrantiRite(), "daylight"),
    *_by_half("yugadi-tarpanam", _YUGADIS),
    *_by_half("manvadi-tarpanam", _MANVADIS),
    Tarpanam("vyatipata-tarpanam", EveryTurn(Mark("yoga", (_VYATIPATA,)), Shraddha())),
    Tarpanam("vaidhriti-tarpanam", EveryTurn(Mark("yoga", (_VAIDHRITI,)), Shraddha())),
    Tarpanam(
        "mahalaya-tarpanam",
        LunarDates(_MAHALAYA, Shraddha()),
        rivals=(("authorities", LunarDates(_MAHALAYA, LaterAuthorities("aparahna"))),),
    ),
    Tarpanam("mahalaya-tarpanam", LunarDates(((6, 30),), _LATER)),
    Tarpanam("purvedyu-tarpanam", Relative(_ASHTAKA, "ashtaka-tarpanam", -1)),
    Tarpanam("ashtaka-tarpanam", _ASHTAKA),
    Tarpanam("anvashtaka-tarpanam", Relative(_ASHTAKA, "ashtaka-tarpanam", 1)),
)
TARPANAM_IDS = tuple(dict.fromkeys(tarpanam.id for tarpanam in TARPANAMS))

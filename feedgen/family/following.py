"""What else follows from a birth or a death: the day in Pitru Paksha, and a life's full moons."""

from dataclasses import dataclass

from feedgen.calendars.almanac import Almanac
from feedgen.family.annual import Custom, HinduDate, InLunarMonth, also
from feedgen.observances.decisions import because
from feedgen.observances.returns import Cause, Return, Returns, Rule, returns
from feedgen.observances.rite_choices import LaterAuthorities, Shraddha

FULL_MOONS = 1000

_BHADRAPADA = 6
_PURNIMA, _DWADASHI, _CHATURDASHI, _AMAVASYA = 15, 27, 29, 30
_OF_CIRCUMSTANCES = {"sumangali": 24, "ascetic": _DWADASHI, "violent": _CHATURDASHI}


def _in_bhadrapada(tithi: int, disputed: bool = False) -> Rule:
    date = HinduDate("tithi", tithi, _BHADRAPADA, solar=False)
    if tithi == _AMAVASYA:
        return InLunarMonth(date, Shraddha(of_equals="later"))
    return InLunarMonth(date, LaterAuthorities("aparahna") if disputed else Shraddha())


@dataclass(frozen=True)
class InPitruPaksha:
    """A tithi of the fortnight; but its Amavasya if the annual shraddha has that day."""

    usual: Rule
    clause: str
    annual: Rule

    def find(self, almanac: Almanac) -> Returns:
        taken = {chosen.day for chosen in returns(almanac, self.annual).values()}
        last_days = returns(almanac, _in_bhadrapada(_AMAVASYA))
        for key, chosen in returns(almanac, self.usual).items():
            last = last_days.get(key, chosen)
            if chosen.day in taken and last.day != chosen.day:
                yield key, also(last, "annual-that-day")
            else:
                yield key, also(chosen, self.clause) if self.clause else chosen


def pitru_paksha(tithi_of_death: int, circumstance: str, annual: Rule) -> Custom:
    tithi, clause = (tithi_of_death - 1) % 15 + 16, ""
    rivals: list[tuple[str, Rule]] = []
    if circumstance:
        tithi, clause = _OF_CIRCUMSTANCES[circumstance], "circumstance"
    elif tithi_of_death == _PURNIMA or tithi == _CHATURDASHI:
        tithi, clause = _AMAVASYA, "to-amavasya"
        if tithi_of_death == _PURNIMA:
            rivals += [("elsewhere", _in_bhadrapada(_PURNIMA))]
            rivals += [("authorities", _in_bhadrapada(_DWADASHI))]
    rule, disputed = (
        InPitruPaksha(_in_bhadrapada(tithi, d), clause, annual) for d in (False, True)
    )
    return Custom(rule, Shraddha(), (*rivals, ("authorities", disputed)), "aparahna")


@dataclass(frozen=True)
class ThousandthMoon:
    """The date on the clocks at the thousandth full moon after a birth. Its key is 0."""

    born: int
    """The serial of the tithi."""

    def find(self, almanac: Almanac) -> Returns:
        purnima = self.born + (_PURNIMA - 1 - self.born) % 30 + 30 * (FULL_MOONS - 1)
        if purnima in almanac.in_reach("tithi"):
            span = almanac.sky.tithi.span(purnima)
            decision = because(almanac.horizon.civil_day(span.end), "full-moons")
            yield 0, Return(decision, Cause("tithi", purnima, span))

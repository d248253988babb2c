"""What any rule gives: its returns, each on a day of an almanac and under a key that lasts."""

from abc import abstractmethod
from collections.abc import Hashable, Iterable, Iterator
from typing import NamedTuple, Protocol

from feedgen.calendars.almanac import Almanac
from feedgen.moments import Span
from feedgen.observances.choices import Case, Choice
from feedgen.observances.decisions import Decision

_REACH = 8
"""No choice puts a day so many days from the start of its tithi or star."""


class Cause(NamedTuple):
    """The turn of the sky that an observance follows."""

    limb: str
    """tithi or nakshatra; or rashi or sun_pada, for the Sun's entry into one."""
    serial: int
    span: Span
    rashi: int | None = None
    """The solar month in which it was sought."""


class Return(NamedTuple):
    decision: Decision
    cause: Cause | None = None

    @property
    def day(self) -> int:
        return self.decision.day


Returns = Iterator[tuple[int, Return]]
"""Each with a key that is the same at every place: the Kali year, if it comes once a year."""


class Rule(Hashable, Protocol):
    def find(self, almanac: Almanac) -> Returns:
        """All around the almanac's year."""


class KeyedRule:  # not an ABC, whose isinstance is slow
    """A rule that can decide one return without the rest, which spares most of a year's work."""

    @abstractmethod
    def keys(self, almanac: Almanac, within: Span) -> Iterable[int]:
        """At least those whose turn of the sky begins within a span."""

    @abstractmethod
    def decide(self, almanac: Almanac, key: int) -> Return | None:
        """None if there is no such return, or it is too far from the almanac's year."""

    def day_on(self, almanac: Almanac, key: int, chosen: Return) -> int | None:
        """The day of a return that is already chosen, on another horizon under the same sky."""
        again = self.decide(almanac, key)
        return again.day if again else None

    def find(self, almanac: Almanac) -> Returns:
        for key in self.keys(almanac, almanac.horizon.safe):
            if chosen := self.decide(almanac, key):
                yield key, chosen


def returns(almanac: Almanac, rule: Rule) -> dict[int, Return]:
    return almanac.remember(rule, lambda: dict(rule.find(almanac)))


def return_of(almanac: Almanac, rule: Rule, key: int) -> Return | None:
    if isinstance(rule, KeyedRule):
        return rule.decide(almanac, key)
    return returns(almanac, rule).get(key)


def is_close_call(almanac: Almanac, rule: Rule, key: int, chosen: Return) -> bool:
    """Whether a horizon two minutes early or late gives a return another day."""
    (early, late), day = almanac.nudged, chosen.day
    if isinstance(rule, KeyedRule):
        return not rule.day_on(early, key, chosen) == day == rule.day_on(late, key, chosen)
    rivals = (returns(nudged, rule).get(key) for nudged in (early, late))
    return any(not rival or rival.day != day for rival in rivals)


def keys_of(almanac: Almanac, rule: Rule, within: Span) -> Iterable[int]:
    return rule.keys(almanac, within) if isinstance(rule, KeyedRule) else returns(almanac, rule)


def returns_on(almanac: Almanac, rule: Rule, days: range) -> Returns:
    """Those whose day is among some days of the almanac's year."""
    dawns = almanac.horizon.sunrise
    for key in keys_of(almanac, rule, Span(dawns[days.start] - _REACH, dawns[days.stop] + _REACH)):
        chosen = return_of(almanac, rule, key)
        if chosen and chosen.decision.day in days:
            yield key, chosen


def turn(
    almanac: Almanac, choice: Choice, limb: str, serial: int, rashi: int | None = None
) -> Return:
    """One tithi or star, on the day that a choice gives it."""
    span = getattr(almanac.sky, limb).span(serial)
    return Return(choice(Case(almanac, serial, span)), Cause(limb, serial, span, rashi))

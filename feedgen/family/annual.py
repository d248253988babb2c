"""The rules by which a family's day returns once a year. Each is keyed by the Kali year."""

from dataclasses import dataclass
from typing import NamedTuple

from feedgen.calendars.almanac import Almanac
from feedgen.moments import Span
from feedgen.observances import choices
from feedgen.observances.choices import Choice
from feedgen.observances.decisions import Clause, Decision
from feedgen.observances.parts import PARTS
from feedgen.observances.returns import Return, Returns, Rule, returns, turn
from feedgen.observances.rite_choices import (
    LastsNazhikas,
    LaterAuthorities,
    Shraddha,
    TithiBirthday,
    kerala_shraddha,
)
from feedgen.observances.rites import BEFORE_EVENING
from feedgen.observances.rules import InSolarMonth, Mark
from feedgen.sky.eclipses import visible_eclipses

KERALA = "malayalam"
_BESIDE_SYZYGY = (1, 15, 16, 30)


class HinduDate(NamedTuple):
    """A tithi or a nakshatra, in an amanta month or in a solar one."""

    limb: str
    number: int
    month: int
    solar: bool
    adhika: bool = False


def also(chosen: Return, clause: str) -> Return:
    day, clauses = chosen.decision
    return chosen._replace(decision=Decision(day, (*clauses, Clause(clause))))


@dataclass(frozen=True)
class InLunarMonth:
    """In the regular month; but in an adhika month of its name, if it happened in one or if this
    is its first return."""

    date: HinduDate
    choice: Choice
    first_return: int | None = None

    def find(self, almanac: Almanac) -> Returns:
        for key, lunation in almanac.masas[self.date.month].items():
            follows_adhika = lunation.nija and lunation.masa == self.date.month
            early = follows_adhika and (self.date.adhika or key == self.first_return)
            serial = 30 * (lunation.serial - early) + self.date.number - 1
            if serial in almanac.in_reach("tithi"):
                chosen = turn(almanac, self.choice, "tithi", serial)
                why = "adhika-again" if self.date.adhika else "adhika-first"
                yield key, also(chosen, why) if early else chosen


@dataclass(frozen=True)
class InTamilMonth:
    """A return whose rite falls in the sign. Of two the later, unless it alone is spoiled by a
    sankranti or an eclipse; of none, the one before the month."""

    date: HinduDate
    choice: Choice
    part: str
    both_spoiled: str = "later"

    def find(self, almanac: Almanac) -> Returns:
        horizon, signs = almanac.horizon, almanac.sky.rashi
        for sign in signs.returns(self.date.month, horizon.safe):
            month = signs.span(sign)
            around = Span(month.start - 5, month.end + 1)
            if not all(map(horizon.safe.holds, around)):
                continue
            serials = almanac.sky.tithi.returns(self.date.number, around)
            candidates = [turn(almanac, self.choice, "tithi", serial) for serial in serials]
            inside = [c for c in candidates if PARTS[self.part](horizon, c.day).overlap(month) > 0]
            chosen = self._among(almanac, inside) if inside else also(candidates[0], "absent")
            cause = chosen.cause and chosen.cause._replace(rashi=self.date.month)
            yield sign // 12, chosen._replace(cause=cause)

    def _among(self, almanac: Almanac, inside: list[Return]) -> Return:
        earlier, later = inside[0], inside[-1]
        if earlier is later:
            return later
        if not self._spoiled(almanac, later.day):
            return also(later, "later-of-two")
        if not self._spoiled(almanac, earlier.day):
            return also(earlier, "later-spoiled")
        return also(later if self.both_spoiled == "later" else earlier, "both-spoiled")

    def _spoiled(self, almanac: Almanac, day: int) -> bool:
        horizon, signs = almanac.horizon, almanac.sky.rashi
        around = Span(horizon.sunrise[day] - 1, horizon.sunset[day] + 1)
        if any(horizon.civil_day(signs.start(sign)) == day for sign in signs.beginning(around)):
            return True
        return self.date.number in _BESIDE_SYZYGY and any(
            eclipse.kind != "penumbral" and horizon.hindu_day(eclipse.maximum) == day
            for eclipse in visible_eclipses(almanac.place, horizon.date_of(day).year)
        )


@dataclass(frozen=True)
class KeralaBirthday:
    """Of two returns in the month the later, unless the next sankranti touches it."""

    date: HinduDate

    def find(self, almanac: Almanac) -> Returns:
        earlier, later = (
            returns(almanac, in_solar_month(self.date, LastsNazhikas(6), KERALA, of_two))
            for of_two in ("earlier", "later")
        )
        for key, chosen in later.items():
            sankranti = almanac.sky.rashi.start(12 * key + self.date.month)
            twice = Clause("later-of-two") in chosen.decision.clauses
            if twice and chosen.cause and chosen.cause.span.holds(sankranti):
                day, clauses = earlier[key].decision
                first = earlier[key]._replace(decision=Decision(day, clauses[:-1]))
                yield key, also(first, "later-spoiled")
            else:
                yield key, chosen


def in_solar_month(date: HinduDate, choice: Choice, rule: str, of_two: str = "later") -> Rule:
    return InSolarMonth(date.month, Mark(date.limb, (date.number,)), choice, rule, of_two)


class Custom(NamedTuple):
    """How one date is kept, and by what rules others would keep it."""

    rule: Rule
    choice: Choice
    rivals: tuple[tuple[str, Rule], ...] = ()
    """Each after who they are: a key of [kept_by]."""
    part: str = ""
    """When in the day its rite is done."""
    rival_choices: tuple[tuple[str, Choice], ...] = ()
    """The same others' ways with a return that has no month to keep to."""


def shraddha(date: HinduDate, first_key: int | None, part: str, month_rule: str) -> Custom:
    """An empty `part` is the custom's own, beside which the other form is named."""
    if date.limb == "nakshatra" or (date.solar and month_rule == KERALA):
        by_part = part and date.limb == "tithi"
        choice: Choice = Shraddha(part) if by_part else kerala_shraddha
        first_return = in_solar_month(date, choice, KERALA, "earlier")
        return Custom(first_return, choice, part=part or BEFORE_EVENING)

    def rule(choice: Choice, part: str, both_spoiled: str = "later") -> Rule:
        if date.solar:
            return InTamilMonth(date, choice, part, both_spoiled)
        return InLunarMonth(date, choice, None if first_key is None else first_key + 1)

    usual_part = part or "aparahna"
    usual = Shraddha(usual_part)
    others: list[tuple[str, LaterAuthorities | Shraddha]] = [
        ("authorities", LaterAuthorities(usual_part))
    ]
    if not part:
        others.append(("madhyahna", Shraddha("madhyahna")))
    rivals = [(who, rule(other, other.part)) for who, other in others]
    if date.solar:
        rivals.append(("authorities", rule(usual, usual_part, "earlier")))
    return Custom(rule(usual, usual_part), usual, tuple(rivals), usual_part, tuple(others))


def star_birthday(date: HinduDate, month_rule: str, tamil: bool) -> Custom:
    if month_rule == KERALA:
        return Custom(KeralaBirthday(date), LastsNazhikas(6))
    rival = "srivaishnava", in_solar_month(date, LastsNazhikas(12), month_rule)
    rule = in_solar_month(date, choices.sunrise, month_rule)
    return Custom(rule, choices.sunrise, (rival,) if tamil else ())


def at_sunrise(date: HinduDate, month_rule: str, choice: Choice = choices.sunrise) -> Custom:
    """Never in an adhika month."""
    if date.solar:
        return Custom(in_solar_month(date, choice, month_rule), choice)
    return Custom(InLunarMonth(date._replace(adhika=False), choice), choice)


def tithi_birthday(date: HinduDate, month_rule: str, star: int | None) -> Custom:
    plain = "sunrise", at_sunrise(date, month_rule).rule
    return at_sunrise(date, month_rule, TithiBirthday(star))._replace(rivals=(plain,))

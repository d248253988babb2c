"""How a family's rite chooses its day: after the Dharmasindhu, and Kerala's almanacs."""

from dataclasses import dataclass

from feedgen.moments import GHATIKA, Span
from feedgen.observances import choices
from feedgen.observances.choices import Case
from feedgen.observances.decisions import Clause, Decision, because

NAZHIKA = GHATIKA
"""Its name in the south."""


@dataclass(frozen=True)
class Shraddha:
    """The day with more of it in a part; of two that have all of it or none, the one named."""

    part: str = "aparahna"
    of_equals: str = "earlier"

    def __call__(self, case: Case) -> Decision:
        covered = case.shares(self.part)
        whole = [day for day, share in covered.items() if share == 1]
        if covered and len(whole) < 2:
            return choices.ByPart("most", self.part)(case)
        day = (whole[0] if whole else case.first_day) + (self.of_equals == "later")
        tie = Clause("fills-both" if whole else "untouched", {"part": self.part})
        return Decision(day, (tie, Clause(f"{self.of_equals}-day")))


@dataclass(frozen=True)
class LaterAuthorities:
    """Of equals the later: Nirnayasindhu if neither day has it, Madhava if both have it all.

    Madhava keeps the earlier when the next tithi is shortening.
    """

    part: str

    def __call__(self, case: Case) -> Decision:
        following = case.almanac.sky.tithi.span(case.serial + 1)
        shortening = following.end - following.start < 1 and case.shares(self.part)
        return Shraddha(self.part, "earlier" if shortening else "later")(case)


def kerala_shraddha(case: Case) -> Decision:
    """The first day on which it has begun six nazhika before sunset."""
    day = case.first_day
    late = case.span.start > case.almanac.horizon.sunset[day] - 6 * NAZHIKA
    return because(day + late, "before-sunset", count=6)


@dataclass(frozen=True)
class LastsNazhikas:
    """Its sunrise day if it lasts so long there, else the day it begins."""

    count: int

    def __call__(self, case: Case) -> Decision:
        day = case.first_day + 1
        if case.span.end >= case.almanac.horizon.sunrise[day] + self.count * NAZHIKA:
            return because(day, "after-sunrise", count=self.count)
        return because(day - 1, "ends-early", count=self.count)


@dataclass(frozen=True)
class TithiBirthday:
    """Of two days, the one that alone has the birth star with it; else by two muhurtas."""

    star: int | None

    def __call__(self, case: Case) -> Decision:
        horizon, stars = case.almanac.horizon, case.almanac.sky.nakshatra
        days, starred = case.shares("daylight"), []
        for day in days:
            light = horizon.daylight(day)
            shared = Span(max(light.start, case.span.start), min(light.end, case.span.end))
            if any(stars.number_at(moment) == self.star for moment in shared):
                starred.append(day)
        if len(days) > 1 and len(starred) == 1:
            return because(starred[0], "birth-star")
        return choices.Lasts(2, 15)(case)

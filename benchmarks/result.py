"""One measurement beside its goal."""

from typing import NamedTuple


class Result(NamedTuple):
    work: str
    detail: str
    figure: float
    goal: float
    higher_is_better: bool = True

    @property
    def met(self) -> bool:
        return self.figure >= self.goal if self.higher_is_better else self.figure <= self.goal

    def __str__(self) -> str:
        goal = f"{'≥' if self.higher_is_better else '≤'} {self.goal:g}"
        verdict = "met" if self.met else "MISSED"
        return f"{self.work:47} {self.figure:7.2f}  {goal:7} {verdict:7}{self.detail}"


def in_ms(ours: float, other: float) -> str:
    return f"{ours * 1000:.0f} ms against {other * 1000:.0f} ms"

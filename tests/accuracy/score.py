"""What a comparison with a published table yields."""

from collections import Counter
from dataclasses import dataclass


@dataclass
class Score:
    what: str
    outcomes: list
    """For each row, None if we agree, or else the cause of the miss."""
    goal: float
    """The share that must agree."""
    fitted: str = "no"
    """What was chosen with these same rows in view."""

    @property
    def agree(self):
        return self.outcomes.count(None)

    @property
    def causes(self):
        return Counter(filter(None, self.outcomes)).most_common()


def unless(agrees, cause):
    return None if agrees else cause

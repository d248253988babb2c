"""The tables are not ours to distribute, so these tests skip without them."""

import pytest

from tests.accuracy import days, observances, old_systems, periods, rites


@pytest.mark.parametrize(
    "comparison",
    [
        *days.COMPARISONS,
        *observances.COMPARISONS,
        *old_systems.QUICK,
        *periods.COMPARISONS,
        *rites.COMPARISONS,
    ],
)
def test_enough_published_rows_agree(comparison):
    scores = list(comparison())
    assert scores
    for score in scores:
        assert score.agree >= score.goal * len(score.outcomes) - 1e-9 > 0, (
            score.what,
            score.causes,
        )

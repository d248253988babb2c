import shutil

import pytest

from feedgen import revision
from tests.fingerprint import LEDGER, fingerprint
from tests.paths import ROOT


def test_the_revision_has_risen_since_anything_that_shapes_a_feed_changed():
    recorded = LEDGER.read_text().split()
    assert recorded[-1] == fingerprint(), "run `make revision`, or subscribers keep the old events"
    assert recorded[0] == "ee6eb3b" and len(recorded) <= revision.RULES


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("feedgen/observances/parts.py", "3 / 5, 4 / 5", "3 / 5, 1"),
        ("feedgen/names/ta.toml", "{name}", "{name}!"),
        ("feedgen/sky/swiss.py", "SIDM_RAMAN", "SIDM_YUKTESHWAR"),
        ("constraints.txt", "pyswisseph==", "pyswisseph==1"),
    ],
)
def test_a_change_to_a_rule_a_word_or_a_library_changes_the_fingerprint(tmp_path, file, old, new):
    shutil.copytree(ROOT / "feedgen", tmp_path / "feedgen")
    shutil.copy(ROOT / "constraints.txt", tmp_path)
    assert fingerprint(tmp_path) == fingerprint()
    (tmp_path / file).write_text((tmp_path / file).read_text().replace(old, new))
    assert fingerprint(tmp_path) != fingerprint()

"""The revision of everything that a feed is computed from, other than its own options.

Calendar clients show a correction only if SEQUENCE and LAST-MODIFIED have advanced, and caches
notice it only if the ETag has. All three follow from this number and never from the clock.
"""

from datetime import UTC, datetime, timedelta
from pathlib import Path

import tzdata

_LEDGER = Path(__file__).with_name("revisions.txt")

RULES = 2 * len(_LEDGER.read_text().split()) - 1
"""The ledger has a line for each state of the code and data; `make revision` adds one.

Each counts for two, since an event whose description is cut short bears the number before.
"""

_year, _release = tzdata.IANA_VERSION[:4], tzdata.IANA_VERSION[4]
_ZONES = (int(_year) - 2020) * 26 + ord(_release) - ord("a")

REVISION = RULES + max(_ZONES, 0)

_FIRST_STAMP = datetime(2026, 1, 1, tzinfo=UTC)


def stamp(sequence: int) -> datetime:
    return _FIRST_STAMP + timedelta(minutes=sequence)

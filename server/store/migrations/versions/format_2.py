"""Format 2: a stored document may have keys that format 1 lacks, such as a date's rites.

Each is optional, so no row changes. The number makes an older release refuse the database at
its start, where it would otherwise fail on each subscription that uses them.
"""

revision = "2"
down_revision = "1"


def upgrade() -> None:
    pass

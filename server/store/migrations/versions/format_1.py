"""Format 1: subscriptions, and the list of revoked feed URLs."""

import sqlalchemy as sa
from alembic import op

revision = "1"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "subscriptions",
        sa.Column("edit_hash", sa.String(64), primary_key=True),
        sa.Column("feed_hash", sa.String(64), nullable=False, unique=True),
        sa.Column("feed_salt", sa.String(32), nullable=False),
        sa.Column("edits", sa.Integer, nullable=False),
        sa.Column("digest", sa.String(64), nullable=False),
        sa.Column("document", sa.Text, nullable=False),
    )
    op.create_table(
        "revocations",
        sa.Column("number", sa.BigInteger, primary_key=True, autoincrement=False),
        sa.Column("feed_hash", sa.String(64), nullable=False),
    )

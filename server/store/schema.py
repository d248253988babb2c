"""The tables as the newest migration leaves them."""

import sqlalchemy as sa

metadata = sa.MetaData()

subscriptions = sa.Table(
    "subscriptions",
    metadata,
    sa.Column("edit_hash", sa.String(64), primary_key=True),
    sa.Column("feed_hash", sa.String(64), nullable=False, unique=True),
    sa.Column("feed_salt", sa.String(32), nullable=False),
    sa.Column("edits", sa.Integer, nullable=False),
    sa.Column("digest", sa.String(64), nullable=False),
    sa.Column("document", sa.Text, nullable=False),
)

revocations = sa.Table(
    "revocations",
    metadata,
    sa.Column("number", sa.BigInteger, primary_key=True, autoincrement=False),
    sa.Column("feed_hash", sa.String(64), nullable=False),
)


def copy_rows(
    reading: sa.Connection, source: sa.Table, writing: sa.Connection, target: sa.Table
) -> None:
    """The columns that the target has, a batch at a time."""
    query = sa.select(*(source.c[column.name] for column in target.c))
    for batch in reading.execute(query.execution_options(yield_per=1000)).mappings().partitions():
        writing.execute(target.insert(), [dict(row) for row in batch])

"""What every writer is given."""

import datetime as dt
from typing import NamedTuple


class KeptBy(NamedTuple):
    """A day that others keep, and who they are."""

    date: dt.date
    kept_by: str


class Event(NamedTuple):
    date: dt.date
    id: str
    kind: str
    key: str
    """Tells this return of the id from the others, and survives a correction of its date."""
    title: str
    reason: str
    about: str = ""
    brief: str = ""
    """What to do and when, for a feed that has no room for the whole description."""
    aliases: tuple[str, ...] = ()
    last_date: dt.date | None = None
    """Of an observance that lasts several days."""
    starts: dt.datetime | None = None
    ends: dt.datetime | None = None
    timed: bool = False
    """Whether a calendar shows it from `starts` to `ends`, not for the whole day."""
    parana_starts: dt.datetime | None = None
    parana_ends: dt.datetime | None = None
    puja_starts: dt.datetime | None = None
    puja_ends: dt.datetime | None = None
    close_call: bool = False
    other_dates: tuple[KeptBy, ...] = ()
    remind: int = 0
    """How many days ahead to remind; 0 for not at all."""
    reminds_of: str = ""
    """In a reminder, the kind of its event."""

    @property
    def description(self) -> str:
        """An app shows only the first lines, so times and other days come before what it is."""
        parts = (self.reason, self.about) if self.brief else (self.about, self.reason)
        return "\n".join(filter(None, parts))

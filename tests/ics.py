"""Reading iCalendar back."""

import re
from functools import lru_cache

import vobject


@lru_cache(2)
def read_ics(data):
    """By vobject, which shares no code with the writer, and takes longer than the writer did."""
    return vobject.readOne(data.decode())


def ics_events(data, kind=None):
    vevents = read_ics(data).vevent_list
    return [vevent for vevent in vevents if kind is None or vevent.categories.value == [kind]]


def uids(data):
    """Without the parser, for a file that is too long to wait for."""
    return re.findall(r"\nUID:(.*)\r", data.replace(b"\r\n ", b"").decode())

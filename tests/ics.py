"""Reading iCalendar back."""

import vobject


def read_ics(data):
    """By vobject, which shares no code with the writer."""
    return vobject.readOne(data.decode())


def ics_events(data, kind=None):
    found = read_ics(data).vevent_list
    return [one for one in found if kind is None or one.categories.value == [kind]]

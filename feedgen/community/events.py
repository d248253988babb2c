"""A community's own event as a checked value."""

import datetime as dt
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from feedgen.calendars.lunisolar import SCHEMES
from feedgen.calendars.terms import MASAS, NAKSHATRAS, RASHIS, tithi_number
from feedgen.errors import InputError
from feedgen.family.dates import MAX_REMINDER_DAYS
from feedgen.family.keys import Likeness, lasting_keys
from feedgen.options import Options
from feedgen.ranges import parse_date
from feedgen.text import Vocabulary, as_integer, as_name, as_text, as_time, clean

KIND = "event"
MAX_EVENTS, MAX_DESCRIPTION = 100, 1000
FIELDS = (
    "name", "kind", "repeat", "date", "masa", "solar_month", "tithi", "nakshatra", "scheme",
    "part", "time", "minutes", "days", "description", "remind",
)  # fmt: skip
PARTS = Vocabulary(
    ["sunrise", "madhyahna", "sunset", "pradosha", "moonrise", "nishita"],
    {"midday": "madhyahna", "noon": "madhyahna", "evening": "pradosha", "midnight": "nishita"},
)
REPEATS = Vocabulary(["once", "yearly", "monthly", "fortnightly"], {"annual": "yearly"})

_FIELDS, _KINDS, _SCHEMES = Vocabulary(FIELDS), Vocabulary([KIND]), Vocabulary(SCHEMES)
_MOST_DAYS = {"once": 30, "yearly": 30, "monthly": 3, "fortnightly": 3}
_WHEN = {
    "date": parse_date,
    "masa": MASAS.number,
    "solar_month": RASHIS.number,
    "tithi": tithi_number,
    "nakshatra": NAKSHATRAS.number,
}
_REPEATS_OF_FORMS = {
    ("date",): ("once", "yearly"),
    ("masa", "tithi"): ("yearly",),
    ("solar_month", "tithi"): ("yearly",),
    ("solar_month", "nakshatra"): ("yearly",),
    ("tithi",): ("monthly", "fortnightly"),
    ("nakshatra",): ("monthly",),
}
"""The ways to say when, and how each may repeat. The first is the default."""


@dataclass(frozen=True)
class CommunityEvent:
    name: str
    repeat: str
    date: dt.date | None = None
    masa: int | None = None
    solar_month: int | None = None
    tithi: int | None = None
    nakshatra: int | None = None
    scheme: str = ""
    """Kept for a dark half, so that a change of calendar does not change the month meant."""
    part: str = ""
    """When in the day the tithi or star must be running; at sunrise if empty."""
    time: dt.time | None = None
    minutes: int | None = None
    days: int | None = None
    description: str = ""
    remind: int = 0
    key: str = ""
    """Names its returns in a feed, and outlives edits."""

    def values(self) -> dict[str, Any]:
        """The fields that `parse_event` reads back to this."""
        values = {field: getattr(self, field, KIND) for field in FIELDS}
        values["date"] = self.date and self.date.isoformat()
        values["time"] = self.time and self.time.isoformat("minutes")
        return {field: value for field, value in values.items() if value}

    @property
    def when(self) -> tuple[object, ...]:
        return tuple(getattr(self, field) for field in _WHEN)


def is_event(values: object) -> bool:
    """Whether one of a subscription's dates is a community's, not a family's."""
    return isinstance(values, Mapping) and bool(_KINDS.get(str(values.get("kind"))))


def parse_event(values: Mapping[str, object], options: Options) -> CommunityEvent:
    given = {
        _FIELDS.pick("field", field): value
        for field, value in values.items()
        if isinstance(value, bool) or as_text(field, value)
    }
    name = as_name("name", given.get("name"))
    if not name:
        raise InputError("name is missing", "name")
    when: dict[str, Any] = {
        field: read(field, given[field]) for field, read in _WHEN.items() if field in given
    }
    repeat = _repeat(tuple(when), given.get("repeat"))
    event = CommunityEvent(name, repeat, description=_description(given.get("description")), **when)
    if event.masa and event.tithi and event.tithi > 15:
        scheme = given.get("scheme", options.reckoning.preset.months)
        event = replace(event, scheme=_SCHEMES.pick("scheme", scheme))
    if (part := PARTS.pick("part", given.get("part", "sunrise"))) != "sunrise":
        if event.date:
            raise InputError("part is only for a tithi or a nakshatra", "part")
        event = replace(event, part=part)
    if "time" in given:
        event = replace(event, time=as_time(given["time"]))
    if "minutes" in given:
        if not event.time:
            raise InputError("minutes needs a time at which the event starts", "minutes")
        event = replace(event, minutes=as_integer("minutes", given["minutes"], 1, 24 * 60))
    days = as_integer("days", given.get("days", 1), 1, _MOST_DAYS[repeat])
    remind = given.get("remind", 0)
    ahead = int(remind) if isinstance(remind, bool) else remind
    return replace(
        event,
        days=days if days > 1 else None,
        remind=as_integer("remind", ahead, 0, MAX_REMINDER_DAYS),
    )


def _repeat(form: tuple[str, ...], value: object) -> str:
    if form not in _REPEATS_OF_FORMS:
        raise InputError(
            "give a date; or a tithi or a nakshatra alone, for every month; or masa and tithi;"
            " or solar_month with a tithi or a nakshatra",
            form[-1] if form else "date",
        )
    possible = _REPEATS_OF_FORMS[form]
    repeat = possible[0] if value is None else REPEATS.pick("repeat", value)
    if repeat not in possible:
        given, allowed = " and ".join(form), " or ".join(possible)
        raise InputError(f"with {given}, repeat must be {allowed}, not {repeat}", "repeat")
    return repeat


def _description(value: object) -> str:
    text = "\n".join(map(clean, str(value or "").splitlines())).strip()
    if len(text) > MAX_DESCRIPTION:
        message = f"description has {len(text)} characters; the limit is {MAX_DESCRIPTION}"
        raise InputError(message, "description")
    return text


def keyed_events(
    events: Iterable[CommunityEvent], before: Iterable[CommunityEvent] = ()
) -> tuple[CommunityEvent, ...]:
    """Gives each a key: that of the earlier event which it repeats, moves or renames."""
    events = list(events)
    if len(events) > MAX_EVENTS:
        raise InputError(f"there are {len(events)} events; the limit is {MAX_EVENTS}", "dates")
    likenesses: list[Likeness[CommunityEvent]] = [
        lambda event: (event.name, event.when, event.time),
        lambda event: event.name,
        lambda event: event.when,
    ]
    return lasting_keys(events, before, likenesses, lambda event: (event.name, event.when))

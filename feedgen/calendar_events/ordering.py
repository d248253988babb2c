"""The order of events in a feed."""

from datetime import date

from feedgen.calendar_events.event import Event
from feedgen.community.events import KIND
from feedgen.options import FAMILY_KINDS, NAMED_KINDS

_ORDER = (
    "tithi", *FAMILY_KINDS, KIND, "festival", "ekadashi", "sankranti", "eclipse", "purnima",
    "amavasya", "vrat", "masa", "rahu-kalam", *NAMED_KINDS,
)  # fmt: skip
_RANK = {kind: position for position, kind in enumerate(_ORDER)}


def order(event: Event) -> tuple[date, int, str, str]:
    """Where an event stands in a feed."""
    return event.date, rank(event), event.id, event.key


def rank(event: Event) -> int:
    """Where its kind stands among a day's. Reminders come last, in the order of their events."""
    return len(_ORDER) + _RANK[event.reminds_of] if event.reminds_of else _RANK[event.kind]

"""The keys that name a subscription's own dates in its feed, and outlive edits."""

import hashlib
from collections.abc import Callable, Iterable
from dataclasses import Field, replace
from typing import Any, ClassVar, Protocol, TypeVar


class _Keyed(Protocol):
    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]

    @property
    def key(self) -> str: ...


Date = TypeVar("Date", bound=_Keyed)
Likeness = Callable[[Date], object]
"""What is equal in two dates that are taken for the same."""


def lasting_keys(
    dates: Iterable[Date],
    before: Iterable[Date],
    likenesses: Iterable[Likeness[Date]],
    seed: Callable[[Date], object],
) -> tuple[Date, ...]:
    """A date without a key takes an earlier date's, by each likeness in turn, or else a new one."""
    keyed, unclaimed = list(dates), {date.key: date for date in before}
    taken = set(unclaimed)
    for date in keyed:
        unclaimed.pop(date.key, None)
    for likeness in likenesses:
        alike: dict[object, list[str]] = {}
        for old in unclaimed.values():
            alike.setdefault(likeness(old), []).append(old.key)
        for index, date in enumerate(keyed):
            if not date.key and (keys := alike.get(likeness(date))):
                keyed[index] = replace(date, key=unclaimed.pop(keys.pop(0)).key)
    for index, date in enumerate(keyed):
        if not date.key:
            key = repr(seed(date))
            while (key := hashlib.sha256(key.encode()).hexdigest()[:10]) in taken:
                pass
            taken.add(key)
            keyed[index] = replace(date, key=key)
    return tuple(keyed)

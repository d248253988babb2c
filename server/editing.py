"""What the API and the edit page both do with a subscription's family dates."""

from collections import Counter
from collections.abc import Mapping
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace

from flask import Response

from feedgen.family.dates import FamilyDate, check_count
from feedgen.family.readings import Reading, readings_of
from feedgen.family.spreadsheet import Imported, read_csv, write_csv
from feedgen.feed import Feed
from server.services import services
from server.store.document import pinned
from server.work import costs

Readings = Mapping[FamilyDate, tuple[Reading, ...]]


def turn_for(cost: int) -> AbstractContextManager[None]:
    """A small family's dates are no more work than the request itself, and wait for nobody."""
    return services().turn(cost) if cost else nullcontext()


def readings(feed: Feed) -> Readings:
    with turn_for(costs.of_readings(feed.dates)):
        return readings_of(feed.dates, feed.options.reckoning)


def read_upload(data: bytes, feed: Feed, hints: Mapping[str, str]) -> Imported:
    with turn_for(costs.of_upload(data)):
        return read_csv(
            data,
            feed.options,
            services().now().date(),
            date_order=hints.get("date-order", ""),
            encoding=hints.get("encoding", ""),
            find=pinned(feed),
        )


def merged(feed: Feed, new: list[FamilyDate]) -> list[FamilyDate]:
    """The feed's dates, then those of the new ones that it lacks."""
    present = Counter(replace(one, key="") for one in feed.dates)
    dates = list(feed.dates)
    for one in new:
        present[one] -= 1
        if present[one] < 0:
            dates.append(one)
    check_count(len(dates))
    return dates


def export(feed: Feed) -> Response:
    response = Response(write_csv(feed.dates), content_type="text/csv; charset=utf-8")
    response.headers["Content-Disposition"] = 'attachment; filename="family-dates.csv"'
    return response

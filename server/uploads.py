"""Files of family dates, in and out, for the API and the pages alike."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from flask import Response

from feedgen.family.dates import FamilyDate, check_count
from feedgen.family.spreadsheet import Imported, read_csv, write_csv
from feedgen.feed import Feed
from server.editing import turn_for
from server.services import services
from server.store.document import pinned
from server.work import costs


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

"""Files of family dates, in and out, for the API and the pages alike."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace

from flask import Response

from feedgen.family.dates import MAX_DATES, FamilyDate, check_count
from feedgen.family.export import write_csv
from feedgen.family.importing.reader import Imported, read_file
from feedgen.family.importing.workbooks import is_workbook
from feedgen.feed import Feed
from server.services import services
from server.store.editions import pinned
from server.web.editing import turn_for
from server.work import costs


def read(data: bytes, feed: Feed, hints: Mapping[str, str]) -> Imported:
    """A workbook's size does not tell how much it holds, so it costs what a full file does."""
    with turn_for(costs.of_parsing(MAX_DATES) if is_workbook(data) else costs.of_upload(data)):
        imported = read_file(
            data,
            feed.options,
            services().now().date(),
            date_order=hints.get("date-order", ""),
            encoding=hints.get("encoding", ""),
            find=pinned(feed),
        )
    with turn_for(costs.of_readings([row.date for row in imported.rows if row.claims])):
        return imported._replace(notes=imported.notes + imported.doubts(feed.options))


def are_new(feed: Feed, dates: list[FamilyDate]) -> Iterator[bool]:
    """For each date, whether the feed lacks it."""
    present = Counter(replace(date, key="") for date in feed.dates)
    for date in dates:
        present[date] -= 1
        yield present[date] < 0


def merged(feed: Feed, new: list[FamilyDate]) -> list[FamilyDate]:
    """The feed's dates, then those of the new ones that it lacks."""
    lacking = [date for date, is_new in zip(new, are_new(feed, new), strict=True) if is_new]
    check_count(len(feed.dates) + len(lacking))
    return [*feed.dates, *lacking]


def export(feed: Feed) -> Response:
    response = Response(write_csv(feed.dates), content_type="text/csv; charset=utf-8")
    response.headers["Content-Disposition"] = 'attachment; filename="family-dates.csv"'
    return response

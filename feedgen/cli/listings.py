"""The commands that list a range: `tithical days`, `events` and `periods`."""

from collections.abc import Callable
from typing import Any

import click

from feedgen import rows
from feedgen.calendar_events import daily
from feedgen.calendar_events.periods import label, rated_name
from feedgen.calendars.days import days as days_between
from feedgen.cli import family, flags, output


def _listing(function: Callable[..., None]) -> click.Command:
    formats = flags.format_flag("table", "csv", "json")
    return click.command()(flags.range_flags(formats(flags.option_flags(function))))


@_listing
def days(form: str, **values: Any) -> None:
    """List each day's panchang over a range."""
    options, parts = flags.read_options(values), output.by_year(flags.read_range(values))
    if form != "table":
        output.write_rows(form, (row for part in parts for row in rows.day_rows(options, part)))
        return
    words = options.words
    table = [("Date", "Day", "Tithi ends", "Nakshatra", "Sunrise", "Sunset")]
    table += [
        (
            day.date.isoformat(),
            daily.title(day, words),
            words.time(day.tithis[0].ends, day.date),
            words.name("nakshatra", day.nakshatras[0].number),
            words.time(day.sunrise, day.date) if day.sunrise else "none",
            words.time(day.sunset, day.date) if day.sunset else "none",
        )
        for part in parts
        for day in days_between(options.place, options.reckoning, *part)
    ]
    output.write_table(options.place.name, table)


@_listing
@family.file_flags
def events(form: str, **values: Any) -> None:
    """List the events of a year or a range."""
    options, parts = flags.read_options(values), output.by_year(flags.read_range(values))
    dates = family.read_dates(values, options)
    event_rows = (row for part in parts for row in rows.event_rows(options, part, dates))
    if form != "table":
        output.write_rows(form, event_rows, rows.EVENT_COLUMNS)
        return
    columns = ("date", "kind", "id", "title")
    table = [[column.capitalize() for column in columns]]
    table += [[row[column] for column in columns] for row in event_rows]
    output.write_table(options.place.name, table)


@_listing
def periods(form: str, **values: Any) -> None:
    """List every period, or those of --periods, over a range."""
    options, parts = flags.read_options(values), output.by_year(flags.read_range(values))
    if form != "table":
        period_rows = (row for part in parts for row in rows.period_rows(options, part))
        output.write_rows(form, period_rows, rows.PERIOD_COLUMNS)
        return
    words = options.words
    table = [("Date", "Id", "Starts", "Ends", "Name")]
    table += [
        (
            period.date.isoformat(),
            period.id,
            words.time(period.starts, period.date),
            words.time(period.ends, period.date),
            rated_name(period, words) or label(period.id, words),
        )
        for part in parts
        for period in rows.periods(options, part)
    ]
    output.write_table(options.place.name, table)

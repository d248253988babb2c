"""`tithical ics`."""

from typing import Any

import click

from feedgen.calendar_events import collect
from feedgen.cli import family, flags, output
from feedgen.feed import Feed


@click.command()
@flags.range_flags
@click.option("-o", "--output", "target", help="A file to write; standard output by default.")
@flags.option_flags
@family.file_flags
def ics(target: str | None, **values: Any) -> None:
    """Write an iCalendar file. With no range, the rolling feed."""
    options = flags.read_options(values)
    feed = Feed(options, family.read_dates(values, options))
    if all(values[name] is None for name in ("year", "from", "to")):
        output.write_file(target, feed.rolling(flags.today()))
        return
    span = flags.read_range(values)
    events = (
        event
        for part in output.by_year(span)
        for event in collect.events(options, part, feed.dates)
    )
    output.write_file(target, feed.written(events, span.first))

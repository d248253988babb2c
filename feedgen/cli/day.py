"""`tithical day`."""

from datetime import datetime
from typing import Any

import click

from feedgen.calendar_events import collect, daily
from feedgen.calendar_events.periods import TIMETABLES, label, rated_name
from feedgen.calendars.old_measures import UNEQUAL_SYSTEMS, in_ghatikas
from feedgen.calendars.one_day import day_on
from feedgen.cli import flags, output
from feedgen.convert.nakshatras import unequal
from feedgen.periods.listing import periods_on
from feedgen.ranges import Range, parse_date


@click.command()
@click.argument("when", metavar="[DATE]", required=False)
@click.option("--ghatikas", is_flag=True, help="Give times in ghatikas and palas from sunrise.")
@click.option(
    "--nakshatras",
    type=click.Choice(list(UNEQUAL_SYSTEMS), case_sensitive=False),
    help="Also give the nakshatra by an unequal system.",
)
@flags.option_flags
def day(when: str | None, ghatikas: bool, nakshatras: str | None, **values: Any) -> None:
    """Show one day's panchang, with every period or those of --periods; today's by default."""
    options = flags.read_options(values)
    place, words = options.place, options.words
    on = parse_date("date", when) if when else flags.today(place.zone)
    panchang = day_on(place, options.reckoning, on)

    def clock(instant: datetime) -> str:
        counted = ghatikas and instant.timestamp() >= panchang.starts.timestamp()
        return in_ghatikas(instant, panchang) if counted else words.time(instant, on)

    ids = options.period_ids("all")
    periods = periods_on(place, options.reckoning, on, ids)
    details = daily.details(panchang, options, ids.difference(TIMETABLES), clock)
    if nakshatras:
        star = unequal(nakshatras, panchang, options)
        system = f"{words.say('label', 'nakshatra')} ({nakshatras.capitalize()})"
        until = words.say("date", "until", name=star.name, time=clock(star.ends))
        details.insert(2, (system, until))
    weekday = words.name("weekday", on.isoweekday())
    click.echo(f"{weekday}, {words.full_day(on)} · {place.name} ({place.tz})")
    click.echo(f"{daily.heading(panchang, words)}\n{daily.eras(panchang, words)}\n")
    output.write_table(daily.title(panchang, words), details)
    for note in daily.notes(panchang, words):
        click.echo(note)
    for event in collect.upcoming(options, Range(on, on)):
        click.secho(f"\n{event.title}", bold=True)
        click.echo(event.description)
    for period_id in filter(ids.__contains__, TIMETABLES):
        timetable = [
            (clock(period.starts), clock(period.ends), rated_name(period, words))
            for period in periods
            if period.id == period_id
        ]
        no_table = [(words.say("timing", "no_lagna"),)]
        output.write_table(f"\n{label(period_id, words)}", timetable or no_table)

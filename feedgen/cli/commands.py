"""The `tithical` command group."""

import io
import json
import sys
from datetime import UTC, date, datetime, tzinfo
from typing import Any

import click

from feedgen import rows
from feedgen.calendar_events import collect, daily
from feedgen.calendar_events.periods import TIMETABLES, label, rated_name
from feedgen.calendars.days import Day
from feedgen.calendars.days import days as days_between
from feedgen.calendars.old_measures import UNEQUAL_SYSTEMS, in_ghatikas
from feedgen.cli import flags, output
from feedgen.convert import report, request
from feedgen.convert.describe import find_day, unequal
from feedgen.errors import InputError
from feedgen.feed import Feed
from feedgen.periods.listing import periods_on
from feedgen.places import search, suggestions
from feedgen.ranges import Range, parse_date, parse_range


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise
        except (InputError, OSError) as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(2)


@click.group(cls=_Commands)
@click.version_option(package_name="tithical")
def main() -> None:
    """Hindu calendars that are right for your place."""


def _today(zone: tzinfo = UTC) -> date:
    return datetime.now(zone).date()


def _range(values: dict[str, Any]) -> Range:
    return parse_range(values["year"], values["from"], values["to"])


@main.command()
@flags.range_flags
@click.option("-o", "--output", "target", help="A file to write; standard output by default.")
@flags.option_flags
@flags.family_flags
def ics(target: str | None, **values: Any) -> None:
    """Write an iCalendar file. With no range, the rolling feed."""
    options = flags.read_options(values)
    feed = Feed(options, flags.read_family(values, options, _today()))
    if all(values[name] is None for name in ("year", "from", "to")):
        output.write_file(target, feed.rolling(_today()))
        return
    span = _range(values)
    found = (e for part in output.by_year(span) for e in collect.events(options, part, feed.dates))
    output.write_file(target, feed.of(found, span.first))


@main.command()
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
    on = parse_date("date", when) if when else _today(options.place.zone)
    words, (year, _, found) = options.words, find_day(on, options)

    def clock(instant: datetime, of: Day) -> str:
        counted = ghatikas and instant.timestamp() >= of.starts.timestamp()
        return in_ghatikas(instant, of) if counted else words.time(instant, on)

    ids = options.period_ids("all")
    listed = periods_on(options.place, options.reckoning, on, ids)
    details = daily.details(found, words, [p for p in listed if p.id not in TIMETABLES], clock)
    if nakshatras:
        star = unequal(nakshatras, year, found, words)
        ends = clock(star["ends"], found)
        system = f"{words.say('label', 'nakshatra')} ({nakshatras.capitalize()})"
        details.insert(2, (system, words.say("date", "until", name=star["name"], time=ends)))
    weekday = words.name("weekday", on.isoweekday())
    click.echo(f"{weekday}, {words.full_day(on)} · {options.place.name} ({options.place.tz})")
    click.echo(f"{daily.heading(found, words)}\n{daily.eras(found, words)}\n")
    output.write_table(daily.title(found, words), details)
    for note in daily.notes(found, words):
        click.echo(note)
    for event in collect.upcoming(options, Range(on, on)):
        click.secho(f"\n{event.title}", bold=True)
        click.echo(event.description)
    for period_id in filter(ids.__contains__, TIMETABLES):
        timetable = [
            (clock(period.starts, found), clock(period.ends, found), rated_name(period, words))
            for period in listed
            if period.id == period_id
        ]
        no_table = [(words.say("timing", "no_lagna"),)]
        output.write_table(f"\n{label(period_id, words)}", timetable or no_table)


@main.command()
@flags.range_flags
@flags.format_flag("table", "csv", "json")
@flags.option_flags
def days(form: str, **values: Any) -> None:
    """List each day's panchang over a range."""
    options, parts = flags.read_options(values), output.by_year(_range(values))
    if form != "table":
        found = (row for part in parts for row in rows.day_rows(options, part))
        output.write_rows(form, found)
        return
    words = options.words
    table = [("Date", "Day", "Tithi ends", "Nakshatra", "Sunrise", "Sunset")]
    table += [
        (
            one.date.isoformat(),
            daily.title(one, words),
            words.time(one.tithis[0].ends, one.date),
            words.name("nakshatra", one.nakshatras[0].number),
            words.time(one.sunrise, one.date) if one.sunrise else "none",
            words.time(one.sunset, one.date) if one.sunset else "none",
        )
        for part in parts
        for one in days_between(options.place, options.reckoning, *part)
    ]
    output.write_table(options.place.name, table)


@main.command()
@flags.range_flags
@flags.format_flag("table", "csv", "json")
@flags.option_flags
@flags.family_flags
def events(form: str, **values: Any) -> None:
    """List the events of a year or a range."""
    options, parts = flags.read_options(values), output.by_year(_range(values))
    dates = flags.read_family(values, options, _today())
    found = (row for part in parts for row in rows.event_rows(options, part, dates))
    if form == "table":
        columns = ("date", "kind", "id", "title")
        table = [[row[column] for column in columns] for row in found]
        output.write_table(options.place.name, [[c.capitalize() for c in columns], *table])
    else:
        output.write_rows(form, found, rows.EVENT_COLUMNS)


@main.command()
@flags.range_flags
@flags.format_flag("table", "csv", "json")
@flags.option_flags
def periods(form: str, **values: Any) -> None:
    """List every period, or those of --periods, over a range."""
    options, parts = flags.read_options(values), output.by_year(_range(values))
    if form != "table":
        found = (row for part in parts for row in rows.period_rows(options, part))
        output.write_rows(form, found, rows.PERIOD_COLUMNS)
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


@main.command()
@flags.flags({name: text for name, text in request.FIELDS.items() if name != "adhika"})
@click.option("--adhika", is_flag=True, help=request.FIELDS["adhika"])
@flags.format_flag("table", "json")
@flags.option_flags
def convert(form: str, **values: Any) -> None:
    """Convert an Indian date to its day, or a day to every calendar."""
    result = request.convert(values)
    flags.tell(result["notes"])
    if form == "json":
        click.echo(json.dumps(result, ensure_ascii=False, indent=2))
        return
    click.echo(result["place"])
    if result["checks"]:
        verdict = "is consistent" if result["consistent"] else "is not consistent in any reading"
        checks = [
            ("yes" if one["consistent"] else "no", one["reading"], one["date"] or "", one["found"])
            for one in result["checks"]
        ]
        output.write_table(f"\nThe date {verdict}", checks)
    for found in result["days"]:
        for note in filter(None, [found["note"], *found["notes"]]):
            click.echo(f"\n{note}")
        for title, table in report.sections(found).items():
            output.write_table(f"\n{title}", table)


@main.command()
@click.argument("query", nargs=-1, required=True)
@flags.format_flag("table", "csv", "json")
def places(query: tuple[str, ...], form: str) -> None:
    """Search for a town, a state or a postal code. Any id or full name shown works as --place."""
    typed = " ".join(query)
    offers = suggestions.suggest(typed)
    if not offers:
        taken = search.find(typed)
        offers = [suggestions.Offer(taken, taken.name)]
    if form == "table":
        table = [
            [str(place.id or ""), label, str(place.lat), str(place.lon), place.tz]
            for place, label in offers
        ]
        output.write_table("", [["Id", "Name", "Lat", "Lon", "Zone"], *table])
    else:
        output.write_rows(form, [rows.place_row(place, label) for place, label in offers])

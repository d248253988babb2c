"""`tithical convert`."""

import json
from typing import Any

import click

from feedgen.cli import flags, output
from feedgen.convert import report, request
from feedgen.convert.fields import FIELDS


@click.command()
@flags.text_flags({name: text for name, text in FIELDS.items() if name != "adhika"})
@click.option("--adhika", is_flag=True, help=FIELDS["adhika"])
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
            ("yes" if row["consistent"] else "no", row["reading"], row["date"] or "", row["found"])
            for row in result["checks"]
        ]
        output.write_table(f"\nThe date {verdict}", checks)
    for day in result["days"]:
        for note in filter(None, [day["note"], *day["notes"]]):
            click.echo(f"\n{note}")
        for title, table in report.sections(day).items():
            output.write_table(f"\n{title}", table)

"""The flags that several commands share."""

from collections.abc import Callable, Mapping
from datetime import date
from pathlib import Path
from typing import Any, TypeVar

import click

from feedgen.family.dates import FamilyDate, with_keys
from feedgen.family.importing.reader import MAX_BYTES, read_file
from feedgen.options import HELP, Options, parse

F = TypeVar("F", bound=Callable[..., Any])


def flags(helps: Mapping[str, str]) -> Callable[[F], F]:
    """Text flags. Their values are checked by the same code as a query string's."""

    def decorate(command: F) -> F:
        for name, text in reversed(list(helps.items())):
            command = click.option(f"--{name}", help=text)(command)
        return command

    return decorate


option_flags = flags(HELP)
range_flags = flags(
    {"year": "One Gregorian year.", "from": "The first date, YYYY-MM-DD.", "to": "The last date."}
)
family_flags = flags(
    {
        "dates": "A file of family dates: .xlsx, CSV, Google Contacts CSV or vCard.",
        "date-order": "day-first or month-first, if the file does not settle it.",
        "encoding": "The file's encoding, if it is guessed wrongly.",
    }
)


def format_flag(*formats: str) -> Callable[[F], F]:
    choice = click.Choice(formats, case_sensitive=False)
    return click.option("--format", "form", type=choice, default=formats[0], show_default=True)


def tell(notes: list[str]) -> None:
    for note in notes:
        click.echo(f"Note: {note}", err=True)


def read_options(values: Mapping[str, Any]) -> Options:
    options = parse({name: values[name.replace("-", "_")] for name in HELP})
    tell(options.notes())
    return options


def read_family(values: Mapping[str, Any], options: Options, today: date) -> tuple[FamilyDate, ...]:
    if not values["dates"]:
        return ()
    with Path(values["dates"]).open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    order, encoding = values["date_order"] or "", values["encoding"] or ""
    imported = read_file(data, options, today, date_order=order, encoding=encoding)
    tell([*imported.notes, *imported.doubts(options)])
    for row in imported.rows:
        if place := row.place_taken():
            tell([f"{row.date.name} ({row.where}): the place taken is {place}."])
        tell(row.date.place_notes())
    return with_keys(imported.dates)

"""The flags that several commands share."""

from collections.abc import Callable, Mapping
from datetime import UTC, date, datetime, tzinfo
from typing import Any, TypeVar

import click

from feedgen.options import HELP, Options, parse
from feedgen.ranges import Range, parse_range

F = TypeVar("F", bound=Callable[..., Any])


def text_flags(helps: Mapping[str, str]) -> Callable[[F], F]:
    """Their values are checked by the same code as a query string's."""

    def decorate(command: F) -> F:
        for name, text in reversed(list(helps.items())):
            command = click.option(f"--{name}", help=text)(command)
        return command

    return decorate


option_flags = text_flags(HELP)
range_flags = text_flags(
    {"year": "One Gregorian year.", "from": "The first date, YYYY-MM-DD.", "to": "The last date."}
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


def read_range(values: Mapping[str, Any]) -> Range:
    return parse_range(values["year"], values["from"], values["to"])


def today(zone: tzinfo = UTC) -> date:
    return datetime.now(zone).date()

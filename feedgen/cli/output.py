"""Tables, CSV, JSON, files and progress, for the commands."""

import csv
import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import click

from feedgen.files import replacing
from feedgen.ranges import Range
from feedgen.rows import Row
from feedgen.text import FORMULA_STARTS

_YEARS_WORTH_A_BAR = 10


def by_year(span: Range) -> Iterable[Range]:
    """The range a year at a time, with a progress bar if it is long and someone is watching."""
    years = span.years()
    if len(years) < _YEARS_WORTH_A_BAR or not sys.stderr.isatty():
        return years
    return _with_bar(years)


def _with_bar(years: list[Range]) -> Iterator[Range]:
    from rich.console import Console
    from rich.progress import Progress

    # Rows bound for a terminal must pass through rich, or they would tear the bar.
    bar = Progress(
        console=Console(stderr=True), transient=True, redirect_stdout=sys.stdout.isatty()
    )
    with bar:
        yield from bar.track(years, description="Years")


def write_file(target: str | None, data: bytes) -> None:
    if target is None or target == "-":
        sys.stdout.buffer.write(data)
        return
    path = Path(target)
    if path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
        path.write_bytes(data)
        return
    try:
        with replacing(path.resolve()) as scratch:
            scratch.write_bytes(data)
    except OSError as error:
        raise OSError(error.errno, error.strerror, target) from error


def write_rows(form: str, rows: Iterable[Row], columns: Sequence[str] = ()) -> None:
    """As `csv` or `json`. `columns` gives the header of a CSV that may have no rows."""
    if form == "csv":
        _write_csv(rows, columns)
    else:
        _write_json(rows)


def _write_json(rows: Iterable[Row]) -> None:
    """An array, written a row at a time."""
    opening = "[\n"
    for row in rows:
        sys.stdout.write(opening + json.dumps(row, ensure_ascii=False))
        opening = ",\n"
    sys.stdout.write("[]\n" if opening == "[\n" else "\n]\n")


def _write_csv(rows: Iterable[Row], columns: Sequence[str]) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    if columns:
        writer.writerow(columns)
    for row in rows:
        if not columns:
            writer.writerow(columns := list(row))
        writer.writerow(map(_cell, row.values()))


def _cell(value: object) -> object:
    if isinstance(value, str):
        return f"'{value}" if value.startswith(FORMULA_STARTS) else value
    if isinstance(value, list):
        # A list of other dates gives each date once, without who keeps it.
        return " ".join(
            dict.fromkeys(item["date"] if isinstance(item, dict) else item for item in value)
        )
    return int(value) if isinstance(value, bool) else value


def write_table(title: str, rows: Iterable[Sequence[str]]) -> None:
    """Plain aligned columns, which stay quick for a century of rows."""
    table = list(rows)
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    if title:
        click.secho(title, bold=True)
    for row in table:
        cells = (cell.ljust(width) for cell, width in zip(row, widths, strict=True))
        sys.stdout.write("  ".join(cells).rstrip() + "\n")

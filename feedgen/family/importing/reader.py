"""Reads a whole file, whose format is told from its contents and not from its name."""

from collections.abc import Iterator
from datetime import date
from itertools import islice
from typing import NamedTuple

from feedgen.errors import InputError
from feedgen.family.dates import MAX_DATES, FamilyDate
from feedgen.family.importing import contacts, sheets, text_files, workbooks
from feedgen.family.importing.date_spellings import ORDERS
from feedgen.family.importing.headings import is_header
from feedgen.family.importing.records import (
    ROWS_ABOVE_HEADER,
    Notes,
    Record,
    Table,
    naming_row,
    refusal,
)
from feedgen.family.importing.rows import ImportedRow, RowReader, with_columns_joined
from feedgen.options import Options
from feedgen.places import search
from feedgen.places.choice import Finder

MAX_BYTES = 1_000_000

_FORMATS = "an .xlsx workbook, a CSV file or a vCard file"
_NOT_READ = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or has a password: save it as plain .xlsx or CSV",
    b"%PDF": f"a PDF: give {_FORMATS}",
    b"\x89PNG": f"a picture: give {_FORMATS}",
    b"\xff\xd8\xff": f"a picture: give {_FORMATS}",
    b"\x1f\x8b": "compressed: unpack it first",
    b"BEGIN:VCALENDAR": f"a calendar: give {_FORMATS}",
}


class Imported(NamedTuple):
    rows: list[ImportedRow]
    notes: list[str]
    """What was assumed or left out, for the person to check."""

    @property
    def dates(self) -> list[FamilyDate]:
        return [row.date for row in self.rows]

    def doubts(self, options: Options) -> list[str]:
        by_year = sorted(self.rows, key=lambda row: row.date.date or date.min)
        return [doubt for row in by_year for doubt in row.doubts(options)]


def read_file(
    data: bytes,
    options: Options,
    today: date,
    *,
    date_order: str = "",
    encoding: str = "",
    find: Finder = search.find,
) -> Imported:
    """All of a file's dates, or an error that names the first bad row."""
    if len(data) > MAX_BYTES:
        raise refusal(f"the file is larger than the limit of {MAX_BYTES:,} bytes")
    order, notes = date_order and ORDERS.pick("date-order", date_order), Notes()
    as_filed = list(islice(_records(data, encoding, notes), MAX_DATES + 1))
    if len(as_filed) > MAX_DATES:
        raise InputError(f"the file has too many dates; the limit is {MAX_DATES}", "dates")
    if not as_filed and notes:
        raise refusal(f"the file has no date that can be used. {' '.join(notes.sentences())}")
    records = [with_columns_joined(record) for record in as_filed]
    reader, rows = RowReader(records, options, today, order, find), []
    for record in records:
        with naming_row(record.where):
            rows.append(reader.read(record))
    return Imported(rows, notes.sentences() + reader.notes.sentences())


def _records(data: bytes, encoding: str, notes: Notes) -> Iterator[Record]:
    for start, what in _NOT_READ.items():
        if data.startswith(start):
            raise refusal(f"this file is {what}")
    if workbooks.is_workbook(data):
        return _from_tables(workbooks.tables(data, notes), notes)
    text = text_files.decode(data, encoding, notes).replace("\0", "").rstrip("\x1a")
    if contacts.is_vcard(text):
        return contacts.from_vcards(text, notes)
    return _from_tables(text_files.tables(text), notes)


def _from_tables(tables: list[Table], notes: Notes) -> Iterator[Record]:
    headed = []
    for table in tables:
        top = enumerate(table.rows[:ROWS_ABOVE_HEADER])
        start = next((index for index, (_, cells) in top if is_header(cells)), None)
        if start is not None:
            headed.append(table._replace(rows=table.rows[start:]))
        elif table.rows:
            notes.add(
                "These sheets have no header of names and dates, and were not read", table.title
            )
    if not headed:
        columns = "name, kind, and date (or masa and tithi), or such as name and birthday"
        raise refusal(f"no header row was found: it needs the columns {columns}")
    for table in headed:
        is_contacts = contacts.is_address_book(table.rows[0][1])
        yield from (contacts.from_table if is_contacts else sheets.records)(table, notes)

"""What the tests of each format share."""

import io
from datetime import date

from openpyxl import Workbook

from feedgen.family.importing.reader import read_file
from feedgen.options import parse


def read(data, calendar="amanta", **hints):
    data = data.encode() if isinstance(data, str) else data
    return read_file(data, parse({"calendar": calendar}), date(2026, 12, 20), **hints)


def values(data, **hints):
    return [family_date.values() for family_date in read(data, **hints).dates]


def notes(data):
    return " ".join(read(data).notes)


def workbook(*rows, change=lambda sheet: None):
    book, out = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(out)
    return out.getvalue()

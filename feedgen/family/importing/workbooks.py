"""An .xlsx workbook's sheets as tables of text."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from typing import Any

from defusedxml.ElementTree import iterparse

from feedgen.errors import InputError
from feedgen.family.importing.records import MAX_COLUMNS, MAX_ROWS, Notes, Table, refusal
from feedgen.text import clean, quoted

MAX_UNPACKED = 3_000_000
MAX_TAGS = 200_000
MAX_SHEETS = 30
_MOST_CELLS = 100_000
_MOST_MERGED = 20_000
_NUMERIC_DATE = re.compile(r"\d\d?[-/.]\d\d?[-/.]\d{2,4}")

Grid = dict[int, list[object]]


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def tables(data: bytes, notes: Notes) -> list[Table]:
    try:
        _check_archive(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not needed
            return list(_sheets(data, notes))
    except InputError:
        raise
    except Exception as error:  # a damaged file can make the libraries raise almost anything
        raise refusal("the workbook is damaged or cut short: save it again as .xlsx") from error


def _check_archive(data: bytes) -> None:
    """Bounds the work before any XML is parsed. No member unpacks beyond its declared size."""
    advice = "copy the dates to a new workbook, or save them as CSV"
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED:
            limit = f"the limit of {MAX_UNPACKED:,} bytes"
            raise refusal(f"the workbook unpacks past {limit}: {advice}")
        if not any(re.fullmatch(r"xl/workbook\d*\.xml", name) for name in archive.namelist()):
            raise refusal("this is not an .xlsx workbook: save it as .xlsx or as CSV")
        contents = b"".join(map(archive.read, archive.infolist()))
    if contents.count(b"<") > MAX_TAGS:
        raise refusal(f"the workbook has too many cells, counting formatted empty ones: {advice}")
    if len(re.findall(rb"<(?:\w+:)?sheet\s", contents)) > MAX_SHEETS:
        raise refusal(f"the workbook has more sheets than the limit of {MAX_SHEETS}: {advice}")


def _sheets(data: bytes, notes: Notes) -> Iterator[Table]:
    from openpyxl import load_workbook  # slow to import, and few commands need it

    book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    for sheet in book.worksheets:
        if sheet not in shown:
            notes.add("These sheets are hidden, and were not read", sheet.title)
            continue
        prefix = f"sheet {quoted(sheet.title)}, " if len(shown) > 1 else ""
        grid = _grid(sheet, prefix)
        _question_swaps(grid, notes)
        rows = [(number, [*map(_text, row)]) for number, row in grid.items()]
        yield Table([row for row in rows if any(row[1])], sheet.title, prefix)


def _grid(sheet: Any, prefix: str) -> Grid:
    """The values by row, with a merged cell's in each row that it spans."""
    from openpyxl.utils import coordinate_to_tuple, range_boundaries

    merged, width, height, column, row = [], 0, 0, 0, 0
    # A sheet's stated size is often wrong, and openpyxl's streaming hides merges and formulas.
    with sheet._get_source() as source:
        for _, element in iterparse(source):
            tag = element.tag.rpartition("}")[2]
            if tag == "mergeCell":
                merged.append(range_boundaries(element.get("ref", "")))
            elif tag == "row":
                column, row = 0, int(element.get("r") or row + 1)
                for cell in element:
                    column = coordinate_to_tuple(ref)[1] if (ref := cell.get("r")) else column + 1
                    if len(cell):
                        width, height = max(width, column), max(height, row)
                        _check_formula(cell, prefix)
                element.clear()
    if width > MAX_COLUMNS or height > MAX_ROWS or width * height > _MOST_CELLS:
        limits = f"{MAX_ROWS:,} rows, {MAX_COLUMNS} columns or {_MOST_CELLS:,} cells"
        raise refusal(f"the sheet {quoted(sheet.title)} reaches past the limit of {limits}")
    sheet.reset_dimensions()
    rows = enumerate(sheet.iter_rows(max_row=height, max_col=width) if height else (), 1)
    grid = {
        number: [_value(cell) for cell in cells]
        for number, cells in rows
        if any(cell.value is not None for cell in cells)
    }
    spanned = [(left or 1, top or 1, min(bottom or 1, height)) for left, top, _, bottom in merged]
    if sum(max(bottom - top, 0) for _, top, bottom in spanned) > _MOST_MERGED:
        raise refusal(f"the sheet {quoted(sheet.title)} has too many merged cells")
    for column, top, bottom in spanned:
        for row in range(top + 1, bottom + 1):
            if top in grid and row in grid and column <= width:
                grid[row][column - 1] = grid[top][column - 1]
    return grid


def _check_formula(cell: Any, prefix: str) -> None:
    if cell.find("{*}f") is not None and not cell.findtext("{*}v") and cell.get("t") != "str":
        advice = "open the workbook in a spreadsheet and save it"
        raise refusal(f"{prefix}cell {cell.get('r')} has a formula with no result: {advice}")


def _value(cell: Any) -> object:
    """A number keeps the noughts that its format shows: 6.30 is a time, and 08817 a ZIP code."""
    value = cell.value
    if isinstance(value, int | float) and not isinstance(value, bool):
        if cell.number_format == "0.00" and round(value, 2) == value:
            return f"{value:.2f}"
        if value == int(value):
            shown = cell.number_format
            return str(int(value)).zfill(0 if shown.strip("0") else len(shown))
    return value


def _text(value: object) -> str:
    match value:
        case None:
            return ""
        case timedelta() if timedelta() <= value < timedelta(1):
            return _text((datetime.min + value).time())  # noqa: DTZ901
        case datetime() | time():
            return value.isoformat(timespec="seconds").replace("T", " ")
    return clean(str(value))


def _question_swaps(grid: Grid, notes: Notes) -> None:
    """Excel turns 03/04/1961 into a date its own way, and leaves 14/08/1961 as text."""
    for column in zip(*grid.values(), strict=False):
        dates = [value for value in column if isinstance(value, date)]
        typed = any(isinstance(value, str) and _NUMERIC_DATE.fullmatch(value) for value in column)
        if typed and dates and all(day.day <= 12 for day in dates):
            for day in (day for day in dates if day.day != day.month):
                sentence = "Some dates are text, so Excel may have swapped the day and month of"
                notes.add(sentence, f"{day.day} {day:%B} {day.year}")

"""Family dates to and from CSV, as spreadsheets really save it."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator
from datetime import date
from typing import NamedTuple

from feedgen.errors import InputError
from feedgen.family.date_spellings import DateReader
from feedgen.family.dates import FIELDS, FamilyDate, check_count, parse_family_date
from feedgen.options import Finder, Options
from feedgen.places import search
from feedgen.text import FORMULA_STARTS, Vocabulary, clean, fold, quoted

MAX_BYTES = 1_000_000

_COLUMNS = Vocabulary(
    FIELDS,
    {
        "person": "name", "full name": "name", "who": "name", "type": "kind", "event": "kind",
        "occasion": "kind", "dob": "date", "date of birth": "date", "birth date": "date",
        "date of death": "date", "time of birth": "time", "birth time": "time", "city": "place",
        "town": "place", "location": "place", "birthplace": "place", "place of birth": "place",
        "latitude": "lat", "longitude": "lon", "time zone": "tz", "lunar month": "masa",
        "star": "nakshatra", "rashi": "solar_month", "reminder": "remind",
    },
)  # fmt: skip
_BOMS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
# What Excel writes in the West: on Windows, on old Macs, and as "MS-DOS CSV".
_CODE_PAGES = ["cp1252", "mac_roman", "cp850"]
_UTF_8_LETTER = re.compile(rb"[\xc3-\xc5][\x80-\xbf]|\xe0[\xa4-\xb5][\x80-\xbf]")
# A sign that no name has, or a capital with an accent inside a word.
_MISSPELLED = re.compile(
    "[^\x00-\x7fÀ-ÖØ-öø-ÿŒœŠšŽž\xa0‘’“”–—]|(?<=[a-z])[À-ÞŒŠŽ]|(?<=[A-Z])[À-ÞŒŠŽ][a-z]"
)
_GUARDED = (*FORMULA_STARTS, "'")
_FREE_TEXT = ("name", "place")


class Imported(NamedTuple):
    dates: list[FamilyDate]
    notes: list[str]
    """What had to be assumed, for the person to check."""


def write_csv(dates: Iterable[FamilyDate]) -> bytes:
    out = io.StringIO()
    writer = csv.DictWriter(out, FIELDS)
    writer.writeheader()
    for one in dates:
        values = one.values()
        for field in _FREE_TEXT:
            if values.get(field, "").startswith(_GUARDED):
                values[field] = "'" + values[field]
        writer.writerow(values)
    return out.getvalue().encode("utf-8-sig")  # Excel needs the mark to read UTF-8


def read_csv(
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
        raise InputError(f"the file is larger than the limit of {MAX_BYTES:,} bytes", "file")
    text, notes = _decode(data, encoding)
    rows = dict(_rows(text))
    check_count(len(rows))
    reader = DateReader({n: row.get("date", "") for n, row in rows.items()}, date_order, today)
    dates = []
    for number, row in rows.items():
        try:
            if row.get("date"):
                row["date"], time = reader.read(row["date"])
                row["time"] = row.get("time") or time
            dates.append(parse_family_date(row, options, find))
        except InputError as error:
            raise InputError(f"row {number}: {error}", "file") from error
    return Imported(dates, notes + reader.notes)


def _decode(data: bytes, encoding: str) -> tuple[str, list[str]]:
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError("this is a workbook: save it as CSV first", "file")
    marked = next((name for mark, name in _BOMS.items() if data.startswith(mark)), "")
    if not marked and data.count(0) > len(data) // 8:
        marked = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    chosen = encoding or marked
    try:
        return data.decode(chosen or "utf-8"), []
    except UnicodeError as error:
        if chosen or _UTF_8_LETTER.search(data):
            line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            message = f"line {line} is not valid {quoted(chosen or 'utf-8')}"
            raise InputError(message, "file") from None
    except (LookupError, ValueError):
        raise InputError(f"unknown encoding {quoted(encoding)}", "encoding") from None
    return _guess_code_page(data)


def _guess_code_page(data: bytes) -> tuple[str, list[str]]:
    """Statistical detectors cannot tell these apart from a few names, but spelling can."""
    if re.search(rb"[\x80-\xff]{4}", data):
        advice = "save it as CSV UTF-8, or give its encoding"
        raise InputError(f"the file is not UTF-8 or a Western code page: {advice}", "encoding")
    texts = {page: data.decode(page, "replace") for page in _CODE_PAGES}
    best = min(texts, key=lambda page: len(_MISSPELLED.findall(texts[page])))
    return texts[best], [f"The file is not UTF-8 and was read as {best}: check the names."]


def _rows(text: str) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row below the header that has anything in it, by its number in the spreadsheet."""
    text = text.replace("\0", "").rstrip("\x1a")
    for separator in ",;\t|":
        table = csv.reader(
            io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True
        )
        try:
            numbered = list(enumerate(table, 1))
        except csv.Error as error:
            raise InputError(f"row {table.line_num}: {error}", "file") from None
        for number, cells in numbered[:50]:
            columns = [_column(cell) for cell in cells]
            if "name" in columns and {"date", "masa", "solar_month"} & {*columns}:
                return _below(columns, cells, numbered[number:])
    wanted = "name, kind, and date (or masa and tithi)"
    raise InputError(f"no header row was found: it needs the columns {wanted}", "file")


def _column(heading: str) -> str | None:
    return _COLUMNS.get(clean(heading).partition("(")[0])


def _below(
    columns: list[str | None], header: list[str], rows: list[tuple[int, list[str]]]
) -> Iterator[tuple[int, dict[str, str]]]:
    for column in filter(None, columns):
        if columns.count(column) > 1:
            raise InputError(f"the header has two columns for {column}", "file")
    heading = fold(header[columns.index("date")]) if "date" in columns else ""
    born = "birth" in heading or "dob" in heading.replace(" ", "")
    implied = "shraddha" if "death" in heading else "birthday" if born else ""
    for number, raw in rows:
        cells = [clean(cell) for cell in raw]
        if any(cells[len(columns) :]):
            advice = "put quotes around a value that has a separator in it"
            raise InputError(f"row {number} has more cells than the header: {advice}", "file")
        row = {
            column: cell for column, cell in zip(columns, cells, strict=False) if column and cell
        }
        for field in _FREE_TEXT:
            if row.get(field, "").startswith(tuple("'" + mark for mark in _GUARDED)):
                row[field] = row[field][1:]
        if row and [_column(cell) for cell in cells] != columns:
            yield number, {"kind": implied} | row

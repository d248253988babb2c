"""Text files as spreadsheets really save them: their encodings and separators."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from feedgen.errors import InputError
from feedgen.family.importing.headings import is_header
from feedgen.family.importing.records import MAX_ROWS, ROWS_ABOVE_HEADER, Notes, Table, refusal
from feedgen.text import clean, quoted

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
_TOP = 20_000
"""The characters within which the header must stand."""
_END = "\0"
"""Put on a line after the last, where only an unclosed quote can swallow it."""


def decode(data: bytes, encoding: str, notes: Notes) -> str:
    marked = next((name for mark, name in _BOMS.items() if data.startswith(mark)), "")
    if not marked and data.count(0) > len(data) // 8:
        marked = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    chosen = encoding or marked
    try:
        return data.decode(chosen or "utf-8")
    except UnicodeError as error:
        if chosen or _UTF_8_LETTER.search(data):
            line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            message = f"line {line} is not valid {quoted(chosen or 'utf-8')}"
            raise InputError(message, "file") from None
    except (LookupError, ValueError):
        raise InputError(f"unknown encoding {quoted(encoding)}", "encoding") from None
    return _guess_code_page(data, notes)


def _guess_code_page(data: bytes, notes: Notes) -> str:
    """Statistical detectors cannot tell these apart from a few names, but spelling can."""
    if re.search(rb"[\x80-\xff]{4}", data):
        advice = "save it as CSV UTF-8, or give its encoding"
        raise InputError(f"the file is not UTF-8 or a Western code page: {advice}", "encoding")
    texts = {page: data.decode(page, "replace") for page in _CODE_PAGES}
    best = min(texts, key=lambda page: len(_MISSPELLED.findall(texts[page])))
    notes.add(f"The file is not UTF-8 and was read as {best}: check the names")
    return texts[best]


def tables(text: str) -> list[Table]:
    """The file cut at whichever separator gives it a header; nothing if none does."""
    for separator in ",;\t|":
        top = islice(_rows(text[:_TOP], separator), ROWS_ABOVE_HEADER)
        if any(is_header(cells) for _, cells in top):
            rows = list(islice(_rows(text, separator), MAX_ROWS + 2))
            if len(rows) > MAX_ROWS + 1:
                raise refusal(f"the file has more rows than the limit of {MAX_ROWS:,}")
            number, cells = rows.pop()
            if cells != [_END]:
                raise refusal(f"row {number} opens a quote that is never closed")
            return [Table([(number, [clean(cell) for cell in cells]) for number, cells in rows])]
    return []


def _rows(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    lines = io.StringIO(f"{text}\n{_END}", newline=None)
    table = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    try:
        yield from ((n, cells) for n, cells in enumerate(table, 1) if "".join(cells).strip())
    except csv.Error as error:
        raise refusal(f"row {table.line_num}: {error}") from None

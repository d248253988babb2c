"""Family dates as a CSV file that imports unchanged, and in which no cell is a formula."""

import csv
import io
from collections.abc import Iterable

from feedgen.family.dates import FIELDS, FamilyDate
from feedgen.text import FORMULA_STARTS

FREE_TEXT = ("name", "place")
_GUARDED = (*FORMULA_STARTS, "'")


def write_csv(dates: Iterable[FamilyDate]) -> bytes:
    out = io.StringIO()
    writer = csv.DictWriter(out, FIELDS)
    writer.writeheader()
    for date in dates:
        writer.writerow({field: _cell(field, value) for field, value in date.values().items()})
    return out.getvalue().encode("utf-8-sig")  # Excel needs the mark to read UTF-8


def _cell(field: str, value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    text = " ".join(value) if isinstance(value, list | tuple) else str(value)
    return "'" + text if field in FREE_TEXT and text.startswith(_GUARDED) else text


def unguarded(cell: str) -> str:
    """Free text without the apostrophe that the export put before it."""
    return cell[1:] if cell.startswith("'") and cell[1:].startswith(_GUARDED) else cell

"""The flags that name a file of family dates, and the dates in it."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from feedgen.cli.flags import tell, text_flags, today
from feedgen.family.dates import FamilyDate, with_keys
from feedgen.options import Options

file_flags = text_flags(
    {
        "dates": "A file of family dates: .xlsx, CSV, Google Contacts CSV or vCard.",
        "date-order": "day-first or month-first, if the file does not settle it.",
        "encoding": "The file's encoding, if it is guessed wrongly.",
    }
)


def read_dates(values: Mapping[str, Any], options: Options) -> tuple[FamilyDate, ...]:
    if not values["dates"]:
        return ()
    from feedgen.family.importing.reader import MAX_BYTES, read_file  # slow to import

    with Path(values["dates"]).open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    order, encoding = values["date_order"] or "", values["encoding"] or ""
    imported = read_file(data, options, today(), date_order=order, encoding=encoding)
    tell([*imported.notes, *imported.doubts(options)])
    for row in imported.rows:
        if place := row.place_taken():
            tell([f"{row.date.name} ({row.where}): the place taken is {place}."])
        tell(row.date.place_notes())
    return with_keys(imported.dates)

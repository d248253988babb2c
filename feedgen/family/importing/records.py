"""What each format is reduced to, before its cells are understood."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from feedgen.errors import InputError
from feedgen.text import quoted

MAX_COLUMNS = 300
MAX_ROWS = 20_000
ROWS_ABOVE_HEADER = 50
_MOST_NAMED = 40

Cells = dict[str, str]
"""By field."""


class Table(NamedTuple):
    rows: list[tuple[int, list[str]]]
    """Those with anything in them, each with its number in the spreadsheet."""
    title: str = ""
    prefix: str = ""
    """Tells its rows from those of a workbook's other sheets."""

    def where(self, number: int) -> str:
        return f"{self.prefix}row {number}"


class Record(NamedTuple):
    """One family date, still as its file spells it."""

    where: str
    cells: Cells
    order: str = ""
    """Day-first or month-first, if its heading says."""


class Notes(dict[str, list[str]]):
    """Each sentence once, with all that it is said of."""

    def add(self, sentence: str, subject: str | None = None) -> None:
        self.setdefault(sentence, []).extend([] if subject is None else [subject])

    def sentences(self) -> list[str]:
        return [f"{text}: {_listed(of)}." if of else f"{text}." for text, of in self.items()]


def _listed(subjects: Iterable[str]) -> str:
    names = list(dict.fromkeys(subjects))
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(map(quoted, names[:_MOST_NAMED])) + more


def refusal(message: str) -> InputError:
    return InputError(message, "file")


@contextmanager
def naming_row(where: str) -> Iterator[None]:
    """Names the row in any error."""
    try:
        yield
    except InputError as error:
        raise refusal(f"{where}: {error}") from error

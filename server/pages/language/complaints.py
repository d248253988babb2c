"""Errors, and notes on a place, in the page's language.

feedgen words them in English, and at length. Other languages get a short sentence that names the
same field or value.
"""

from flask import g, request
from werkzeug.exceptions import MethodNotAllowed, NotFound

from feedgen.errors import InputError
from feedgen.options import Options
from server.pages.language import retelling
from server.pages.language.translation import _, is_english, later
from server.store.database import StoreError

NOTHING_HERE = later("Nothing is at this address. It is mistyped, or was deleted.")
NO_WIDGET = later("This calendar is private, so it has no widget.")
_BUSY = later("Too many requests. Try again in a minute.")
_BY_STATUS = {
    404: NOTHING_HERE,
    405: NOTHING_HERE,
    412: later("This was changed elsewhere, so nothing was saved. Try again."),
    413: later("The file is too large."),
    429: _BUSY,
    503: _BUSY,
    507: later("The server's disk is full, so nothing was saved."),
}


def of_input(error: InputError) -> str:
    field, english = error.field or "", str(error)
    if is_english():
        return english
    if english == f"{field} is missing" and field in request.values:
        return _("Fill this in.")
    # A form shows the error beside its field; an address has to name it.
    named = field != "place" and field in request.args and request.endpoint != "convert.page"
    return f"{field}: " * named + retelling.retold(english)


def of_failure(error: Exception, status: int, english: str) -> str:
    """A town that cannot be found is told beside the switcher's box, which keeps the text."""
    if isinstance(error, InputError):
        message = of_input(error)
        if error.field == "place":
            g.unknown_town = message
        return message
    if is_english() and english not in (NotFound.description, MethodNotAllowed.description):
        return english
    if isinstance(error, StoreError) and status == 503:
        return _("The server cannot use its database just now. Try again later.")
    if english == NO_WIDGET:
        return _(NO_WIDGET)
    return _(_BY_STATUS.get(status) or later("Something went wrong. Try again later."))


def notes(options: Options) -> list[str]:
    return [*map(retelling.retold, options.notes())]


def on_date(note: str, name: str) -> str:
    """A note on a family date, which is shown beside its name."""
    return retelling.retold(note.removeprefix(f"{name}: "))

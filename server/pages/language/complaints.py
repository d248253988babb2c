"""Errors, and notes on a place, in the page's language.

feedgen words them in English, and at length. Other languages get a short sentence that names the
same field or value.
"""

from flask import g, request
from werkzeug.exceptions import NotFound

from feedgen.errors import InputError
from feedgen.moments import FIRST_YEAR, LAST_YEAR
from feedgen.options import NAMES, Options
from feedgen.places import suggestions
from server.pages.language import retelling
from server.pages.language.translation import _, is_english, later

_DATE_FIELDS = ("date", "day", "month", "year", "julian", "hijri")
_YEARS = f"{FIRST_YEAR}–{LAST_YEAR}"
_BUSY = later("Too many requests. Try again in a minute.")
_BY_STATUS = {
    404: later("Nothing is at this address. It is mistyped, or was deleted."),
    412: later("This was changed elsewhere, so nothing was saved. Try again."),
    413: later("The file is too large."),
    429: _BUSY,
    503: _BUSY,
}


def of_input(error: InputError) -> str:
    field, english = error.field or "", str(error)
    if is_english():
        return english
    typed = request.values.get(field, "").strip()[:60]
    if field == "place" and typed and not request.values.get("lat"):
        return _unknown_place(typed)
    if english.startswith(f"{field} is missing") and field in request.values:
        return _("Fill this in.")
    if said := retelling.find(english):
        return said
    if not typed and field not in NAMES:
        return retelling.refused(english)
    # A form shows the error beside its field; an address has to name it.
    named = field in NAMES or (field in request.args and request.endpoint != "convert.page")
    value = " = ".join(filter(None, [field * named, typed]))
    wrong = _("This cannot be used: {value}.", value=value)
    if field not in _DATE_FIELDS:
        return wrong
    advice = _(
        "Give a date like {example}, in the years {years}.", example="2027-03-19", years=_YEARS
    )
    return f"{wrong} {advice}"


def _unknown_place(typed: str) -> str:
    offers = " · ".join(offer.label for offer in suggestions.corrections(typed, 3))
    advice = (
        _("Did you mean: {places}", places=offers) if offers else _("Try a larger town nearby.")
    )
    return " ".join([_("Place not found: {name}.", name=typed), advice])


def of_failure(error: Exception, status: int, english: str) -> str:
    """A town that cannot be found is told beside the switcher's box, which keeps the text."""
    if isinstance(error, InputError):
        message = of_input(error)
        if error.field == "place":
            g.unknown_town = message
        return message
    if is_english() and english != NotFound.description:
        return english
    return _(_BY_STATUS.get(status) or later("Something went wrong. Try again later."))


def notes(options: Options) -> list[str]:
    return [*map(retelling.retold, options.notes())]


def on_date(note: str, name: str) -> str:
    """A note on a family date, which is shown beside its name."""
    return retelling.retold(note.removeprefix(f"{name}: "))

"""The town, calendar and language at the head of every page."""

from typing import NamedTuple

from flask import Blueprint, g, redirect, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug.datastructures import MultiDict

from feedgen.errors import InputError
from feedgen.options import CHOICES, NAMES, Options, option_name, parse
from feedgen.places import search
from feedgen.places.place import Place
from server.pages.forms import labels
from server.pages.forms.form import Form
from server.pages.forms.options import typed_options
from server.pages.visitor import guesses
from server.pages.visitor.visit import Visit, proposal, read_visit, usual_visit, without_place
from server.web import links
from server.web.query import option_values

blueprint = Blueprint("switcher", __name__)

_OF_A_CALENDAR = ("calendar", "school", "ayanamsa", "solar-rule", "ekadashi")
_OF_A_VISIT = ("guessed", "zone", "town")


class Switcher(NamedTuple):
    visit: Visit
    form: Form
    back: str
    """The page to come back to, with its present options."""
    languages: dict[str, str]
    """The page's address in each language."""


def switcher(own: Options | None = None) -> Switcher:
    """`own` are the options of a page that has them from elsewhere, as a subscription's has."""
    has_token = "token" in (request.view_args or {})
    try:
        visit = Visit(own) if own and has_token else read_visit()
    except InputError:
        visit = usual_visit()
    place, calendar = visit.options.place, visit.options.reckoning.calendar
    form = Form({"place": place.name, "town": str(place.id or ""), "calendar": calendar})
    if "unknown_town" in g:
        form.values |= {"place": request.args.get("place", ""), "town": ""}
        form.errors["place"] = g.unknown_town
        form.values["calendar"] = request.args.get("calendar") or calendar
    front = url_for("today.page")
    # An address that is no page, or that only takes a form, gives the front page.
    here = links.local(request.script_root + request.path)[0]
    own_query = _page_query(request.args)
    back = links.with_query(here, visit.query(**own_query))
    if has_token:  # the token stays out of any address that the switcher writes
        back = links.with_query(front, visit.query())
    if request.endpoint == "switcher.go":  # the town was not found
        here, back = front, request.args.get("back", front)
    if has_token:
        kept: dict[str, object] = {**own_query}
    elif visit.guessed:  # so that the town and calendar are guessed afresh
        kept = {**own_query}
    else:
        kept = visit.query(**own_query)
    languages = {code: links.with_query(here, kept | {"lang": code}) for code in labels.languages()}
    return Switcher(visit, form, back, languages)


def _page_query(query: "MultiDict[str, str]") -> dict[str, str]:
    """The page's own parameters, such as its month."""
    return {
        name: value
        for name, value in query.items()
        if option_name(name) not in (*NAMES, *_OF_A_VISIT, "back")
        and not name.startswith("almanac-")
    }


def with_calendar(options: Options, typed: str) -> dict[str, str]:
    """The choices, with this calendar. A new one brings its own almanac."""
    query = options.choices() | {"lang": options.lang}
    calendar = CHOICES["calendar"].pick("calendar", typed or "amanta")
    if calendar == options.reckoning.calendar:
        return query
    return guesses.customs(calendar) | _besides_calendar(query)


def _besides_calendar(query: dict[str, str]) -> dict[str, str]:
    return {name: value for name, value in query.items() if name not in _OF_A_CALENDAR}


def new_town(given: "MultiDict[str, str]", place: Place) -> Place | None:
    """None if the box still has this place, or nothing."""
    typed, find = typed_options(given)
    town = typed.get("place", "").strip()
    is_same = town == place.name and given.get("town") in ("", str(place.id))
    return find(town) if town and not is_same else None


@blueprint.get("/go")
def go() -> ResponseReturnValue:
    """Returns to a page with another town or calendar, and with its other options as they were."""
    path, before = links.local(request.args.get("back", ""))
    options, typed = parse(option_values(before)), typed_options(request.args)[0]
    place, place_query = options.place, options.place.query()
    if moved := new_town(request.args, place):
        place, town = moved, typed["place"].strip()
        # What was assumed can be said only while the address has the typed words.
        doubtful = town != place.name and (search.notes(town, place) or search.namesakes(town))
        place_query = {"place": town} if doubtful else place.query()
    query = with_calendar(options, typed.get("calendar", ""))
    same_calendar = query.get("calendar", "amanta") == options.reckoning.calendar
    if same_calendar and "guessed" in before and place != options.place:
        query = _besides_calendar(query) | proposal(place)
    query = parse(without_place(query)).choices() | {"lang": options.lang}
    return redirect(links.with_query(path, place_query | query | _page_query(before)), 303)

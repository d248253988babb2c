"""The form of a feed's options: how it is filled in, and read back."""

from collections.abc import Mapping

from werkzeug.datastructures import MultiDict

from feedgen.calendars.presets import PRESETS
from feedgen.options import CHOICES, LIST_NAMES, Options, parse
from feedgen.places import search
from feedgen.places.choice import Finder
from feedgen.places.place import Place
from server.pages.forms.form import Form
from server.web.query import option_values

_SETTLED = ("school", "ayanamsa", "ekadashi")


def _almanac_fields(options: Options) -> dict[str, str]:
    """Its almanac; and a blank for each expert option that the almanac or the calendar settles."""
    preset = options.reckoning.preset
    publisher = options.reckoning.publisher or preset.almanacs[0]
    implied = {name: options.default(name) for name in _SETTLED} | publisher.options
    blanks = {name: "" for name, value in implied.items() if options.value(name) == value}
    return blanks | {f"almanac-{preset.name}": publisher.id}


def _chosen_almanac(answers: dict[str, str], calendar: str, propose: bool) -> dict[str, str]:
    """The options that the answer to "Whose almanac?" stands for."""
    name = CHOICES["calendar"].get(calendar)
    almanacs = PRESETS[name].almanacs if name else []
    answer = answers.get(f"almanac-{name}", almanacs[0].id if almanacs and propose else None)
    return next((almanac.options for almanac in almanacs if almanac.id == answer), {})


def options_form(options: Options, *, with_place: bool = True) -> Form:
    values = {name: options.value(name) for name in (*CHOICES, *LIST_NAMES)}
    values |= _almanac_fields(options)
    values |= dict.fromkeys(("place", "town", "lat", "lon", "tz", "name"), "")
    place = options.place
    if with_place:
        values |= {"place": place.name, "town": str(place.id)} if place.id else place.coordinates()
    return Form(values)


def is_placed(values: Mapping[str, str]) -> bool:
    return any(values.get(name, "").strip() for name in ("place", "lat"))


def _answers(given: "MultiDict[str, str]") -> dict[str, str]:
    return {name: given[name] for name in given if name.startswith("almanac-")}


def typed_options(
    given: "MultiDict[str, str]", find: Finder = search.find, *, propose: bool = False
) -> tuple[dict[str, str], Finder]:
    """What `parse` takes, from an address or from a form with its own fields."""
    typed = option_values(given)
    if propose:
        typed.setdefault("festivals", "own")
    almanac = _chosen_almanac(_answers(given), typed.get("calendar", ""), propose)
    typed |= {name: value for name, value in almanac.items() if not typed.get(name)}
    if "town" in given and "place" in typed:  # typed in the box, where nobody means an id
        typed["place"] = search.as_postcode(typed["place"].strip())

    def picked(name: str) -> Place:
        """The town chosen from the suggestions, which tells apart two with one full name."""
        place, town = find(name), given.get("town", "")
        if town.isdecimal() and town != str(place.id) and (other := find(town)).name == name:
            return other
        return place

    return typed, picked


def read_options(
    given: "MultiDict[str, str]", find: Finder = search.find
) -> tuple[Form, Options | None]:
    """The options form as sent, and its options unless it has a mistake or no place yet."""
    sent = option_values(given)
    placed = is_placed(sent)
    form = Form(options_form(Options(), with_place=False).values | _answers(given) | sent)
    with form.checking("place"):
        # Only a new form gets proposals. An address with a place means what it does as a feed.
        options = parse(*typed_options(given, find, propose=not placed))
        return options_form(options, with_place=placed), options if placed else None
    return form, None

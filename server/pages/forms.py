"""A form as it was typed, with any mistake beside its field."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from werkzeug.datastructures import MultiDict

from feedgen.errors import InputError
from feedgen.options import CHOICES, LIST_NAMES, Finder, Options, parse
from feedgen.places import search
from feedgen.places.place import Place
from server.query import option_values


@dataclass
class Form:
    values: dict[str, str] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)

    @contextmanager
    def checking(self, otherwise: str) -> Iterator[None]:
        """Keeps an error for its own field, or for `otherwise` if the form has no such field."""
        try:
            yield
        except InputError as error:
            self.errors[error.field if error.field in self.values else otherwise] = str(error)

    def has(self, name: str, item: str) -> bool:
        return not {item, "all"}.isdisjoint(self.values.get(name, "").split(","))


def options_form(options: Options, *, with_place: bool = True) -> Form:
    values = {name: options.value(name) for name in (*CHOICES, *LIST_NAMES)}
    values |= dict.fromkeys(("place", "town", "lat", "lon", "tz", "name"), "")
    place = options.place
    if with_place:
        values |= {"place": place.name, "town": str(place.id)} if place.id else place.coordinates()
    return Form(values)


def read_options(
    given: "MultiDict[str, str]", find: Finder = search.find
) -> tuple[Form, Options | None]:
    """The options form as sent, and its options unless it has a mistake or no place yet."""
    typed = option_values(given)
    form = Form(options_form(Options(), with_place=False).values | typed)

    if "town" in given and "place" in typed:  # typed in the box, where nobody means an id
        typed["place"] = search.as_postcode(typed["place"].strip())

    def picked(name: str) -> Place:
        """The town chosen from the suggestions, which tells apart two with one full name."""
        place, town = find(name), given.get("town", "")
        if town.isdecimal() and town != str(place.id) and (other := find(town)).name == name:
            return other
        return place

    with form.checking("place"):
        options = parse(typed, picked)
        placed = any(typed.get(name, "").strip() for name in ("place", "lat"))
        return options_form(options, with_place=placed), options if placed else None
    return form, None

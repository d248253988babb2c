"""The options of a page: those in its address, else those remembered, else guesses."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from flask import request

from feedgen.errors import InputError
from feedgen.options import NAMES, PLACE_NAMES, Options, parse
from feedgen.places.place import NEW_DELHI, Place
from server.pages.forms.options import is_placed, typed_options
from server.pages.language.translation import browser_languages, page_language
from server.pages.visitor import guesses
from server.pages.visitor.cookie import remember, remembered


class Visit(NamedTuple):
    options: Options
    guessed: bool = False

    def query(self, **more: object) -> dict[str, object]:
        """What every link carries. It names even English, which a browser might not prefer."""
        guess = {"guessed": 1} if self.guessed else {}
        return {**self.options.query(), "lang": self.options.lang, **guess, **more}


def visit() -> Visit:
    """For a view. A town or a language that the address names is remembered."""
    chosen = read_visit()
    if not chosen.guessed:
        remember({name: str(value) for name, value in chosen.query().items()})
    elif request.args.get("lang"):
        remember(remembered() | {"lang": chosen.options.lang})
    return chosen


def read_visit() -> Visit:
    """Options in the address mean what they do in a feed: only a town and language are added."""
    typed, find = typed_options(request.args)
    if is_placed(typed):
        options = replace(parse(typed, find), lang=page_language())
        return Visit(options, "guessed" in request.args)
    usual = usual_visit()
    if not any(value for name, value in typed.items() if name != "lang"):
        parse(typed)  # refuses an unknown language
        return usual
    options = parse(typed)
    return usual._replace(options=replace(options, place=usual.options.place, lang=page_language()))


def usual_visit() -> Visit:
    """The last visit's options, or a newcomer's."""
    lang = {"lang": page_language()}
    if is_placed(last := remembered()):
        with suppress(InputError):
            return Visit(parse({name: last[name] for name in NAMES if name in last} | lang))
    place = guesses.town(request.args.get("zone", ""), _languages())
    return Visit(replace(parse(proposal(place) | lang), place=place or NEW_DELHI), guessed=True)


def proposal(place: Place | None) -> dict[str, str]:
    calendar = guesses.calendar(place, _languages())
    return guesses.customs(calendar) | guesses.clock(request.accept_languages.best or "")


def _languages() -> list[str]:
    return [page_language(), *browser_languages()]


def without_place(query: dict[str, str]) -> dict[str, str]:
    return {name: value for name, value in query.items() if name not in PLACE_NAMES}

"""The site's own text in the reader's language. docs/languages.md explains the catalogues."""

from functools import cache
from pathlib import Path

from flask import g, request
from markupsafe import Markup

from feedgen.files import read_toml
from feedgen.names.words import LANGUAGES, Words, words_for
from feedgen.options import CHOICES
from server.pages.visitor.cookie import remembered

CATALOGUES = Path(__file__).with_name("text")


@cache
def catalogue(lang: str) -> dict[str, str]:
    """From the English to one language. `en` and `iast` need none."""
    path = CATALOGUES / f"{lang}.toml"
    return read_toml(path) if path.exists() else {}


def browser_languages() -> list[str]:
    """Those of ours that the browser asks for, the favourite first."""
    codes = (tag[:3].rstrip("-_").lower() for tag, quality in request.accept_languages if quality)
    return [code for code in codes if code in LANGUAGES]


def page_language() -> str:
    """By `lang`, then by the last visit, then by the browser's preference."""
    if "lang" not in g:
        asked = request.args.get("lang", ""), remembered().get("lang", ""), *browser_languages()
        speak(next(filter(None, map(CHOICES["lang"].get, asked)), "en"))
    return str(g.lang)


def spoken_query(**more: object) -> dict[str, object]:
    """What a link carries when a token stands for the other options."""
    return {**more, "lang": page_language()}


def speak(lang: str) -> None:
    """For a page whose language is not the visitor's to guess, such as a widget."""
    g.lang = lang


def page_words(calendar: str = "amanta") -> Words:
    return words_for(page_language(), calendar)


def is_english() -> bool:
    return language_tag(page_language()) == "en"


def language_tag(lang: str) -> str:
    return "en" if lang == "iast" else lang


def _(english: str, /, **values: object) -> str:
    """Plain text in the page's language, with its `{blanks}` filled."""
    text = catalogue(page_language()).get(english, english)
    return text.format_map(values) if values else text


def as_html(english: str, /, **values: object) -> Markup:
    """`_` in templates: a value is escaped unless it is markup, such as a link."""
    html = Markup.escape(_(english))
    return html.format(**values) if values else html


def later(english: str) -> str:
    """Marks a constant for the catalogues. Pass it to `_` when it is shown."""
    return english

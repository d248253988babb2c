"""What every template may use."""

import math

import segno
from flask import Flask, request, url_for
from markupsafe import Markup

from feedgen.calendar_events import daily
from feedgen.names.words import words_for
from feedgen.options import Options
from feedgen.places import search
from feedgen.places.place import Place
from feedgen.text import as_text
from server.pages.answers.agenda import look_of
from server.pages.forms import labels
from server.pages.language import complaints, retelling, translation
from server.pages.switcher import switcher
from server.pages.visitor.device import device
from server.services import services
from server.web import links


def moon_path(tithi: int) -> str:
    """The lit part of a Moon of radius 10, as an SVG path."""
    cosine, waxing = math.cos(math.radians(12 * tithi)), tithi <= 15
    terminator = int((cosine < 0) == waxing)
    return f"M0-10A10 10 0 0 {waxing:d} 0 10A{abs(10 * cosine):.1f} 10 0 0 {terminator} 0-10"


def qr_code(url: str) -> Markup:
    """Nothing for an address that is longer than any code can hold."""
    try:
        code = segno.make(url, error="m", micro=False)
    except segno.DataOverflowError:
        return Markup()
    return Markup(code.svg_inline(omitsize=True, light="#fff", title=translation._("QR code")))


def source_url() -> str:
    return services().settings.source_url or url_for("operations.source")


def asset(name: str) -> str:
    return url_for("static", filename=name)


def namesakes(options: Options) -> list[Place]:
    """Other places that the typed town may mean."""
    typed = as_text("place", request.args.get("place"))
    others = search.namesakes(typed) if typed and typed != options.place.name else ()
    return [place for place in others if place != options.place]


def set_up(app: Flask) -> None:
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.globals.update(
        _=translation.as_html,
        absolute=links.absolute,
        asset=asset,
        complaints=complaints,
        daily=daily,
        device=device,
        english=words_for("en", "amanta"),
        labels=labels,
        has_page=links.has_page,
        language_tag=translation.language_tag,
        look_of=look_of,
        moon_path=moon_path,
        namesakes=namesakes,
        path=links.path,
        qr_code=qr_code,
        retold=retelling.retold,
        site_words=translation.page_words,
        source_url=source_url,
        spoken_query=translation.spoken_query,
        switcher=switcher,
    )

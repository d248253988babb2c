"""What every template may use."""

import math

import segno
from flask import Flask, url_for
from markupsafe import Markup

from feedgen.entries import daily
from feedgen.names.words import words_for
from server import links
from server.pages import labels
from server.services import services


def moon_path(tithi: int) -> str:
    """The lit part of a Moon of radius 10, as an SVG path."""
    cosine, waxing = math.cos(math.radians(12 * tithi)), tithi <= 15
    terminator = int((cosine < 0) == waxing)
    return f"M0-10A10 10 0 0 {waxing:d} 0 10A{abs(10 * cosine):.1f} 10 0 0 {terminator} 0-10"


def qr_code(url: str) -> Markup:
    code = segno.make(url, error="m", micro=False)
    return Markup(code.svg_inline(omitsize=True, light="#fff", title="QR code of the feed URL"))


def language_tag(lang: str) -> str:
    return "en" if lang == "iast" else lang


def source_url() -> str:
    return services().settings.source_url or url_for("operations.source")


def set_up(app: Flask) -> None:
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.globals.update(
        daily=daily,
        english=words_for("en", "amanta"),
        labels=labels,
        language_tag=language_tag,
        moon_path=moon_path,
        path=links.path,
        qr_code=qr_code,
        source_url=source_url,
    )

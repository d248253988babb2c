"""How accurate the site is, and what it stores."""

from flask import Blueprint, render_template

blueprint = Blueprint("about", __name__)


@blueprint.get("/about")
def page() -> str:
    return render_template("answers/about.html")

"""The page that converts dates."""

from flask import Blueprint, render_template, request

from feedgen.convert import report
from feedgen.convert.request import FIELDS, convert
from server.pages.forms import Form
from server.query import option_values
from server.services import services

blueprint = Blueprint("convert", __name__)


@blueprint.get("/convert")
def page() -> tuple[str, int]:
    fields = {name: request.args.get(name, "") for name in FIELDS}
    given = fields | option_values(request.args)
    form, result = Form(given), None
    if any(fields.values()):  # every link to the page carries a town and a calendar
        services().charge_computation()
        with form.checking("date"):
            result = convert(given)
    html = render_template("convert.html", form=form, result=result, sections=report.sections)
    return html, 400 if form.errors else 200

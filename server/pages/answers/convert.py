"""The page that converts dates."""

from datetime import date

from flask import Blueprint, render_template, request

from feedgen.convert import fields, report
from feedgen.convert.indian import ALL_ERAS
from feedgen.convert.request import convert
from feedgen.convert.year_names import SIXTY, TWELVE
from feedgen.options import CHOICES
from server.pages.answers import convert_wording
from server.pages.forms.form import Form
from server.pages.forms.options import typed_options
from server.pages.language import retelling
from server.pages.language.translation import later, page_language, page_words
from server.pages.visitor.visit import read_visit
from server.services import services

blueprint = Blueprint("convert", __name__)

_COORDINATES = ("lat", "lon", "tz", "name")
_SHOWN = ("calendar", "school", "kshaya", "solar-rule")
_CARRIED = (*_COORDINATES, *(name for name in CHOICES if name not in _SHOWN))

# The first of each is the default.
_CHOICES = {
    "era": {"": later("The calendar's")} | {name: era.name for name, era in ALL_ERAS.items()},
    "naming": {"" if name == "present" else name: text for name, text in report.NAMINGS.items()},
    "zodiac": {"": later("Fixed (nirayana)"), "sayana": later("Moving (sayana)")},
    "mean-year": {"": later("No")} | convert_wording.MEAN_YEARS,
    "hijri-rule": {
        "": later("Tabular"),
        "leap-15": later("Tabular, with leap year 15"),
        "jervis": later("Tabular, as Jervis has it"),
        "sighted": later("By the crescent"),
    },
    "hijri-epoch": {"": later("Friday"), "thursday": later("Thursday")},
    "cycle": {"": later("Any")}
    | {rule.replace("_", "-"): text for rule, text in (SIXTY | TWELVE).items()},
}


def _blank_form() -> Form:
    """With the visitor's town and calendar."""
    form = Form(dict.fromkeys(("place", *fields.FIELDS), ""))
    with form.checking("place"):
        options = read_visit().options
        form.values |= options.query() | ({"place": options.place.name} if options.place.id else {})
    return form


def _filled_form() -> Form:
    typed = typed_options(request.args)[0]
    if typed.get("place") and "town" in request.args:  # a town typed over the coordinates carried
        typed = {name: value for name, value in typed.items() if name not in _COORDINATES}
    return Form({name: request.args.get(name, "") for name in fields.FIELDS} | typed)


@blueprint.get("/convert")
def page() -> tuple[str, int]:
    asked = any(request.args.get(name) for name in fields.FIELDS)
    form, result = _filled_form() if asked else _blank_form(), None
    form.values["lang"] = page_language()
    if asked:
        services().charge_computation()
        with form.checking("date"):
            result = convert(form.values)
    html = render_template(
        "answers/convert.html",
        form=form,
        result=result,
        sections=lambda day: report.sections(day, convert_wording.page_wording()),
        finding=convert_wording.finding,
        terms=retelling.terms,
        choices=_CHOICES,
        in_use={name for name in fields.FIELDS if form.values[name]} | form.errors.keys(),
        carried_options={name: form.values[name] for name in _CARRIED if form.values.get(name)},
        written=lambda day: page_words().full_day(date.fromisoformat(day)),
    )
    return html, 400 if form.errors else 200

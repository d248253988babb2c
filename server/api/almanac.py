"""The read-only API: days, periods, events, places and conversion."""

import json
from collections.abc import Callable, Iterable

from flask import Blueprint, Response, jsonify, request

from feedgen import rows
from feedgen.convert.fields import FIELDS
from feedgen.convert.request import convert
from feedgen.errors import InputError
from feedgen.options import Options, option_name, parse
from feedgen.places import suggestions
from feedgen.places.place import parse_point
from feedgen.ranges import Range, parse_range
from server.api.openapi import specification
from server.services import services
from server.web.delivery import deliver, digest, identity, tagged
from server.web.query import option_values, refuse_typos
from server.work import costs

blueprint = Blueprint("api", __name__, url_prefix="/api/v1")

MAX_DAYS, MAX_YEARS = 1100, 10

_HEADERS = (("Content-Type", "application/json"), ("Cache-Control", "public, max-age=3600"))


@blueprint.after_request
def allow_any_origin(response: Response) -> Response:
    response.headers["Access-Control-Allow-Origin"] = "*"
    return response


def _span() -> Range:
    refuse_typos(request.args, ("year", "from", "to"))
    return parse_range(*map(request.args.get, ("year", "from", "to")))


def _listing(rows_of: Callable[[Options, Range], Iterable[rows.Row]], span: Range) -> Response:
    options = parse(option_values(request.args))

    def build() -> bytes:
        return json.dumps(list(rows_of(options, span)), ensure_ascii=False).encode()

    slot = digest(request.endpoint, identity(options), span)
    return deliver(tagged(slot, build, cost=costs.of_range(span)), _HEADERS)


def _span_of_days() -> Range:
    span = _span()
    if span.length > MAX_DAYS:
        raise InputError(
            f"the range has {span.length:,} days; the limit is {MAX_DAYS:,} days", "to"
        )
    return span


@blueprint.get("/days")
def days() -> Response:
    return _listing(rows.day_rows, _span_of_days())


@blueprint.get("/periods")
def periods() -> Response:
    return _listing(rows.period_rows, _span_of_days())


@blueprint.get("/events")
def events() -> Response:
    first, last = span = _span()
    if (last.year - MAX_YEARS, last.month, last.day) >= (first.year, first.month, first.day):
        raise InputError(f"the range is longer than the limit of {MAX_YEARS} years", "to")
    return _listing(rows.event_rows, span)


@blueprint.get("/places")
def places() -> Response:
    query, lat, lon = (request.args.get(name, "") for name in ("q", "lat", "lon"))
    if (lat or lon) and not query:
        offers = list(filter(None, [suggestions.nearest(parse_point(lat, lon))]))
    else:
        offers = suggestions.suggest(query)
    return jsonify([rows.place_row(place, label) for place, label in offers])


@blueprint.get("/convert", endpoint="convert")
def conversion() -> Response:
    refuse_typos(request.args, FIELDS)
    services().charge_computation()
    fields = {name: value for name, value in request.args.items() if option_name(name) in FIELDS}
    return jsonify(convert(fields | option_values(request.args)))


@blueprint.get("/openapi.json")
def openapi() -> Response:
    return jsonify(specification(request.script_root or "/"))

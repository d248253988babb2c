"""The OpenAPI document. Its options come from the vocabulary that checks them."""

from importlib.metadata import version
from typing import Any

from feedgen.community import events as community
from feedgen.convert.fields import FIELDS as CONVERSION_FIELDS
from feedgen.family.dates import CUSTOMS, MAX_DATES
from feedgen.options import CHOICES, FAMILY_KINDS, HELP
from feedgen.periods.listing import PERIODS
from feedgen.text import MAX_NAME

Schema = dict[str, Any]

TEXT: Schema = {"type": "string"}
INTEGER: Schema = {"type": "integer"}
NUMBER: Schema = {"type": "number"}
FLAG: Schema = {"type": "boolean"}
DATE: Schema = {"type": "string", "format": "date"}
INSTANT: Schema = {"type": "string", "format": "date-time"}


def _maybe(schema: Schema) -> Schema:
    return schema | {"type": [schema["type"], "null"]}


def _upto(highest: int) -> Schema:
    return {"type": "integer", "minimum": 1, "maximum": highest}


def _list(items: Schema) -> Schema:
    return {"type": "array", "items": items}


def _map(values: Schema) -> Schema:
    return {"type": "object", "additionalProperties": values}


def _ref(name: str) -> Schema:
    return {"$ref": f"#/components/schemas/{name}"}


def _object(*groups: tuple[str, Schema], required: list[str] | None = None) -> Schema:
    """Each group is some names, separated by spaces, and the schema that they share."""
    properties = {name: schema for names, schema in groups for name in names.split()}
    names = list(properties) if required is None else required
    return {"type": "object", "properties": properties, "required": names}


_LUNAR_DATE = _object(("saka masa tithi", INTEGER), ("adhika", FLAG), ("text", TEXT))
_OTHER_DATE = _object(("year month day", INTEGER), ("text note", TEXT), ("adhika", FLAG))
_DAY_IN_ALL_CALENDARS = _object(
    ("date", DATE),
    ("julian weekday tithi_ends_ghatikas note", TEXT),
    ("kali_day", INTEGER),
    ("tithi_ends", INSTANT),
    ("nakshatra", _map(_object(("number", _upto(28)), ("name", TEXT), ("ends", INSTANT)))),
    ("lunisolar", _map(_LUNAR_DATE)),
    ("solar", _map(_object(("year solar_month solar_day", INTEGER), ("text", TEXT)))),
    ("hijri", _maybe(_OTHER_DATE)),
    ("eras", _map(_object(("name counting", TEXT), ("year", INTEGER)))),
    ("cycles karana", _map(TEXT)),
    ("notes", _list(TEXT)),
    ("text", TEXT),
    ("onko", _object(("year", _maybe(INTEGER)), ("reign", _maybe(TEXT)), ("note", TEXT))),
    ("julian_day", INTEGER),
    ("grahalaghava", _maybe(_object(("cycles days", INTEGER)))),
    ("sankranti", _map(_object(("rashi", _upto(12)), ("name", TEXT), ("at", INSTANT)))),
    ("other_calendars", _map(_OTHER_DATE)),
    ("namings", _map(_LUNAR_DATE)),
    ("jupiter", _object(("mean apparent", NUMBER), ("rose", DATE), ("note", TEXT))),
)
_CHECK = _object(("reading found", TEXT), ("date julian", _maybe(TEXT)), ("consistent", FLAG))
_CONTENTS = (
    ("options", {"type": "object", "description": "The query parameters of /feed.ics, as keys."}),
    ("dates", _list({"anyOf": [_ref("FamilyDate"), _ref("OwnEvent")]}) | {"maxItems": MAX_DATES}),
    ("title", TEXT | {"maxLength": MAX_NAME}),
    ("public", FLAG),
)
_SCHEMAS = {
    "Day": _object(
        ("date", DATE),
        ("sunrise sunset moonrise moonset", _maybe(INSTANT)),
        ("rahu_starts rahu_ends tithi_ends nakshatra_ends yoga_ends karana_ends", INSTANT),
        ("moon_sign_ends", INSTANT),
        ("tithi", _upto(30)),
        ("skipped_tithi", _maybe(_upto(30))),
        ("nakshatra yoga", _upto(27)),
        ("masa solar_month moon_sign", _upto(12)),
        ("kshaya_masa", _maybe(_upto(12))),
        ("solar_day", _upto(33)),
        ("saka vikram kali solar_year", INTEGER),
        ("repeated_tithi adhika_masa close_call", FLAG),
        ("karana samvatsara ritu ayana title nakshatra_name yoga_name place notes", TEXT),
    ),
    "Period": _object(
        ("date", DATE), ("id", {"enum": list(PERIODS)}), ("name", TEXT), ("starts ends", INSTANT)
    ),
    "Event": _object(
        ("date", DATE),
        ("id kind title about reason place notes", TEXT),
        ("aliases", _list(TEXT)),
        ("starts ends parana_starts parana_ends puja_starts puja_ends", _maybe(INSTANT)),
        ("last_date", _maybe(DATE)),
        ("other_dates", _list(_object(("date", DATE), ("kept_by", TEXT)))),
        ("close_call", FLAG),
    ),
    "Place": _object(("id", _maybe(INTEGER)), ("name label tz", TEXT), ("lat lon", NUMBER)),
    "Conversion": _object(
        ("place", TEXT),
        ("days", _list(_DAY_IN_ALL_CALENDARS)),
        ("consistent", _maybe(FLAG)),
        ("checks", _list(_CHECK)),
        ("notes", _list(TEXT)),
    ),
    "FamilyDate": _object(
        ("name", TEXT | {"maxLength": MAX_NAME}),
        ("kind", {"enum": list(FAMILY_KINDS)}),
        ("date", DATE),
        ("time place tz scheme", TEXT),
        ("lat lon", NUMBER),
        ("masa tithi solar_month nakshatra", {"type": ["integer", "string"]}),
        ("year", INTEGER),
        ("remind", {"type": ["integer", "boolean"], "description": "Days ahead, up to 30."}),
        ("adhika", FLAG),
        *((name, {"enum": list(values.values)}) for name, values in CUSTOMS.items()),
        ("rites", _list(TEXT)),
        ("reading", INTEGER | {"description": "With no time, which of its readings, from 1."}),
        required=["name", "kind"],
    ),
    "OwnEvent": _object(
        ("name", TEXT | {"maxLength": MAX_NAME}),
        ("kind", {"enum": [community.KIND]}),
        ("repeat", {"enum": list(community.REPEATS.values)}),
        ("date", DATE),
        ("masa tithi solar_month nakshatra", {"type": ["integer", "string"]}),
        ("part", {"enum": list(community.PARTS.values)}),
        ("time scheme description", TEXT),
        ("minutes days remind", INTEGER),
        required=["name", "kind"],
    ),
    "Contents": _object(*_CONTENTS, required=[]),
    "Subscription": _object(
        *_CONTENTS,
        ("feed_url edit_url api_url page_url", TEXT),
        ("place", _ref("Place")),
        ("readings", _list(_list(_object(("hindu_date condition", TEXT))))),
        ("notes", _list(TEXT)),
    ),
    "Error": _object(("error", TEXT), ("field", _maybe(TEXT))),
}


def _json(schema: Schema) -> Schema:
    return {"content": {"application/json": {"schema": schema}}}


def _queries(helps: dict[str, str]) -> list[Schema]:
    return [
        {
            "name": name,
            "in": "query",
            "description": text,
            "schema": TEXT | ({"enum": list(CHOICES[name].values)} if name in CHOICES else {}),
        }
        for name, text in helps.items()
    ]


def _operation(summary: str, answer: Schema, status: int = 200, **more: Any) -> Schema:
    refusal = {"description": "A refusal that names its cause.", **_json(_ref("Error"))}
    responses = {str(status): {"description": summary, **answer}, "default": refusal}
    return {"summary": summary, "responses": responses, **more}


def specification(root: str) -> Schema:
    span = {"year": "A year from 300 to 2200.", "from": "The first date.", "to": "The last date."}
    listing, subscription = _queries(span | HELP), _json(_ref("Subscription"))
    token = [{"name": "token", "in": "path", "required": True, "schema": TEXT}]
    if_match = {"name": "If-Match", "in": "header", "schema": TEXT}
    contents, csv = _json(_ref("Contents")), {"content": {"text/csv": {"schema": TEXT}}}
    hints = {"date-order": "day-first or month-first.", "encoding": "Such as cp1252."}
    search = {
        "q": "A name or its beginning, or a postal code.",
        "lat": "With lon and instead of q: gives the nearest town.",
        "lon": HELP["lon"],
    }
    paths = {
        "/days": {
            "get": _operation("Up to 1,100 days.", _json(_list(_ref("Day"))), parameters=listing)
        },
        "/periods": {
            "get": _operation("Up to 1,100 days.", _json(_list(_ref("Period"))), parameters=listing)
        },
        "/events": {
            "get": _operation("Up to 10 years.", _json(_list(_ref("Event"))), parameters=listing)
        },
        "/places": {
            "get": _operation(
                "Places, best first.",
                _json(_list(_ref("Place"))),
                parameters=_queries(search),
            )
        },
        "/convert": {
            "get": _operation(
                "The days that a date names.",
                _json(_ref("Conversion")),
                parameters=_queries(CONVERSION_FIELDS | HELP),
            )
        },
        "/subscriptions": {
            "post": _operation("A new subscription.", subscription, 201, requestBody=contents)
        },
        "/subscriptions/{token}": {
            "parameters": token,
            "get": _operation("The subscription, with its ETag.", subscription),
            "put": _operation(
                "Replaces those of options, dates, title and public that are sent.",
                subscription,
                requestBody=contents,
                parameters=[if_match | {"required": True}],
            ),
            "delete": _operation("Deletes it for good.", {}, 204, parameters=[if_match]),
        },
        "/subscriptions/{token}/feed-url": {
            "parameters": token,
            "post": _operation("Replaces the feed URL.", subscription),
        },
        "/subscriptions/{token}/dates.csv": {
            "parameters": token,
            "get": _operation("The family dates.", csv),
            "post": _operation(
                "Adds the dates that it lacks from a file.",
                subscription,
                requestBody={"content": csv["content"] | {"application/octet-stream": {}}},
                parameters=_queries(hints),
            ),
        },
        "/openapi.json": {"get": _operation("This document.", _json({"type": "object"}))},
    }
    return {
        "openapi": "3.1.0",
        "info": {"title": "Tithical", "version": version("tithical")},
        "servers": [{"url": root}],
        "paths": {f"/api/v1{path}": item for path, item in paths.items()},
        "components": {"schemas": _SCHEMAS},
    }

"""Routes for monitors and crawlers, and the source that the licence promises."""

import io
import zipfile
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

import sqlalchemy as sa
from flask import Blueprint, Response, current_app, jsonify
from prometheus_client import CONTENT_TYPE_LATEST

import feedgen
import server
from server.monitoring.metrics import exposition
from server.services import services
from server.store.database import StoreError

blueprint = Blueprint("operations", __name__)

_PING = sa.text("SELECT 1")
# Google Calendar obeys robots.txt, so feeds, private ones too, must stay allowed.
_NOT_FOR_ROBOTS = (
    "/edit/", "/api/", "/month", "/preview", "/day", "/year", "/go", "/print", "/*day=", "/*month=",
)  # fmt: skip
_ROBOTS = "User-agent: *\n" + "".join(f"Disallow: {path}\n" for path in _NOT_FOR_ROBOTS)


@blueprint.get("/healthz")
def health() -> Response:
    """200 even without the database: feeds are still served, so the machine must stay in use."""
    try:
        services().store.database.read(_PING)
    except StoreError:
        return jsonify(status="degraded", database="unavailable")
    return jsonify(status="ok", database="ok")


@blueprint.get("/metrics")
def metrics() -> Response:
    return Response(exposition(), content_type=CONTENT_TYPE_LATEST)


@blueprint.get("/robots.txt")
def robots() -> Response:
    return Response(_ROBOTS, mimetype="text/plain")


@blueprint.get("/source.zip")
def source() -> Response:
    services().charge_computation()
    return Response(_running_source(str(current_app.template_folder)), mimetype="application/zip")


@cache
def _running_source(templates: str) -> bytes:
    folders = Path(feedgen.__file__).parent, Path(server.__file__).parent, Path(templates)
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for name in "METADATA", "licenses/LICENSE":
            archive.writestr(Path(name).name, distribution("tithical").read_text(name) or "")
        for folder in folders:
            for file in sorted(folder.rglob("*.*")):
                inner = file.relative_to(folder)
                if file.is_file() and not {"__pycache__", "templates"} & {*inner.parts}:
                    archive.write(file, folder.name / inner)
    return out.getvalue()

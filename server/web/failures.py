"""Turns every failure into a status and a sentence, in the form that the route speaks."""

from flask import Response, jsonify, make_response, render_template, request
from gunicorn.http.errors import ParseException
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from feedgen.errors import InputError
from server.monitoring import metrics
from server.monitoring.logs import log
from server.store.database import DiskFullError, StoreError
from server.store.subscriptions import ConflictError
from server.web.body import MAX_BODY


def explain(error: Exception) -> tuple[int, str]:
    if isinstance(error, InputError):
        return 400, str(error)
    if isinstance(error, ConflictError):
        return 412, "the subscription was changed elsewhere meanwhile, so nothing was saved"
    if isinstance(error, RequestEntityTooLarge):
        return 413, f"the request is larger than the limit of 1 MB ({MAX_BODY:,} bytes)"
    if isinstance(error, ParseException):
        return 400, "the body's chunked encoding is malformed"
    if isinstance(error, HTTPException):
        return error.code or 500, error.description or error.name
    if isinstance(error, StoreError):
        metrics.FAULTS.labels("database").inc()
        log.error("%s", error)
        if isinstance(error, DiskFullError):
            return 507, "the server's disk is full, so nothing was saved; what it had is safe"
        return 503, "the database is unavailable, or its disk is full or failing; try again soon"
    log.error("unexpected failure", exc_info=error)
    return 500, "something went wrong on the server; it has been logged"


def answer(error: Exception) -> Response:
    status, message = explain(error)
    if request.path.startswith("/api/"):
        response = jsonify(error=message, field=getattr(error, "field", None))
    elif request.path.endswith(".ics"):
        response = Response(message + "\n", mimetype="text/plain")
    else:
        response = make_response(
            render_template("error.html", error=error, status=status, message=message)
        )
    response.status_code = status
    response.headers["Cache-Control"] = "no-store"
    if isinstance(error, HTTPException):
        response.headers.extend(pair for pair in error.get_headers() if pair[0] != "Content-Type")
    if status == 503:
        response.headers.setdefault("Retry-After", "60")
    return response

"""A request's body, and the limit on it."""

from flask import request
from werkzeug.exceptions import RequestEntityTooLarge

MAX_BODY = 1_000_000


def whole_body() -> bytes:
    """A chunked body has no length to refuse by, and would be cut at the limit in silence."""
    data = request.get_data()
    if request.content_length is None and len(data) >= MAX_BODY:
        raise RequestEntityTooLarge
    return data

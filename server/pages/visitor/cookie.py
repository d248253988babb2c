"""The last options that a browser looked at. They stay in its own cookie, and nowhere else."""

from collections.abc import Mapping
from datetime import timedelta
from urllib.parse import parse_qsl, urlencode

from flask import Response, after_this_request, request

_COOKIE, _KEPT_FOR = "options", timedelta(400)
_LONGEST = 3000


def remembered() -> dict[str, str]:
    return dict(parse_qsl(request.cookies.get(_COOKIE, "")))


def remember(query: Mapping[str, str]) -> None:
    value = urlencode(query)
    if len(value) > _LONGEST:  # a browser would drop it
        return

    @after_this_request
    def set_cookie(response: Response) -> Response:
        response.set_cookie(
            _COOKIE,
            value,
            _KEPT_FOR,
            path=request.script_root or "/",
            secure=request.is_secure,
            httponly=True,
            samesite="Lax",
        )
        return response

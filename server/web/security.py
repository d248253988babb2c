"""The headers that say who may frame, script, cache or index an answer."""

from flask import Response, request

from server.web.delivery import SECURITY_HEADERS

_PAGE_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
    " frame-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors "
)
_PRIVATE_BLUEPRINTS = ("edit", "importing", "temple", "remembered", "read_link", "subscriptions")


def add_headers(response: Response) -> Response:
    headers = response.headers
    headers.update(SECURITY_HEADERS)
    if response.mimetype == "text/html":
        framed = request.endpoint in ("embed.widget", "read_link.widget")
        headers["Content-Security-Policy"] = _PAGE_POLICY + ("*" if framed else "'none'")
        if not framed:
            headers["X-Frame-Options"] = "DENY"
    if request.blueprint in _PRIVATE_BLUEPRINTS:
        headers["Cache-Control"] = "private, no-store"
        headers["X-Robots-Tag"] = "noindex"
    return response

"""The application factory."""

import time
from collections.abc import Iterable
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import Flask, Response, request
from flask.json.provider import DefaultJSONProvider
from werkzeug.middleware.proxy_fix import ProxyFix

from server.api import almanac, operations, subscriptions
from server.feeds import routes as feeds
from server.feeds.fast_path import with_fast_path
from server.monitoring import metrics
from server.monitoring.logs import log
from server.pages import caching, switcher, templating
from server.pages.answers import about, convert, festival, month, subscribe, today, year
from server.pages.editing import edit, importing, remembered, temple
from server.pages.publishing import embed, read_link, sheet
from server.services import Clock, Services, end_turn, utc_now
from server.settings import Settings
from server.web import failures, security
from server.web.body import MAX_BODY

_PAGES = (
    today,
    month,
    year,
    festival,
    subscribe,
    switcher,
    about,
    convert,
    embed,
    edit,
    importing,
    temple,
    remembered,
    read_link,
    sheet,
)


class _Json(DefaultJSONProvider):
    sort_keys = False


class _App(Flask):
    def log_exception(self, exc_info: Any) -> None:
        """Flask's own line would give the path."""
        log.error("could not answer a request", exc_info=exc_info)


def create_app(settings: Settings | None = None, now: Clock = utc_now) -> Flask:
    settings = settings or Settings.from_environment()
    packaged = Path(__file__).with_name("templates")  # a wheel has them here, a checkout beside
    templates = packaged if packaged.is_dir() else packaged.parents[1] / "templates"
    app = _App(__name__, template_folder=templates)
    app.config.update(MAX_CONTENT_LENGTH=MAX_BODY, SEND_FILE_MAX_AGE_DEFAULT=3600)
    app.url_map.merge_slashes = False  # that would redirect
    app.json = _Json(app)
    app.extensions["tithical"] = services = Services(settings, now)
    for views in feeds, almanac, subscriptions, operations, *_PAGES:
        app.register_blueprint(views.blueprint)
    templating.set_up(app)
    caching.set_up(app, settings)
    app.register_error_handler(Exception, failures.answer)
    app.after_request(security.add_headers)
    app.after_request(_observe)
    app.teardown_request(end_turn)

    wsgi: WSGIApplication = _entrance(app.wsgi_app, urlsplit(settings.base_url).path)
    if settings.proxies:
        wsgi = ProxyFix(wsgi, x_for=settings.proxies)
    app.wsgi_app = with_fast_path(wsgi, services)  # type: ignore[method-assign, assignment]
    return app


def _entrance(inner: WSGIApplication, prefix: str) -> WSGIApplication:
    """Starts the clock, and mounts the site under the base URL's path, which a proxy strips."""

    def enter(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        environ["tithical.began"], environ["SCRIPT_NAME"] = time.perf_counter(), prefix
        return inner(environ, start_response)

    return enter


def _observe(response: Response) -> Response:
    route = request.url_rule.rule if request.url_rule else "unknown"
    began = request.environ["tithical.began"]
    metrics.record_request(request.method, route, response.status_code, began)
    return response

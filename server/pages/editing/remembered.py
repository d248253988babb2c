"""The edit links that a device was asked to remember.

Each is a cookie of its own, which no script can read and only the edit pages are sent. A script's
storage would not do: Safari empties it after a week without a visit.
"""

import re
from datetime import timedelta

from flask import Blueprint, Response, make_response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from server.pages.forms.form import Form
from server.pages.language.complaints import NOTHING_HERE
from server.pages.language.translation import _, spoken_query
from server.services import services
from server.store.subscriptions import hash_of
from server.web import links

blueprint = Blueprint("remembered", __name__)

_PREFIX, _KEPT_FOR = "calendar-", timedelta(400)
_MOST_LISTED = 50
_READ_LINK = re.compile(r"/s/([\w-]+)")


def _cookie(token: str) -> str:
    return _PREFIX + hash_of(token)[:12]


@blueprint.app_template_global()
def is_kept(token: str) -> bool:
    return request.cookies.get(_cookie(token)) == token


def _keep(response: Response, token: str, *, forget: bool = False) -> None:
    response.set_cookie(
        _cookie(token),
        "" if forget else token,
        0 if forget else _KEPT_FOR,
        path=url_for("remembered.page"),
        secure=request.is_secure or services().settings.base_url.startswith("https:"),
        httponly=True,
        samesite="Lax",
    )


@blueprint.after_app_request
def _renew(response: Response) -> Response:
    token = (request.view_args or {}).get("token", "")
    if request.endpoint == "edit.page" and is_kept(token):
        _keep(response, token)
    return response


@blueprint.get("/edit")
def page() -> Response:
    return _listing(Form())


@blueprint.post("/edit/find")
def find() -> ResponseReturnValue:
    """From any form of a feed's address to its page."""
    address = request.form.get("address", "")
    read_link = _READ_LINK.search(address)
    if read_link and services().store.version(hash_of(read_link[1])):
        return redirect(links.path("read_link.page", spoken_query(), token=read_link[1]), 303)
    unknown = _(NOTHING_HERE)
    return _listing(Form({"address": address}, {"address": unknown})), 404


def _listing(form: Form) -> Response:
    """Renews the cookies of the calendars that still exist, and drops the rest."""
    tokens = [token for token in request.cookies.values() if is_kept(token)][:_MOST_LISTED]
    opened = {token: services().store.open(token) for token in tokens}
    calendars = [subscription for subscription in opened.values() if subscription]
    response = make_response(
        render_template("editing/remembered.html", calendars=calendars, form=form)
    )
    for token, subscription in opened.items():
        _keep(response, token, forget=subscription is None)
    return response


@blueprint.post("/edit/<token>/remember")
def remember(token: str) -> ResponseReturnValue:
    services().subscription(token)
    forget, query = "forget" in request.form, spoken_query()
    back = "temple.page" if request.form.get("back") == "temple" else "edit.page"
    address = (
        links.path("remembered.page", query) if forget else links.path(back, query, token=token)
    )
    response = make_response(redirect(address, 303))
    _keep(response, token, forget=forget)
    return response

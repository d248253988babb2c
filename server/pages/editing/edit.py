"""A subscription's own page. Its URL is the only key, so it is never cached or sent on."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from flask import Blueprint, Response, make_response, redirect, render_template, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import NotFound

from feedgen.errors import InputError
from feedgen.family.dates import FamilyDate, check_count
from feedgen.feed import Feed
from feedgen.options import Options, parse
from feedgen.places import search
from feedgen.text import as_integer
from server.pages.answers.agenda import today_at
from server.pages.editing import family_form
from server.pages.editing.family_outlook import Outlook, outlooks
from server.pages.forms.form import Form
from server.pages.forms.options import options_form, read_options
from server.pages.language import complaints
from server.pages.language.translation import later, spoken_query
from server.pages.switcher import new_town, with_calendar
from server.services import services
from server.store.database import StoreError
from server.store.editions import first_edition, next_edition, pinned
from server.store.subscriptions import ConflictError, Subscription
from server.web import editing, failures, links, uploads
from server.web.query import option_values
from server.work import costs
from server.work.turns import REFUSALS

blueprint = Blueprint("edit", __name__)

_DONE = {
    "created": later("Your calendar is ready. Bookmark this page before you go on."),
    "saved": later("Saved. Calendar apps will show the change when they next refresh."),
    "imported": later(
        "The dates are imported. Calendar apps will show them when they next refresh."
    ),
    "replaced": later("The old address has stopped working. Subscribe again with the new one."),
}
_NO_READINGS = later(
    "The Hindu dates are left out, because too much is being worked out just now."
    " Open this page again in a minute to see them."
)

_OTHER_PAGES = ("temple", "importing")

_Preview = tuple[FamilyDate, Outlook]


@blueprint.before_request
def limit_writes() -> None:
    if request.method == "POST" and request.endpoint != "edit.preview":
        services().charge_write()


@blueprint.post("/edit")
def create() -> ResponseReturnValue:
    feed = first_edition(parse(option_values(request.form)), [])
    return _done(services().store.create(feed), "created")


@blueprint.get("/edit/<token>")
def page(token: str) -> Response:
    subscription = services().subscription(token)
    chosen = _date_with(request.args.get("change", ""), subscription.feed)
    forms = {"date_form": family_form.filled(chosen, subscription.feed.options)} if chosen else {}
    return _render(subscription, [_DONE.get(request.args.get("done", ""), "")], forms=forms)


@blueprint.get("/edit/<token>/dates.csv")
def export(token: str) -> ResponseReturnValue:
    return uploads.export(services().subscription(token).feed)


@blueprint.post("/edit/<token>/preview")
def preview(token: str) -> str:
    """The part of the page that shows a date before it is saved. Nothing is stored."""
    feed, form = services().subscription(token).feed, family_form.as_sent(request.form)
    family_date = outlook = None
    with form.checking("name"):
        family_date, outlook = _previewed(form, feed)
    return render_template(
        "editing/_family_preview.html",
        form=form,
        family_date=family_date,
        outlook=outlook,
        words=feed.options.words,
    )


def _previewed(form: Form, feed: Feed) -> _Preview:
    named = Form(form.values | {"name": form.values.get("name", "").strip() or "…"})
    family_date = family_form.read(named, feed, _date_with(form.values.get("key", ""), feed))
    with services().turn(1 + costs.of_readings([family_date])):
        return family_date, outlooks(
            [family_date], feed.options, today_at(feed.options), thorough=True
        )[family_date]


@blueprint.post("/edit/<token>")
def act(token: str) -> ResponseReturnValue:
    """Runs the form's action. Whatever goes wrong, the page comes back with what was typed."""
    subscription, action = services().subscription(token), request.form.get("action", "")
    if action == "import":
        return redirect(links.path("importing.preview", token=token), 307)
    if action not in _ACTIONS:
        raise NotFound("that form is not one of this page's")
    form = family_form.as_sent(request.form) if action == "date" else Form(request.form.to_dict())
    problem, status = "", 400
    try:
        if request.form.get("edits") != str(subscription.feed.edits):
            raise ConflictError
        with form.checking("name"):
            return _ACTIONS[action](subscription, form)
    except (ConflictError, StoreError, *REFUSALS) as error:
        status, problem = failures.explain(error)
        problem = complaints.of_failure(error, status, problem)
    form.values |= option_values(request.form) if action == "options" else {}
    return _render(subscription, problem=problem, forms={f"{action}_form": form}), status


def _save_date(subscription: Subscription, form: Form) -> ResponseReturnValue:
    feed = subscription.feed
    if "preview" in form.values:
        return _render(subscription, forms={"date_form": form}, previewed=_previewed(form, feed))
    old = _date_with(form.values.get("key", ""), feed)
    new = family_form.read(form, feed, old)
    dates = (
        [new if family_date is old else family_date for family_date in feed.dates]
        if old
        else [*feed.dates, new]
    )
    check_count(len(dates))
    return _done(services().store.save(subscription, next_edition(feed, dates=dates)), "saved")


def _pick_reading(subscription: Subscription, form: Form) -> ResponseReturnValue:
    feed = subscription.feed
    old = _date_named(form, feed)
    number = as_integer("reading", form.values.get("reading"), 0, len(editing.readings(feed)[old]))
    dates = [
        replace(family_date, reading=number or None) if family_date is old else family_date
        for family_date in feed.dates
    ]
    return _done(services().store.save(subscription, next_edition(feed, dates=dates)), "saved")


def _remove_date(subscription: Subscription, form: Form) -> ResponseReturnValue:
    feed = subscription.feed
    removed = _date_named(form, feed)
    dates = [family_date for family_date in feed.dates if family_date is not removed]
    saved = services().store.save(subscription, next_edition(feed, dates=dates))
    notice = later("The date has been removed. If that was a slip, it is still in the form below.")
    undo = family_form.filled(replace(removed, key=""), feed.options)
    return _render(saved, [notice], forms={"date_form": undo})


def _save_options(subscription: Subscription, form: Form) -> ResponseReturnValue:
    read, options = read_options(request.form, pinned(subscription.feed))
    if options is None:
        [(field, message)] = read.errors.items() or [("place", "give a town, or lat and lon")]
        raise InputError(message, field)
    return _save(subscription, options)


def _save(
    subscription: Subscription, options: Options, back: str = "edit.page"
) -> ResponseReturnValue:
    saved = services().store.save(subscription, next_edition(subscription.feed, options))
    # A note on the place is not stored, so a redirect would lose it.
    return _render(saved, [_DONE["saved"]]) if options.place_notes else _done(saved, "saved", back)


def _switch(subscription: Subscription, form: Form) -> ResponseReturnValue:
    """The town and calendar at the head of the page. The other options stay."""
    old = subscription.feed.options
    options = parse(with_calendar(old, form.values.get("calendar", "")))
    place = new_town(request.form, old.place)
    notes = search.notes(form.values["place"].strip(), place) if place else ()
    options = replace(options, place=place or old.place, place_notes=notes)
    back = form.values.get("back")
    return _save(subscription, options, f"{back}.page" if back in _OTHER_PAGES else "edit.page")


def _replace_url(subscription: Subscription, _: Form) -> ResponseReturnValue:
    return _done(services().replace_feed_url(subscription), "replaced")


def _delete(subscription: Subscription, _: Form) -> ResponseReturnValue:
    services().delete(subscription)
    return render_template("editing/deleted.html")


_ACTIONS: dict[str, Callable[[Subscription, Form], ResponseReturnValue]] = {
    "date": _save_date,
    "pick": _pick_reading,
    "remove": _remove_date,
    "options": _save_options,
    "switch": _switch,
    "replace": _replace_url,
    "delete": _delete,
}


def _done(subscription: Subscription, what: str, page: str = "edit.page") -> ResponseReturnValue:
    return redirect(links.path(page, spoken_query(done=what), token=subscription.edit_token), 303)


def _date_with(key: str, feed: Feed) -> FamilyDate | None:
    return next((family_date for family_date in feed.dates if family_date.key == key), None)


def _date_named(form: Form, feed: Feed) -> FamilyDate:
    """One that is not there has been removed since the page was shown."""
    if family_date := _date_with(form.values.get("key", ""), feed):
        return family_date
    raise ConflictError


def _render(
    subscription: Subscription,
    notices: Sequence[str] = (),
    problem: str = "",
    forms: dict[str, Form] | None = None,
    previewed: _Preview | None = None,
) -> Response:
    """A client over its limit still gets its forms, and what it typed, but no Hindu dates."""
    feed, refusal = subscription.feed, None
    options, words = feed.options, feed.options.words
    understood = {
        family_date: Outlook([], [], family_date.place_notes()) for family_date in feed.dates
    }
    try:
        if feed.dates:
            with services().turn(1 + costs.of_readings(feed.dates)):
                understood = outlooks(feed.dates, options, today_at(options))
    except REFUSALS as error:
        refusal, notices = error, [*notices, _NO_READINGS]
    blank = {
        "options_form": options_form(options),
        "date_form": family_form.blank(options),
    }
    html = render_template(
        "editing/edit.html",
        feed=feed,
        options=options,
        words=words,
        token=subscription.edit_token,
        edit_url=links.absolute("edit.page", token=subscription.edit_token),
        subscribe=links.to_private(subscription),
        outlooks=understood,
        previewed=previewed or (None, None),
        questions=family_form.LABELS,
        goes_by_star=family_form.goes_by_star(options),
        notices=[notice for notice in (*notices, *complaints.notes(options)) if notice],
        problem=problem,
        **blank | (forms or {}),
    )
    if refusal and request.method != "POST":  # a form's status tells whether it was saved
        return make_response(html, refusal.code, refusal.get_headers())
    return make_response(html)

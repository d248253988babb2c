"""The part of editing that a temple needs: a title, its own events, and making them public."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date, datetime, timedelta

from flask import Blueprint, redirect, render_template, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import NotFound

from feedgen.calendar_events.collect import upcoming
from feedgen.community.days import amanta_masa
from feedgen.community.events import FIELDS, PARTS, CommunityEvent, parse_event
from feedgen.errors import InputError
from feedgen.feed import Feed
from feedgen.names.words import Words
from feedgen.options import parse
from feedgen.ranges import Range
from feedgen.text import as_name
from server.pages.answers.agenda import today_at
from server.pages.forms.form import Form
from server.pages.language import complaints
from server.pages.language.translation import _, later, page_language
from server.services import services
from server.store.database import StoreError
from server.store.editions import first_edition, next_edition, with_community
from server.store.subscriptions import ConflictError, Subscription
from server.web import failures, links
from server.web.query import option_values
from server.work.turns import REFUSALS

blueprint = Blueprint("temple", __name__)

_AHEAD, _DATES_SHOWN = timedelta(400), 3
_REPEATS = {
    "once": later("Once"),
    "yearly": later("Every year"),
    "monthly": later("Every month"),
    "fortnightly": later("Every fortnight"),
}
_WAYS = {
    "once-date": ("date",),
    "yearly-date": ("date",),
    "yearly-lunar": ("masa", "tithi", "part"),
    "yearly-solar": ("solar_month", "tithi", "part"),
    "yearly-star": ("solar_month", "nakshatra", "part"),
    "monthly-tithi": ("tithi", "part"),
    "monthly-star": ("nakshatra", "part"),
    "fortnightly-tithi": ("tithi", "part"),
}
"""The answers to "When?", and the fields that each needs. temple.css hides the others."""
_OF_WAYS = {field for fields in _WAYS.values() for field in fields}
_PART_NAMES = dict.fromkeys(("sunrise", "sunset", "moonrise"), "label")


@blueprint.before_request
def limit_writes() -> None:
    if request.method == "POST":
        services().charge_write()


@blueprint.post("/edit/temple")
def create() -> ResponseReturnValue:
    feed = first_edition(parse(option_values(request.form)), [])
    return _back_to(services().store.create(feed), {})


@blueprint.get("/edit/<token>/temple")
def page(token: str) -> str:
    subscription = services().subscription(token)
    event = _event_with(request.args.get("change", ""), subscription.feed)
    return _render(subscription, event_form=_filled(event, subscription.feed) if event else Form())


@blueprint.post("/edit/<token>/temple")
def act(token: str) -> ResponseReturnValue:
    """Whatever goes wrong, the page comes back with what was typed."""
    subscription, action = services().subscription(token), request.form.get("action", "")
    if action not in _ACTIONS:
        raise NotFound("that form is not one of this page's")
    old, form, problem, status = subscription.feed, Form(request.form.to_dict()), "", 400
    try:
        if request.form.get("edits") != str(old.edits):
            raise ConflictError
        saved = services().store.save(subscription, _ACTIONS[action](next_edition(old), form))
        if action == "remove" and (event := _event_with(form.values["key"], old)):
            return _render(saved, removed=True, event_form=_filled(replace(event, key=""), old))
        return _back_to(saved, {"done": action})
    except InputError as error:
        field = error.field if error.field in form.values else "name"
        form.errors[str(field)] = _complaint(error, form.values.get(error.field or ""))
    except (ConflictError, StoreError) as error:
        status, english = failures.explain(error)
        problem = complaints.of_failure(error, status, english)
    return _render(subscription, problem=problem, **{f"{action}_form": form}), status


def _complaint(error: InputError, typed: str | None) -> str:
    is_blank = typed is not None and not typed.strip()
    return _("Fill this in.") if is_blank else complaints.of_input(error)


def _back_to(subscription: Subscription, query: dict[str, str]) -> ResponseReturnValue:
    query = query | {"lang": page_language()}
    address = links.path("temple.page", query, token=subscription.edit_token)
    return redirect(address + (f"#{query['done']}-card" if "done" in query else ""), 303)


def _set_title(feed: Feed, form: Form) -> Feed:
    return replace(feed, title=as_name("title", form.values.get("title")))


def _save_event(feed: Feed, form: Form) -> Feed:
    way, typed = form.values.get("way", ""), form.values
    if way not in _WAYS:
        raise InputError("say when the event falls", "way")
    for field in (*_WAYS[way], "time") if typed.get("minutes") else _WAYS[way]:
        if not typed.get(field):
            raise InputError(f"{field} is missing", field)
    values = {
        name: typed.get(name) for name in FIELDS if name in _WAYS[way] or name not in _OF_WAYS
    }
    new = parse_event(values | {"repeat": way.partition("-")[0]}, feed.options)
    if old := _event_with(typed.get("key", ""), feed):
        new = replace(new, key=old.key)
        return with_community(feed, [new if event is old else event for event in feed.community])
    return with_community(feed, [*feed.community, new])


def _remove_event(feed: Feed, form: Form) -> Feed:
    if (removed := _event_with(form.values.get("key", ""), feed)) is None:
        raise ConflictError
    return with_community(feed, [event for event in feed.community if event is not removed])


def _set_public(feed: Feed, form: Form) -> Feed:
    public = form.values.get("public") == "yes"
    if public and feed.dates and form.values.get("family") != "yes":
        raise InputError("tick the box to publish the family dates", "family")
    return replace(feed, public=public)


_ACTIONS: dict[str, Callable[[Feed, Form], Feed]] = {
    "title": _set_title,
    "event": _save_event,
    "remove": _remove_event,
    "public": _set_public,
}


def _event_with(key: str, feed: Feed) -> CommunityEvent | None:
    return next((event for event in feed.community if event.key == key), None)


def _own_masa(event: CommunityEvent, feed: Feed) -> int | None:
    """As the calendar now names it, which may not be as it was typed."""
    masa, scheme = amanta_masa(event), feed.options.reckoning.preset.months
    return masa and (masa - 1 + (scheme == "purnimanta" and bool(event.scheme))) % 12 + 1


def _filled(event: CommunityEvent, feed: Feed) -> Form:
    typed = replace(event, masa=_own_masa(event, feed)).values()
    values = {name: str(value) for name, value in typed.items()}
    given = values.keys() & _OF_WAYS - {"part"}
    way = next(
        way
        for way, fields in _WAYS.items()
        if way.startswith(event.repeat) and {*fields} - {"part"} == given
    )
    return Form(values | {"way": way, "key": event.key})


def _ways(words: Words) -> dict[str, str]:
    names = {
        "date": _("Date"),
        "masa": _("Lunar month"),
        "solar_month": _("Solar month"),
        "tithi": words.say("label", "tithi"),
        "nakshatra": words.say("label", "nakshatra"),
    }
    return {
        way: f"{_(_REPEATS[way.partition('-')[0]])}: "
        + ", ".join(names[field] for field in fields if field in names)
        for way, fields in _WAYS.items()
    }


def _rule(event: CommunityEvent, feed: Feed, words: Words) -> str:
    """When it falls, as its organiser gave it."""
    parts = [words.full_day(event.date)] if event.date else []
    if masa := _own_masa(event, feed):
        parts.append(words.masa([masa]))
    if event.solar_month:
        parts.append(words.sun_month(event.solar_month))
    if event.tithi:
        both_halves = event.repeat == "fortnightly"
        parts.append(words.name("tithi_alone" if both_halves else "tithi", event.tithi))
    if event.nakshatra:
        parts.append(words.name("nakshatra", event.nakshatra))
    if event.time:
        starts = datetime.combine(today_at(feed.options), event.time)
        parts += ["·", words.time(starts, starts)]
    return f"{_(_REPEATS[event.repeat])}: {' '.join(parts)}"


def _next_dates(feed: Feed) -> dict[str, list[date]]:
    """By each event's key. A client over its limit still gets its forms."""
    bare = replace(feed.options, events=frozenset(), include=frozenset())
    today = today_at(feed.options)
    dates: dict[str, list[date]] = {}
    try:
        if feed.community:
            with services().turn(1):
                for event in upcoming(bare, Range(today, today + _AHEAD), feed.community):
                    dates.setdefault(event.key.partition("-")[0], []).append(event.date)
    except REFUSALS:
        return {}
    return {key: days[:_DATES_SHOWN] for key, days in dates.items()}


def _render(subscription: Subscription, **shown: object) -> str:
    feed = subscription.feed
    words = replace(feed.options, lang=page_language()).words
    forms = {"title_form": Form({"title": feed.title}), "event_form": Form(), "public_form": Form()}
    return render_template(
        "editing/temple.html",
        feed=feed,
        options=feed.options,
        words=words,
        token=subscription.edit_token,
        feed_token=subscription.feed_token,
        rules={event.key: _rule(event, feed, words) for event in feed.community},
        next_dates=_next_dates(feed),
        ways=_ways(words),
        parts={part: words.say(_PART_NAMES.get(part, "part"), part) for part in PARTS.values},
        **forms | shown,
    )

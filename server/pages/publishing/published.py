"""What a page, a widget or a sheet shows: a feed's options, or a subscription by its read link."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from flask import Response, request
from werkzeug.exceptions import NotFound

from feedgen.calendar_events.event import Event
from feedgen.feed import Feed
from feedgen.names.words import Words
from feedgen.options import CHOICES
from server.pages.answers.agenda import today_at
from server.pages.caching import cached_page
from server.pages.language.complaints import NO_WIDGET
from server.pages.language.translation import speak
from server.pages.publishing.revealed import revealed_options
from server.pages.visitor.visit import Visit
from server.services import services
from server.store.subscriptions import hash_of
from server.web import links
from server.work import costs


class Published(NamedTuple):
    feed: Feed
    token: str = ""
    digest: str = ""

    @property
    def visit(self) -> Visit:
        options = self.feed.options
        return Visit(revealed_options(options) if self.token else options)

    @property
    def query(self) -> dict[str, object]:
        """What its links carry. A token stands for all the options but the language."""
        return {"lang": self.feed.options.lang} if self.token else self.visit.query()

    @property
    def subscribe(self) -> links.Subscribe:
        if self.token:
            return links.to_stored(self.token, self.feed)
        return links.to_public(self.feed.options)

    def page(self, render: Callable[[], str], cost: int = 1) -> Response:
        """Limited like any page. A family's is not kept, as nothing would erase it."""
        feed = self.feed
        speak(feed.options.lang)
        return cached_page(
            self.visit,
            (today_at(feed.options), self.digest),
            render,
            cost + costs.of_readings(feed.dates),
            keep=not self.token or (feed.public and not feed.dates),
        )


def subscription(token: str, *, only_public: bool = False) -> Published:
    """In its own language, unless the address names another."""
    store, feed_hash = services().store, hash_of(token)
    version = store.version(feed_hash)
    if version is None:
        raise NotFound("there is no such calendar: the link is mistyped, deleted or replaced")
    if only_public and not version.is_public:
        raise NotFound(NO_WIDGET)
    feed = store.feed(feed_hash, version)
    lang = CHOICES["lang"].get(request.args.get("lang", "")) or feed.options.lang
    speak(lang)
    return Published(replace(feed, options=replace(feed.options, lang=lang)), token, version.digest)


def hour_of(event: Event, words: Words) -> str:
    starts = event.starts if event.timed else None
    return words.time(starts, event.date).replace(" ", "\N{NO-BREAK SPACE}") if starts else ""


def headline(event: Event, words: Words) -> str:
    return " · ".join(filter(None, [event.title, hour_of(event, words)]))

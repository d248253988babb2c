"""Absolute links, and the ways to subscribe to a feed."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, quote, unquote, urlencode, urlsplit

from flask import current_app, request, url_for
from werkzeug.datastructures import MultiDict
from werkzeug.exceptions import HTTPException

from feedgen.calendar_events.event import Event
from feedgen.feed import Feed
from feedgen.ical import Links
from feedgen.observances.catalogue import catalogue
from feedgen.options import LIST_NAMES, Options
from server.services import services
from server.store.subscriptions import Subscription

GOOGLE_URL_LIMIT = 256


def path(endpoint: str, query: Mapping[str, object] | None = None, **parts: Any) -> str:
    return with_query(url_for(endpoint, **parts), query)


def with_query(page: str, query: Mapping[str, object] | None) -> str:
    return f"{page}?{urlencode(query, safe=',/')}" if query else page


def local(address: str) -> tuple[str, "MultiDict[str, str]"]:
    """The path and query of one of this site's pages; for any other address, the front page."""
    page, _, query = address.partition("?")
    routes = current_app.url_map.bind("")
    try:
        endpoint, parts = routes.match(unquote(page).removeprefix(request.script_root), "GET")
    except HTTPException:
        endpoint, parts = "today.page", {}
    return url_for(endpoint, **parts), MultiDict(parse_qsl(query))


def absolute(endpoint: str, query: Mapping[str, object] | None = None, **parts: Any) -> str:
    base = urlsplit(services().settings.base_url or request.host_url)
    return f"{base.scheme}://{base.netloc}{path(endpoint, query, **parts)}"


def lasting_query(options: Options) -> dict[str, str]:
    """For a URL that must work for years."""
    return options.place.coordinates() | options.choices()


@cache
def _observance_ids() -> frozenset[str]:
    return frozenset(name for record in catalogue().values() for name in record.ids)


def has_page(event: Event) -> bool:
    """Whether `/festival/ID` knows it. Any other event is shown on its day's page."""
    return event.id in _observance_ids()


def with_event_links(feed: Feed, base_url: str) -> Feed:
    """Only with a base URL: a feed is shared, so no request's Host header may shape it."""
    if not base_url:
        return feed
    options = feed.options
    # A feed's size is limited, so the address has only what the page needs.
    choices = {name: value for name, value in options.choices().items() if name not in LIST_NAMES}
    place = replace(options.place, name=options.place.short_name)
    query = urlencode(place.query() | choices, safe="/")
    return replace(feed, links=Links(base_url, _page_of, query))


def _page_of(event: Event) -> str:
    return f"festival/{event.id}" if has_page(event) else "day"


def file_name(options: Options, title: str = "") -> str:
    """Thunderbird names a calendar after this. ASCII, so that it is safe in a header."""
    name = title or f"{options.reckoning.calendar.capitalize()} {options.place.short_name}"
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return re.sub("[^A-Za-z0-9]+", "-", plain)[:40].strip("-") or file_name(options)


class Subscribe(NamedTuple):
    url: str
    name: str
    downloads: dict[int, str]
    page: str
    """Where a phone subscribes: given the feed's own address, a browser would download it."""

    @property
    def mailto(self) -> str:
        return "mailto:?" + urlencode({"subject": self.name, "body": self.page}, quote_via=quote)

    @property
    def webcal(self) -> str:
        return "webcal:" + self.url.partition(":")[2]

    @property
    def too_long(self) -> bool:
        return max(len(self.url), len(self.webcal)) > GOOGLE_URL_LIMIT

    @property
    def is_local(self) -> bool:
        return urlsplit(self.url).hostname in ("localhost", "127.0.0.1", "::1")

    @property
    def clients(self) -> dict[str, str]:
        outlook = "/calendar/0/addfromweb/?" + urlencode(
            {"url": self.url, "name": self.name}, quote_via=quote
        )
        return {
            "Google Calendar": "https://calendar.google.com/calendar/r?cid="
            + quote(self.webcal, ""),
            "Apple Calendar": self.webcal,
            "Outlook.com": "https://outlook.live.com" + outlook,
            "Microsoft 365": "https://outlook.office.com" + outlook,
        }


def _years() -> tuple[int, int]:
    year = services().now().year
    return year, year + 1


def to_public(options: Options) -> Subscribe:
    query = lasting_query(options)
    return Subscribe(
        absolute("feeds.named", query, name=file_name(options)),
        Feed(options).name,
        {year: path("feeds.download", query, year=year) for year in _years()},
        absolute("subscribe.page", options.query() | {"lang": options.lang}),
    )


def to_private(subscription: Subscription) -> Subscribe:
    return to_stored(subscription.feed_token, subscription.feed)


def to_stored(token: str, feed: Feed) -> Subscribe:
    return Subscribe(
        absolute("feeds.private_named", token=token, name=file_name(feed.options, feed.title)),
        feed.name,
        {year: path("feeds.private_download", token=token, year=year) for year in _years()},
        absolute("feeds.private", token=token).removesuffix(".ics"),
    )

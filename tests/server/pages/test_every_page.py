"""What holds for every page."""

import re

import pytest

PAGES = [
    "/",
    "/?place=Pune",
    "/month",
    "/embedding?place=Pune",
    "/convert?date=2026-01-01",
    "/nowhere",
]


@pytest.mark.parametrize("path", [*PAGES, "/embed"])
def test_only_the_widget_may_be_framed_and_nothing_loads_from_elsewhere(client, path):
    response = client.get(path)
    policy = response.headers["Content-Security-Policy"]
    assert policy.endswith("frame-ancestors *" if path == "/embed" else "frame-ancestors 'none'")
    assert "unsafe" not in policy and "default-src 'none'" in policy
    assert not re.search(r"<(script|img|link|iframe)[^>]*(src|href)=\"(https?:)?//", response.text)
    assert 'href="/source.zip"' in response.text


@pytest.mark.parametrize(
    "path",
    [
        "/day?day=0300-01-01",
        "/day?day=2200-12-31",
        "/day?lat=78&lon=15&day=2026-06-21",
        "/?lat=-89&lon=0",
        "/festival/holi?day=2200-12-31",
        "/year?year=2200&q=holi",
    ],
)
def test_pages_at_the_edges_of_time_and_the_earth(client, path):
    assert "<h1>" in (response := client.get(path)).text and response.status_code == 200


@pytest.mark.parametrize("page", ["/", "/day", "/year", "/subscribe", "/festival/holi"])
def test_a_places_name_and_a_search_stay_text(client, page):
    markup = '"><img src=x>{name}'
    html = client.get(
        page, query_string={"lat": 18.5, "lon": 73.9, "name": markup, "q": markup}
    ).text
    assert "&lt;img src=x&gt;{name}" in html and "<img src=x" not in html

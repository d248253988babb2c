import re

import pytest

from feedgen.observances.catalogue import catalogue
from tests.server.pages.reading import text_of


@pytest.mark.parametrize(
    ("agent", "first", "said"),
    [("Android 15", "Google Calendar", "Send this link"), ("iPhone", "Apple Calendar", "confirm")],
)
def test_the_steps_are_for_the_device_and_a_public_host_is_not_warned(worker, agent, first, said):
    client = worker(base_url="https://example.org")
    client.get("/subscribe?place=Pune")  # another device's copy is in the cache
    page = text_of(client.get("/subscribe?place=Pune", headers={"User-Agent": agent}))
    assert re.search(r"(Google|Apple) Calendar(?! app)", page)[0] == first and said in page
    assert "cannot reach" not in page
    assert "cannot reach" in worker().get("/subscribe?place=Pune").text


def test_there_is_no_subscribe_link_until_a_place_is_given(client):
    assert "webcal:" not in client.get("/?calendar=tamil").text
    page = client.get("/?place=London&calendar=tamil").text
    assert "https://calendar.google.com/calendar/r?cid=webcal%3A%2F%2Flocalhost%2Ffeed" in page
    assert "London, Ontario, Canada" in page


def test_a_url_too_long_for_google_becomes_a_stored_subscription(client):
    options = {"place": "Pune", "include": ",".join(list(catalogue())[:20])}
    page = client.get("/", query_string=options).text
    assert "webcal:" not in page and "Make my short address" in page
    assert re.search(
        r'"webcal://localhost/s/[\w-]{24}/Amanta-Pune\.ics"',
        client.post("/edit", data=options, follow_redirects=True).text,
    )


@pytest.mark.parametrize(
    "choices", ["", "&events=festival,ekadashi&lang=ta", "&events=all&lang=ta", "&events=hora"]
)
def test_the_builder_says_when_a_choice_shortens_the_feed(client, choices):
    query = f"lat=13&lon=80&calendar=tamil{choices}"
    shortened = b"feed-shortened" in client.get(f"/feed.ics?{query}").data
    assert shortened == ("all" in choices or "hora" in choices)
    assert ('class="notice why"' in client.get(f"/subscribe?{query}").text) == shortened

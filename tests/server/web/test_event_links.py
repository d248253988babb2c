"""Each event of a feed links to its page."""

from tests.ics import ics_events
from tests.server.subscribing import subscribe

BASE = "https://example.org/panchang"
FEED = "/download/2026.ics?lat=13.09&lon=80.28&name=Chennai, India&calendar=tamil&lang=ta"


def links(data, kind):
    return {event.x_tithical_id.value: event.url.value for event in ics_events(data, kind)}


def test_an_event_links_to_a_page_that_gives_its_date_in_its_language(worker):
    client = worker(base_url=BASE)
    data = client.get(FEED).data
    pongal, last_day = links(data, "festival")["pongal"], links(data, "tithi")["tithi"]
    assert pongal.startswith(f"{BASE}/festival/pongal?") and last_day.endswith("day=2026-12-31")
    page = client.get(pongal.removeprefix(BASE)).text
    assert 'aria-current="true"><time datetime="2026-01-14"' in page and '<html lang="ta"' in page
    assert client.get(last_day.removeprefix(BASE)).status_code == 200


def test_there_are_no_links_without_a_base_url_and_setting_one_renews_the_cache(worker):
    assert b"\r\nURL" not in worker().get(FEED).data
    assert b"\r\nURL" in worker(base_url=BASE).get(FEED).data


def test_a_private_feeds_links_hold_no_token(worker):
    client = worker(base_url=BASE)
    url = subscribe(client)["feed_url"].removeprefix(BASE)
    data = client.get(url).data
    assert links(data, "birthday")["birthday"].startswith(f"{BASE}/day?")
    assert url[3:-4].encode() not in data.replace(b"\r\n ", b"")

"""Pages are cached and limited, and a crawler cannot starve the feeds."""

import threading
from concurrent.futures import ThreadPoolExecutor, as_completed
from itertools import islice
from urllib.robotparser import RobotFileParser

from server.pages.answers import month
from tests.server.pages.temples import temple

FEED = "/feed.ics?place=Pune&events=ekadashi"


def months(count):
    return [f"/month?month=2026-{n % 12 + 1}&lat={n}&lon=0&tz=UTC" for n in range(count)]


def test_a_crawler_spends_only_the_allowance_for_pages_and_a_cached_page_is_free(worker):
    client = worker(compute_limit="3/minute")
    answers = [client.get(path) for path in months(4)]
    assert [answer.status_code for answer in answers] == [200, 200, 200, 429]
    assert int(answers[-1].headers["Retry-After"]) > 0
    assert client.get(months(1)[0]).text == answers[0].text
    held = {"If-None-Match": answers[0].headers["ETag"]}
    assert client.get(months(1)[0], headers=held).status_code == 304
    assert client.get(FEED).status_code == 200


def test_crawlers_at_many_addresses_leave_the_feeds_their_places_in_line(client, monkeypatch):
    gate, app = threading.Event(), client.application
    monkeypatch.setattr(month, "month_context", lambda _: gate.wait(20) and {})
    monkeypatch.setattr(month, "render_template", lambda *_, **__: "a month")

    def ask(path, number):
        address = {"REMOTE_ADDR": f"198.51.100.{number}"}
        return app.test_client().get(path, environ_base=address).status_code

    with ThreadPoolExecutor(81) as pool:
        try:
            crawl = [pool.submit(ask, path, n) for n, path in enumerate(months(80))]
            refused = [one.result() for one in islice(as_completed(crawl, 20), 64)]
            feed = pool.submit(ask, FEED, 0)
        finally:
            gate.set()
    assert set(refused) == {503} and feed.result() == 200
    assert [one.result() for one in crawl].count(200) == 16


def test_a_cached_page_is_not_another_languages_or_another_days(client, clock):
    def title(language):
        client.delete_cookie("options")
        html = client.get("/day?place=Pune", headers={"Accept-Language": language}).text
        return html.partition("<title>")[2].partition(" ·")[0]

    assert title("en") == "20 Dec 2026" != title("hi")
    clock.now = clock.now.replace(day=21)
    assert title("en") == "21 Dec 2026"


def test_robots_may_read_feeds_but_not_the_endless_pages(client):
    robots = RobotFileParser()
    robots.parse(client.get("/robots.txt").text.splitlines())
    allowed = [
        path
        for path in (
            FEED,
            "/s/a/b.ics",
            "/download/2027.ics",
            "/festival/holi",
            "/month",
            "/year",
            "/day",
        )
        if robots.can_fetch("*", path)
    ]
    assert allowed == [FEED, "/s/a/b.ics", "/download/2027.ics", "/festival/holi"]


def test_a_crawler_of_a_temples_months_spends_nothing_of_the_feeds_allowance(worker):
    made = temple(worker())
    client = worker(compute_limit="2/hour")
    months = [f"{made['page_url']}?month=2027-0{month}" for month in (1, 2, 3, 1)]
    assert [client.get(url).status_code for url in months] == [200, 200, 429, 200]
    assert client.get("/feed.ics?events=purnima").status_code == 200

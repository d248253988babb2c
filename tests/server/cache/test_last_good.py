from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from unittest import mock

import pytest

from feedgen.feed import Feed
from tests.samples import AMMA
from tests.server.patches import broken_database, broken_generator
from tests.server.subscribing import FEED, change, subscribe


def test_when_the_generator_fails_subscribers_get_the_last_good_copy(worker, backends, clock):
    client = worker(**backends)
    made = subscribe(client)
    good = [client.get(url).data for url in (FEED, made["feed_url"])]
    change(client, made, dates=[])
    clock.now += timedelta(31)
    with broken_generator():
        assert [worker(**backends).get(url).data for url in (FEED, made["feed_url"])] == good
        assert client.get(FEED + "&lang=hi").status_code == 500
    assert all(
        client.get(url).data != old for url, old in zip((FEED, made["feed_url"]), good, strict=True)
    )


def test_a_client_over_its_limit_gets_last_months_copy_and_not_an_error(worker, clock):
    client = worker(compute_limit="1/minute")
    december = client.get(FEED).data
    clock.now += timedelta(31)
    assert client.get(FEED).data == december


def test_when_the_database_fails_only_live_subscriptions_are_served(worker, backends, tmp_path):
    first, second = worker(**backends), worker(**backends)
    live, deleted, replaced = (subscribe(first, lang=lang) for lang in ("en", "hi", "ta"))
    good = [second.get(made["feed_url"]).data for made in (live, deleted, replaced)][0]  # noqa: RUF015
    first.delete(deleted["api_url"])
    first.post(replaced["api_url"] + "/feed-url")
    assert len(list(tmp_path.glob("cache/*/private-*"))) == 2  # the deleted one's is erased
    with broken_database():
        assert second.get(live["feed_url"]).data == good
        assert [second.get(made["feed_url"]).status_code for made in (deleted, replaced)] == [
            404,
            404,
        ]
        assert second.get("/s/never-seen.ics").status_code == 503
        assert second.get("/healthz").json["status"] == "degraded"


def served_in_an_outage(client, url):
    with broken_database():
        return client.get(url).data


@pytest.mark.parametrize("dates", [[AMMA], []], ids=["with dates", "without"])
def test_a_new_feed_url_inherits_the_last_good_copy(worker, backends, tmp_path, dates):
    client = worker(**backends)
    made = subscribe(client, dates)
    good = client.get(made["feed_url"]).data
    for _ in range(2):
        new = client.post(made["api_url"] + "/feed-url").json["feed_url"]
    assert served_in_an_outage(worker(**backends), new) == good
    client.delete(made["api_url"])
    assert not list(tmp_path.glob("cache/*/private-*"))


def test_a_node_that_hears_late_of_a_new_feed_url_keeps_its_copy(worker, postgres, tmp_path):
    url = postgres.new_database()
    here, there = (worker(database_url=url, data_dir=tmp_path / name) for name in "ab")
    made = subscribe(here)
    good = there.get(made["feed_url"]).data
    new = here.post(made["api_url"] + "/feed-url").json["feed_url"]
    there.application.extensions["tithical"].last_good.catch_up()
    assert served_in_an_outage(there, new) == good
    assert b"no such feed" in served_in_an_outage(there, made["feed_url"])


def test_deleting_or_editing_a_twin_leaves_the_others_copy(worker, backends):
    client = worker(**backends)
    kept, deleted, edited = (subscribe(client) for _ in range(3))
    [good] = {client.get(made["feed_url"]).data for made in (kept, deleted, edited)}
    client.delete(deleted["api_url"])
    assert served_in_an_outage(client, kept["feed_url"]) == good
    client.get(change(client, edited, dates=[])["feed_url"])
    assert served_in_an_outage(client, kept["feed_url"]) == good


def test_a_deletion_during_a_renewal_leaves_no_copy(client, clock, tmp_path):
    made, assembled = subscribe(client), Feed.assembled
    client.get(made["feed_url"])
    clock.now += timedelta(31)

    def deleted_meanwhile(*arguments):
        with ThreadPoolExecutor(1) as pool:
            pool.submit(client.application.test_client().delete, made["api_url"]).result()
        return assembled(*arguments)

    with mock.patch.object(Feed, "assembled", deleted_meanwhile):
        client.get(made["feed_url"])
    assert client.get(made["feed_url"]).status_code == 404
    assert list(tmp_path.glob("cache/*/private-*")) == []

import gzip
from datetime import timedelta
from unittest import mock

import brotli

from feedgen import parts
from tests.server.patches import broken_database
from tests.server.subscribing import FEED, change, subscribe


def computing():
    return mock.patch.object(parts, "occasional_events", wraps=parts.occasional_events)


def test_a_family_on_another_worker_reuses_its_town(worker, backends, tmp_path):
    worker(**backends).get(FEED)
    client = worker(**backends)
    made = change(client, subscribe(client), title="Ours")
    with computing() as computed:
        assert b"Amma" in client.get(made["feed_url"]).data
    assert computed.call_count == 0
    assert len(list(tmp_path.glob("cache/*/parts-*"))) == 1


def test_a_familys_dates_are_not_in_the_parts_that_its_feed_leaves(client, tmp_path):
    client.get(subscribe(client)["feed_url"])
    [path] = tmp_path.glob("cache/*/parts-*")
    written = brotli.decompress(path.read_bytes()[4:].partition(b"\n")[2])
    assert b"Purnima" in written and b"Amma" not in written


def test_parts_give_what_a_new_server_gives(worker, clock, tmp_path):
    point = FEED + ",tithi,festival&lat=13.08&lon=80.27"
    used = worker()
    used.get(point + "&name=Home")
    clock.now += timedelta(31)
    for url in point, point + "&lang=ta", point + "&tz=Asia/Dubai":
        assert used.get(url).data == worker(data_dir=tmp_path / "new").get(url).data


def test_another_releases_parts_are_not_used(worker):
    worker().get(FEED)
    with mock.patch("server.feeds.routes.RELEASE", "next"), computing() as computed:
        client = worker()
        client.get(subscribe(client)["feed_url"])
    assert computed.call_count == 1


def test_a_copy_stored_in_one_encoding_is_served_in_any(worker):
    forms = {"br": brotli.decompress, "gzip": gzip.decompress, "identity": bytes}
    for stored, unpack in forms.items():
        url = subscribe(worker())["feed_url"]
        plain = unpack(worker().get(url, headers={"Accept-Encoding": stored}).data)
        client = worker()
        with broken_database():
            for asked, read in forms.items():
                assert read(client.get(url, headers={"Accept-Encoding": asked}).data) == plain

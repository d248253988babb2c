import gzip
from datetime import timedelta
from unittest import mock

import brotli

from feedgen.rolling import parts
from server.cache.texts import unpack
from tests.samples import AMMA
from tests.server.patches import broken_database, broken_generator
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
    [parts], [text] = (tmp_path.glob(f"cache/*/{name}-*") for name in ("parts", "text"))
    table = parts.read_bytes().partition(f"{text.name} ".encode())[2]
    written = unpack(table) + unpack(text.read_bytes()[4:])
    assert b"Purnima" in written and b"Amma" not in written


def test_a_family_adds_under_ten_kilobytes_to_its_towns_cache(worker, tmp_path):
    def stored():
        return sum(path.stat().st_size for path in tmp_path.glob("cache/*/*"))

    client = worker(base_url="http://localhost")
    client.get("/feed.ics?place=Edison, NJ")
    before, options = stored(), {"place": "Edison, NJ"}
    made = client.post("/api/v1/subscriptions", json={"options": options, "dates": [AMMA] * 3}).json
    assert len(client.get(change(client, made, title="Ours")["feed_url"]).data) > 500_000
    assert 0 < stored() - before < 10_000


def test_a_familys_last_good_copy_outlives_its_towns_month(worker, backends, clock, tmp_path):
    client = worker(**backends)
    url = subscribe(client)["feed_url"]
    december = client.get(url).data
    for _ in range(2):
        clock.now += timedelta(31)
        client.get(FEED)
    # With Redis, a machine that has never served it can do so too.
    other = worker(data_dir=tmp_path / ("other" if backends else ""), **backends)
    with broken_database(), broken_generator():
        assert other.get(url).data == december


def test_a_lost_text_is_computed_again(worker, tmp_path):
    url = subscribe(worker())["feed_url"]
    good = worker().get(url).data
    [text] = tmp_path.glob("cache/*/text-*")
    text.unlink()
    client = worker()
    with broken_database():
        assert client.get(url).status_code == 503
    assert client.get(url).data == good and text.exists()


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
    for stored, decode in forms.items():
        url = subscribe(worker())["feed_url"]
        plain = decode(worker().get(url, headers={"Accept-Encoding": stored}).data)
        client = worker()
        with broken_database():
            for asked, read in forms.items():
                assert read(client.get(url, headers={"Accept-Encoding": asked}).data) == plain

"""What earlier releases stored still opens."""

import shutil

from server.store import backup
from tests.ics import ics_events
from tests.paths import FIXTURES
from tests.samples import AMMA

FORMAT_1_EDIT_TOKEN = "format-1-fixture-edit-token-0000"
FORMAT_1_FEED_URL = "/s/hEbq69gJRd-rWhGmG_l7zBi7.ics"


def assert_is_the_format_1_subscription(client):
    """Every later release must pass this unchanged."""
    found = client.get(f"/api/v1/subscriptions/{FORMAT_1_EDIT_TOKEN}").json
    assert found["feed_url"].endswith(FORMAT_1_FEED_URL)
    assert found["options"] == {
        "place": "Edison, New Jersey, United States", "calendar": "hindi", "lang": "hi",
        "ekadashi": "vaishnava", "events": "festival", "include": "onam", "exclude": "holi",
        "remind": "shraddha",
    }  # fmt: skip
    assert found["dates"] == [
        AMMA,
        {
            "name": "दादी",
            "kind": "shraddha",
            "masa": 7,
            "tithi": 23,
            "scheme": "purnimanta",
            "year": 1999,
        },
        {"name": "=Ravi", "kind": "star-birthday", "solar_month": 5, "nakshatra": 22, "remind": 7},
        {
            "name": "Us",
            "kind": "anniversary",
            "date": "1990-05-06",
            "place": "At sea",
            "lat": 1.5,
            "lon": -30.0,
            "tz": "UTC",
        },
    ]
    uids = {one.uid.value for one in ics_events(client.get(FORMAT_1_FEED_URL).data)}
    assert {
        "diwali-5128-db26f854b6@tithical",
        "birthday-aaab3c50f3-0-5128-db26f854b6@tithical",
    } <= uids


def test_a_format_1_database_opens_whole(worker, tmp_path):
    shutil.copy(FIXTURES / "format-1.sqlite", tmp_path / "tithical.sqlite")
    assert_is_the_format_1_subscription(worker())


def test_a_format_1_backup_restores_into_either_database(database, worker, backends):
    assert backup.restore(FIXTURES / "format-1.sqlite", database) == 1
    assert_is_the_format_1_subscription(worker(**backends))


def test_a_format_2_database_opens_whole(worker, tmp_path):
    """Every later release must pass this unchanged."""
    shutil.copy(FIXTURES / "format-2.sqlite", tmp_path / "tithical.sqlite")
    client = worker()
    found = client.get("/api/v1/subscriptions/format-2-fixture-edit-token-0000").json
    assert (found["title"], found["options"]["events"]) == ("Our family", "tarpanam")
    assert found["dates"] == [
        {
            "name": "Achan", "kind": "shraddha", "date": "2018-08-30", "place": "Kochi",
            "by": "star", "reading": 1, "rites": ["annual", "first-year"],
        },
        {
            "name": "Dadi", "kind": "shraddha", "masa": 3, "tithi": 11, "adhika": True,
            "part": "madhyahna", "rites": ["pitru-paksha"], "circumstance": "sumangali",
        },
    ]  # fmt: skip
    feed = client.get("/s/orL1CbiKaPNDIp6RI2mn6OLS.ics").data
    assert {
        "shraddha-db414c89f2-0-5128-17aa15d6a6@tithical",
        "pitru-paksha-shraddha-e07f6f750c-0-5128-17aa15d6a6@tithical",
    } <= {one.uid.value for one in ics_events(feed)}

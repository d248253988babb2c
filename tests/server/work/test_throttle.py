from unittest import mock

from feedgen import rows
from tests.samples import AMMA
from tests.server.subscribing import FEED, subscribe


def test_new_computation_is_limited_for_each_client_and_cached_reads_never(worker, backends):
    client = worker(compute_limit="2/minute", proxies=1, **backends)

    def status(lat, address):
        headers = {
            "X-Forwarded-For": f"203.0.113.{lat}, {address}"
        }  # the first is the client's lie
        return client.get(f"{FEED}&lat={lat}&lon=0&tz=UTC", headers=headers).status_code

    assert [status(lat, "192.0.2.1") for lat in (1, 2, 3, 1, 2)] == [200, 200, 429, 200, 200]
    assert status(3, "192.0.2.2") == 200
    assert [status(lat, f"2001:db8::{lat}") for lat in (4, 5, 6)] == [200, 200, 429]


def test_forwarded_addresses_count_for_nothing_without_a_configured_proxy(worker):
    client = worker(write_limit="1/minute")
    answers = [
        client.post("/api/v1/subscriptions", json={}, headers={"X-Forwarded-For": f"192.0.2.{n}"})
        for n in (1, 2)
    ]
    assert [answer.status_code for answer in answers] == [201, 429]
    assert int(answers[1].headers["Retry-After"]) <= 60


def test_a_range_is_charged_by_its_years_and_a_refusal_costs_nothing(worker, backends):
    client = worker(compute_limit="12/minute", **backends)
    ranges = ["from=1901-01-01&to=1910-12-31", "from=1911-01-01&to=1913-12-31"]
    ranges += ["year=1914", "year=1915", "year=1916"]
    with mock.patch.object(rows, "event_rows", return_value=[]):
        statuses = [client.get(f"/api/v1/events?{one}").status_code for one in ranges]
    assert statuses == [200, 429, 200, 200, 429]


def test_work_that_costs_more_than_the_whole_limit_can_still_be_had(worker):
    with mock.patch.object(rows, "event_rows", return_value=[]):
        answer = worker(compute_limit="2/minute").get(
            "/api/v1/events?from=1901-01-01&to=1910-01-01"
        )
    assert answer.status_code == 200


def test_many_dates_are_charged_and_the_edit_page_still_works_over_the_limit(client, worker):
    family = [
        AMMA | {"name": f"Born {year}", "date": f"{year}-01-01"} for year in range(1960, 2010)
    ]
    made, limited = subscribe(client, family), worker(compute_limit="4/minute")
    shown, bare = (limited.get(made["edit_url"]) for _ in range(2))
    assert (shown.status_code, "Pausha" in shown.text.partition("Add a date")[0]) == (200, True)
    assert (bare.status_code, "Pausha" in bare.text.partition("Add a date")[0]) == (429, False)
    assert "Born 1969" in bare.text and "left out" in bare.text and "Retry-After" in bare.headers

    seen = {"If-Match": client.get(made["api_url"]).headers["ETag"]}
    refused = limited.put(made["api_url"], json={"options": {"lang": "hi"}}, headers=seen)
    assert (refused.status_code, client.get(made["api_url"]).json) == (429, made)
    assert limited.post(made["edit_url"], data={"action": "delete", "edits": 0}).status_code == 200

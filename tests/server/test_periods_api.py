import json

from feedgen.options import parse
from server.store import document


def test_the_api_lists_every_period_or_those_asked_for(client):
    query = "/api/v1/periods?from=2026-01-04&to=2026-01-04"
    assert {"hora", "lagna", "varjyam"} < {row["id"] for row in client.get(query).json}
    [row] = client.get(f"{query}&periods=gulika").json
    assert list(row) == ["date", "id", "name", "starts", "ends"]
    assert client.get("/api/v1/periods?from=2026-01-01&to=2030-01-01").json["field"] == "to"


def test_a_subscription_keeps_its_periods_and_one_stored_without_them_opens():
    feed = document.first_edition(parse({"periods": "hora", "events": "all,gulika"}), [])
    stored = json.loads(document.encode(feed))
    assert document.decode(json.dumps(stored), 0) == feed
    del stored["options"]["periods"]
    assert "rahu-kalam" in document.decode(json.dumps(stored), 0).options.period_ids()


def test_the_options_form_shows_the_periods_chosen_so_that_saving_it_keeps_them(client):
    made = {"options": {"events": "all,hora", "periods": "abhijit"}}
    page = client.get(client.post("/api/v1/subscriptions", json=made).json["edit_url"]).text
    assert 'value="hora" checked' in page and 'value="lagna" checked' not in page
    assert "selected>abhijit<" in page.partition('name="periods"')[2].partition("</select>")[0]


def test_the_month_and_the_widget_print_the_calendars_own_periods(client):
    for path in "/month?day=2027-01-15&", "/embed?view=today&":
        assert "Kuligai" in client.get(f"{path}calendar=tamil").text
        assert "Kuligai" not in client.get(f"{path}calendar=tamil&periods=none").text

from tests.samples import AMMA
from tests.server.subscribing import change, subscribe


def test_an_edit_from_a_stale_page_is_refused_and_keeps_what_was_typed(client):
    made = subscribe(client)
    change(client, made, dates=[])
    form = AMMA | {"action": "date", "edits": "0", "name": "Typed"}
    response = client.post(made["edit_url"], data=form)
    assert (response.status_code, 'value="Typed"' in response.text) == (412, True)
    assert client.post(made["edit_url"], data=form | {"edits": "1"}).status_code == 303


def test_the_edit_page_changes_options_replaces_and_deletes(client):
    made = subscribe(client, [])

    def post(action, edits, **form):
        return client.post(made["edit_url"], data={"action": action, "edits": edits, **form})

    assert 'id="place-error"' in post("options", 0, place="Xqzzy").text
    assert post("options", 0, place="Leicester", calendar="gujarati").status_code == 303
    assert post("replace", 1).status_code == 303
    assert client.get(made["feed_url"]).status_code == 404
    assert "has been deleted" in post("delete", 1).text


def test_the_options_form_shows_the_periods_chosen_so_that_saving_it_keeps_them(client):
    made = {"options": {"events": "all,hora", "periods": "abhijit"}}
    page = client.get(client.post("/api/v1/subscriptions", json=made).json["edit_url"]).text
    assert 'value="hora" checked' in page and 'value="lagna" checked' not in page
    assert "selected>abhijit<" in page.partition('name="periods"')[2].partition("</select>")[0]

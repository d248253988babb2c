def test_the_options_form_shows_the_periods_chosen_so_that_saving_it_keeps_them(client):
    made = {"options": {"events": "all,hora", "periods": "abhijit"}}
    page = client.get(client.post("/api/v1/subscriptions", json=made).json["edit_url"]).text
    assert 'value="hora" checked' in page and 'value="lagna" checked' not in page
    assert "selected>abhijit<" in page.partition('name="periods"')[2].partition("</select>")[0]


def test_the_month_and_the_widget_print_the_calendars_own_periods(client):
    for path in "/month?day=2027-01-15&", "/embed?view=today&":
        assert "Kuligai" in client.get(f"{path}calendar=tamil").text
        assert "Kuligai" not in client.get(f"{path}calendar=tamil&periods=none").text

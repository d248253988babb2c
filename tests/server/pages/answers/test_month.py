import pytest


def test_a_span_is_on_all_its_days_also_in_the_month_after_it_begins(client):
    october = client.get("/month?place=Pune&year=2026&month=10").text
    assert october.count('span">Pitru Paksha') == 10  # to the new moon of 10 October
    assert october.count('span">Navaratri') >= 9


@pytest.mark.parametrize("month", ["0300-01", "2200-12", "2011-12&place=Apia"])
def test_the_month_view_at_its_edges(client, month):
    assert client.get(f"/month?month={month}").text.count('<li class="weekday-') >= 30


def test_the_month_and_the_widget_print_the_calendars_own_periods(client):
    for path in "/month?day=2027-01-15&", "/embed?view=today&":
        assert "Kuligai" in client.get(f"{path}calendar=tamil").text
        assert "Kuligai" not in client.get(f"{path}calendar=tamil&periods=none").text


def test_a_sankranti_stands_out_only_where_it_is_the_regions_feast(client):
    def january(calendar):
        return client.get(f"/month?place=Surat&calendar={calendar}&month=2027-01").text

    assert 'event festival">Uttarayan (Makar Sankranti)' in january("gujarati")
    assert 'event sankranti">Makara Sankranti' in january("tamil")  # its feast is Pongal

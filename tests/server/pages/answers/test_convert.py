import re

from feedgen.convert.fields import FIELDS


def test_the_answer_comes_before_the_form(client):
    page = client.get("/convert?date=Chaitra Shukla 9, Saka 1946").text
    answer = re.search('class="answer">Wednesday, 17 Apr 2024<', page)
    assert answer.start() < page.index('name="date"')


def test_a_link_that_carries_only_the_town_and_calendar_fills_them_in(client):
    response = client.get("/convert?place=1264527&calendar=tamil&lang=en")
    assert response.status_code == 200
    assert 'value="Chennai, Tamil Nadu, India"' in response.text
    assert '<option value="tamil" selected>' in response.text


def test_the_form_has_every_field_and_unfolds_only_those_in_use(client):
    blank = client.get("/convert").text
    assert set(FIELDS) <= set(re.findall(r'name="([\w-]+)"', blank))
    assert " open>" not in blank
    page = client.get("/convert?era=onko&year=3&masa=1&tithi=1").text
    assert re.search(r"<details open>\s*<summary>Older", page)
    assert re.search('id="reign-error"[^>]*>several reigns', page)


def test_a_typed_date_stays_text(client):
    response = client.get("/convert", query_string={"date": '"><script>x</script>'})
    assert (response.status_code, "<script>x" in response.text) == (400, False)


def test_the_conversion_page(client):
    page = client.get("/convert?year=1942&masa=1&tithi=30&era=&adhika=&calendar=").text
    assert re.findall(r"<h2>\w+, ([\d-]+)</h2>", page) == ["2020-04-22", "2020-04-23"]
    assert re.search(
        'id="masa-error"[^>]*>Margashirsha was dropped',
        client.get("/convert?year=1885&masa=9&tithi=1").text,
    )

import re

from tests.server.pages.reading import query_of, text_of


def test_the_search_finds_any_regions_festival_by_any_name_this_year_and_next(client):
    found = text_of(client.get("/year?place=London&q=deepavali"))
    assert "8 Nov Sun Diwali" in found and "28 Oct Thu Diwali" in found and "Holi" not in found
    assert re.search(
        r'value="onam" aria-label="[^"]*">', client.get("/year?place=Pune&q=ONAM").text
    )
    assert "/festival/diwali" in client.get("/year?place=Pune&lang=hi&q=दीपावली").text


def test_ticks_set_include_and_exclude_and_take_them_back(client):
    form = {
        "listed": ["holi", "diwali", "onam", "pradosh", "pradosh", "?"],
        "keep": ["diwali", "onam", "pradosh"],
    }
    address = client.post("/year?place=Pune&events=all", data=form).location
    assert (query_of(address)["include"], query_of(address)["exclude"]) == ("onam", "holi,pradosh")
    year = address.replace("/subscribe", "/year")
    assert 'value="holi" aria-label="Holi">' in client.get(year).text
    again = client.post(year, data={"listed": ["holi", "onam"], "keep": ["holi"]}).location
    assert query_of(again)["exclude"] == "pradosh" and "include" not in query_of(again)

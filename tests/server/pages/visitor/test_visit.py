from tests.server.pages.reading import EDISON, carried, query_of


def test_the_last_town_is_remembered_and_an_address_overrules_it(client):
    assert "guesses" in client.get("/").text
    client.get(f"/month?{EDISON}")
    assert carried(client.get("/")) == query_of(f"?{EDISON}")
    assert carried(client.get("/?place=1259229&lang=en")) == {"place": "1259229", "lang": "en"}
    assert "New Delhi" in client.get("/embed").text


def test_a_spoiled_cookie_is_a_first_visit(client):
    client.set_cookie("options", "place=Xqzzy&lang=zz&what=1")
    assert "guesses" in client.get("/").text

from urllib.parse import urlsplit

from tests.server.pages.temples import temple
from tests.server.subscribing import subscribe


def test_a_device_remembers_a_calendar_only_when_asked(client):
    made = temple(client)
    token = made["edit_url"].rpartition("/")[2]
    assert "Set-Cookie" not in client.get(made["edit_url"]).headers
    cookie = client.post(made["edit_url"] + "/remember").headers["Set-Cookie"]
    assert "HttpOnly; Path=/edit; SameSite=Lax" in cookie
    assert token in client.get("/edit").text
    assert "Remembered on this device" in client.get(made["edit_url"]).text
    client.post(made["edit_url"] + "/remember", data={"forget": "yes"})
    assert token not in client.get("/edit").text
    client.post(made["edit_url"] + "/remember")
    client.delete(made["api_url"])
    assert "Max-Age=0" in client.get("/edit").headers["Set-Cookie"]


def test_a_feeds_address_leads_to_its_page(client):
    made = subscribe(client)
    for address in made["feed_url"], made["page_url"].replace("http", "webcal") + "/Name.ics":
        found = client.post("/edit/find", data={"address": address})
        assert found.location == urlsplit(made["page_url"]).path + "?lang=en"
    assert client.post("/edit/find", data={"address": "/s/unknown.ics"}).status_code == 404

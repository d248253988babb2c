import io
import zipfile


def test_a_new_server_is_healthy(client):
    assert client.get("/healthz").json["status"] == "ok"


def test_robots_may_fetch_feeds(client):
    assert "/feed" not in (robots := client.get("/robots.txt").text) and "/s/" not in robots


def test_the_server_gives_its_own_source_and_licence(client):
    names = zipfile.ZipFile(io.BytesIO(client.get("/source.zip").data)).namelist()
    assert {"feedgen/ical.py", "server/app.py", "templates/base.html", "LICENSE"} <= set(names)

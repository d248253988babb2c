import io
import zipfile


def test_health_robots_and_source(client):
    assert client.get("/healthz").json["status"] == "ok"
    assert "/feed" not in (robots := client.get("/robots.txt").text) and "/s/" not in robots
    names = zipfile.ZipFile(io.BytesIO(client.get("/source.zip").data)).namelist()
    assert {"feedgen/ical.py", "server/app.py", "templates/base.html", "LICENSE"} <= set(names)

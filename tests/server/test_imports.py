import io

from tests.server.helpers import subscribe


def test_the_edit_page_imports(client):
    url = subscribe(client, [])["edit_url"]
    form = {"file": (io.BytesIO(b"Name;DOB\nA;14/8/1961"), "a.csv")}
    target = client.post(url, data={"action": "import"}).location
    assert "are imported" in client.post(target, data=form, follow_redirects=True).text
    assert b"A,birthday,1961-08-14" in client.get(url + "/dates.csv").data

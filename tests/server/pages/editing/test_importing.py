import html
import io
import re
from datetime import date, time

import pytest

from tests.feedgen.family.importing.files import workbook
from tests.samples import AMMA
from tests.server.subscribing import change, subscribe

SHEET = (
    "Name,DOB,Time,Place,Gotra\nAmma,14/8/1961,06:30,Madurai,Atri\n"
    '"<b>""Anu",15/9/2024,06:30,Kerala,\nRavi,16/9/2024,,,\n'
)


def preview(client, made, data):
    form = {"file": (io.BytesIO(data), "family")}
    return client.post(made["edit_url"] + "/import", data=form)


def offered(page):
    return [html.unescape(text) for text in re.findall('name="date" value="(.*?)"', page.text)]


def names(client, made):
    return [one["name"] for one in client.get(made["api_url"]).json["dates"]]


def test_the_page_shows_each_row_as_understood_and_saves_those_ticked(client):
    made = subscribe(client)
    page = preview(client, made, SHEET.encode())
    # Onam 2024 fell on the twelfth of Bhadrapada's bright half.
    for shown in "15 Sep 2024", "06:30", "Thiruvananthapuram", "Bhadrapada Shukla Dwadashi":
        assert shown in page.text
    for said in "New: 2. Already in your calendar: 1.", "Gotra", "your own town", "&lt;b&gt;":
        assert said in page.text
    assert page.headers["Cache-Control"] == "private, no-store"
    assert names(client, made) == ["Amma"]

    change(client, made, dates=[AMMA, AMMA | {"name": "Meanwhile"}])
    for _ in range(2):
        saved = client.post(made["edit_url"] + "/import/save", data={"date": offered(page)[:2]})
        assert saved.status_code == 303
    assert names(client, made) == ["Amma", "Meanwhile", '<b>"Anu']


@pytest.mark.parametrize(
    ("data", "status", "said"),
    [(SHEET.encode() + b"X,soon", 400, "row 5: "), (b" " * 1_000_001, 413, "limit of 1 MB")],
    ids=["bad", "large"],
)
def test_a_refused_file_imports_nothing_and_the_form_comes_back(client, data, status, said):
    made = subscribe(client, [])
    page = preview(client, made, data)
    assert (page.status_code, said in page.text, 'type="file"' in page.text) == (status, True, True)
    assert client.post(made["api_url"] + "/dates.csv", data=data).status_code == status
    assert client.post(made["edit_url"] + "/import/save", data={"date": "{"}).status_code == 400
    assert names(client, made) == []


def test_a_form_from_an_older_page_is_sent_on(client):
    url = subscribe(client, [])["edit_url"]
    response = client.post(url, data={"action": "import"})
    assert (response.status_code, response.location.endswith("/import")) == (307, True)


def test_the_api_reads_a_workbook_or_a_card(client):
    url = subscribe(client, [])["api_url"] + "/dates.csv"
    book = workbook(
        ["Name", "DOB", "TOB", "POB", "Gotra"],
        ["Amma", date(1961, 8, 14), time(6, 30), "Madurai", "Atri"],
    )
    answer = client.post(url, data=book).json
    assert answer["dates"] == [AMMA]
    assert answer["notes"] == ["These columns were not used: 'Gotra'."]
    card = io.BytesIO(b"BEGIN:VCARD\nFN:Appa\nBDAY:19610814\nEND:VCARD\n")
    assert client.post(url, data={"file": (card, "a.vcf")}).json["dates"][1]["name"] == "Appa"

"""A crawl in Tamil of the notes and errors that `feedgen` words in English."""

import ast
import io
import re
from urllib.parse import urlsplit

import pytest

from server.pages.language.retelling import RETOLD
from tests.paths import ROOT
from tests.server.pages.reading import PLACE, latin_words

TAMIL = {"Accept-Language": "ta"}
HOME = {"Asia", "Kolkata"}
# The date box's examples, which are in the letters that it reads best.
EXAMPLES = {"Jan", "Chaitra", "Shukla", "Saka", "Boishakh", "Ramadan"}
RULER = {"Dibyasingha", "Deb"}


@pytest.fixture
def made(client):
    options = {"lat": 13, "lon": 80, "name": "சென்னை", "lang": "ta"}
    dates = [{"name": "அம்மா", "kind": "birthday", "masa": 1, "tithi": 5}]
    body = {"options": options, "dates": dates, "title": "கோயில்"}
    urls = client.post("/api/v1/subscriptions", json=body).json
    return {name: urlsplit(urls[f"{name}_url"]).path for name in ("edit", "page")}


def send(client, path, **fields):
    edits = re.search(r'name="edits" value="(\d+)"', client.get(path).text)[1]
    return client.post(path, data=fields | {"edits": edits}, headers=TAMIL)


def test_the_english_that_is_retold_is_still_written_somewhere():
    folders = "family", "places", "convert", "community", "calendars"
    paths = [path for name in folders for path in (ROOT / "feedgen" / name).rglob("*.py")]
    paths += [ROOT / "feedgen/text.py", *(ROOT / "server").rglob("*.py")]
    written = " ".join(
        node.value
        for path in paths
        if path.name != "retelling.py"
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    )
    sources = [source for listed in RETOLD.values() for source in listed]
    longest = {max(re.split(r"{\w+}|[:.,]", source), key=len).strip() for source in sources}
    assert {words for words in longest if words not in written} == set()


def test_a_mistyped_address_is_told_in_our_own_words(client):
    assert "Nothing is at this address" in client.get("/nothing").text


def test_a_temples_pages_have_no_english(client, made):
    for path in "{edit}/temple", "{page}", "{page}/print", "/edit", f"/print?{PLACE}":
        page = client.get(path.format_map(made), headers=TAMIL)
        assert (path, page.status_code, latin_words(page)) == (path, 200, set())


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({}, "மாதத்துடன்"),
        ({"name": "", "date": "1961-08-14"}, "நிரப்பு"),
        ({"date": "1961-08-14", "masa": 1}, "ஒன்றை மட்டும்"),
        ({"date": "1961-02-30"}, "1961-02-30"),
        ({"date": "1961-08-14", "time": "25:00"}, "18:30"),
        ({"kind": "star-birthday", "masa": 1, "tithi": 2}, "நட்சத்திரமும்"),
        ({"name": "அ" * 201, "date": "1961-08-14"}, "வரம்பு 200"),
    ],
)
def test_a_family_dates_error_gives_its_cause(client, made, fields, said):
    fields = {"action": "date", "name": "அப்பா", "kind": "birthday"} | fields
    page = send(client, made["edit"], **fields)
    assert (page.status_code, latin_words(page)) == (400, set()) and said in page.text


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"days": 40}, "1 முதல் 30"),
        ({"date": "2027-02-30"}, "2027-02-30"),
        ({"description": "அ" * 9000}, "வரம்பு"),
        ({"action": "public", "public": "yes"}, "கட்டத்தில்"),
    ],
)
def test_a_temple_events_error_gives_its_cause(client, made, fields, said):
    event = {"action": "event", "name": "பூஜை", "way": "once-date", "date": "2027-02-03"}
    page = send(client, made["edit"] + "/temple", **event | fields)
    assert (page.status_code, latin_words(page)) == (400, set()) and said in page.text


@pytest.mark.parametrize(
    ("text", "status", "said"),
    [
        ("%PDF", 400, "படிக்க முடியவில்லை"),
        ("அ,ஆ\n1,2", 400, "முதல் வரிசையில்"),
        ("name,birthday\nஅ,03/04/1961", 400, "வரிசை 2: நாள், மாதம்"),
        ("name,birthday\nஅ,நேற்று", 400, "நேற்று"),
        ("name,birthday\n,1961-08-14", 400, "வரிசை 2: பெயரோ"),
        ("name,birthday,time\nஅ,1961-08-14,25:00", 400, "18:30"),
        ("name,birthday,place\nஅ,1961-08-14,ஃஃஃஃ", 400, "இடம் கிடைக்கவில்லை"),
        ("name,birthday,ஃ\nஅ,14/08/61,1\nஆ,,2", 200, "1927 முதல் 2026"),
        ("name,birthday,tithi\nஅ,1961-08-14,11", 200, "வேறு திதி"),
        ("name,birthday\nஅ,2031-08-14", 200, "எதிர்கால"),
        ("BEGIN:VCARD\nFN:அ\nBDAY:1961-08-14\nEND:VCARD", 200, "வரிசை 1"),
    ],
)
def test_an_imports_notes_and_refusals(client, made, text, status, said):
    upload = {"file": (io.BytesIO(text.encode()), "dates.csv")}
    page = client.post(made["edit"] + "/import", data=upload, headers=TAMIL)
    assert (page.status_code, latin_words(page) - HOME) == (status, set()) and said in page.text


@pytest.mark.parametrize(
    ("query", "status"),
    [
        ("date=2024-01-15&mean-year=arya", 200),
        ("date=03/04/2024", 200),
        ("year=1946&masa=1&tithi=20&weekday=1&nakshatra=3&samvatsara=38", 200),
        ("year=1946&masa=1&tithi=2&adhika=yes", 400),
        ("year=1946", 400),
        ("date=நேற்று", 400),
    ],
)
def test_a_conversion_with_all_its_folds(client, query, status):
    page = client.get(f"/convert?{query}&{PLACE}&lang=ta")
    assert (page.status_code, latin_words(page) - EXAMPLES - RULER) == (status, set())


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ("place=Texas", ["Houston", "பல நேர மண்டலங்கள்", "America/Chicago"]),
        ("place=08820", ["08820 என்பது", "New Jersey"]),
        ("place=Chennai&tz=Eastern", ["Asia/Kolkata; America/New_York அல்ல"]),
        ("place=Springfield", ["எனக் கொள்ளப்பட்டது"]),
    ],
)
def test_a_note_on_a_place_keeps_its_facts(client, query, said):
    page = client.get(f"/day?{query}&lang=ta")
    assert [words for words in said if words not in page.text] == []
    assert not any(map(str.islower, latin_words(page)))

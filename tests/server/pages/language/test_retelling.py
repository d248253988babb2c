"""A crawl in Tamil of the notes and errors that `feedgen` words in English."""

import ast
import io
import re
from html import unescape
from urllib.parse import urlsplit

import pytest

from server.pages.language import retelling
from server.pages.language.retold import RETOLD
from server.store.database import StoreError
from tests.paths import ROOT
from tests.server.pages.language import messages
from tests.server.pages.reading import PLACE, latin_words

TAMIL = {"Accept-Language": "ta"}
HOME = {"Asia", "Kolkata"}
# The date box's examples, which are in the letters that it reads best.
EXAMPLES = {"Jan", "Chaitra", "Shukla", "Saka", "Boishakh", "Ramadan"}
NOT_ON_PAGES = [
    "dates must be a list",
    "give a date; or a tithi or a nakshatra alone, for every month; or masa and tithi;"
    " or solar_month with a tithi or a nakshatra",
    "give a name to search for, such as Chennai or 'Edison, NJ'",
    "give either year, or from and to, but not both",
    "give year, or both from and to",
    "part is only for a tithi or a nakshatra",
    "the range is reversed: from 7 is after to 7",
    "with 7, repeat must be 7, not 7",
]
"""Only the API and the commands take a range, a list of dates, or an event of any shape."""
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
    paths += [*(ROOT / "feedgen").glob("*.py"), *(ROOT / "server").rglob("*.py")]
    written = " ".join(
        node.value
        for path in paths
        if path.name != "retold.py"
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    )
    written += " ".join(messages.written())
    sources = [source for listed in RETOLD.values() for source in listed]
    longest = {max(re.split(r"{\w+}|[:.,]", source), key=len).strip() for source in sources}
    assert {words for words in longest if words not in written} == set()


def test_every_error_and_note_that_a_page_can_show_is_retold(client):
    """A new one needs a sentence in retold.py, unless no page can meet it."""
    written = messages.written()
    assert len(written) > 150
    with client.application.test_request_context("/?lang=ta"):
        assert [english for english in written if not retelling.find(english)] == NOT_ON_PAGES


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
        ("name,date of death\nஅ,2031-08-14", 400, "இறந்த தேதி எதிர்காலத்தில்"),
        ("name,birthday\nஅ,1961-08-14,1", 400, "வரிசை 2-இல் காற்புள்ளியோ"),
        ("name,birthday\nஅ,22507", 200, "வெறும் எண்கள்"),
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
    ("path", "said"),
    [
        ("/day?day=2201-01-01", "day: கி.பி. 300 முதல் 2200"),
        ("/month?month=2027", "இப்படி எழுதுங்கள்: 2026-03"),
        ("/month?calendar=tamul", "தேடினீர்களா: tamil"),
        ("/day?lat=95&lon=0", "lat: -90 முதல் 90"),
        ("/day?lat=13", "அட்சரேகை, தீர்க்கரேகை இரண்டையும்"),
        ("/day?lat=13&lon=80&tz=Mars", "மண்டலத்தைப் (Asia/Kolkata)"),
        ("/day?place=Apia&day=2011-12-30", "2011-12-30 விடுபட்டது"),
        ("/convert?date=5 Blorp 1946", "blorp' மாதமோ"),
        ("/convert?date=Chaitra Shukla 9 1946", "சக 1946"),
        ("/convert?era=onko&year=16&masa=1&tithi=1", "அங்க ஆண்டு இருக்கவில்லை"),
        ("/convert?era=onko&year=3&masa=1&tithi=1", "பல ஆட்சிகளில்"),
        ("/convert?era=saptarshi&year=3&masa=1&tithi=1", "மீண்டும் வரும்"),
        ("/convert?year=1885&masa=9&tithi=1", "க்ஷய மாதம்"),
        ("{page}/embed", "விட்ஜெட் இல்லை"),
    ],
)
def test_a_refusal_names_its_cause(client, made, path, said):
    page = client.get(path.format_map(made), headers=TAMIL)
    assert said in unescape(page.text)
    assert latin_words(page).isdisjoint({"the", "is", "not", "or", "of", "give", "as"})


def test_a_database_that_fails_is_not_called_busy(client, made, monkeypatch):
    def fail(*_):
        raise StoreError("down")

    monkeypatch.setattr(client.application.extensions["tithical"].store, "open", fail)
    page = client.get(made["edit"], headers=TAMIL)
    assert page.status_code == 503 and "தரவுத்தளத்தை" in page.text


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

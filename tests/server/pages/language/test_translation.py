"""The site's text is whole in every language, and so are the errors that a visitor can meet."""

import re

import pytest

from feedgen.calendars.presets import PRESETS
from feedgen.names.words import LANGUAGES
from server.pages.language.translation import catalogue
from tests.server.pages.reading import PLACE, PROPER_NAMES, latin_words
from tests.site_text import english
from tests.translations import SCRIPTS, shape

ENGLISH = english()


def test_every_language_with_a_script_of_its_own_has_a_catalogue():
    assert {lang for lang in LANGUAGES if catalogue(lang)} == SCRIPTS.keys()


@pytest.mark.parametrize(("lang", "block"), SCRIPTS.items())
def test_each_text_is_translated_in_its_own_script_with_its_blanks(lang, block):
    """`python -m tests.site_text LANG` lists what is missing."""
    assert catalogue(lang).keys() ^ set(ENGLISH) == set()
    for source, text in catalogue(lang).items():
        assert shape(text) == shape(source), source
        letters = filter(str.isalpha, PROPER_NAMES.sub("", re.sub(r"{\w+}", "", text)))
        assert all(0 <= ord(letter) - block < 0x80 for letter in letters), source


@pytest.mark.parametrize(
    "page",
    [
        "/?",
        "/day?",
        "/month?day=2026-11-08&",
        "/year?",
        "/festival/diwali?",
        "/subscribe?",
        "/about?",
    ],
)
def test_a_tamil_page_has_no_english_but_proper_names(client, page):
    assert latin_words(client.get(f"{page}{PLACE}&lang=ta")) == set()


@pytest.mark.parametrize(
    ("path", "status", "said", "repeated"),
    [
        ("/?place=Chennnai", 400, "இடம் கிடைக்கவில்லை", "Chennnai Chennai"),
        ("/subscribe?place=Xqzzy", 400, "பெரிய ஊரை", "Xqzzy"),
        ("/day?day=2026-02-30", 400, "2026-02-30 என்ற தேதி இல்லை", "day"),
        ("/month?calendar=klingon", 400, "தேர்வுகளில் இல்லை", "calendar klingon"),
        ("/festival/nothing", 404, "எதுவும் இல்லை", ""),
        ("/day?place=Goa", 200, "எனக் கொள்ளப்பட்டது", "Goa"),
    ],
)
def test_errors_and_notes_follow_the_browsers_language(client, path, status, said, repeated):
    response = client.get(path, headers={"Accept-Language": "ta-IN,en;q=0.5"})
    assert response.status_code == status and said in response.text
    words = latin_words(response)
    assert set(repeated.split()) <= words
    assert {word for word in words if word.islower()} <= {*repeated.split(), *PRESETS, "da"}


def test_too_many_requests_is_said_in_the_pages_language(worker):
    client = worker(compute_limit="1/minute")
    client.get("/day")
    refused = client.get("/month?lang=hi")
    assert refused.status_code == 429 and "बहुत अधिक अनुरोध" in refused.text


def test_the_address_overrules_the_browser_and_the_switch_keeps_the_page(client):
    html = client.get(
        "/month?place=1259229&month=2027-03&lang=en", headers={"Accept-Language": "ta"}
    ).text
    assert '<html lang="en"' in html
    assert re.search(
        r'href="/month\?place=1259229&amp;lang=gu&amp;month=2027-03"[^>]*>ગુજરાતી<', html
    )


def test_a_released_address_gives_its_own_feed_whatever_the_browser_prefers(client):
    html = client.get("/?place=Pune", headers={"Accept-Language": "ta"}).text
    assert '<html lang="ta"' in html and "lang=" not in re.search('"webcal:[^"]*"', html)[0]


def test_a_familys_own_pages_have_no_english_but_proper_names(client):
    options = {"lat": 13, "lon": 80, "name": "சென்னை", "lang": "ta"}
    dates = [{"name": "அம்மா", "kind": "birthday", "masa": 1, "tithi": 5}]
    made = client.post("/api/v1/subscriptions", json={"options": options, "dates": dates}).json
    tamil = {"Accept-Language": "ta"}
    for page in "?done=saved", "/import":
        assert latin_words(client.get(made["edit_url"] + page, headers=tamil)) == set()
    stale = client.post(made["edit_url"], data={"action": "delete", "edits": 9}, headers=tamil)
    assert stale.status_code == 412 and latin_words(stale) == set()

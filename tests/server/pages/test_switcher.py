import re
from html import unescape
from urllib.parse import urlsplit

import pytest

from tests.server.pages.reading import EDISON, query_of, text_of
from tests.server.pages.temples import temple
from tests.server.subscribing import subscribe


def switcher_of(page):
    return re.search('<form class="switcher".*?</form>', page.text, re.S)[0]


def fields_of(form):
    return {
        name: unescape(value) for name, value in re.findall('name="(.*?)".*? value="(.*?)"', form)
    }


@pytest.mark.parametrize("page", ["", "/temple", "/import"])
def test_an_edit_links_pages_change_the_saved_town_and_calendar_and_say_so(client, page):
    made = subscribe(client, place="Pune", calendar="marathi", exclude="holi", lang="mr")
    shown = client.get(made["edit_url"] + page)
    assert "This changes the saved calendar" in shown.text
    form = fields_of(switcher_of(shown)) | {"calendar": "tamil"}
    refused = client.post(made["edit_url"], data=form | {"place": "Xqzzy"})
    assert refused.status_code == 400 and "unknown place" in switcher_of(refused)
    saved = client.post(made["edit_url"], data=form | {"place": "Madurai"})
    assert urlsplit(saved.location).path == urlsplit(made["edit_url"]).path + page
    now = client.get(made["api_url"]).json
    assert "Madurai" in str(now["place"]) and now["dates"] == made["dates"]
    kept = {"calendar": "tamil", "school": "vakya", "exclude": "holi", "lang": "mr"}
    assert kept.items() <= now["options"].items()
    assert client.post(made["edit_url"], data=form).status_code == 412


def test_a_saved_point_stays_when_only_the_calendar_is_switched_and_a_guess_is_told(client):
    made = subscribe(client, lat=13.0827, lon=80.2707, name="Home")
    form = fields_of(switcher_of(client.get(made["edit_url"]))) | {"calendar": "telugu"}
    client.post(made["edit_url"], data=form)
    assert client.get(made["api_url"]).json["place"] == made["place"]
    moved = client.post(made["edit_url"], data=form | {"place": "Kerala", "edits": 1})
    assert "Kerala, India is a state" in moved.text


@pytest.mark.parametrize("page", ["", "/print", "/embedding"])
def test_a_read_links_pages_lead_to_another_town_without_the_token(client, page):
    made = temple(client, place="Pune", calendar="marathi")
    shown = client.get(made["page_url"] + page)
    assert "The saved one does not change" in shown.text
    assert made["page_url"].rpartition("/")[2] not in switcher_of(shown)
    form = fields_of(switcher_of(shown)) | {"place": "Madurai", "calendar": "marathi"}
    assert "Madurai" in client.get("/go", query_string=form, follow_redirects=True).text
    assert client.get(made["api_url"]).json == made


@pytest.mark.parametrize("page", ["", "/temple", "/import"])
def test_a_language_chosen_on_an_edit_links_page_follows_its_forms_and_links(client, page):
    url = urlsplit(subscribe(client)["edit_url"]).path
    body = client.get(f"{url}{page}?lang=ta").text.partition("</details>")[2]
    addresses = re.findall(f'(?:href|action|source)="({url}[^"]*)"', body)
    assert addresses and [to for to in addresses if "lang=ta" not in to and ".csv" not in to] == []
    saved = client.post(f"{url}?lang=ta", data={"action": "switch", "edits": 0})
    assert query_of(saved.location)["lang"] == "ta"


def go(client, back, **form):
    return client.get("/go", query_string={"back": back, "town": "", **form}).location


@pytest.mark.parametrize(
    "page",
    [
        "/",
        "/day",
        "/month",
        "/year",
        "/festival/diwali",
        "/subscribe",
        "/about",
        "/convert",
        "/nowhere",
    ],
)
def test_town_calendar_and_language_follow_every_link(client, page):
    html = client.get(f"{page}?{EDISON}").text
    html = re.sub('<details class="languages">.*?</details>', "", html, flags=re.S)
    pages = [
        url
        for url in re.findall('<a [^>]*href="(/[^"]*)"', html)
        if not re.search(r"\.(zip|ics)", url)
    ]
    assert len(pages) > 6
    assert [
        url for url in pages if not query_of(f"?{EDISON}").items() <= query_of(url).items()
    ] == []


def test_the_switcher_changes_one_thing_and_returns_to_the_page(client):
    back = "/month?place=Pune&calendar=tamil&school=vakya&exclude=holi&month=2027-03"
    moved = go(client, back, place="Leicester, England, United Kingdom", calendar="tamil")
    assert moved.startswith("/month?")
    assert query_of(moved) == query_of(back) | {"place": "2644668", "lang": "en"}
    changed = query_of(go(client, back, place="", calendar="marathi"))
    assert (changed["calendar"], changed["exclude"], "school" in changed) == (
        "marathi",
        "holi",
        False,
    )


def test_a_town_typed_over_a_guess_brings_its_own_calendar_and_festivals(client):
    chennai = go(
        client, "/year?place=1261481&festivals=own&guessed=1", place="Chennai", calendar="amanta"
    )
    year = text_of(client.get(chennai))
    assert "Pongal" in year and "Chhath" not in year and "guesses" not in year


def test_the_switcher_keeps_the_note_on_a_place(client):
    assert "is a state" in client.get(go(client, "/day", place="Kerala")).text


@pytest.mark.parametrize(
    "back", ["//example.org/", "https://example.org/month", "/\\example.org", ""]
)
def test_the_switcher_never_leaves_the_site(client, back):
    assert go(client, back, place="Pune").startswith("/?place=")


@pytest.mark.parametrize("page", ["/", "/subscribe", "/month", "/go"])
def test_a_mistake_shows_beside_its_field_and_keeps_what_was_typed(client, page):
    response = client.get(f"{page}?place=Chennnai&calendar=tamil")
    assert response.status_code == 400
    assert (
        'value="Chennnai"' in response.text and '<option value="tamil" selected>' in response.text
    )
    assert re.search('place-error"[^>]*>unknown place.*Did you mean Chennai', response.text)

import re

import pytest

from tests.server.pages.reading import EDISON, query_of, text_of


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

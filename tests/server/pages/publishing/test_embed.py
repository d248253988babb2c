import re
from html import unescape

import pytest

from tests.server.pages.temples import PUJA, READ_PAGES
from tests.server.subscribing import subscribe


@pytest.mark.parametrize("path", ["/embed?", "/embed?view=today", "/embed?view=month"])
def test_the_widget_has_no_english_but_proper_names(client, path):
    page = client.get(f"{path}&lang=ta&lat=13&lon=80&name=சென்னை").text
    text = unescape(re.sub("<[^>]*>", " ", page))
    assert set(re.findall("[A-Za-z]+", text)) <= {"Tithical", "AGPL", "GeoNames", "CC", "BY"}


def test_only_a_public_calendar_has_a_widget(client):
    url = subscribe(client, [PUJA])["page_url"]
    statuses = [client.get(url + page).status_code for page in READ_PAGES]
    assert statuses == [200] * 3 + [404] * 5

import re
from datetime import UTC, datetime

import pytest

from tests.server.pages.reading import text_of


def test_the_front_page_gives_the_tithi_running_now_even_before_sunrise(client, clock):
    # Diwali's Amavasya runs from 11:28 on 8 November 2026 to 12:32 the next day, in India.
    for hour, day, tithi in (
        (5, 8, "Krishna Chaturdashi"),
        (7, 8, "Amavasya"),
        (20, 8, "Amavasya"),
        (8, 9, "Shukla Pratipada"),
    ):
        clock.now = datetime(2026, 11, day, hour, tzinfo=UTC)
        assert f"Now {tithi} until" in text_of(client.get("/?place=Pune"))


def test_rahu_kalam_is_drawn_in_its_eighth_of_daylight(client):
    html = client.get("/day?place=Pune&day=2026-11-09").text.partition('id="rahu-kalam"')[2]
    (dawn, daylight), (left, width) = (
        map(float, re.search(rf'class="{look}" x="([\d.]+)%" width="([\d.]+)%"', html).groups())
        for look in ("day", "bad")
    )
    assert (left, width) == pytest.approx((dawn + daylight / 8, daylight / 8), abs=0.03)  # a Monday


@pytest.mark.parametrize(
    ("face", "hours"), [(24, ["12:00", "18:00", "00:00"]), (12, ["12:00 pm", "12:00 am"])]
)
def test_no_two_hours_under_the_drawing_read_alike(client, face, hours):
    html = client.get(f"/?place=Pune&clock={face}").text
    assert [" ".join(hour.split()) for hour in re.findall('class="hour".*?>(.*?)<', html)] == hours

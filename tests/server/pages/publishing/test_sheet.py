import re
from datetime import datetime, timedelta

import pytest

from server.pages.publishing.sheet_layout import COLUMN, HEIGHT
from tests.server.pages.temples import PUJA, temple


def days_of(page):
    return page.text.split('role="listitem"')[1:]


def lines_of(day, look):
    return re.findall(f'<text class="{look}"[^>]*>(.*?)<', day)


@pytest.mark.parametrize(
    ("query", "days"),
    [
        ("year=2027", 365),
        ("month=2026-02", 28),
        ("month=2200-12&months=12", 31),
        ("month=0300-01", 31),
        ("month=2011-12&place=Apia", 30),
    ],
)
def test_every_day_has_a_row_on_its_sheet(client, query, days):
    assert len(days_of(client.get(f"/print?{query}"))) == days


def test_a_sheet_gives_the_ends_that_the_api_does(client):
    days = days_of(client.get("/print?month=2027-02"))
    rows = client.get("/api/v1/days?from=2027-02-01&to=2027-02-28").json
    for day, row in zip(days, rows, strict=True):
        for limb, look in ("tithi", "tithi time"), ("nakshatra", "star time"):
            time, plus, _ = lines_of(day, look)[0].partition("+")
            ends = datetime.fromisoformat(row[f"{limb}_ends"]).replace(tzinfo=None)
            printed = datetime.fromisoformat(f"{row['date']}T{time}")
            assert abs(printed + timedelta(len(plus)) - ends) <= timedelta(seconds=31)


def test_a_twelve_hour_time_in_tamil_has_its_part_of_the_day_and_the_legend_explains_it(client):
    full, short = (client.get(f"/print?month=2027-02&lang=ta&clock={clock}") for clock in (24, 12))
    parts = "இஇஇஇ" + "க" * 8 + "பபபப" + "மமமம" + "இஇஇஇ"
    times = (lines_of(page.text, "tithi time") for page in (full, short))
    for time, shortened in zip(*times, strict=True):
        hour = int(time[:2])
        assert re.fullmatch(
            f"{parts[hour]}ா?\\.{(hour - 1) % 12 + 1}{re.escape(time[2:])}", shortened
        )
    assert "கா. காலை" in lines_of(short.text, "legend")[0] and "கா. காலை" not in full.text


def test_an_observance_that_began_last_month_opens_the_sheet(client):
    first_day = days_of(client.get("/print?month=2027-10"))[0]
    assert re.search("Navaratri[^<]* → \\d+ Oct", first_day)  # it began on 30 September


def test_the_most_events_with_the_longest_names_are_all_on_the_sheet(client):
    events = [
        {"kind": "event", "name": f"{number:03} " + "WW " * 65, "tithi": number % 15 + 1}
        for number in range(99)
    ]
    made = temple(client, [*events, PUJA | {"name": "W" * 200}], "Sri " * 50)
    page = client.get(made["page_url"] + "/print")
    assert " ".join(lines_of(page.text, "name")) == made["title"]
    own = " ".join(lines_of(page.text, "own"))
    assert [event for event in events if event["name"].strip() not in own] == []
    assert "W" * 200 in own
    for day in days_of(page):
        top = float(re.search(r"translate\(\S+ ([\d.]+)\)", day)[1])
        box = re.search(r'<rect class="(?:plain|feast)" x="0" y="(.*?)" .*? height="(.*?)"', day)
        bottom = float(box[1]) + float(box[2])
        assert top + bottom < HEIGHT
        for line in re.findall(r'"own" x="([\d.]+)" y="([\d.]+)" font.*?room="(.*?)"', day):
            x, y, room = map(float, line)
            assert y < bottom and x + room <= COLUMN

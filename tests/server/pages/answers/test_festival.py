import re
from datetime import datetime

from feedgen.calendars.almanac import almanac_for
from feedgen.observances.catalogue import catalogue
from feedgen.observances.occurrences import Observer
from feedgen.observances.returns import returns
from feedgen.options import parse
from server.pages.answers import charts
from tests.server.pages.reading import text_of


def test_a_festival_gives_ten_coming_years_its_reason_and_indias_day(client):
    response = client.get("/festival/deepavali?place=London")
    page = text_of(response)
    assert "Thursday, 28 Oct 2027" in page and "India: 29 Oct" in page and "pradosha" in page
    assert re.findall(r'<th scope="row">(\d+)', response.text) == list(map(str, range(2026, 2037)))
    assert 'og:description" content="Thursday, 28 Oct 2027' in response.text
    assert client.get("/festival/nothing").status_code == 404


def test_every_drawing_of_a_choice_marks_the_day_that_is_kept():
    options = parse({"place": "Edison, NJ", "calendar": "tamil"})
    almanac = almanac_for(options.place, options.reckoning, 2026)
    observer, drawn = Observer(almanac, options.ekadashi), 0
    for name in catalogue():
        observance = observer.customs[name]
        days = almanac.days(datetime(2026, 1, 1).date(), datetime(2026, 12, 31).date())
        for key in [
            key for key, one in returns(almanac, observance.rule).items() if one.day in days
        ][:1]:
            occurrence = observer.occurrence(observance, key)
            if chart := charts.of_choice(almanac, occurrence, options.words):
                drawn += 1
                assert [day.name for day in chart.days if day.look] == [
                    options.words.day(occurrence.date)
                ]
                assert len(chart.days) >= 2
    assert drawn > 300

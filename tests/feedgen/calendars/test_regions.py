"""Each region's own years and months. Dates are as almanacs print them."""

import pytest

import feedgen
from tests.lookups import day, event, event_near
from tests.published import minutes_apart
from tests.samples import PLACES, at_home


def test_years_are_named_and_turned_as_each_region_does():
    def heading(when, calendar):
        [row] = feedgen.events(when, when, events="tithi", **at_home(calendar))
        return row["reason"]

    assert "Vikram 2083 (Kalayukta)" in heading("2026-12-01", "gujarati")
    assert "Vikram 2082 (Pingala)" in heading("2026-11-01", "gujarati")
    assert "Gaurabda 539" in heading("2026-03-03", "gaudiya")
    assert "Gaurabda 540" in heading("2026-03-04", "gaudiya")
    assert "Purushottama" in heading("2026-06-01", "gaudiya")
    assert "Nija Jyeshtha" in heading("2026-06-20", "marathi")
    assert "Utkaliya 1433" in heading("2026-09-20", "odia")
    sunia = event_near("sunia", "2026-09-23", "odia")
    assert event("new-year", 2026, **at_home("odia"))["date"] == sunia["date"]
    assert "next name, Raudra" in event("new-year", 2026, calendar="hindi")["reason"]


@pytest.mark.parametrize(
    "options",
    [
        {"calendar": "tamil", "school": "vakya"},
        *({"calendar": c} for c in ("nepali", "bangladesh", "nanakshahi")),
    ],
)
def test_a_printed_calendars_months_are_the_same_at_every_place(options):
    def solar_dates(place):
        rows = feedgen.days("2026-01-01", "2027-12-31", **options, **place)
        return [(row["solar_month"], row["solar_day"]) for row in rows]

    assert all(solar_dates(place) == solar_dates(PLACES["Delhi"]) for place in PLACES.values())


def test_the_vakya_sankranti_is_the_almanacs():
    makara = event_near("makara-masa", "2026-01-15", "tamil", school="vakya")
    assert minutes_apart(makara["starts"], "2026-01-14T18:47") < 1


def month_lengths(first, last, **options):
    rows = feedgen.days(first, last, **options)
    months = [row["solar_month"] for row in rows]
    return [months.count(month) for month in dict.fromkeys(months)]


def test_a_fixed_calendars_months_have_their_decreed_lengths():
    assert month_lengths("2023-04-14", "2024-04-13", calendar="bangladesh") == [31] * 6 + [30] * 6
    assert month_lengths("2018-04-14", "2019-04-13", calendar="bangladesh") == [31] * 5 + [30] * 7
    mool = {"calendar": "nanakshahi", "solar-rule": "mool"}
    assert month_lengths("2027-03-14", "2028-03-13", **mool) == [31] * 5 + [30] * 6 + [31]
    assert day("2027-03-14", **mool)["solar_year"] == 559


def test_nepals_decree_prevails_and_later_close_calls_are_marked():
    # The rule alone would begin Phagun 2073 on the 13th.
    assert day("2017-02-12", calendar="nepali")["solar_day"] == 1
    months = {"calendar": "nepali", "events": "masa"}
    assert not any(
        row["close_call"] for row in feedgen.events("2007-01-01", "2027-03-31", **months)
    )
    doubted = [
        row for row in feedgen.events("2028-01-01", "2045-12-31", **months) if row["close_call"]
    ]
    assert doubted and all("committee" in row["reason"] for row in doubted)

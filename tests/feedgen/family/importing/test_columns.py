"""Families' own headings and spellings: each column is used, named in a note, or refused."""

import pytest
from click.testing import CliRunner

from feedgen import InputError
from feedgen.cli.commands import main
from feedgen.names.words import LANGUAGES, words_for
from feedgen.options import Options
from tests.feedgen.family.importing.files import notes, read, values
from tests.samples import AMMA

BIRTH = "Name,DOB,Time,Place"
DEATH = {"kind": "shraddha", "date": "1998-11-20", "time": "05:10", "place": "Madurai"}


@pytest.mark.parametrize(
    "text",
    [
        "Name,DOB,TOB,POB\nAmma,1961-08-14,06:30,Madurai",
        "Name,Birthday,Birth Time,Birthplace\nAmma,22507,0.270833333,Madurai",
        "First name,DateOfBirth,Born in\nAmma,22507.270833,Madurai",
        "Name,Born,Time,AM/PM,Place\nAmma,14 Aug 1961,6.30,a.m.,Madurai",
        "Name,Kind,Day,Month,Year,Hour,Minute,Town\nAmma,birthday,14,8,1961,6,30,Madurai",
        "Name,DOB,Year,Time,Place,Time zone\nAmma,14 August,1961,0630 hrs,Madurai,IST",
        "Name,DOB,Time (UTC+1),Place\nAmma,1961-08-14,02:00,Madurai",
        "Name,DOB,Place\nAmma,1961-08-13T21:00:00-04:00,Madurai",
        "Name,Date,Time of birth,Place of birth\nAmma,1961-08-14,6:30 AM IST,Madurai",
        "Name,DOB,Time,Place of birth,City,State\nAmma,1961-08-14,6:30,Madurai,Edison,NJ",
        "नाम,जन्म तिथि,जन्म का समय,जन्म स्थान\nAmma,१४/०८/१९६१,सुबह 6:30 बजे,Madurai",
        "பெயர்,பிறந்த தேதி,நேரம்,இடம்\nAmma,14-08-1961,காலை 6.30,Madurai",
    ],
)
def test_a_birth_is_the_same_under_any_headings(text):
    assert values(text) == [AMMA]


@pytest.mark.parametrize(
    ("cell", "clock"),
    [
        ("6:30 PM IST", "18:30"),
        ("18:30 hrs", "18:30"),
        ("0.25", "06:00"),
        ("12:05 am", "00:05"),
        ("6pm", "18:00"),
        ("noon", "12:00"),
        ("रात 2 बजे", "02:00"),
        ("रात 9:15", "21:15"),
        ("1899-12-30 18:30:00", "18:30"),
        ("unknown", None),
    ],
)
def test_each_spelling_of_a_time_gives_its_hour_and_minute(cell, clock):
    assert values(f"{BIRTH}\nA,1961-08-14,{cell},Madurai")[0].get("time") == clock


def test_a_time_with_a_dot_is_no_fraction_among_its_like():
    text = "Name,DOB,Time\nA,1961-08-14,0.25\nB,1961-08-14,18.30"
    assert [entry["time"] for entry in values(text)] == ["00:25", "18:30"]


def test_a_zone_beside_the_time_holds_in_another_country():
    [family_date] = read(f"{BIRTH}\nA,1961-08-14,6:30 PM IST,Toronto").dates
    assert family_date.place.tz == "Asia/Kolkata"


@pytest.mark.parametrize(
    ("heading", "day"), [("Date (MM/DD/YYYY)", "1998-03-02"), ("Date dd-mm-yyyy", "1998-02-03")]
)
def test_a_heading_settles_the_order(heading, day):
    assert values(f"Name,Kind,{heading}\nA,birthday,03/02/1998")[0]["date"] == day


@pytest.mark.parametrize(
    ("columns", "cells", "place"),
    [
        ("City,State", "Salem,Oregon", "Salem, Oregon, United States"),
        ("Place,Country", "London,Canada", "London, Ontario, Canada"),
        ("City,State", "Hyderabad,Andhra Pradesh", "Hyderabad, Telangana, India"),
        ("City,State", "Chennai,Kerala", "Chennai, Tamil Nadu, India"),
        ("PIN code", "600040", "Chennai, Tamil Nadu, India"),
    ],
)
def test_a_place_is_read_from_several_columns(columns, cells, place):
    assert read(f"Name,DOB,{columns}\nA,1995-03-18,{cells}").dates[0].place.name == place


def test_each_date_in_a_row_has_its_own_time_and_place():
    text = (
        "Name,DOB,Time,Place,Anniversary,Date of Death,Time of Death,Place of Death\n"
        "Amma,14/08/1961,06:30,Madurai,3/2/1985,20/11/1998,05:10,Madurai\n"
        "Anu,,,,-,,,\n"
    )
    birth, wedding, death = values(text)
    assert (birth, death) == (AMMA, {"name": "Amma"} | DEATH)
    assert (wedding["kind"], wedding["date"]) == ("anniversary", "1985-02-03")
    assert "time" not in wedding
    assert "no date, and were left out: 'Anu'" in notes(text)


def test_a_birthplace_is_not_taken_for_the_place_of_death():
    text = "Name,Date of death,Place of birth\nA,1998-11-20,Madurai"
    assert not read(text).rows[0].has_place
    assert "not used: 'Place of birth'" in notes(text)


def test_a_kind_picks_among_a_rows_dates():
    text = "Name,Kind,DOB,DOD\nA,star birthday,1930-01-02,1998-11-20"
    assert [(entry["kind"], entry["date"]) for entry in values(text)] == [
        ("star-birthday", "1930-01-02")
    ]


def test_unused_columns_are_named():
    text = (
        f"{BIRTH},Real name,Date added,Current city,,Empty\nA,1961-08-14,,,Atri,2020-01-01,Pune,x,"
    )
    assert notes(text).endswith("not used: 'Real name', 'Date added', 'Current city', 'column H'.")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"{BIRTH},DST\nA,1961-08-14,6:30,Madurai,yes", "'DST' looks as if"),
        (f"{BIRTH},Actual DOB\nA,1961-08-14,6:30,Madurai,1961-08-15", "'Actual DOB' looks as if"),
        (f"{BIRTH},\nA,1961-08-14,6:30,Madurai,PM", "'column E' looks as if"),
        ("Name,DOB,Clock\nA,1961-08-14,6:30", "'Clock' looks as if"),
        ("Name,DOB,Native place\nA,1961-08-14,Salem", "'Native place' looks as if"),
        ("Name,Kind,Masa,Side,Tithi\nA,shraddha,8,Vad,8", "'Side' looks as if"),
        ("Name,DOB,DOD,Time\nA,1930-01-02,1998-11-20,5:10", "'Time' may belong to more than one"),
        ("Name,DOD,Time,DOB\nA,1998-11-20,5:10,1930-01-02", "'Time' may belong to more than one"),
        ("Name,DOB,Calendar\nA,1961-08-14,Julian", "the calendar 'Julian'"),
        ("Name,DOB (BS)\nA,2018-04-30", "no header row"),
        ("Name,DOB,Time,Time\nA,1961-08-14,6:30,7:30", "two columns for time"),
        ("Name,DOB,City,State\nA,1961-08-14,Salem,Oregn", "unknown place 'Salem, Oregn'"),
        ("Name,DOB,Time,AM/PM\nA,1961-08-14,18:30,AM", "both before and after noon"),
        ("Name,DOB,Time,Zone\nA,1961-08-14,6:30 IST,PST", "the time is in 'IST'"),
        ("Name,DOB,Time\nA,1961-08-14,6:30-7:00", "time must be like"),
        ("Name,DOB,Time\nA,1961-08-14,6", "time must be like"),
        ("Name,DOB\nA,15 Kartik 1368", "is not a date"),
        ("Name,Kind,Rashi,Star\nA,star birthday,Simha,Magam", "month is missing"),
        ("Name,Kind,Masa,Paksha,Tithi\nA,shraddha,8,Shukla,K8", "contradicts"),
        ("Name,Kind,Masa,Paksha,Tithi\nA,shraddha,8,Shukla,23", "no such tithi"),
        ("Name,Kind,Masa,Paksha,Tithi\nA,shraddha,8,,8", "paksha is missing"),
        ("Name,Kind,Masa,Tithi\nA,shraddha,8,Ashtami", "paksha is missing"),
        ("Name,Kind,Masa,Star\nA,birthday,Kartik,Rohini", "needs a solar month"),
        ("Name,Kind,Month,Tithi\nA,shraddha,8,23", "lunar or solar"),
        ("Name,Kind,Masa,Tithi\nA,shraddha,Kartka,23", "Did you mean kartika"),
    ],
)
def test_what_may_change_a_date_is_never_passed_over(text, said):
    with pytest.raises(InputError, match=said):
        read(text)


@pytest.mark.parametrize(
    ("columns", "cells", "fields"),
    [
        ("Masa,Paksha,Tithi", "Kartika,Krishna,8", {"masa": 8, "tithi": 23}),
        ("Masa,Paksha,Tithi", "Kartika,Krishna,15", {"masa": 8, "tithi": 30}),
        ("मास,पक्ष,तिथि", "कार्तिक,कृष्ण पक्ष,अष्टमी", {"masa": 8, "tithi": 23}),
        ("Tithi", "કારતક વદ ૮", {"masa": 8, "tithi": 23}),
        ("Date", "चैत्र शुद्ध पञ्चमी", {"masa": 1, "tithi": 5}),
        ("Month,Tithi", "Sawan,Sudi Teej", {"masa": 5, "tithi": 3}),
        ("Masa,Tithi", "अधिक ज्येष्ठ,S5", {"masa": 3, "tithi": 5, "adhika": True}),
        ("Masa,Adhik,Tithi", "Jyeshtha,yes,Purnima", {"masa": 3, "tithi": 15, "adhika": True}),
        ("Month (purnimanta),Tithi", "Magha,K1", {"masa": 11, "scheme": "purnimanta"}),
        ("Month,Tithi", "தை,தேய்பிறை சஷ்டி", {"solar_month": 10, "tithi": 21}),
        ("Month,Star", "ചിങ്ങം,തിരുവോണം", {"solar_month": 5, "nakshatra": 22}),
        ("Date", "Chingam Thiruvonam", {"solar_month": 5, "nakshatra": 22}),
        ("Rashi,Star", "Chingam,Thiruvonam", {"solar_month": 5, "nakshatra": 22}),
    ],
)
def test_a_hindu_date_is_read_from_its_columns(columns, cells, fields):
    [entry] = values(f"Name,Kind,{columns}\nA,shraddha,{cells}")
    assert entry.items() >= fields.items()


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("calendar", ["amanta", "gujarati", "tamil", "malayalam", "bengali"])
def test_every_name_that_is_written_is_read(lang, calendar):
    words, lines, expected = words_for(lang, calendar), [], []
    kind = words.say("family", "shraddha", name="").strip(": ")
    for n in range(30):
        month, star = n % 12 + 1, n % 27 + 1
        lines += [
            f"A,{kind},,{words.masa([month], n > 11)},{words.name('tithi', n + 1)},,",
            f"A,{kind},,,,{words.sun_month(month)},{words.name('nakshatra', star)}",
            f"A,{kind},9 {words.name('month' if n < 12 else 'month_short', month)} 1961,,,,",
        ]
        expected += [
            {"masa": month, "tithi": n + 1} | ({"adhika": True} if n > 11 else {}),
            {"solar_month": month, "nakshatra": star},
            {"date": f"1961-{month:02}-09"},
        ]
    text = "name,kind,date,masa,tithi,solar_month,nakshatra\n" + "\n".join(lines)
    entries = values(text, calendar=calendar)
    assert [
        {f: entry.get(f) for f in e} for entry, e in zip(entries, expected, strict=True)
    ] == expected


def test_a_star_beside_a_date_is_checked_against_it():
    # Thiruvonam, the day of Onam, was 15 September 2024.
    text = f"{BIRTH},Star,Rashi\nA,2024-09-15,06:30,Kochi,Thiruvonam,Makaram"
    assert read(text).doubts(Options()) == []
    [doubt] = read(text.replace("Thiruvonam", "Rohini")).doubts(Options())
    assert "says 'Rohini', but its date gives Shravana" in doubt


def test_a_birth_in_the_future_is_questioned():
    assert "in the future" in notes("Name,DOB\nA,2028-08-14")


def test_the_commands_report_the_place_taken_for_each_row(tmp_path):
    path = tmp_path / "family.csv"
    path.write_text("Name,DOB,Place\nAsha,1990-05-06,UK\nRavi,1990-01-09,\n")
    flags = ["--year", "2027", "--place", "Toronto", "--events", "none", "--dates", path]
    said = CliRunner().invoke(main, ["events", *flags]).stderr
    assert "Asha (row 2): the place taken is London, England" in said
    assert "Toronto, Ontario, Canada (America/Toronto), your" in said

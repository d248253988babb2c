"""Workbooks and address books."""

import io
import random
import zipfile
from contextlib import suppress
from datetime import date, datetime, time, timedelta

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from feedgen import InputError
from tests.feedgen.family.importing.files import notes, read, values, workbook
from tests.samples import AMMA

HEADER = ["Name", "DOB", "Time", "Place"]
ROW = ["Amma", date(1961, 8, 14), time(6, 30), "Madurai"]
GOOGLE = """\
First Name,Last Name,Phonetic First Name,Birthday,Notes,Address 1 - City,Event 1 - Label,Event 1 - Value
Asha,Rao,,1961-08-14,"two
lines",Edison,Anniversary ::: Graduation,1985-02-03 ::: 1982-06-01
Ravi,,,--03-25,,,Death,1998-11-20
Plumber,,,,,,,
"""  # noqa: E501
OLD_GOOGLE = """\
Name,Given Name,Given Name Yomi,Birthday,Event 1 - Type,Event 1 - Value,Event 2 - Type,Event 2 - Value
Asha Rao,Asha,,1961-08-14,Anniversary,1985-02-03,Graduation,1982-06-01
Ravi,Ravi,,--03-25,Death anniversary,1998-11-20,,
Plumber,,,,,,,
"""  # noqa: E501
VCARDS = """\
BEGIN:VCARD
VERSION:3.0
N:Rao;Asha;;;
BDAY;value=date:1961-08-14
ADR;type=HOME:;;1 Main St;Edison;NJ;;
item1.X-ABDATE;type=pref:1985-02-03
item1.X-ABLabel:_$!<Anniversary>!$_
item2.X-ABDATE:1982-06-01
item2.X-ABLabel:Graduation
PHOTO;ENCODING=b:AAAA
 BBBB
END:VCARD
BEGIN:VCARD
VERSION:4.0
FN:Ra
 vi
BDAY;X-APPLE-OMIT-YEAR=1604:1604-03-25
DEATHDATE:19981120
END:VCARD
BEGIN:VCARD
FN:Plumber
END:VCARD
"""


def repacked(data, change):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(out, "w", 8) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if "sheet1" in name else old.read(name))
    return out.getvalue()


@pytest.mark.parametrize(
    ("day", "clock"),
    [
        (date(1961, 8, 14), time(6, 30)),
        (datetime(1961, 8, 14, 6, 30), None),
        (22507, 6.5 / 24),
        (14081961, timedelta(hours=6.5)),
        ("14/08/1961", 630),
    ],
)
def test_a_workbooks_dates_and_times_are_read_from_each_kind_of_cell(day, clock):
    assert values(workbook(["Our family"], [], HEADER, ["Amma", day, clock, "Madurai"])) == [AMMA]


def test_a_mac_workbook_counts_from_1904():
    def on_a_mac(sheet):
        sheet.parent.epoch = CALENDAR_MAC_1904

    assert values(workbook(HEADER, ROW, change=on_a_mac)) == [AMMA]


def test_a_merged_place_holds_for_each_row():
    data = workbook(HEADER, ROW, ROW[:3], change=lambda sheet: sheet.merge_cells("D2:D3"))
    assert values(data) == [AMMA, AMMA]


def test_every_sheet_is_read_or_named():
    def add(sheet):
        sheet.parent.create_sheet("Shopping").append(["Rice"])
        sheet.parent.create_sheet("Old").sheet_state = "hidden"
        deaths = sheet.parent.create_sheet("Deaths")
        deaths.append(["Name", "Date"])
        deaths.append(["Thatha", date(1998, 11, 20)])

    data = workbook(HEADER, ROW, change=add)
    assert [(row.where, row.date.kind) for row in read(data).rows] == [
        ("sheet 'Sheet', row 2", "birthday"),
        ("sheet 'Deaths', row 2", "shraddha"),
    ]
    assert ["'Shopping'" in notes(data), "'Old'" in notes(data)] == [True, True]


def test_dates_that_excel_may_have_turned_round_are_named():
    data = workbook(HEADER[:2], ["A", "14/08/1961"], ["B", date(1961, 3, 4)])
    assert "swapped the day and month of: '4 March 1961'" in notes(data)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda xml: xml + b" " * 3_000_000, "unpacks past the limit"),
        (lambda xml: xml.replace(b"</row>", b"<c/>" * 100_000 + b"</row>"), "too many cells"),
        (lambda xml: xml[:-40], "damaged"),
        (lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml, "damaged"),
        (lambda xml: xml.replace(b'r="D2"', b'r="XFD2"'), "reaches past the limit"),
        (lambda xml: xml.replace(b'<row r="2"', b'<row r="1048576"'), "reaches past the limit"),
        (lambda xml: xml.replace(b"<v>22507</v>", b"<f>A9</f>"), "B2 has a formula with no result"),
    ],
)
def test_a_bad_workbook_is_refused(change, said):
    with pytest.raises(InputError, match=said):
        read(repacked(workbook(HEADER, ROW), change))


@pytest.mark.parametrize("text", [GOOGLE, OLD_GOOGLE, VCARDS], ids=["google", "old", "vcard"])
def test_an_address_book_gives_its_dates_and_names_the_rest(text):
    assert [(entry["name"], entry["kind"], entry["date"]) for entry in values(text)] == [
        ("Asha Rao", "birthday", "1961-08-14"),
        ("Asha Rao", "anniversary", "1985-02-03"),
        ("Ravi", "shraddha", "1998-11-20"),
    ]
    assert not any(row.has_place for row in read(text).rows)
    for left_out in "'Asha Rao (Graduation)'", "'Ravi (birthday)'", "'Plumber'":
        assert left_out in notes(text)


def test_googles_headings_may_be_in_any_case():
    header, _, rows = GOOGLE.partition("\n")
    assert values(f"{header.upper().replace(' ', '_')}\n{rows}") == values(GOOGLE)


def test_a_time_and_place_added_to_an_export_are_read():
    text = "First Name,Birthday,Phone 1 - Value,Time,Place\nAmma,1961-08-14,1,6:30,Madurai"
    assert values(text) == [AMMA]


def test_an_android_card_in_quoted_printable_is_read():
    card = (
        "BEGIN:VCARD\r\nVERSION:2.1\r\n"
        "FN;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:=E0=A4=AE=E0=A4=\r\n=BE=E0=A4=81\r\n"
        "TEL;CELL;X-CUSTOM(odd):1\r\n"
        "X-ANDROID-CUSTOM:vnd.android.cursor.item/contact_event;1985-02-03;1;;;\r\nEND:VCARD\r\n"
    )
    [entry] = values(card)
    assert (entry["name"], entry["kind"], entry["date"]) == ("माँ", "anniversary", "1985-02-03")


def test_a_card_gives_its_time_and_birthplace():
    card = "BEGIN:VCARD\nFN:Amma\nBDAY:19610814T063000+0530\nBIRTHPLACE:Madurai\nEND:VCARD"
    assert values(card) == [AMMA]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (VCARDS[:-12], "cut short"),
        (VCARDS.replace("19981120", "19981320"), "card 2: date 1998-13-20 is no date"),
        ("BEGIN:VCARD\nFN:A\nBDAY:--0814\nEND:VCARD", "no date that can be used.*without the year"),
        (VCARDS.replace("19981120", "1" * 4900), "card 2: date has 4900 characters"),
    ],
    ids=["cut", "wrong", "yearless", "long"],
)
def test_a_bad_address_book_is_refused(text, said):
    with pytest.raises(InputError, match=said):
        read(text)


@pytest.mark.parametrize("form", ["xlsx", "google", "vcard"])
def test_a_damaged_file_is_read_or_refused_and_never_crashes(form):
    whole = {"xlsx": workbook(HEADER, ROW), "google": GOOGLE.encode(), "vcard": VCARDS.encode()}
    chance, outcomes = random.Random(12), []
    for _ in range(100):
        data = bytearray(whole[form])
        start = chance.randrange(len(data))
        data[start : start + chance.randrange(9)] = chance.choice([b"", b";", b",", b"9", b"\xff"])
        with suppress(InputError):
            outcomes.append(len(read(bytes(data)).rows))
    assert len(outcomes) < 100
    assert all(count <= 4 for count in outcomes)

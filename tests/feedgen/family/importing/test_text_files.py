import pytest
from hypothesis import given
from hypothesis import strategies as st

from feedgen import InputError
from feedgen.family.dates import parse_family_dates
from feedgen.family.export import write_csv
from feedgen.options import Options
from feedgen.text import clean
from tests.feedgen.family.importing.files import read, values
from tests.samples import AMMA

PLAIN = """name,kind,date,time,place
Amma,birthday,1961-08-14,06:30,Madurai
José Müller,shraddha,1998-02-03,,Zürich
"""


CUSTOMS = {
    "by": "star",
    "part": "madhyahna",
    "rites": ["first-year", "pitru-paksha"],
    "circumstance": "ascetic",
    "reading": 2,
}
EXPECTED = [
    AMMA,
    {"name": "José Müller", "kind": "shraddha", "date": "1998-02-03", "place": "Zürich"},
]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252", "mac_roman"]
)
@pytest.mark.parametrize(("separator", "newline"), [(",", "\n"), (";", "\r\n"), ("\t", "\r")])
def test_any_encoding_separator_and_line_end_gives_the_same_dates(encoding, separator, newline):
    assert values(PLAIN.replace(",", separator).replace("\n", newline).encode(encoding)) == EXPECTED


def test_a_title_blank_rows_odd_headers_and_extra_columns_change_no_date():
    text = PLAIN.replace(
        "name,kind,date,time,place", "Our family,,\n\n NAME ,Type,Date (dd/mm),Time,City,Notes"
    )
    assert values(text + ",,,,\n\n") == EXPECTED


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("14/08/1961", "03/02/1998"),
        ("8/14/1961", "2/3/1998"),
        ("14.8.61", "3.2.98"),
        ("14-Aug-1961", "3rd February 1998"),
        ('"Monday, August 14, 1961"', "1998/02/03 00:00:00"),
        ("19610814", "35829"),
        ("14081961", "3021998"),
        ("14 अगस्त 1961", "३ फ़रवरी १९९८"),
        ("14 ஆகஸ்ட் 1961", "৩রা ফেব্রুয়ারি ১৯৯৮"),
    ],
)
def test_each_spelling_of_a_date_gives_the_same_day(first, second):
    text = PLAIN.replace("1961-08-14", first).replace("1998-02-03", second)
    assert values(text.replace("06:30", "6:30:00 AM")) == EXPECTED


def test_an_ambiguous_date_needs_the_option():
    text = "name,kind,date\nA,birthday,03/02/1998\n"
    with pytest.raises(InputError, match=r"row 2: .*day-first or month-first"):
        read(text)
    assert values(text, date_order="month-first")[0]["date"] == "1998-03-02"


def test_what_was_assumed_is_said():
    notes = read(PLAIN.replace("1961-08-14", "14/08/61").encode("cp1252")).notes
    assert ["cp1252" in notes[0], "1927 to 2026" in notes[1]] == [True, True]


@pytest.mark.parametrize(
    ("data", "said"),
    [
        ("", "no header row"),
        (PLAIN.encode() + b"\xff", "line 4 is not valid 'utf-8'"),
        (b"%PDF-1.7", "is a PDF"),
        (b"\xd0\xcf\x11\xe0", "old .xls workbook"),
        pytest.param(b" " * 1_000_001, "larger than the limit", id="large"),
        pytest.param("name,date\n" + "a\n" * 20_001, "more rows than the limit", id="long"),
        (PLAIN.replace("Amma", '"Amma'), "row 2 opens a quote"),
        (PLAIN.replace("1961-08-14", "14 Aug"), "row 2: '14 Aug' has no year"),
        (PLAIN.replace("1998", "2028"), "row 3: 2028-02-03 is in the future"),
        (b"PK\x03\x04", "damaged or cut short"),
        (PLAIN.replace("Zürich", "Xqzzy"), "row 3: unknown place"),
        (PLAIN.replace("Madurai", "Edison, NJ"), "row 2 has more cells"),
        (PLAIN.replace("1961-08-14", "soon"), "row 2: 'soon' is not a date"),
        (
            PLAIN.replace("1961-08-14", "14/8/1961").replace("1998-02-03", "2/23/1998"),
            "row 2 is day-first but row 3",
        ),
        pytest.param("name,dob\n" + "A,1961-08-14\n" * 501, "the limit is 500", id="many"),
    ],
)
def test_errors_name_the_row(data, said):
    with pytest.raises(InputError, match=said):
        read(data)


@given(
    st.text(max_size=200).filter(clean)
    | st.sampled_from(["=1+1", "'=x", "@a", "-5", "'", "name", '"'])
)
def test_an_export_imports_unchanged_and_no_cell_is_a_formula(name):
    dates = parse_family_dates(
        [
            {"name": name, "kind": "birthday", "date": "1961-08-04", "time": "00:00", "remind": 3},
            {
                "name": name,
                "kind": "shraddha",
                "date": "0999-01-02",
                "lat": -1,
                "lon": 2,
                "place": name,
            },
            {"name": name, "kind": "anniversary", "masa": 2, "tithi": 20, "scheme": "purnimanta"},
            {"name": name, "kind": "shraddha", "masa": 3, "tithi": 2, "adhika": True},
            {"name": name, "kind": "shraddha", "date": "2020-01-02", **CUSTOMS},
            {
                "name": name,
                "kind": "star-birthday",
                "solar_month": 5,
                "nakshatra": 22,
                "year": 1990,
            },
        ],
        Options(),
    )
    data = write_csv(dates)
    assert read(data).dates == dates
    assert not any(
        line.lstrip(b'"').startswith((b"=", b"+", b"-", b"@")) for line in data.splitlines()
    )

from hypothesis import example, given, settings
from hypothesis import strategies as st
from icalendar import Calendar
from icalendar.parser import Contentline

from feedgen import ical


def written(about):
    return ical.calendar("Name", about, "UTC", [])


@settings(max_examples=200)
@given(st.text("ab ^éஅ😀", min_size=50, max_size=250))
@example("a" * 60 + "^" * 100)
def test_a_long_line_is_folded_where_icalendar_folds_it(about):
    assert Contentline(f"X-WR-CALDESC:{about}").to_ical() + b"\r\n" in written(about)


@settings(max_examples=200)
@given(st.text("ab,;:\n\u2028\x0c^அ", min_size=50, max_size=250))
def test_text_is_read_back_whole_from_lines_of_75_octets(about):
    data = written(about).replace(b"X-WR-CALDESC", b"DESCRIPTION")
    assert max(map(len, data.split(b"\r\n"))) <= 75
    assert Calendar.from_ical(data)["DESCRIPTION"] == about

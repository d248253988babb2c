from datetime import date

from hypothesis import example, given, settings
from hypothesis import strategies as st
from icalendar import Calendar
from icalendar.parser import Contentline

from feedgen import ical
from feedgen.calendar_events.event import Event


def written(about):
    return ical.head("Name", about, "UTC") + ical.END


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


@given(
    key=st.text("a1,அ", max_size=90),
    namespace=st.text("a1;அ", max_size=90),
    query=st.text("a=&%", max_size=200),
)
def test_blanks_of_any_length_are_filled_within_lines_of_75_octets(key, namespace, query):
    links = ical.Links("https://example.org/" + "a" * 60, lambda event: event.id, query)
    [draft] = ical.written([Event(date(2026, 3, 4), "holi", "festival", key, "Holi", "Why")], links)
    blanks = ical.Blanks.for_feed(namespace, 7, links)
    data = blanks.fill(draft)
    assert max(map(len, data.split(b"\r\n"))) <= 75
    assert len(data) == blanks.size(draft) == len(draft) + blanks.growth(short=False)
    event = Calendar.from_ical(data)
    assert (event["UID"], event["SEQUENCE"]) == (f"holi-{key}-{namespace}@tithical", 7)
    assert event["URL"] == f"{links.site}/holi?{query}&day=2026-03-04"


@settings(max_examples=200)
@given(st.lists(st.text("a ,;\n\rஅ", max_size=100), max_size=4))
@example(["a\n", "", "\n\n", "a\r", "\nb", " " * 62, "a" * 61 + "\n"])
def test_texts_written_together_stay_apart(texts):
    events = [Event(date(2026, 3, 4), "holi", "festival", "0", text, text) for text in texts]
    blanks = ical.Blanks.for_feed("0123456789", 7)
    for text, draft in zip(texts, ical.written(events), strict=True):
        data, lines = blanks.fill(draft), text.replace("\r\n", "\n").replace("\r", "\n")
        event = Calendar.from_ical(data)
        assert (event["SUMMARY"], event.get("DESCRIPTION", "")) == (f"★ {lines}", lines)
        assert max(map(len, data.split(b"\r\n"))) <= 75 and b"\r\n \r\n" not in data

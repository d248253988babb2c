import re

import pytest

from feedgen.names.words import LANGUAGES, own_tables, words_for
from feedgen.observances.catalogue import catalogue
from tests.translations import SCRIPTS, shape

OTHERS = [lang for lang in LANGUAGES if lang != "en"]


def tables(lang):
    by_name = own_tables(lang)
    return {name: table for name, table in by_name.items() if name != "in_calendar"}


def english(key):
    """The catalogue's titles or sentences, each with its blanks."""
    records = catalogue().values()
    forms = [form for r in records for form in (r.common, *(variant for _, variant in r.variants))]
    return {form[key]: form[key] for form in forms if key in form}


@pytest.mark.parametrize("lang", OTHERS)
def test_no_entry_is_missing_or_left_over(lang):
    own, needed = tables(lang), tables("en") | {"titles": english("name")}
    needed |= {} if lang == "iast" else {"sentences": english("about")}
    assert own.keys() == needed.keys()
    for name, table in needed.items():
        assert own[name].keys() ^ table.keys() == set(), name
        for key, entry in table.items():
            assert shape(own[name][key]) == shape(entry), key


@pytest.mark.parametrize(("lang", "block"), SCRIPTS.items())
def test_every_letter_is_in_the_languages_own_script(lang, block):
    for table in tables(lang).values():
        for key, entry in table.items():
            text = re.sub(r"{\w+}", "", "".join(entry))
            assert all(0 <= ord(c) - block < 0x80 for c in text if c.isalpha()), key


def test_tamil_uses_its_own_almanacs_words():
    words = words_for("ta", "tamil")
    assert (words.name("nakshatra", 22), words.name("tithi", 15)) == ("திருவோணம்", "பௌர்ணமி")

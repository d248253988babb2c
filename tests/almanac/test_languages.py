import re
from string import Formatter

import pytest

from feedgen.names.words import LANGUAGES, own_tables, words_for
from feedgen.observances.catalogue import catalogue

OTHERS = [lang for lang in LANGUAGES if lang != "en"]
SCRIPTS = {
    "hi": 0x900, "mr": 0x900, "bn": 0x980, "pa": 0xA00, "gu": 0xA80, "or": 0xB00, "ta": 0xB80,
    "te": 0xC00, "kn": 0xC80, "ml": 0xD00, "ne": 0x900, "as": 0x980,
}  # fmt: skip


def tables(lang):
    found = own_tables(lang)
    return {name: table for name, table in found.items() if name != "in_calendar"}


def shape(entry):
    if isinstance(entry, list):
        return len(entry)
    return sorted({name for _, name, _, _ in Formatter().parse(entry) if name})


def english(key):
    """The catalogue's titles or sentences, each with its blanks."""
    records = catalogue().values()
    forms = [form for r in records for form in (r.common, *(own for _, own in r.own))]
    return {form[key]: form[key] for form in forms if key in form}


@pytest.mark.parametrize("lang", OTHERS)
def test_no_entry_is_missing_or_left_over(lang):
    own, wanted = tables(lang), tables("en") | {"titles": english("name")}
    wanted |= {} if lang == "iast" else {"sentences": english("about")}
    assert own.keys() == wanted.keys()
    for name, table in wanted.items():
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

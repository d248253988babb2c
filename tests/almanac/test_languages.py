import re
from string import Formatter

import pytest

from feedgen.files import read_toml
from feedgen.names.words import LANGUAGES, words_for
from feedgen.observances.catalogue import catalogue
from tests.support import ROOT

OTHERS = [lang for lang in LANGUAGES if lang != "en"]
SCRIPTS = {
    "hi": 0x900, "mr": 0x900, "bn": 0x980, "pa": 0xA00, "gu": 0xA80, "or": 0xB00, "ta": 0xB80,
    "te": 0xC00, "kn": 0xC80, "ml": 0xD00,
}  # fmt: skip


def tables(lang):
    found = read_toml(ROOT / "feedgen" / "names" / f"{lang}.toml")
    return {name: table for name, table in found.items() if name != "in_calendar"}


def shape(entry):
    if isinstance(entry, list):
        return len(entry)
    return sorted({name for _, name, _, _ in Formatter().parse(entry) if name})


@pytest.mark.parametrize("lang", OTHERS)
def test_no_entry_is_missing_or_left_over(lang):
    own, records = tables(lang), catalogue().values()
    for name, english in tables("en").items():
        assert {k: shape(v) for k, v in own[name].items()} == {
            k: shape(v) for k, v in english.items()
        }
    assert {k: len(v) for k, v in own["observances"].items()} == {
        record.id: 1 if lang == "iast" else 2 for record in records
    }
    assert own["regional_names"].keys() == {n for record in records for n in record.names.values()}


@pytest.mark.parametrize(("lang", "block"), SCRIPTS.items())
def test_every_letter_is_in_the_languages_own_script(lang, block):
    for table in tables(lang).values():
        for key, entry in table.items():
            text = re.sub(r"{\w+}", "", "".join(entry))
            assert all(0 <= ord(c) - block < 0x80 for c in text if c.isalpha()), key


def test_tamil_uses_its_own_almanacs_words():
    words = words_for("ta", "tamil")
    assert (words.name("nakshatra", 22), words.name("tithi", 15)) == ("திருவோணம்", "பௌர்ணமி")

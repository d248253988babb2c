"""What `feedgen` says in English, retold in the page's language."""

import re
from functools import cache

from server.pages.language.retold import RETOLD
from server.pages.language.translation import (
    _,
    catalogue,
    is_english,
    page_language,
    page_words,
)

_BLANKS = {"_": ".*?", "number": r"(?P<number>\d+)", "reading": r"(?P<reading>.+?(?<!A\.D))"}
_YEAR_READ = re.compile(r"the year as (.+?) (\d+)")
_IDLE = re.compile(r"([a-z-]+) (decides no|moves no solar) date here: ")


@cache
def _pattern(english: str) -> re.Pattern[str]:
    """Each blank but the last ends for good at the words that follow, so matching is linear."""
    start, *parts = re.split(r"{(\w+)}", english)
    pattern = re.escape(start)
    for at in range(0, len(parts), 2):
        name, words = parts[at : at + 2]
        piece = _BLANKS.get(name, f"(?P<{name}>.+?)") + re.escape(words)
        pattern += piece if at + 2 == len(parts) else f"(?>{piece})"
    return re.compile(pattern)


def _value(name: str, text: str) -> str:
    """Without the English that joins a list."""
    if name == "reading":
        return terms(text)
    text = re.sub(r" and (\d+) more\.$", r" +\1", text).replace("(around ", "(")
    text = text.replace("' and '", "', '")
    return text.replace(" or ", " · ").removesuffix(" bytes").removesuffix(" days")


def find(english: str) -> str | None:
    if idle := _IDLE.match(english):
        return page_words().say("feed", "idle_option", option=idle[1])
    for sentence, sources in RETOLD.items():
        for source in sources:
            if match := _pattern(source).fullmatch(english):
                blanks = match.groupdict()
                before, after = blanks.pop("before", ""), blanks.pop("after", "")
                whose, of = blanks.pop("sheet", "") or blanks.pop("whose", ""), blanks.pop("of", "")
                said = _(sentence, **{name: _value(name, text) for name, text in blanks.items()})
                said += ":" * bool(after and "number" in blanks)
                parts = whose and f"{whose}:", retold(before), said, retold(after), _value("of", of)
                return " ".join(filter(None, parts))
    return None


def retold(english: str) -> str:
    """The tests see that each is listed. One that is not stays in English rather than be lost."""
    return english if is_english() or not english else find(english) or english


def terms(english: str) -> str:
    """A list of the catalogue's terms, with commas between."""
    known = catalogue(page_language())
    english = _YEAR_READ.sub(lambda year: f"{known.get(year[1], year[1])} {year[2]}", english)
    return ", ".join(known.get(term, term) for term in english.split(", "))

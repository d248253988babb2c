"""The forms in which names of places are compared."""

import re
import unicodedata
from collections.abc import Iterable

from anyascii import anyascii

from feedgen.text import fold

_LAST_LATIN = "\u02ff"
_INDIC = re.compile("[\u0900-\u0d7f]")
# Tamil writes k and g alike, Bengali b and v, and English spellings drop or add an h at will.
_ALIKE = str.maketrans("gqjszdbfvwm", "kkccctppppn", "aeiouyh")


def tight(text: str) -> str:
    """Folded and without spaces, so that Anna Nagar is Annanagar and U.P. is UP."""
    return "".join(word for word in fold(text).split() if word not in ("the", "and"))


def all_tight(texts: Iterable[str]) -> list[str]:
    """But for those of which nothing is left."""
    return list(filter(None, map(tight, texts)))


def is_latin(text: str) -> bool:
    return max(text, default="") <= _LAST_LATIN


def is_indic(text: str) -> bool:
    return bool(_INDIC.search(text))


def romanised(text: str) -> str:
    return re.sub("[^a-z]", "", anyascii(unicodedata.normalize("NFC", text)).lower())


def sound(text: str) -> str:
    """A name's consonants, which are much the same in every Indian script and spelling."""
    return re.sub(r"(.)\1+", r"\1", romanised(text).translate(_ALIKE))

"""What a page says, and what its links carry."""

import re
from html import unescape
from urllib.parse import parse_qsl, urlsplit

EDISON = "place=5097529&calendar=gujarati&lang=gu"
PROPER_NAMES = re.compile(
    r"\b(Tithical|Google|Apple|Calendar|Outlook(\.com)?|Microsoft|ICSx|QR|AGPL|GeoNames|CC BY"
    r"|HTML|CSV|vCard|Excel|xlsx|MB|UTF|A4|Letter)"
)
PLACE = "lat=13&lon=80&name=சென்னை"


def latin_words(response):
    """Those in the text and in the labels that are only heard, but for addresses to copy."""
    html = re.sub(
        r'<(textarea|a|p)[^>]*( readonly| lang="[^"]*")[^>]*>.*?</\1>',
        "",
        response.text,
        flags=re.S,
    )
    heard = re.findall('aria-label="([^"]*)"', html)
    text = unescape(" ".join([re.sub("<[^>]*>", " ", html), *heard]))
    return set(re.findall("[A-Za-z]{2,}", PROPER_NAMES.sub("", text))) - {
        "Sa",
        "sk",
        "tam",
        "IAST",
        "English",
    }


def text_of(response):
    body = response.text.partition("<main>")[2].partition("</main>")[0]
    return " ".join(unescape(re.sub("<[^>]*>", " ", body)).split())


def query_of(address):
    return dict(parse_qsl(urlsplit(unescape(address)).query))


def carried(response):
    return query_of(re.search(r'href="(/month[^"]*)"', response.text)[1])

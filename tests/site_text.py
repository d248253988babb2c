"""All the English that the site translates. Run as a module, it lists what a language lacks."""

import json
import sys

from babel.messages.extract import extract_from_file

from server.pages.answers import convert_wording
from server.pages.forms import labels
from server.pages.language.translation import catalogue
from tests.paths import ROOT

_MARKS = {"_": None, "later": None}
_PROPER_NAMES = ("ERA_NAMES", "LANGUAGES", "ERAS", "PRESETS", "MUHURTAS", "NAMED_KINDS")


def _labels(value):
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | tuple):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from _labels(inner)


def english():
    """What templates and views mark, and the forms' choices."""
    sources = {"templates/**/*.html": "jinja2.ext:babel_extract", "server/**/*.py": "python"}
    sources["feedgen/convert/report.py"] = "python"
    texts = [
        message
        for pattern, method in sources.items()
        for path in sorted(ROOT.glob(pattern))
        for _, message, _, _ in extract_from_file(method, path, _MARKS, options={"silent": "no"})
    ]
    for name, value in vars(labels).items():
        if name.isupper() and not name.startswith("_") and name not in _PROPER_NAMES:
            texts += _labels(value)
    texts += convert_wording.NAMES
    return [text for text in dict.fromkeys(texts) if any(map(str.isalpha, text))]


if __name__ == "__main__":
    for text in english():
        if text not in catalogue(sys.argv[1]):
            print(json.dumps(text, ensure_ascii=False), '= ""')

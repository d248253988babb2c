"""A conversion's labels, names and notes in the page's language."""

import re

from feedgen.calendars import hijri, ilahi
from feedgen.convert import report
from feedgen.convert.fields import CHOICES
from feedgen.convert.indian import ALL_ERAS
from server.pages.language import retelling
from server.pages.language.translation import _, is_english, later, page_words

_MONTHS = (*hijri.MONTHS, *ilahi.MONTHS, "Maha")
_MONTH = re.compile(rf"\b({'|'.join(_MONTHS)})\b")
_READINGS = (
    later("elapsed year"), later("current year"), later("amanta"), later("purnimanta"),
    later("as given"), later("the day first"), later("the month first"),
    later("the day the tithi began"),
)  # fmt: skip
MEAN_YEARS = {name: name.replace("-", " ").title() for name in CHOICES["mean-year"].values}
NAMES = (
    *(era.name for era in ALL_ERAS.values()), *report.CYCLES.values(), *report.NAMINGS.values(),
    *_MONTHS, *_READINGS, *MEAN_YEARS.values(),
)  # fmt: skip
"""What the catalogues hold of `feedgen`'s own lists."""


class Translated(report.Wording):
    def say(self, phrase: str, /, **values: object) -> str:
        return _(phrase, **values)

    def note(self, english: str) -> str:
        return retelling.retold(english)

    def calendar(self, name: str) -> str:
        if name == "hijri":
            return _("Hijri")
        return _(name) if name in _READINGS else page_words().say("calendar", name)

    def rashi(self, number: int) -> str:
        return page_words().name("rashi", number)

    def date(self, text: str) -> str:
        return _MONTH.sub(lambda month: _(month[0]), text).replace("A.H.", _("Hijri"))

    def era(self, name: str) -> str:
        return _(name).replace("Onko of", _("Onko") + ":")


def page_wording() -> report.Wording:
    return report.Wording() if is_english() else Translated()


def finding(english: str) -> str:
    """What a checked day had: its weekday, its stars and its year's name; or why there is none."""
    if is_english():
        return english
    names = re.sub(r"\((\d+ years.*)\)$", lambda rule: f"({_(rule[1])})", english)
    names = names.replace(", then ", " → ").replace(" or ", " / ")
    return retelling.find(english) or Translated().date(names)

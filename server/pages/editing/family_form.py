"""The form for one family date: its words, what it starts with, and how it is read back."""

from dataclasses import replace

from werkzeug.datastructures import MultiDict

from feedgen.family.annual import KERALA
from feedgen.family.dates import CUSTOMS, FIELDS, RITES_OF_KINDS, FamilyDate, parse_family_date
from feedgen.feed import Feed
from feedgen.options import Options
from feedgen.places.place import Place
from server.pages.forms.form import Form
from server.pages.language.translation import later
from server.store.editions import pinned

LABELS = {
    "by": {"star": later("The star (naal)"), "tithi": later("The tithi")},
    "part": {
        "": later("In the afternoon, as most do"),
        "aparahna": later("In the afternoon; never mention the midday date"),
        "madhyahna": later("At midday (ekoddishta), as in Mithila"),
    },
    "circumstance": {
        "": later("None of these"),
        "sumangali": later("She died before her husband, who is living"),
        "violent": later("It was an accident or a violent death"),
        "ascetic": later("They had taken sannyasa"),
    },
    "rites": {
        "annual": later("The day itself, each year"),
        "first-year": later("The first year: days 10 to 13 and the monthly rites"),
        "pitru-paksha": later("Their day in Pitru Paksha (Mahalaya)"),
        "milestones": later("The 60th and 70th birthdays, and the 1,000th full moon"),
        "chandrashtama": later("Chandrashtama days, every month"),
    },
}

_DIVIDE_A_DAY = ("kind", "date", "place", "by")


def goes_by_star(options: Options) -> bool:
    return options.reckoning.preset.solar_rule == KERALA


def blank(options: Options) -> Form:
    """With the calendar's custom chosen already."""
    by = "star" if goes_by_star(options) else ""
    return Form({"scheme": options.reckoning.preset.months, "by": by, "rites": "annual,first-year"})


def filled(family_date: FamilyDate, options: Options) -> Form:
    values = {name: str(value) for name, value in family_date.values().items()}
    values |= {"key": family_date.key, "rites": ",".join(family_date.rites)}
    if goes_by_star(options):
        values.setdefault("by", "tithi" if family_date.kind == "shraddha" else "star")
    return Form(values | {"reading-of": reading_of(values)})


def as_sent(given: "MultiDict[str, str]") -> Form:
    """A reading was picked among those of one day, and lapses if the day is another."""
    values = dict(given.items()) | {"rites": ",".join(given.getlist("rites"))}
    if values.get("reading-of") != reading_of(values):
        values.pop("reading", None)
    return Form(values | {"reading-of": reading_of(values)})


def reading_of(values: dict[str, str]) -> str:
    return "|".join(values.get(name, "") for name in _DIVIDE_A_DAY)


def read(form: Form, feed: Feed, old: FamilyDate | None) -> FamilyDate:
    """Questions that the page hides for this kind of date are passed over."""

    def find(typed: str) -> Place:
        """The form has no coordinates, so a place that has only those is known by its label."""
        labelled = {feed.options.place.name: feed.options.place}
        labelled |= {old.typed_place: old.place} if old and old.place else {}
        return labelled.get(typed) or pinned(feed)(typed)

    values = {name: form.values.get(name, "") for name in FIELDS}
    rites = {*values["rites"].split(",")}.intersection(RITES_OF_KINDS.get(values["kind"], ()))
    unasked = {*CUSTOMS} if values["kind"] != "shraddha" else set()
    if not values["date"]:  # a Hindu date shows by itself whether it is a star
        unasked.add("by")
        rites.discard("first-year")
    if "pitru-paksha" not in rites:
        unasked.add("circumstance")
    asked = {name: value for name, value in values.items() if name not in unasked}
    new = parse_family_date(asked | {"rites": [*rites]}, feed.options, find)
    return replace(new, key=old.key) if old else new

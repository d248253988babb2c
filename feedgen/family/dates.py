"""A family date as a checked value."""

import datetime as dt
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from dataclasses import field as dataclass_field
from typing import Any

from feedgen.calendars.lunisolar import SCHEMES
from feedgen.calendars.terms import MASAS, NAKSHATRAS, RASHIS, tithi_number
from feedgen.errors import InputError
from feedgen.family.keys import Likeness, lasting_keys
from feedgen.options import FAMILY_KINDS, Options
from feedgen.places import search, zones
from feedgen.places.choice import Finder, choose_point
from feedgen.places.place import Place
from feedgen.ranges import parse_date, parse_year
from feedgen.text import Vocabulary, as_flag, as_integer, as_name, as_text, as_time

MAX_DATES = 500
MAX_REMINDER_DAYS = 30
FIELDS = (
    "name", "kind", "date", "time", "place", "lat", "lon", "tz",
    "masa", "tithi", "scheme", "solar_month", "nakshatra", "year", "remind",
    "adhika", "by", "part", "rites", "circumstance", "reading",
)  # fmt: skip
ANNUAL = ("annual",)
RITES_OF_KINDS = {
    "birthday": (*ANNUAL, "milestones", "chandrashtama"),
    "star-birthday": (*ANNUAL, "milestones", "chandrashtama"),
    "anniversary": ANNUAL,
    "shraddha": (*ANNUAL, "first-year", "pitru-paksha"),
}
CUSTOMS = {
    "by": Vocabulary(["tithi", "star"], {"nakshatra": "star"}),
    "part": Vocabulary(
        ["aparahna", "madhyahna"],
        {
            "afternoon": "aparahna", "parvana": "aparahna",
            "midday": "madhyahna", "noon": "madhyahna", "ekoddishta": "madhyahna",
        },
    ),
    "circumstance": Vocabulary(
        ["sumangali", "violent", "ascetic"],
        {"avidhava": "sumangali", "accident": "violent", "sannyasi": "ascetic"},
    ),
}  # fmt: skip
"""What a family may say about how it keeps a shraddha."""

_MOST_READINGS = 4
_ADHIKA = re.compile(r"(?:adhika?|mala?)[\s-]+(.+)", re.IGNORECASE)
_NIJA = re.compile(r"(?:nija?|shuddha)[\s-]+", re.IGNORECASE)

_FIELDS = Vocabulary(FIELDS)
_SCHEMES = Vocabulary(SCHEMES)
_KINDS = Vocabulary(
    FAMILY_KINDS,
    {
        "birth": "birthday", "star": "star-birthday", "nakshatra-birthday": "star-birthday",
        "wedding": "anniversary", "marriage": "anniversary", "wedding-anniversary": "anniversary",
        "shraddh": "shraddha", "shradh": "shraddha", "sraddha": "shraddha", "death": "shraddha",
        "shraddham": "shraddha", "death-anniversary": "shraddha", "punyatithi": "shraddha",
    },
)  # fmt: skip
_HINDU_FORMS = ({"masa", "tithi"}, {"solar_month", "nakshatra"}, {"solar_month", "tithi"})


@dataclass(frozen=True)
class FamilyDate:
    """Either a Gregorian moment at a place, or a Hindu date."""

    name: str
    kind: str
    date: dt.date | None = None
    time: dt.time | None = None
    place: Place | None = None
    typed_place: str = ""
    masa: int | None = None
    tithi: int | None = None
    scheme: str = ""
    """Kept for a dark half, so that a change of calendar does not change the month meant."""
    solar_month: int | None = None
    nakshatra: int | None = None
    year: int | None = None
    """The Gregorian year in which a Hindu date first fell, for counting."""
    remind: int = 0
    adhika: bool = False
    """Whether `masa` was the added month of that name."""
    by: str = ""
    """Whether a shraddha follows the tithi or the star; the tithi if empty."""
    part: str = ""
    """The part of the day that a shraddha goes by; the calendar's custom if empty."""
    rites: tuple[str, ...] = ANNUAL
    circumstance: str = ""
    """Of a death, where it changes the day in Pitru Paksha."""
    reading: int | None = None
    """With no time, which of that day's Hindu dates the family keeps, from 1."""
    key: str = ""
    """Names its events in a feed, and outlives edits."""
    zone_notes: tuple[str, ...] = dataclass_field(default=(), compare=False)

    def place_notes(self) -> list[str]:
        """What was assumed in reading its place, for the person to check."""
        notes = search.notes(self.typed_place, self.place) if self.place else ()
        return [f"{self.name}: {note}" for note in (*notes, *self.zone_notes)]

    def values(self) -> dict[str, Any]:
        """The fields that `parse_family_date` reads back to this."""
        values = {field: getattr(self, field, None) for field in FIELDS}
        values["date"] = self.date and self.date.isoformat()
        values["time"] = None if self.time is None else self.time.isoformat("minutes")
        values["place"] = self.typed_place
        values["rites"] = None if self.rites == ANNUAL else list(self.rites)
        values = {field: value for field, value in values.items() if value}
        if self.place and not self.place.id:
            values |= {"lat": self.place.lat, "lon": self.place.lon, "tz": self.place.tz}
        return values

    @property
    def origin(self) -> tuple[object, ...]:
        return self.kind, self.date, self.masa, self.tithi, self.solar_month, self.nakshatra


def parse_family_date(values: object, options: Options, find: Finder = search.find) -> FamilyDate:
    """A Hindu date is read in the calendar's scheme; a missing place is the subscriber's."""
    if not isinstance(values, Mapping):
        raise InputError("a date must be an object with a name, a kind and when it fell")
    given = {
        _FIELDS.pick("field", field): value
        for field, value in values.items()
        if isinstance(value, bool | list) or as_text(str(field), value)
    }
    name = as_name("name", given.get("name"))
    if not name:
        raise InputError("name is missing", "name")
    if "kind" not in given:
        raise InputError(f"kind is missing: give one of {', '.join(FAMILY_KINDS)}", "kind")
    draft = FamilyDate(
        name, _KINDS.pick("kind", given["kind"]), remind=_reminder_days(given.get("remind"))
    )
    if "date" in given:
        draft = _gregorian(draft, given, options.place, find)
    else:
        draft = _hindu(draft, given, options.reckoning.preset.months)
    return _with_rites(_with_customs(draft, given), given.get("rites"))


def _with_customs(draft: FamilyDate, given: dict[str, Any]) -> FamilyDate:
    customs: dict[str, Any] = {
        field: values.pick(field, given[field])
        for field, values in CUSTOMS.items()
        if field in given
    }
    limb = "star" if draft.kind == "star-birthday" or draft.nakshatra else "tithi"
    if customs.get("by", limb) != limb:
        if draft.kind != "shraddha":
            advice = "a birthday by the star has the kind star-birthday"
            raise InputError(f"by can be changed only for a shraddha: {advice}", "by")
        if not draft.date:
            needed = "solar_month and nakshatra" if limb == "tithi" else "a tithi"
            raise InputError(f"by {customs['by']} needs a date, or {needed}", "by")
    if draft.kind == "shraddha":
        return replace(draft, **customs)
    for field in sorted(customs.keys() - {"by"}):
        raise InputError(f"{field} is only for a shraddha", field)
    return draft


def _with_rites(draft: FamilyDate, value: object) -> FamilyDate:
    """From a list, or from text with commas or spaces between."""
    offered = Vocabulary(RITES_OF_KINDS[draft.kind])
    texts = [as_text("rites", item) for item in (value if isinstance(value, list) else [value])]
    items = [item for text in texts for item in re.split("[,;]", text) if item.strip()]
    words = [word for item in items for word in ([item] if offered.get(item) else item.split())]
    picked = {offered.pick("rites", word) for word in words}
    needs = {
        "first-year": (draft.date, "the date of death"),
        "pitru-paksha": (draft.date or draft.tithi, "the date or the tithi of death"),
        "milestones": (draft.date or draft.year, "the date or the year of birth"),
        "chandrashtama": (
            draft.date or sign_of_star(draft.nakshatra),
            "the date of birth, or a star that lies wholly in one sign",
        ),
    }
    for rite, (present, needed) in needs.items():
        if rite in picked and not present:
            raise InputError(f"{rite} needs {needed}", "rites")
    return replace(draft, rites=tuple(rite for rite in offered.values if rite in picked) or ANNUAL)


def sign_of_star(nakshatra: int | None) -> int | None:
    """The rashi that holds all four of its quarters, if one does."""
    if nakshatra is None:
        return None
    first, last = (4 * nakshatra - 4) // 9, (4 * nakshatra - 1) // 9
    return first + 1 if first == last else None


def _reminder_days(remind: object) -> int:
    if as_text("remind", str(remind))[:1].isdigit():
        return as_integer("remind", remind, 0, MAX_REMINDER_DAYS)
    return int(as_flag("remind", remind))


def _gregorian(draft: FamilyDate, given: dict[str, Any], home: Place, find: Finder) -> FamilyDate:
    if mixed := given.keys() & {"masa", "tithi", "solar_month", "nakshatra"}:
        raise InputError(f"give either date or {' and '.join(sorted(mixed))}, not both", "date")
    if as_flag("adhika", given.get("adhika")):
        raise InputError("adhika goes with masa: a date tells its own month", "adhika")
    day = parse_date("date", given["date"])
    time = as_time(given["time"]) if "time" in given else None
    typed = as_name("place", given.get("place"))
    tz, notes = as_name("tz", given.get("tz")), list[str]()
    if given.keys() & {"lat", "lon"}:
        # A stored date comes back this way, so its zone is questioned but never replaced.
        chosen = choose_point(given.get("lat"), given.get("lon"), tz, typed, literally=True)
        place, notes = chosen.place, list(chosen.notes)
    else:
        place = find(typed) if typed else home
        if tz:
            zone, note = zones.resolve(tz, lambda: place.tz)
            notes = [note] if note else []
            if zone != place.tz:
                notes[:0] = search.notes(typed, place)
                place, typed = replace(place, tz=zone, id=None), ""
    typed = typed or place.name
    if time is None and "reading" in given:
        draft = replace(draft, reading=as_integer("reading", given["reading"], 1, _MOST_READINGS))
    return replace(
        draft, date=day, time=time, place=place, typed_place=typed, zone_notes=tuple(notes)
    )


def _hindu(draft: FamilyDate, given: dict[str, Any], scheme: str) -> FamilyDate:
    form = given.keys() & {"masa", "tithi", "solar_month", "nakshatra"}
    if form not in _HINDU_FORMS:
        message = "give a date, or masa and tithi, or solar_month with nakshatra or tithi"
        raise InputError(message, min(form, default="date"))
    if draft.kind == "star-birthday" and "nakshatra" not in form:
        raise InputError("a star-birthday needs a date, or solar_month and nakshatra", "kind")
    adhika = as_flag("adhika", given.get("adhika"))
    if "masa" in given:
        masa = as_text("masa", given["masa"])
        added = _ADHIKA.fullmatch(masa)
        adhika = adhika or bool(added)
        given = given | {"masa": added[1] if added else _NIJA.sub("", masa)}
    elif adhika:
        raise InputError("adhika goes with masa: no solar month is added", "adhika")
    readers = {
        "masa": MASAS.number,
        "tithi": tithi_number,
        "solar_month": RASHIS.number,
        "nakshatra": NAKSHATRAS.number,
        "year": parse_year,
    }
    numbers: dict[str, Any] = {
        field: read(field, given[field]) for field, read in readers.items() if field in given
    }
    if "masa" in numbers and numbers["tithi"] > 15:
        numbers["scheme"] = _SCHEMES.pick("scheme", given.get("scheme", scheme))
    return replace(draft, adhika=adhika, **numbers)


def check_count(count: int) -> None:
    if count > MAX_DATES:
        raise InputError(f"there are {count} dates; the limit is {MAX_DATES}", "dates")


@contextmanager
def naming_date(number: int) -> Iterator[None]:
    """Says in any error which of a list's dates it concerns."""
    try:
        yield
    except InputError as error:
        raise InputError(f"date {number}: {error}", error.field) from error


def parse_family_dates(
    values: object,
    options: Options,
    find: Finder = search.find,
    passed_over: Callable[[object], bool] = lambda _: False,
) -> list[FamilyDate]:
    if not isinstance(values, list):
        raise InputError("dates must be a list", "dates")
    check_count(len(values))
    dates = []
    for number, entry in enumerate(values, 1):
        with naming_date(number):
            dates += [] if passed_over(entry) else [parse_family_date(entry, options, find)]
    return dates


def with_keys(
    dates: Iterable[FamilyDate], before: Iterable[FamilyDate] = ()
) -> tuple[FamilyDate, ...]:
    """Gives each date a key: that of the earlier date which it repeats, renames or corrects."""
    likenesses: list[Likeness[FamilyDate]] = [
        lambda date: (date.name, date.origin),
        lambda date: date.origin,
        lambda date: (date.name, date.kind),
    ]
    return lasting_keys(dates, before, likenesses, lambda date: (date.name, date.origin))

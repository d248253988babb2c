"""One vocabulary of options for query strings, flags and JSON, and its checked, frozen value."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cache, cached_property

from feedgen.calendars.fixed_months import OFFICIAL
from feedgen.calendars.lunisolar import KSHAYA_SCHOOLS
from feedgen.calendars.presets import PRESETS, Reckoning
from feedgen.calendars.solar import MONTH_RULES
from feedgen.calendars.terms import MASAS, RASHIS
from feedgen.errors import InputError
from feedgen.names.words import LANGUAGES, Words, words_for
from feedgen.observances.catalogue import catalogue
from feedgen.observances.ekadashi import TRADITIONS
from feedgen.observances.tarpanam import TARPANAM, TARPANAM_IDS
from feedgen.periods.listing import PERIODS
from feedgen.periods.muhurtas import MUHURTAS
from feedgen.places import search
from feedgen.places.choice import Choice, Finder, choose_point, choose_town
from feedgen.places.place import NEW_DELHI, Place
from feedgen.sky.planets import HIDING, TRANSITING
from feedgen.sky.risings import SUNRISES
from feedgen.sky.schools import SCHOOLS
from feedgen.sky.swiss import AYANAMSAS
from feedgen.text import Vocabulary, as_name, as_text

DAILY_KINDS = ("tithi", "rahu-kalam")
DEFAULT_KINDS = (
    "tithi", "masa", "purnima", "amavasya", "sankranti", "ekadashi", "festival", "eclipse",
)  # fmt: skip
KINDS = (*DEFAULT_KINDS, "vrat", "rahu-kalam")
"""What `events=all` means, for good."""
PERIOD_KINDS = tuple(period for period in PERIODS if period not in KINDS)
NAMED_KINDS = (TARPANAM, "transit", "muhurta", *PERIOD_KINDS)
"""The kinds that come only by name."""
FAMILY_KINDS = ("birthday", "star-birthday", "anniversary", "shraddha")

_PERIOD_SPELLINGS = {
    "rahu": "rahu-kalam", "rahu-kaal": "rahu-kalam", "rahu-kala": "rahu-kalam",
    "yamagandam": "yamaganda", "yamagandham": "yamaganda", "emagandam": "yamaganda",
    "gulika-kalam": "gulika", "gulikai": "gulika", "kuligai": "gulika", "gulik": "gulika",
    "durmuhurtam": "durmuhurta", "varjya": "varjyam", "vishti": "bhadra", "panchak": "panchaka",
    "gand-mool": "ganda-mula", "ganda-moola": "ganda-mula", "abhijit-muhurta": "abhijit",
    "amrita-kalam": "amrit-kalam", "amrit-kaal": "amrit-kalam", "soolam": "disha-shool",
    "chandra-rashi": "moon-sign", "chaughadiya": "choghadiya", "chogadiya": "choghadiya",
    "horai": "hora", "gauri": "gowri", "udaya-lagna": "lagna",
}  # fmt: skip
_PERIOD_NAMES = Vocabulary([*PERIODS, "own", "all", "none"], _PERIOD_SPELLINGS)

_KIND_SPELLINGS = {f"{kind}s": kind for kind in KINDS + NAMED_KINDS + FAMILY_KINDS} | {
    "tarpan": TARPANAM, "tarpana": TARPANAM, "tharpanam": TARPANAM,
    "month": "masa", "months": "masa", "poornima": "purnima", "pournami": "purnima",
    "amavasai": "amavasya", "ekadasi": "ekadashi", "fast": "vrat", "fasts": "vrat",
    "vrata": "vrat", "vratam": "vrat", "grahan": "eclipse", "gochar": "transit",
    "peyarchi": "transit", "muhurat": "muhurta", "muhurtham": "muhurta", **_PERIOD_SPELLINGS,
}  # fmt: skip
_KIND_NAMES = Vocabulary([*KINDS, *NAMED_KINDS, *FAMILY_KINDS, "all", "none"], _KIND_SPELLINGS)

CHOICES = {
    "calendar": Vocabulary(
        PRESETS, {other: name for name, preset in PRESETS.items() for other in preset.spellings}
    ),
    "festivals": Vocabulary(["regional", "major", "all", "own"]),
    "ekadashi": Vocabulary(
        TRADITIONS, {"smartha": "smarta", "vaishnav": "vaishnava", "iskcon": "gaudiya"}
    ),
    "lang": Vocabulary(
        LANGUAGES,
        {name: code for code, name in LANGUAGES.items()} | {"oriya": "or", "bangla": "bn"},
    ),
    "clock": Vocabulary(["24", "12"], {"24h": "24", "12h": "12", "ampm": "12"}),
    "school": Vocabulary(
        SCHOOLS,
        {
            "drig": "drik",
            "modern": "drik",
            "thirukanitha": "drik",
            "surya": "surya-siddhanta",
            "arya": "mean",
            "vakyam": "vakya",
            "pambu": "vakya",
        },
    ),
    "ayanamsa": Vocabulary(
        AYANAMSAS, {"chitrapaksha": "lahiri", "krishnamurti": "kp", "tropical": "sayana"}
    ),
    "sunrise": Vocabulary(SUNRISES, {"center": "centre"}),
    "solar-rule": Vocabulary(
        [*MONTH_RULES, "mool"], {"bengali": "bengal", "oriya": "odia", "orissa": "sunrise"}
    ),
    "kshaya": Vocabulary(KSHAYA_SCHOOLS, {"south": "southern", "east": "eastern"}),
}
"""The options that take one value from a list."""

PLACE_NAMES = ("place", "lat", "lon", "tz", "name")
LIST_NAMES = ("events", "include", "exclude", "remind", "periods")
NAMES = (*PLACE_NAMES, *CHOICES, *LIST_NAMES)

HELP = {
    "place": "A town such as 'Edison, NJ', a postal code, or a GeoNames id. Default New Delhi.",
    "lat": "Latitude in degrees, north positive.",
    "lon": "Longitude in degrees, east positive.",
    "tz": "A time zone such as Europe/London; looked up when absent.",
    "name": "What to call the place at lat and lon.",
    **{name: ", ".join(vocabulary.values) for name, vocabulary in CHOICES.items()},
    "events": f"all, none, or a comma list of: {', '.join(KINDS)}. Not in all: "
    "tarpanam, transit, muhurta, and any period's id.",
    "periods": "What a day's panchang prints: own (the calendar's), all, none, or a comma list "
    f"of: {', '.join(PERIODS)}",
    "include": "Event ids to add, as a comma list.",
    "exclude": "Event ids to leave out, as a comma list.",
    "remind": "Kinds that also get a reminder the day before.",
}

_RECKONING_NAMES = {part.name.replace("_", "-"): part.name for part in fields(Reckoning)}


@dataclass(frozen=True)
class Options:
    place: Place = NEW_DELHI
    reckoning: Reckoning = field(default_factory=Reckoning)
    events: frozenset[str] = frozenset(DEFAULT_KINDS)
    festivals: str = "regional"
    include: frozenset[str] = frozenset()
    exclude: frozenset[str] = frozenset()
    ekadashi: str = "smarta"
    lang: str = "en"
    remind: frozenset[str] = frozenset()
    clock: str = "24"
    periods: frozenset[str] = frozenset()
    """As given: ids, `own`, `all` or `none`."""
    place_notes: tuple[str, ...] = field(default=(), compare=False)
    """What was assumed in reading the place."""
    uid_place: Place | None = field(default=None, compare=False)
    """The wrong place that version 1.0 took these options for, which still names their UIDs."""

    @property
    def words(self) -> Words:
        return words_for(self.lang, self.reckoning.calendar, self.clock)

    @cached_property
    def kinds(self) -> frozenset[str]:
        """`events`, with the kinds that `include` and `exclude` name."""
        return (self.events | self.include) - self.exclude

    def period_ids(self, unless_given: str = "own") -> frozenset[str]:
        """The periods that `periods` stands for."""
        given = self.periods or {unless_given}
        own = self.reckoning.preset.periods if "own" in given else ()
        return frozenset(PERIODS if "all" in given else PERIODS.keys() & {*given, *own})

    def value(self, name: str) -> str:
        """An option other than the place's, as it would be typed."""
        if name in _RECKONING_NAMES:
            return str(getattr(self.reckoning, _RECKONING_NAMES[name]))
        if name == "events" and (not self.events or self.events == set(KINDS)):
            return "all" if self.events else "none"
        value = getattr(self, name)
        return ",".join(sorted(value)) if name in LIST_NAMES else str(value)

    def choices(self) -> dict[str, str]:
        """The options that differ from their defaults, leaving out the place."""
        values = {name: self.value(name) for name in (*CHOICES, *LIST_NAMES)}
        return {name: value for name, value in values.items() if value != self.default(name)}

    def default(self, name: str) -> str:
        """An option's value in this calendar when none is given."""
        return self.reckoning.preset.defaults.get(name) or _DEFAULT.value(name)

    def query(self) -> dict[str, str]:
        """The shortest values that parse to these options."""
        return self.place.query() | self.choices()

    def idle(self) -> dict[str, str]:
        """The options given that decide no date here, and why."""
        idle = dict(SCHOOLS[self.reckoning.school].idle_options)
        if self.reckoning.month_rule in OFFICIAL:
            idle["solar-rule"] = (
                "this calendar's months begin on the dates that its state has fixed"
            )
        return {name: why for name, why in idle.items() if self.value(name) != self.default(name)}

    def notes(self) -> list[str]:
        idle = [f"{name} decides no date here: {why}." for name, why in self.idle().items()]
        return [*self.place_notes, *idle]

    def wants(self, kind: str, *ids: str, offered: bool = True) -> bool:
        """Whether the feed has an event of this kind, known by these ids."""
        if not self.exclude.isdisjoint(ids):
            return False
        if not self.include.isdisjoint(ids):
            return True
        return offered and kind in self.kinds


_DEFAULT = Options()


def option_name(typed: str) -> str:
    return typed.strip().lower().replace("_", "-")


def parse(values: Mapping[str, object], find: Finder = search.find) -> Options:
    """Checks options by name. An empty value is the default; an unknown name is an error."""
    given = {
        option_name(typed): value for typed, value in values.items() if value not in (None, "")
    }
    for name in given.keys() - NAMES:
        given[Vocabulary(NAMES).pick("option", name)] = given.pop(name)
    picked = {
        name: vocabulary.pick(name, given[name])
        for name, vocabulary in CHOICES.items()
        if as_text(name, given.get(name))
    }
    picked = PRESETS[picked.get("calendar", _DEFAULT.reckoning.calendar)].defaults | picked
    reckoning = Reckoning(
        **{part: picked[name] for name, part in _RECKONING_NAMES.items() if name in picked}
    )
    if (
        reckoning.solar_rule
        and replace(reckoning, solar_rule="").month_rule == reckoning.solar_rule
    ):
        reckoning = replace(reckoning, solar_rule="")
    events = _items("events", given.get("events"))
    options = Options(
        reckoning=reckoning,
        events=_kinds("events", events).difference(FAMILY_KINDS) if events else _DEFAULT.events,
        festivals=picked.get("festivals", _DEFAULT.festivals),
        include=_ids("include", given.get("include")),
        exclude=_ids("exclude", given.get("exclude")),
        ekadashi=picked.get("ekadashi", _DEFAULT.ekadashi),
        lang=picked.get("lang", _DEFAULT.lang),
        clock=picked.get("clock", _DEFAULT.clock),
        periods=_periods(_items("periods", given.get("periods"))),
        remind=_kinds("remind", _items("remind", given.get("remind"))),
    )
    place, notes, uid_place = _place(given, find)
    return replace(options, place=place, place_notes=notes, uid_place=uid_place)


def _place(given: Mapping[str, object], find: Finder) -> Choice:
    town, lat, lon, tz, name = (as_name(part, given.get(part)) for part in PLACE_NAMES)
    if lat or lon:
        if town:
            raise InputError("give either place, or lat and lon, but not both", "place")
        return choose_point(lat, lon, tz, name)
    if not town:
        if tz or name:
            raise InputError("tz and name describe a place: give lat and lon with them", "lat")
        return Choice(NEW_DELHI)
    return choose_town(town, tz, name, find)


def _items(name: str, value: object) -> list[str]:
    parts = value if isinstance(value, list | tuple) else [value]
    return [item for part in parts for item in as_text(name, part).split(",") if item.strip()]


def _kinds(name: str, items: list[str]) -> frozenset[str]:
    picked = {_KIND_NAMES.pick(name, item) for item in items}
    return frozenset(picked - {"all", "none"}).union(
        KINDS + FAMILY_KINDS if "all" in picked else ()
    )


def _periods(items: list[str]) -> frozenset[str]:
    picked = {_PERIOD_NAMES.pick("periods", item) for item in items}
    return frozenset({"all"} if "all" in picked else picked - {"none"} or picked)


def month_id(name: str) -> str:
    return f"{name}-masa"


@cache
def _event_ids() -> Vocabulary:
    """Every id and alias; a kind stands for all of its events."""
    records = catalogue().values()
    others = ["new-year", "solar-eclipse", "lunar-eclipse", *KINDS, *NAMED_KINDS, *MUHURTAS]
    others += TARPANAM_IDS
    others += [f"{planet}-transit" for planet in TRANSITING]
    others += [f"{planet}-{edge}" for planet in HIDING for edge in ("hidden", "seen")]
    others += [month_id(name) for name in (*MASAS.names, *RASHIS.names, "adhika")]
    meanings = {name: meant for record in records for name, meant in record.ids.items()}
    return Vocabulary([*dict.fromkeys(meanings.values()), *others], meanings)


def _ids(name: str, value: object) -> frozenset[str]:
    return frozenset(_event_ids().pick(name, item) for item in _items(name, value))

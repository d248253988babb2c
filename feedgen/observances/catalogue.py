"""Loads and checks the records of festivals and fasts. docs/observances.md explains each key."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from feedgen.calendars.presets import PRESETS, Preset
from feedgen.errors import InputError
from feedgen.files import read_toml
from feedgen.observances.parts import PARTS
from feedgen.text import Vocabulary

RECORDS = Path(__file__).with_name("records")
EVERYWHERE = "india"
_MANY_WALLS = 5

Form = Mapping[str, Any]
"""The keys in which one tradition may differ from another."""

_FORM_TYPES = {
    "name": str, "about": str, "rule": dict, "source": str, "puja": str, "until": str, "also": dict,
}  # fmt: skip
_RECORD_TYPES = {
    "regions": list, "walls": list, "kind": str, "major": bool, "aliases": list, "covers": str,
    "in": dict,
}  # fmt: skip
_COMMUNITIES = {"jain", "buddhist", "vaishnava", "shakta", "sindhi"}
_REGIONS = _COMMUNITIES.union([EVERYWHERE], *(preset.regions for preset in PRESETS.values()))
_ALMANACS = {publisher.id for preset in PRESETS.values() for publisher in preset.almanacs}
_WORDS = {
    "region": Vocabulary(sorted(_REGIONS)),
    "tradition": Vocabulary(sorted(_REGIONS | _ALMANACS)),
    "kind": Vocabulary(["festival", "vrat", "ekadashi", "purnima", "amavasya", "sankranti"]),
    "puja": Vocabulary([*PARTS, "sandhi", "none"]),
}
_ID = re.compile(r"[a-z]+(-[a-z]+)*")


@dataclass(frozen=True, eq=False)
class Record:
    id: str
    file: str
    common: Form
    variants: list[tuple[list[str], Form]]
    """Some traditions, and what they have in place of the common form's keys."""
    regions: list[str]
    walls: list[str]
    kind: str = "festival"
    major: bool = False
    aliases: tuple[str, ...] = ()
    covers: str = ""

    @cached_property
    def named_forms(self) -> dict[str, Form]:
        """The traditions' forms that have an id of their own. The first with an id defines it."""
        forms: dict[str, Form] = {}
        for _, form in self.variants:
            if "id" in form:
                forms.setdefault(form["id"], form)
        return forms

    @property
    def ids(self) -> dict[str, str]:
        """Each name that finds it, and the id of the form that the name means."""
        names = dict.fromkeys((self.id, *self.aliases), self.id)
        for form_id, form in self.named_forms.items():
            names |= dict.fromkeys((form_id, *form.get("aliases", ())), form_id)
        return names

    def forms_of(self, traditions: tuple[str, ...]) -> list[Form]:
        """The forms that some traditions follow, the one that prevails first."""
        return [form for name in traditions for names, form in self.variants if name in names]

    def belongs_to(self, preset: Preset) -> bool:
        return any(region in self.regions for region in (EVERYWHERE, *preset.regions))

    def is_on_the_wall(self, preset: Preset) -> bool:
        """Whether the region's own wall calendar prints it; with no region, whether many do."""
        if not preset.regions:
            return EVERYWHERE in self.walls or len(self.walls) >= _MANY_WALLS
        shared = preset.shares_festivals and EVERYWHERE in self.walls
        return shared or any(region in self.walls for region in preset.regions)


def load(folder: Path) -> dict[str, Record]:
    """Every record in a folder, by id. A fault is reported with its file and record."""
    records: dict[str, Record] = {}
    owners: dict[str, Record] = {}
    for path in sorted(folder.glob("*.toml")):
        tables = read_toml(path)
        default = tables.pop("default", {})
        for record_id, table in tables.items():
            try:
                record = records[record_id] = _record(record_id, path.name, default, table)
                for name in record.ids:
                    if not _ID.fullmatch(str(name)):
                        raise InputError(f"'{name}' must be lower-case words joined by hyphens")
                    if (owner := owners.setdefault(name, record)) is not record:
                        raise InputError(f"'{name}' is already used by {owner.id} in {owner.file}")
            except InputError as error:
                raise ValueError(f"{path.name}, [{record_id}]: {error}") from error
    return records


def _record(record_id: str, file: str, default: dict[str, Any], table: object) -> Record:
    if not isinstance(table, dict):
        raise InputError("this line stands outside any record")
    table = default | table
    _check(table, _FORM_TYPES | _RECORD_TYPES)
    needed = ("name", "about", "rule", "source", "regions")
    if missing := [field for field in needed if not table.get(field)]:
        raise InputError(f"{' and '.join(missing)} must be given")
    variants = [(names.split(), form) for names, form in table.pop("in", {}).items()]
    for names, form in variants:
        _check(form, _FORM_TYPES | {"id": str, "aliases": list})
        for name in names:
            _check_word("tradition", name)
        if "rule" in form and "source" not in form:
            raise InputError(f"the rule in {' '.join(names)} needs a source of its own")
    common = {field: table.pop(field) for field in _FORM_TYPES if field in table}
    table |= {
        "aliases": tuple(table.get("aliases", ())),
        "walls": table.get("walls", table["regions"]),
    }
    for region in *table["regions"], *table["walls"]:
        _check_word("region", region)
    return Record(record_id, file, common, variants, **table)


def _check(table: object, types: Mapping[str, type]) -> None:
    if not isinstance(table, dict):
        raise InputError("a tradition's form must be a table")
    for field, value in table.items():
        if field not in types:
            raise InputError(f"unknown key '{field}'; the keys are {', '.join(sorted(types))}")
        if not isinstance(value, types[field]):
            raise InputError(f"{field} must be a {types[field].__name__}")
        if field in _WORDS:
            _check_word(field, table[field])


def _check_word(field: str, word: str) -> None:
    if word not in _WORDS[field].values:
        raise InputError(f"write the {field} '{word}' as '{_WORDS[field].pick(field, word)}'")


@cache
def catalogue() -> dict[str, Record]:
    return load(RECORDS)

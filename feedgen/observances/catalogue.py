"""Loads and checks the records of festivals and fasts."""

import re
from dataclasses import dataclass, field, fields
from functools import cache
from pathlib import Path
from typing import Any

from feedgen.calendars.presets import PRESETS, Preset
from feedgen.errors import InputError
from feedgen.files import read_toml
from feedgen.observances.choices import CHOICES
from feedgen.observances.parts import PARTS
from feedgen.observances.rule import Rule, reader
from feedgen.text import Vocabulary

RECORDS = Path(__file__).with_name("records")
EVERYWHERE = "india"

_KINDS = Vocabulary(["festival", "vrat", "ekadashi", "purnima", "amavasya", "sankranti"])
_COMMUNITIES = {"jain", "buddhist", "vaishnava", "shakta", "sindhi", "nepali"}
_REGIONS = Vocabulary(
    sorted(_COMMUNITIES.union([EVERYWHERE], *(preset.regions for preset in PRESETS.values())))
)
_PUJAS = Vocabulary([*PARTS, "sandhi"])
_ID = re.compile(r"[a-z]+(-[a-z]+)*")
_read_rule = reader(CHOICES)


@dataclass(frozen=True, eq=False)
class Record:
    """docs/observances.md explains each field."""

    id: str
    name: str
    about: str
    rule: Rule
    regions: list[str]
    kind: str = "festival"
    major: bool = False
    aliases: list[str] = field(default_factory=list)
    names: dict[str, str] = field(default_factory=dict)
    puja: str = ""
    until: str = ""
    differs_from: str = ""

    def name_in(self, preset: Preset) -> str:
        """What the calendar's own region calls it, in English letters."""
        return next((self.names[r] for r in preset.regions if r in self.names), self.name)

    def belongs_to(self, preset: Preset) -> bool:
        return any(region in self.regions for region in (EVERYWHERE, *preset.regions))


_TYPES = {"rule": dict, "names": dict, "regions": list, "aliases": list, "major": bool}
_KEYS = {key.name for key in fields(Record)} - {"id"}


def load(folder: Path) -> dict[str, Record]:
    """Every record in a folder, by id. A fault is reported with its file and record."""
    records: dict[str, Record] = {}
    files: dict[str, str] = {}
    for path in sorted(folder.glob("*.toml")):
        tables = read_toml(path)
        default = tables.pop("default", {})
        for name, table in tables.items():
            try:
                if name in records:
                    raise InputError(f"the id is already used in {files[name]}")
                records[name], files[name] = _record(name, default, table), path.name
            except InputError as error:
                raise ValueError(f"{path.name}, [{name}]: {error}") from error
    for record in records.values():
        if fault := _broken_link(record, records):
            raise ValueError(f"{files[record.id]}, [{record.id}]: {fault}")
    return records


def _record(name: str, default: dict[str, Any], table: object) -> Record:
    if not isinstance(table, dict):
        raise InputError("this line stands outside any record")
    table = default | table
    for key, value in table.items():
        if key not in _KEYS:
            raise InputError(f"unknown key '{key}'; the keys are {', '.join(sorted(_KEYS))}")
        if not isinstance(value, _TYPES.get(key, str)):
            raise InputError(f"{key} must be a {_TYPES.get(key, str).__name__}")
    if missing := [key for key in ("name", "about", "rule", "regions") if not table.get(key)]:
        raise InputError(f"{' and '.join(missing)} must be given")
    record = Record(id=name, rule=_read_rule(table.pop("rule")), **table)
    for spelling in name, *record.aliases:
        if not _ID.fullmatch(str(spelling)):
            raise InputError(f"'{spelling}' must be lower-case words joined by hyphens")
    checks = [("region", _REGIONS, region) for region in (*record.regions, *record.names)]
    checks += [("kind", _KINDS, record.kind), ("puja", _PUJAS, record.puja or "night")]
    for key, vocabulary, value in checks:
        if value not in vocabulary.values:
            raise InputError(f"write the {key} '{value}' as '{vocabulary.pick(key, value)}'")
    return record


def _broken_link(record: Record, records: dict[str, Record]) -> str | None:
    for alias in record.aliases:
        if alias in records:
            return f"the alias '{alias}' is the id of a record"
    for other in record.rule.base, record.until, record.differs_from:
        if other and other not in records:
            return f"there is no record '{other}'"
    seen, base = {record.id}, record.rule.base
    while base and base in records:
        if base in seen:
            return "its rule leads back to itself"
        seen.add(base)
        base = records[base].rule.base
    return None


@cache
def catalogue() -> dict[str, Record]:
    return load(RECORDS)

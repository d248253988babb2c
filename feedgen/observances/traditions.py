"""Resolves each record to the one form that a calendar's people keep."""

from collections import ChainMap
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from feedgen.errors import InputError
from feedgen.observances.catalogue import Form, Record, catalogue
from feedgen.observances.choices import Fast
from feedgen.observances.ekadashi import TRADITIONS as SECTS
from feedgen.observances.returns import Rule
from feedgen.observances.rule_tables import read_rule, vary, with_choice
from feedgen.observances.rules import CHOOSING, Relative


@dataclass(frozen=True, eq=False)
class Observance:
    """A record as one tradition keeps it."""

    id: str
    record: Record
    name: str
    about: str
    rule: Rule
    puja: str
    until: str
    readings: tuple[tuple[str, Rule], ...]
    """The rules that others follow, each after who they are: a key of [kept_by]."""
    tradition_id: str | None
    """The tradition's id for it."""


def sect_of(rule: Rule) -> str | None:
    """Whose Ekadashi fast a rule chooses, if it chooses one."""
    fast = isinstance(rule, CHOOSING) and rule.choice
    return fast.tradition if isinstance(fast, Fast) else None


class Customs:
    """What some traditions keep, by id. A record is resolved when it is first asked for."""

    def __init__(
        self, records: Mapping[str, Record], traditions: tuple[str, ...], sect: str
    ) -> None:
        self._records, self._traditions, self._sect = records, traditions, sect
        self._resolved: dict[str, Observance] = {}

    def __getitem__(self, record_id: str) -> Observance:
        return self._get(record_id, ())

    def named(self, record: Record, form_id: str) -> Observance:
        """A tradition's form under its own id, whatever this calendar keeps."""
        if form_id not in self._resolved:
            forms = [record.named_forms[form_id]]
            self._resolved[form_id] = replace(self._resolve(record, forms, ()), id=form_id)
        return self._resolved[form_id]

    def _get(self, record_id: str, waiting: tuple[str, ...]) -> Observance:
        if record_id not in self._resolved:
            if record_id in waiting:
                raise InputError("its rule leads back to itself")
            record = self._record(record_id)
            forms = record.forms_of(self._traditions)
            self._resolved[record_id] = self._resolve(record, forms, (*waiting, record_id))
        return self._resolved[record_id]

    def _record(self, record_id: str) -> Record:
        if record_id not in self._records:
            raise InputError(f"there is no record '{record_id}'")
        return self._records[record_id]

    def _resolve(self, record: Record, forms: list[Form], waiting: tuple[str, ...]) -> Observance:
        def base(record_id: str) -> Rule:
            return self._get(record_id, waiting).rule

        form: Mapping[str, Any] = ChainMap(*map(dict, forms), dict(record.common))
        try:
            for other in filter(None, (form.get("until"), record.covers)):
                self._record(other)
            common = read_rule(record.common["rule"], base)
            rule = vary(common, form["rule"], base)
            if record.kind == "ekadashi":
                common = rule = with_choice(rule, Fast(self._sect))
            readings = [
                (who, vary(rule, table, base))
                for who, tables in form.get("also", {}).items()
                for table in (tables if isinstance(tables, list) else [tables])
            ]
        except InputError as error:
            raise ValueError(f"{record.file}, [{record.id}]: {error}") from error
        if sect_of(rule):
            readings += [(sect, with_choice(rule, Fast(sect))) for sect in SECTS]
        if isinstance(rule, Relative):
            inherited = self._get(rule.base_id, waiting).readings
            readings += [(who, replace(rule, base=other)) for who, other in inherited]
        readings.append(("elsewhere", common))
        return Observance(
            record.id,
            record,
            form["name"],
            form["about"],
            rule,
            "" if form.get("puja") == "none" else form.get("puja", ""),
            form.get("until", ""),
            tuple((who, other) for who, other in readings if other != rule),
            form.get("id"),
        )


@lru_cache(64)
def customs_of(traditions: tuple[str, ...], sect: str) -> Customs:
    return Customs(catalogue(), traditions, sect)

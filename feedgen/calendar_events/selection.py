"""Which observances the options ask for."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from feedgen.observances.catalogue import Record, catalogue
from feedgen.observances.traditions import Observance, customs_of
from feedgen.options import Options
from feedgen.places.place import NEW_DELHI


class Selected(NamedTuple):
    observance: Observance
    kind: str
    occasion: str
    """Those that share this are one event on a day that has them both."""


def selection(options: Options) -> list[Selected]:
    """In order of precedence on such a day."""
    return _at_any_place(replace(options, place=NEW_DELHI, place_notes=(), uid_place=None))


@lru_cache(64)
def _at_any_place(options: Options) -> list[Selected]:
    chosen = [selected for record in catalogue().values() for selected in _forms(record, options)]
    return sorted(chosen, key=lambda selected: not selected.observance.record.covers)


def _forms(record: Record, options: Options) -> Iterator[Selected]:
    """The calendar's own form; and another tradition's if it is named, or all are wanted."""
    customs = customs_of(options.reckoning.traditions, options.ekadashi)
    followed = record.forms_of(options.reckoning.traditions)
    tradition_ids = [form["id"] for form in followed if "id" in form]
    occasion = "ekadashi" if record.kind == "ekadashi" else record.id
    if options.festivals == "own":
        occasion = record.covers or occasion
    kind = _kind(record, options)
    if record.id in options.include - options.exclude:
        yield Selected(customs[record.id], record.kind, occasion)
    elif kind and options.exclude.isdisjoint([record.id, *tradition_ids]):
        yield Selected(customs[record.id], kind, occasion)
    for form_id in record.named_forms:
        offered = options.festivals == "all" and form_id not in tradition_ids
        if options.wants(record.kind, form_id, offered=offered):
            yield Selected(customs.named(record, form_id), record.kind, occasion)


def _kind(record: Record, options: Options) -> str | None:
    """The kind under which the feed has a record, if it has it without being asked by name."""
    preset, festivals = options.reckoning.preset, "festival" in options.kinds
    if options.festivals == "own":
        printed = record.is_on_the_wall(preset)
        offered = printed or record.kind not in ("festival", "vrat")
        if printed and festivals and record.kind == "vrat" and "vrat" not in options.exclude:
            return "vrat"
    else:
        printed = True
        regional = options.festivals == "regional" or record.kind != "festival"
        offered = options.festivals == "all" or (regional and record.belongs_to(preset))
    if offered and record.kind in options.kinds:
        return record.kind
    # A major day, such as Makar Sankranti, is a festival too.
    return "festival" if record.major and printed and festivals else None

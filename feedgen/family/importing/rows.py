"""Turns one record's cells into a family date, saying whatever had to be assumed."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime, time, timedelta, timezone
from typing import NamedTuple

from feedgen.calendars.lunisolar import SCHEMES
from feedgen.calendars.presets import PRESETS
from feedgen.errors import InputError
from feedgen.family.dates import FIELDS, FamilyDate, parse_family_date
from feedgen.family.importing import date_spellings, hindu_spellings, time_spellings
from feedgen.family.importing.date_spellings import DateReader
from feedgen.family.importing.records import Cells, Notes, Record
from feedgen.family.importing.spellings import canonical, with_plain_digits
from feedgen.moments import Span, moment_of
from feedgen.names.words import words_for
from feedgen.options import CHOICES, Options
from feedgen.places import search, zones
from feedgen.places.choice import Finder
from feedgen.sky.timeline import timeline
from feedgen.text import quoted

_HINDU = (*hindu_spellings.COLUMNS, "adhika")
_WHERE_AND_WHEN = ("time", "place", "city", "state", "country", "lat", "lon", "tz")
_GREGORIAN = ("english", "gregorian", "western", "ad", "ce")


class ImportedRow(NamedTuple):
    where: str
    date: FamilyDate
    has_place: bool = False
    """Whether the file named one."""
    claims: tuple[tuple[str, str], ...] = ()
    """The tithi or star that the file gives beside a Gregorian date."""

    def place_taken(self) -> str:
        if not (place := self.date.place):
            return ""
        assumed = "" if self.has_place else ", your own town, as the file names none"
        return f"{place.name} ({place.tz}){assumed}"

    def doubts(self, options: Options) -> Iterator[str]:
        """Where the file's own tithi or star is not that of its date. This needs the year's sky."""
        day, clock, place = self.date.date, self.date.time, self.date.place
        if not (day and place and self.claims):
            return
        reckoning, english = options.reckoning, words_for("en", "amanta")
        sky = timeline(reckoning.school, reckoning.ayanamsa, day.year)
        start = moment_of(datetime.combine(day, clock or time(), place.zone))
        span, cells = Span(start, start + (clock is None)), dict(self.claims)
        for name, limb in ("tithi", sky.tithi), ("nakshatra", sky.nakshatra):
            serials = range(limb.serial_at(span.start), limb.serial_at(span.end) + 1)
            actual = [limb.number(serial) for serial in serials]
            if name in cells and _claimed(name, cells).isdisjoint(actual):
                names = " or ".join(english.name(name, number) for number in actual)
                yield (
                    f"{self.date.name}: the file says {quoted(cells[name])}, but its date gives"
                    f" {names}, which is used. Check the date, time and place, or give only the"
                    " Hindu date."
                )


def _claimed(limb: str, cells: Cells) -> set[int]:
    with suppress(InputError):
        if limb == "nakshatra":
            return {hindu_spellings.read_slots({limb: cells[limb]}).get(limb, 0)}
        said = hindu_spellings.read_slots(
            {field: cells.get(field, "") for field in ("tithi", "paksha")}
        )
        return hindu_spellings.tithis_of(said)
    return set()


def with_columns_joined(record: Record) -> Record:
    """With a Gregorian date under `date`, however its columns divided or headed it."""
    cells = dict(record.cells)
    if "date" in cells and hindu_spellings.is_hindu(cells["date"]):
        cells["hindu_date"] = cells.pop("date")
    elif "date" not in cells and date_spellings.is_gregorian(cells.get("tithi", "")):
        cells["date"] = cells.pop("tithi")  # जन्म तिथि is a date of birth
    day = "date" if len(cells.get("date", "")) in (1, 2) else "day"
    if {day, "month"} <= cells.keys() and cells[day].isdecimal():
        if day == "date" or not cells.keys() & {"date", "tithi", "paksha"}:
            parts = cells.pop(day), cells.pop("month"), cells.pop("year", "")
            cells["date"] = date_spellings.from_parts(*parts).strip()
    elif "year" in cells and date_spellings.lacks_year(cells.get("date", "")):
        cells["date"] += " " + cells.pop("year")
    if "hour" in cells and "time" not in cells:
        cells["time"] = f"{cells.pop('hour')}:{cells.pop('minute', '').zfill(2)}"
    return record._replace(cells=cells)


class RowReader:
    def __init__(
        self, records: list[Record], options: Options, today: date, order: str, find: Finder
    ) -> None:
        self.notes = Notes()
        self._options, self._today, self._find = options, today, find
        self._times = [record.cells.get("time", "") for record in records]
        self._dates = {
            headed: DateReader(
                [
                    (record.where, record.cells.get("date", ""))
                    for record in records
                    if record.order == headed
                ],
                order,
                headed,
                today,
                self.notes,
            )
            for headed in dict.fromkeys(record.order for record in records)
        }

    def read(self, record: Record) -> ImportedRow:
        cells = dict(record.cells)
        self._calendar(cells)
        for field in "year", "remind":
            cells[field] = with_plain_digits(cells.get(field, ""))
        if "date" in cells:
            row = self._gregorian(record, cells)
        else:
            row = ImportedRow(record.where, self._hindu(cells))
        self._check_past(row.date)
        return row

    def _parse(self, values: dict[str, object]) -> FamilyDate:
        fields = {field: value for field, value in values.items() if field in FIELDS}
        return parse_family_date(fields, self._options, self._find)

    def _calendar(self, cells: Cells) -> None:
        """A column that says which calendar the row's date is in."""
        word = cells.pop("calendar", "")
        name = CHOICES["calendar"].get(word)
        if not word or ("date" in cells and canonical(word) in _GREGORIAN):
            return
        if "date" not in cells and canonical(word) in ("hindu", "lunar", "tithi"):
            return
        if "date" not in cells and name:
            cells.setdefault("scheme", name if name in SCHEMES else PRESETS[name].months)
        elif name != self._options.reckoning.calendar:
            raise InputError(
                f"the calendar {quoted(word)} cannot be set for one row: give a Gregorian date,"
                " or a month with its tithi or star, and remove that column"
            )

    def _hindu(self, cells: Cells) -> FamilyDate:
        fields, assumed = hindu_spellings.hindu_fields(cells, self._options.reckoning.preset)
        if cells.keys() & {*_WHERE_AND_WHEN, "day"}:
            assumed.append("A Hindu date needs no day, time or place, so none was used for")
        for sentence in assumed:
            self.notes.add(sentence, cells["name"])
        return self._parse(
            {field: cell for field, cell in cells.items() if field not in _HINDU} | fields
        )

    def _gregorian(self, record: Record, cells: Cells) -> ImportedRow:
        name = cells["name"]
        claims = {field: cell for field in _HINDU if (cell := cells.pop(field, ""))}
        cells["date"], clock = self._dates[record.order].read(cells["date"])
        beside = [*claims, *filter(cells.get, ("day", "year", "scheme", "hour", "minute"))]
        if beside:
            self.notes.add(
                f"The date was used, and not the {' or '.join(beside)} beside it, for", name
            )
        self._time(cells, cells.get("time") or clock)
        cells["place"] = self._place(cells)
        offset = time_spellings.offset_of(cells.get("tz", ""))
        family_date = self._parse({**cells} if offset is None else {**cells, "tz": ""})
        if offset is not None:
            family_date = self._on_local_clocks(family_date, offset)
        has_place = bool(cells["place"] or cells.get("lat"))
        return ImportedRow(record.where, family_date, has_place, tuple(claims.items()))

    def _time(self, cells: Cells, clock: str) -> None:
        if not clock:
            if cells.get("meridiem"):
                self.notes.add("AM or PM without a time was not used for", cells["name"])
            return
        if time_spellings.is_fraction(clock, self._times):
            self.notes.add("Times such as 0.25 were read as a spreadsheet's part of a day: 06:00")
            clock = time_spellings.of_fraction(float(clock.replace(",", ".")))
        cells["time"], zone = time_spellings.read_time(clock, cells.get("meridiem", ""))
        if zone and _clocks(cells.setdefault("tz", zone)) != _clocks(zone):
            raise InputError(
                f"the time is in {quoted(zone)}, but the zone is {quoted(cells['tz'])}"
            )

    def _place(self, cells: Cells) -> str:
        """One text from all the columns that name the place."""
        town = ", ".join(dict.fromkeys(filter(None, map(cells.get, ("place", "city")))))
        area = ", ".join(filter(None, map(cells.get, ("state", "country"))))
        code, district = cells.get("postcode", ""), cells.get("district", "")
        fullest = ", ".join(dict.fromkeys(filter(None, [town, district, code, area])))
        if fullest == town or "lat" in cells:
            return town or fullest
        if fullest == code:
            return search.as_postcode(code)
        try:
            self._find(fullest)
        except InputError:
            # The state may be misremembered. Only the clocks bear on the moment.
            for shorter in dict.fromkeys([", ".join(filter(None, [town, area])), town]):
                with suppress(InputError):
                    if town and self._find(shorter).tz == self._find(area or district or code).tz:
                        sentence = f"{quoted(fullest)} is not known, so {quoted(shorter)} was taken"
                        self.notes.add(f"{sentence} for", cells["name"])
                        return shorter
            raise
        return fullest

    def _on_local_clocks(self, family_date: FamilyDate, offset: timedelta) -> FamilyDate:
        if not (family_date.date and family_date.place) or family_date.time is None:
            self.notes.add("An offset from UTC without a time was not used for", family_date.name)
            return family_date
        as_written = datetime.combine(family_date.date, family_date.time, timezone(offset))
        local = as_written.astimezone(family_date.place.zone)
        if local.utcoffset() == offset:
            return family_date
        self.notes.add(
            "The time was moved from its offset to the place's own clocks for", family_date.name
        )
        moved = {"date": local.date().isoformat(), "time": local.strftime("%H:%M")}
        return replace(self._parse(family_date.values() | moved), place=family_date.place)

    def _check_past(self, family_date: FamilyDate) -> None:
        # It is already tomorrow in the east.
        latest = self._today + timedelta(1)
        if family_date.date > latest if family_date.date else (family_date.year or 0) > latest.year:
            when = family_date.date or family_date.year
            if family_date.kind == "shraddha":
                raise InputError(f"{when} is in the future: give the date of the death itself")
            sentence = "These are in the future, so nothing returns until a year after; check them"
            self.notes.add(sentence, f"{family_date.name} ({when})")


def _clocks(zone: str) -> object:
    offset = time_spellings.offset_of(zone)
    if offset is not None:
        return offset, offset
    return zones.clocks(zones.resolve(zone, lambda: "UTC").zone)

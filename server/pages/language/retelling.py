"""What `feedgen` says in English, retold in the page's language.

Each of the site's sentences is listed with the English that it stands for. A blank that both have
is carried over, `{_}` is passed over, and `{before}` and `{after}` are retold in their turn.
"""

import re
from functools import cache

from server.pages.language.translation import (
    _,
    catalogue,
    is_english,
    later,
    page_language,
    page_words,
)

# The first that fits is taken.
RETOLD: dict[str, tuple[str, ...]] = {
    later("Row {number}"): (
        "row {number}", "row {number}: {after}", "line {number}: {after}",
        "date {number}: {after}", "card {number}", "card {number}: {after}",
        "sheet {sheet}, row {number}", "sheet {sheet}, row {number}: {after}",
    ),
    later("The file has no date that can be used."): (
        "the file has no date that can be used. {_}", "the file has no dates in it",
    ),
    # Places
    later("That region spans several time zones. This town's is {zone}."): (
        "{before} It spans several time zones, and this town's is {zone}.",
    ),
    later("Did you mean: {places}"): (
        "The same name may mean {places}.", "{before} The same name may mean {places}.",
        "{before} If you meant {places}, give that name in full.",
        "{before} It is also a postal code in {_}: for that, give {places}.",
        "Did you mean {places}? {_}",
    ),
    later("Clocks at this place follow {here}, not {zone}."): (
        "Clocks at this place follow {here}, not {zone}: {_}",
        "{before} Clocks at this place follow {here}, not {zone}: {_}",
    ),
    later("The place is taken as {place}. Name your own town for exact times."): (
        "{_}, so its main town is taken: {place}. Name your own town for exact times.",
    ),
    later("{typed} is taken as {place}."): (
        "The postal code {typed} is taken as {place}.", "tz {typed} is taken as {place}.",
        "{typed} is taken as the small town of {place}.", "{typed} is taken as {place}.",
        "{typed} was saved as {place}.", "{typed} is not known there, so {place} is taken.",
        "{typed} is not a known postal code there, so {place} is taken.",
        "{typed} is the GeoNames id of {place}, which is taken.",
        "{typed} is not known, so {place} was taken{_}",
    ),
    later("Place not found: {name}."): ("unknown place {name}. {after}",),
    later("Try a larger town nearby."): ("Try a larger town nearby.{_}",),
    # Forms
    later("Give a whole number from {lowest} to {highest}."): (
        "{_}a whole number from {lowest} to {highest}, not {_}",
    ),
    later("Write the time like 06:30 or 18:30."): (
        "time must be like {_}", "minutes needs a time{_}", "{_} is both before and after noon",
        "{_} is neither AM nor PM",
    ),
    later("That is too many or too long. The limit is {limit}."): (
        "{_}; the limit is {limit}", "{_} than the limit of {limit}: {_}",
        "{_} than the limit of {limit}",
    ),
    later("Give the date or the Hindu date, not both."): (
        "give either date or {_}", "adhika goes with masa: a date{_}",
        "give one of date, julian, hijri{_}", "{_} has a month and a day already{_}",
    ),
    later("Give a date, or a month with its tithi or star."): (
        "give a date, or masa and tithi{_}", "the date is missing{_}", "the month is missing{_}",
        "the tithi or the star is missing", "with year, give masa and tithi{_}",
        "there is no date for the kind{_}", "{_} needs a date, or {_}a tithi",
    ),
    later("This needs a date, or a solar month and a star."): (
        "{_} needs a date, or {_}", "a star needs a solar month{_}",
    ),
    later("Say which fortnight the tithi is in, such as {value}."): (
        "the tithi's paksha is missing: write it like {value}",
    ),
    later("That year had no such month or day."): (
        "{_} had no adhika {_}", "{_} had only {_} days", "{_} had no day {_}",
        "{_} was dropped (kshaya) in {_}", "{_} began after, or ended before, {_}",
        "that tithi names no day of {_}",
    ),
    later("Tick the box to publish the family dates."): ("tick the box to publish{_}",),
    later("Type your town."): ("give a town, or lat and lon",),
    later("Fill this in."): ("choose a file first",),
    later("A name or an occasion is missing."): ("name is missing", "kind is missing{_}"),
    # Files
    later("This file cannot be read. Save it as Excel (.xlsx), CSV or vCard."): (
        "this file is {_}", "the workbook {_}", "this is not an .xlsx{_}", "{_}the vCard file {_}",
        "the file is not UTF-8 or {_}", "the form was damaged{_}",
    ),
    later("The first row must name the columns, such as Name and Date."): (
        "no header row was found{_}",
    ),
    later("The day and the month could be either way round. Write dates like 1961-08-14."): (
        "{_} could be day-first or month-first{_}", "{_}: write all the dates one way",
    ),
    later("Write the whole date, like 1961-08-14, instead of {value}."): (
        "{value} is not a date; {_}", "{value} has no year, {_}",
    ),
    later("Check these dates, which are in the future: {names}"): (
        "These are in the future, {_}: {names}", "{names} is in the future: {_}",
    ),
    later("Left out for want of a name, a whole date or a known occasion: {names}"): (
        "{_}left out: {names}",
    ),
    later("These columns or sheets were not used: {names}"): (
        "These columns were not used: {names}", "These sheets {_}, and were not read: {names}",
    ),
    later("Years of two digits were read as {first} to {last}."): (
        "Two-digit years were read as {first} to {last}.",
    ),
    later("The file says {said}, but the date gives another tithi or star, which is used."): (
        "{before}: the file says {said}, but its date gives {_}",
    ),
    later("your own town, as the file names none"): ("Contacts do not say where a date fell{_}",),
    later("Not all of the row could be used as written. Check: {names}"): (
        "{_} for: {names}", "These columns were read with the {_}: {names}",
    ),
    later("Some cells had to be guessed at. Check the names, dates and times below."): (
        "Times such as 0.25 were read {_}", "Plain numbers were read {_}", "Dates were read {_}",
        "The file is not UTF-8 and {_}",
    ),
    # Conversion
    later("Read as: {reading}."): (
        "Read with {reading}. {after}", "Read with {reading}.",
        "Read as: {reading}. {after}", "Read as: {reading}.",
    ),
    later("This tithi has no sunrise. It falls within this day."): ("This tithi is skipped {_}",),
    later("Two days have this tithi at sunrise."): ("This tithi is repeated {_}",),
    later("This is not certain."): (
        "The crescent that opened {_}", "The court used {_}", "No rule is known for {_}",
        "Jupiter's rising of {_}", "The reign of {_}", "Onko 1 of {_}", "Not in the reign of {_}",
        "No reign is known {_}",
    ),
}  # fmt: skip

_IDLE = re.compile(r"([a-z-]+) (decides no|moves no solar) date here: ")
_QUOTED = re.compile("'.+?'")


@cache
def _pattern(english: str) -> re.Pattern[str]:
    """Each blank but the last ends for good at the words that follow, so matching is linear."""
    start, *parts = re.split(r"{(\w+)}", english)
    pattern = re.escape(start)
    for at in range(0, len(parts), 2):
        name, words = parts[at : at + 2]
        blank = ".*?" if name == "_" else rf"(?P<{name}>\d+)" if name == "number" else ""
        piece = (blank or f"(?P<{name}>.+?)") + re.escape(words)
        pattern += piece if at + 2 == len(parts) else f"(?>{piece})"
    return re.compile(pattern)


def _value(name: str, text: str) -> str:
    """Without the English that joins a list."""
    if name == "reading":
        return terms(text)
    text = re.sub(r" and (\d+) more\.$", r" +\1", text).replace("(around ", "(")
    return text.replace(" or ", " · ").removesuffix(" bytes").removesuffix(" days")


def find(english: str) -> str | None:
    if idle := _IDLE.match(english):
        return page_words().say("feed", "idle_option", option=idle[1])
    for sentence, sources in RETOLD.items():
        for source in sources:
            if match := _pattern(source).fullmatch(english):
                blanks = match.groupdict()
                before, after = blanks.pop("before", ""), blanks.pop("after", "")
                before = blanks.pop("sheet", before)
                said = _(sentence, **{name: _value(name, text) for name, text in blanks.items()})
                said += ":" * bool(after and "number" in blanks)
                before += ":" * ("said" in blanks)
                return " ".join(filter(None, [retold(before), said, after and refused(after)]))
    return None


def retold(english: str) -> str:
    """A note. One that is not listed stays in English, which is better than losing it."""
    return english if is_english() or not english else find(english) or english


def refused(english: str) -> str:
    """An error. One that is not listed is told by the values that it quotes, if it has any."""
    if is_english():
        return english
    values = ", ".join(_QUOTED.findall(english)[:1])
    return find(english) or (
        _("This cannot be used: {value}.", value=values) if values else english
    )


def terms(english: str) -> str:
    """A list of the catalogue's terms, with commas between."""
    known = catalogue(page_language())
    return ", ".join(known.get(term, term) for term in english.split(", "))

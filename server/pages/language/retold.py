"""The site's sentences for `feedgen`'s errors and notes, each with the English that it stands for.

A blank that both have is carried over, and `{_}` is passed over. `{before}` and `{after}` are
retold in their turn, and `{of}`, the names that a note is said of, follows the sentence.
"""

from server.pages.language.translation import later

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
    later("Place not found: {name}."): (
        "unknown place {name}. {after} lat and lon work anywhere.",
    ),
    later("Leave the time zone empty to use this place's own, {zone}."): (
        "{before} Leave it out to use this place's own, {zone}.",
    ),
    later("Did you mean: {places}"): (
        "The same name may mean {places}.", "{before} The same name may mean {places}.",
        "{before} If you meant {places}, give that name in full.",
        "{before} It is also a postal code in {_}: for that, give {places}.",
        "Did you mean {places}?{_}",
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
        "{typed} is taken as the small town of {place}.",
        "{typed} is taken as another name of {place}.", "{typed} is taken as part of {place}.",
        "{typed}, with the PIN {_}, is taken as {place}.", "{typed} is taken as {place}.",
        "{typed} was saved as {place}.", "{typed} is not known there, so {place} is taken.",
        "{typed} is not a known postal code there, so {place} is taken.",
        "{typed} is the GeoNames id of {place}, which is taken.",
        "{typed} is not known, so {place} was taken for: {of}",
    ),
    later("Try a larger town nearby."): ("Try a larger town nearby.{_}",),
    later("Give either a town, or both latitude and longitude."): (
        "give either place, or lat and lon{_}", "tz and name describe a place{_}",
        "{_} is missing: give both lat and lon",
    ),
    later("Give a number of degrees from {lowest} to {highest}."): (
        "{_}a number of degrees from {lowest} to {highest}, not {_}",
    ),
    # Forms
    later("Instead of {value}, write something like {example}."): (
        "unknown {_} {value}: write it like {example}", "month must be like {example}, not {value}",
        "{_} must be 1 to 30, or name its half as in {example}, not {value}",
        "grahalaghava must be {_}, as in {example}, not {value}",
    ),
    later("The file's letters cannot be read. Save it as CSV UTF-8."): (
        "line {_} is not valid {_}", "unknown encoding {_}", "the file is not UTF-8 or {_}",
    ),
    later("{value} is not one of the choices."): (
        "unknown {_} {value}. {after}", "unknown {_} {value}.",
        "{_} must be yes or no, not {value}",
    ),
    later("Choose from: {values}."): (
        "Valid values: {values}.", "{values} gives this school's own moving zodiac.",
    ),
    later("Give a whole number from {lowest} to {highest}."): (
        "{_}a whole number from {lowest} to {highest}, not {_}",
    ),
    later("Write the time like 06:30 or 18:30."): (
        "time must be like {_}", "minutes needs a time{_}", "{_} is both before and after noon",
        "{_} is neither AM nor PM",
    ),
    later("The file is too large."): (
        "the workbook unpacks past {_}", "{_} has too many cells{_}", "{_} too many merged cells",
        "{_} reaches past the limit of {_}", "the contact has too many names and dates",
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
    later("Only a shraddha can have this: {name}."): (
        "{name} is only for a shraddha", "{name} can be changed only for a shraddha{_}",
    ),
    later("The rites that you chose need the date of the birth or death."): (
        "{_} needs the date {_}",
    ),
    later("Only a lunar month can be adhika."): ("adhika goes with masa: no solar{_}",),
    later("Say which fortnight the tithi is in, such as {value}."): (
        "the tithi's paksha is missing: write it like {value}",
        "{_}: say {value}, or choose a solar calendar",
    ),
    later("That year had no adhika month of that name."): ("{_} had no adhika {_}",),
    later("That month was dropped (kshaya) that year."): ("{_} was dropped (kshaya) in {_}",),
    later("That year had no such month or day."): (
        "{_} had only {_} days", "{_} had no day {_}", "{_} began after, or ended before, {_}",
        "that tithi names no day of {_}",
    ),
    later("There is no such date as {value}."): ("{_} {value} is no date: {_}",),
    later("Only the years A.D. {first} to {last} are covered."): (
        "{_}; Tithical covers A.D. {first} to {last}",
        "{_}; Tithical covers years {first} to {last}",
    ),
    later("Tick the box to publish the family dates."): ("tick the box to publish{_}",),
    later("Type your town."): ("give a town, or lat and lon",),
    later("A name or an occasion is missing."): ("name is missing", "kind is missing{_}"),
    later("Fill this in."): ("choose a file first", "say when the event falls", "{_} is missing"),
    # Files that are refused
    later("This file cannot be read. Save it as Excel (.xlsx), CSV or vCard."): (
        "this file is {_}", "the workbook {_}", "this is not an .xlsx{_}", "{_}the vCard file {_}",
        "the form was damaged{_}", "a date must be an object {_}", "{_} must be text or a number",
    ),
    later(
        "Cell {cell} has a formula with no result. Open the file in a spreadsheet and save it."
    ): (
        "{_}cell {cell} has a formula with no result{_}",
    ),
    later("A comma or a quotation mark is out of place in row {number}."): (
        "{_}row {number} has more cells than the header{_}", "row {number} opens a quote {_}",
    ),
    later("The first row must name the columns, such as Name and Date."): (
        "no header row was found{_}",
    ),
    later("The heading {value} is unclear. Rename that column or remove it."): (
        "the column {value} looks as if {_}", "the column {value} may belong to more {_}",
    ),
    later("Two columns hold the same thing: {names}."): (
        "the header has two columns for {_}: {names}",
    ),
    later("The day and the month could be either way round. Write dates like 1961-08-14."): (
        "{_} could be day-first or month-first{_}", "{_}: write all the dates one way",
    ),
    later("{value} is no month, era or tithi."): (
        "{_}must be a date such as {_}': {value} is no month, era or tithi",
    ),
    later("Write the whole date, like 1961-08-14, instead of {value}."): (
        "{value} is not a date; {_}", "{value} has no year, {_}",
        "{_}must be a date such as {_}, not {value}: write the year in full",
        "{_}must be a date such as {_}, not {value}: an Indian date needs {_}",
        "{_}must be a date such as {_}, not {value}", "{_} must be written YYYY-MM-DD, not {value}",
    ),
    later("A date of death cannot be in the future."): ("{_} is in the future: give the date{_}",),
    later("{value} contradicts the rest of the row."): (
        "adhika {value} contradicts the month", "{value} contradicts the rest {_}",
        "the time is in {value}, but the zone is {_}",
    ),
    later("That fortnight has no such tithi."): ("there is no such tithi in that paksha",),
    later("The month {value} may be lunar or solar. Head its column {headings}."): (
        "month {value} may be lunar or solar: head it {headings}",
    ),
    later("A row cannot have a calendar of its own. Remove the column that says {value}."): (
        "the calendar {value} cannot be set for one row{_}",
    ),
    later("There are several times or places. Say which occasion the date is for."): (
        "kind must say which of the times {_}",
    ),
    # Files that are read
    later("Check these dates, which are in the future: {names}"): (
        "These are in the future, {_}: {names}",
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
        "{whose}: the file says {said}, but its date gives {_}",
    ),
    later("your own town, as the file names none"): ("Contacts do not say where a date fell{_}",),
    later("The file is not UTF-8, so its letters were guessed. Check the names."): (
        "The file is not UTF-8 and {_}",
    ),
    later("The day and the month may have been swapped. Check the dates."): (
        "Dates were read {_}", "{_} may have swapped the day and month of: {of}",
    ),
    later("Plain numbers were read as a spreadsheet's dates or times."): (
        "Times such as 0.25 were read {_}", "Plain numbers were read {_}",
    ),
    later("The star was used, and not the tithi, for: {names}"): (
        "The star was used, {_}: {names}",
    ),
    later("The tithi was used, and not the star, for: {names}"): (
        "The tithi was used, {_}: {names}",
    ),
    later("The month or rashi could be read in two ways. Check the Hindu date of: {names}"): (
        "The rashi{_} for: {names}", "Of the two months, {_} for: {names}",
        "The month's name is both lunar and solar{_} for: {names}",
    ),
    later("The date was used, and not the Hindu date beside it, for: {names}"): (
        "The date was used, {_} for: {names}",
    ),
    later("A Hindu date needs no day, time or place, so none was used for: {names}"): (
        "A Hindu date needs no day{_} for: {names}",
    ),
    later("The time is incomplete, and was not used, for: {names}"): (
        "{_} without a time was not used for: {names}",
    ),
    later("The time was changed to the place's own clocks for: {names}"): (
        "The time was moved from its offset {_} for: {names}",
    ),
    later("The file has several occasions. Check which was taken for: {names}"): (
        "These columns were read with the {_}: {names}",
        "Only the date that its kind names was read for: {names}",
        "{_} was used for another kind for: {names}",
    ),
    # Conversion
    later("Read as: {reading}."): (
        "Read with {reading}. {after}", "Read with {reading}.",
        "Read as: {reading}. {after}", "Read as: {reading}.",
    ),
    later("This tithi has no sunrise. It falls within this day."): ("This tithi is skipped {_}",),
    later("Two days have this tithi at sunrise."): ("This tithi is repeated {_}",),
    later("This place left out {day} when it crossed the date line."): (
        "{_} left out {day} when it crossed the date line",
    ),
    later("There was no such Onko year."): (
        "there is no Onko {_}", "{_} ended in its Onko {_}", "no known reign reached Onko {_}",
    ),
    later("Several reigns had this Onko year. Name one: {rulers}."): (
        "several reigns had an Onko {_}: {rulers}. Give reign{_}",
    ),
    later("It is not known that this day was in the reign."): (
        "The reign of {_}", "Onko 1 of {_}", "Not in the reign of {_}", "No reign is known {_}",
    ),
    later("This era's years repeat. Give a nearby A.D. year."): ("{_} years omit the {_}",),
    later("This choice does not go with that era."): (
        "first-month is for lunar eras{_}", "mean-year needs an era {_}",
    ),
    later("That cycle has no year of that name."): ("cycle {_} has no year of that name",),
    later("The crescent may have been seen a day sooner or later."): (
        "The crescent that opened {_}",
    ),
    later("The rule used at the time is not fully known, so its date may differ."): (
        "The court used {_}", "No rule is known for {_}",
    ),
    later("Jupiter's rising is uncertain by some days, so the year may be {name}."): (
        "Jupiter's rising of {_} on its other side, {name}.",
    ),
}  # fmt: skip

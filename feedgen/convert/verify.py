"""Checks a dated record against its weekday and nakshatra, as Sewell and Dikshit do (art. 160)."""

from collections.abc import Iterator

from feedgen.calendars import julian
from feedgen.calendars.lunisolar import SCHEMES
from feedgen.convert.locate import IndianDate, Match, locate
from feedgen.errors import InputError
from feedgen.moments import Span
from feedgen.options import Options
from feedgen.rows import Row


def alternatives(wanted: IndianDate, quoted_year: int) -> Iterator[tuple[str, IndianDate]]:
    """The year taken as elapsed and as current, and a dark half in both schemes."""
    dark = wanted.masa and (wanted.tithi or 0) > 15 and not wanted.adhika
    for counting in "elapsed", "current":
        for scheme in SCHEMES if dark else [wanted.scheme]:
            year = wanted.era.usual_year(quoted_year, counting)
            label = f"{counting} year, {scheme}" if dark else f"{counting} year"
            yield label, wanted._replace(year=year, scheme=scheme)


def try_reading(
    label: str, wanted: IndianDate, options: Options, weekday: int | None, star: int | None
) -> list[Row]:
    try:
        matches = locate(wanted, options)
    except InputError as error:
        return [
            {
                "reading": label,
                "date": None,
                "julian": None,
                "consistent": False,
                "found": str(error),
            }
        ]
    found = [check(label, match, options, weekday, star) for match in matches]
    # A record may name a tithi that began only in the course of its day.
    first = matches[0]
    if first.span and first.year.horizon.hindu_day(first.span.start) < first.day:
        eve = check(
            f"{label}, the day the tithi began",
            first._replace(day=first.day - 1),
            options,
            weekday,
            star,
        )
        found += [eve] if eve["consistent"] else []
    return found


def check(label: str, match: Match, options: Options, weekday: int | None, star: int | None) -> Row:
    words, sunrises, stars = options.words, match.year.horizon.sunrise, match.year.sky.nakshatra
    day = Span(sunrises[match.day], sunrises[match.day + 1])
    touched = [stars.number_at(day.start), *map(stars.number, stars.beginning(day))]
    names = ", then ".join(words.name("nakshatra", number) for number in touched)
    return {
        "reading": label,
        "date": match.date.isoformat(),
        "julian": julian.iso(match.date),
        "consistent": weekday in (None, match.date.isoweekday()) and star in (None, *touched),
        "found": f"{words.name('weekday', match.date.isoweekday())}; {names}",
    }

from feedgen.family.dates import parse_family_dates, with_keys
from feedgen.options import parse
from feedgen.ranges import parse_range
from feedgen.rows import event_rows


def family_rows(values, first, last, **options):
    """The events of one family date, Amma's birthday unless `values` says otherwise."""
    chosen = parse({"events": "none"} | options)
    dates = with_keys(parse_family_dates([{"name": "Amma", "kind": "birthday"} | values], chosen))
    return list(event_rows(chosen, parse_range(None, first, last), dates))


def returns(values, year, last=None, **options):
    return family_rows(values, f"{year}-01-01", f"{last or year}-12-31", **options)

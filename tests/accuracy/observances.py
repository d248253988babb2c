"""Festivals and fasts, against published lists. A row that the catalogue lacks is a miss."""

from collections import defaultdict
from datetime import date
from functools import lru_cache
from itertools import groupby

from feedgen.observances.catalogue import catalogue
from tests.accuracy.score import Score, unless
from tests.lookups import events_of
from tests.published import minutes_apart, place_of, reference

NAMED = "the event names the published day as another's"
RULES = "most rules"
SCHOOLS = ("drik", "surya-siddhanta", "vakya")


@lru_cache(64)
def year_of(year, **options):
    """A year's events under each of their ids."""
    by_id = defaultdict(list)
    for one in events_of(int(year), **options):
        for name in one["id"], *one["aliases"]:
            by_id[name].append(one)
    return by_id


def outcomes(rows, **options):
    """Asks each year at each place for the ids that its rows name."""
    known = {name for record in catalogue().values() for name in record.ids}
    results = []
    for (year, *_), group in groupby(rows, year_and_place):
        own = list(group)
        options |= place_of(own[0]) | {"calendar": own[0].get("calendar")}
        ids = ",".join(known.intersection(row["id"] for row in own))
        ours = year_of(year, events="none", include=ids, **options)
        results += [
            outcome(row, ours[row["id"]]) if row["id"] in known else "not in the catalogue"
            for row in own
        ]
    return results


def outcome(row, ours):
    def apart(one):
        return abs((date.fromisoformat(one["date"]) - date.fromisoformat(row["date"])).days)

    nearest = min(ours, key=apart, default=None)
    if nearest and not apart(nearest):
        return None
    if nearest and row["date"] in [other["date"] for other in nearest["other_dates"]]:
        return NAMED
    if nearest and apart(nearest) == 1:
        close = nearest["close_call"]
        return (
            "a close call, and marked so" if close else "the publisher has the day before or after"
        )
    return "the publisher has another week or month"


def year_and_place(row):
    return row["date"][:4], row["lat"], row["lon"], row.get("calendar")


def in_order(rows):
    return sorted(rows, key=year_and_place)


def by_best_school(rows, schools):
    """Each publisher with one school for all its years."""
    by_publisher = defaultdict(lambda: defaultdict(list))
    for school in schools:
        for row, result in zip(rows, outcomes(rows, school=school), strict=True):
            by_publisher[row["publisher"]][school].append(result)
    best = (max(own.values(), key=lambda found: found.count(None)) for own in by_publisher.values())
    return [result for results in best for result in results]


def kept_days(group):
    return in_order(row for row in reference("regional/kept-days.csv") if row["group"] == group)


def holiday_lists():
    rows = kept_days("holiday-list")
    what = "Holiday lists of India, ten states and Sri Lanka, each by its best school"
    yield Score(what, by_best_school(rows, SCHOOLS), 0.94, RULES)
    named = [None if result == NAMED else result for result in outcomes(rows)]
    yield Score("The same by the default school: our day, or one that we name", named, 0.97, RULES)


def drikpanchang():
    rows = kept_days("drikpanchang")
    yield Score("drikpanchang.com, 2016–2030, at three cities", outcomes(rows), 0.99, RULES)
    rows = in_order(row | {"id": row["festival"]} for row in reference("festivals.csv"))
    yield Score("drikpanchang.com, mostly Mirzapur in 2023", outcomes(rows), 0.98, RULES)


def other_calendars():
    yield Score("Gaudiya festivals", outcomes(kept_days("gaudiya")), 0.99, RULES)
    yield Score("Nepal's festivals", outcomes(kept_days("nepal")), 0.97, RULES)
    results = by_best_school(kept_days("regional"), ("drik", "vakya"))
    yield Score("Tamil, Kerala and Puri pages, with Vakya allowed", results, 0.9, RULES)
    what = "mypanchang.com, commercial lists and temples abroad"
    yield Score(what, outcomes(kept_days("other")), 0.88, "a few minor rules")


def fast_on(row, **options):
    fasts = year_of(row["date"][:4], events="ekadashi", **options).values()
    return next((one for same in fasts for one in same if one["date"] == row["date"]), None)


def ekadashis():
    days, names, paranas = [], [], []
    for row in in_order(reference("ekadashi.csv")):
        ours = fast_on(row, ekadashi=row["tradition"], **place_of(row))
        days.append(unless(ours, "unexplained"))
        if ours and row["name"]:
            name = row["name"].lower().replace(" ", "-") + "-ekadashi"
            known = any(one.endswith(name) for one in (ours["id"], *ours["aliases"]))
            names.append(unless(known, "unexplained"))
        if ours and row["parana_start"]:
            gap = minutes_apart(ours["parana_starts"], row["parana_start"])
            paranas.append(unless(gap <= 3, "unexplained"))
    yield Score("Ekadashis in three traditions", days, 0.995, "the rules")
    yield Score("Their names", names, 1)
    yield Score("Their parana starts within 3 minutes", paranas, 0.99)


def gaudiya_days():
    days, kinds = [], []
    for row in in_order(reference("regional/gaudiya-fasts.csv")):
        ours = fast_on(row, calendar="gaudiya", lat=row["lat"], lon=row["lon"])
        days.append(unless(ours, "the site has the day before or after"))
        if ours:
            kind = ours["title"].partition("(")[2].partition(" ")[0].lower() or "shuddha"
            cause = "the site also calls a plain deferred fast Vyanjuli"
            kinds.append(
                unless(kind == row["kind"], cause if row["kind"] == "vyanjuli" else "unexplained")
            )
    yield Score("Gaudiya fasts at twelve places", days, 0.99, "the rules")
    yield Score("Which Mahadvadashi each is, if any", kinds, 0.98, "the rules")


COMPARISONS = [holiday_lists, drikpanchang, other_calendars, ekadashis, gaudiya_days]

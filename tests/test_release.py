"""What subscribers' URLs, calendars and programs hold from the release.

`fixtures/release-1.json` was recorded by running commit ee6eb3b over `SPAN`, and never changes.
"""

import json
from urllib.parse import parse_qsl

import pytest

import feedgen
from feedgen.family.dates import parse_family_dates, with_keys
from feedgen.feed import Feed
from feedgen.options import parse
from feedgen.ranges import parse_range
from server.app import create_app
from server.cli import main
from server.settings import Settings
from tests.ics import uids
from tests.lookups import day
from tests.paths import FIXTURES

RELEASE = json.loads((FIXTURES / "release-1.json").read_text())
SPAN = "2026-01-01", "2027-02-10"
CALENDARS = list(RELEASE["months"])


def bare_uids(data):
    """A file's UIDs as the fixture holds them, without their domain."""
    return [uid.removesuffix("@tithical") for uid in uids(data) if uid.endswith("@tithical")]


def stems(**options):
    """The span's UIDs without their namespace."""
    return [uid.rpartition("-")[0] for uid in bare_uids(feedgen.ics(*SPAN, **options))]


def names_in(rows):
    return {name for row in rows for name in (row["id"], *row["aliases"])}


def test_every_option_value_and_spelling_keeps_its_meaning():
    for name, spellings in RELEASE["values"].items():
        for spelling, value in spellings.items():
            assert parse({name: spelling}) == parse({name: value})
            assert parse({name: spelling}).value(name) in (value, RELEASE["defaults"][name])


@pytest.mark.parametrize("calendar", [None, *CALENDARS])
def test_the_defaults_stay(calendar):
    options = parse({"calendar": calendar})
    defaults = RELEASE["defaults"] | ({"calendar": calendar} if calendar else {})
    assert {name: options.value(name) for name in defaults} == defaults


def test_all_is_still_the_same_ten_kinds():
    assert sorted(parse({"events": "all"}).events) == RELEASE["kinds"]["all"]


def test_every_id_and_alias_is_accepted():
    for event_id, aliases in RELEASE["aliases"].items():
        for name in event_id, *aliases.split():
            options = parse({"include": name, "exclude": name})
            assert options.include and options.exclude


@pytest.mark.parametrize("calendar", ["amanta", "bengali", "malayalam", "tamil"])
def test_every_id_finds_its_event_under_the_same_uid(calendar):
    for event_id, keys in RELEASE["keys"].items():
        ours = stems(events="none", include=event_id, calendar=calendar)
        assert ours == [f"{event_id}-{key}" for key in keys.split()]


def test_every_alias_finds_an_event_that_bears_it():
    for event_id in RELEASE["keys"]:
        for alias in RELEASE["aliases"][event_id].split():
            assert alias in names_in(feedgen.events(*SPAN, events="none", include=alias))


def test_every_id_leaves_its_event_out():
    everything = {"events": "all", "festivals": "all"}
    excluded = ",".join([*RELEASE["keys"], "tithi", "rahu-kalam"])
    assert names_in(feedgen.events(*SPAN, **everything, exclude=excluded)).isdisjoint(
        RELEASE["keys"]
    )


@pytest.mark.parametrize("calendar", CALENDARS)
def test_no_feed_loses_an_observance_or_gives_one_a_new_uid(calendar):
    major = RELEASE["festivals"]["major"].split()
    released = {
        "major": major,
        "regional": major + RELEASE["festivals"][calendar].split(),
        "all": list(RELEASE["keys"]),
    }
    old_stems = {f"{name}-{key}" for name, keys in RELEASE["keys"].items() for key in keys.split()}
    for festivals, ids in released.items():
        options = {"calendar": calendar, "festivals": festivals, "events": "all"}
        options["exclude"] = "tithi,rahu-kalam"
        rows = feedgen.events(*SPAN, **options)
        assert not set(ids) - names_in(rows)
        for row, stem in zip(rows, stems(**options), strict=True):
            assert stem in old_stems or names_in([row]).isdisjoint(RELEASE["keys"])


@pytest.mark.parametrize("calendar", CALENDARS)
def test_the_openings_of_months_keep_their_uids(calendar):
    assert set(RELEASE["months"][calendar].split()) <= set(stems(calendar=calendar, events="masa"))


def test_each_place_and_reckoning_keeps_its_namespace():
    kinds = {"events": "tithi,eclipse,rahu-kalam", "remind": "eclipse"}
    for query, released in RELEASE["uids"].items():
        data = feedgen.ics("2026-03-02", "2026-03-03", **kinds, **dict(parse_qsl(query)))
        assert set(released.split()) <= set(bare_uids(data))


@pytest.mark.parametrize("calendar", RELEASE["family"])
def test_family_dates_keep_their_uids(calendar):
    options = parse({"calendar": calendar, "events": "none"})
    feed = Feed(options, with_keys(parse_family_dates(RELEASE["family_dates"], options)))
    assert sorted(bare_uids(feed.between(parse_range(2026)))) == RELEASE["family"][calendar].split()


def test_columns_keep_their_names_and_places():
    for table, row in {"days": day("2026-01-01"), "events": feedgen.events(*SPAN)[0]}.items():
        released = RELEASE["columns"][table].split()
        assert list(row)[: len(released)] == released


def test_every_route_is_still_there(tmp_path):
    app = create_app(Settings(data_dir=tmp_path))
    routes = {f"{verb} {rule.rule}" for rule in app.url_map.iter_rules() for verb in rule.methods}
    app.extensions["tithical"].close()
    assert not set(RELEASE["routes"]) - routes


def test_every_command_keeps_its_flags():
    for name, flags in RELEASE["flags"].items():
        ours = {
            flag for parameter in main.get_command(None, name).params for flag in parameter.opts
        }
        assert not set(flags.split()) - ours

import pytest

from feedgen import InputError
from feedgen.options import parse
from feedgen.places import search, suggestions
from feedgen.places.place import NEW_DELHI


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("  CHENNAI ", "Chennai, Tamil Nadu, India"),
        ("bombay", "Mumbai, Maharashtra, India"),
        ("Madras", "Chennai, Tamil Nadu, India"),
        ("दिल्ली", "Delhi, Delhi, India"),
        ("சென்னை", "Chennai, Tamil Nadu, India"),
        ("Edison, NJ", "Edison, New Jersey, United States"),
        ("edison new jersey", "Edison, New Jersey, United States"),
        ("London", "London, England, United Kingdom"),
        ("London, CA", "London, Ontario, Canada"),
        ("London, California", "London, California, United States"),
        ("Hyderabad, Pakistan", "Hyderabad, Sindh, Pakistan"),
        ("Aurangabad, Bihar, India", "Aurangābād, Bihar, India"),
        ("Menlo Park", "Menlo Park, California, United States"),
        ("Reykjavik", "Reykjavík, Capital Region, Iceland"),
        ("1264527", "Chennai, Tamil Nadu, India"),
    ],
)
def test_a_town_is_found_and_named_in_full(typed, name):
    assert search.find(typed).name == name
    assert search.find(name).name == name


def test_the_default_place_is_the_indexs_new_delhi():
    assert search.find("New Delhi") == NEW_DELHI


@pytest.mark.parametrize("typed", ["Chennnai", "Hcennai", "Chennai, France"])
def test_a_typo_is_refused_with_a_suggestion(typed):
    with pytest.raises(InputError, match="Did you mean Chennai, Tamil Nadu, India"):
        search.find(typed)


@pytest.mark.parametrize("typed", ["'; DROP TABLE towns; --", "%", ",", "9" * 30, "٣" * 9, "0"])
def test_nonsense_is_an_unknown_place(typed):
    with pytest.raises(InputError, match="unknown place"):
        search.find(typed)


def test_suggestions_complete_a_name_and_tell_namesakes_apart():
    assert suggestions.suggest("Thiruvanan")[0].place.short_name == "Thiruvananthapuram"
    assert suggestions.suggest("Portland, Ma")[0].label == "Portland, Maine, United States"
    assert len({offer.label for offer in suggestions.suggest("Springfield")}) >= 8


@pytest.mark.parametrize(
    ("values", "zone"),
    [
        ({"lat": 40.52, "lon": -74.41}, "America/New_York"),
        ({"lat": 0, "lon": -30}, "Etc/GMT+2"),
        ({"lat": 51.5, "lon": 0, "tz": "europe/LONDON"}, "Europe/London"),
        ({"lat": 0, "lon": 0, "tz": "america/new york"}, "America/New_York"),
    ],
)
def test_coordinates_get_a_zone(values, zone):
    assert parse(values).place.zone.key == zone

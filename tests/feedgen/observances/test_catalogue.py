import pytest

from feedgen.calendars.presets import PRESETS
from feedgen.names.words import language
from feedgen.observances.catalogue import catalogue, load
from feedgen.observances.traditions import Customs

GOOD = """[feast]
name = "Feast"
about = "A feast."
rule = { masa = "chaitra", tithi = "S9" }
source = "unchecked"
regions = ["india"]
"""


def resolved(folder):
    return Customs(load(folder), ("tamil",), "smarta")["feast"]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("chaitra", "chitra", "Did you mean chaitra"),
        ('"chaitra"', '["chaitra", "adhika"]', "cannot be listed with other months"),
        ("S9", "S16", "from 1 to 15"),
        ("india", "tamill", "Did you mean tamil"),
        ('about = "A feast."', "", "about must be given"),
        ("name =", "nmae =", "unknown key 'nmae'"),
        ('"S9"', '"S9", day = "most"', "takes part"),
        ('"S9"', '"S9", days = 1', "do not make a rule together"),
        ('masa = "chaitra", tithi = "S9"', 'after = "fest", days = 1', "no record 'fest'"),
        ('masa = "chaitra", tithi = "S9"', 'after = "feast", days = 1', "leads back to itself"),
        ('["india"]', '"india"', "regions must be a list"),
        ('source = "unchecked"', "", "source must be given"),
        ("regions =", 'in.tamill.name = "Virundhu"\nregions =', "Did you mean tamil"),
        ("regions =", 'in.tamil.rule = { day = "begins" }\nregions =', "source of its own"),
        ("regions =", 'until = "fast"\nregions =', "no record 'fast'"),
        ('"Feast"', '"Feast', "not valid UTF-8 TOML"),
    ],
)
def test_a_faulty_record_is_refused_with_its_file_and_the_cause(tmp_path, old, new, said):
    (tmp_path / "mine.toml").write_text(GOOD.replace(old, new))
    with pytest.raises(ValueError, match=rf"mine\.toml.*{said}"):
        resolved(tmp_path)


def test_a_record_saved_by_notepad_loads(tmp_path):
    (tmp_path / "mine.toml").write_text(GOOD, encoding="utf-8-sig", newline="\r\n")
    assert resolved(tmp_path).rule.tithi == 9


def test_one_name_cannot_mean_two_observances(tmp_path):
    (tmp_path / "mine.toml").write_text(GOOD + GOOD.replace("feast]", 'fest]\naliases = ["feast"]'))
    with pytest.raises(ValueError, match="'feast' is already used"):
        load(tmp_path)


def test_a_tradition_keeps_what_it_does_not_replace(tmp_path):
    own = '[feast.in.tamil]\nrule = { day = "begins" }\nsource = "unchecked"\n'
    (tmp_path / "mine.toml").write_text(GOOD + own)
    feast = resolved(tmp_path)
    assert (feast.name, feast.rule.tithi, feast.rule.choice.__name__) == ("Feast", 9, "begins")
    assert [who for who, _ in feast.readings] == ["elsewhere"]


def test_every_form_resolves_and_names_whose_its_other_days_are():
    keepers = language("en")["kept_by"]
    assert {
        publisher.id for preset in PRESETS.values() for publisher in preset.almanacs
    } <= keepers.keys()
    traditions = {
        name for record in catalogue().values() for names, _ in record.variants for name in names
    }
    for tradition in traditions:
        customs = Customs(catalogue(), (tradition,), "smarta")
        assert {who for name in catalogue() for who, _ in customs[name].readings} <= keepers.keys()

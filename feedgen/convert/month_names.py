"""The names by which records and people give a month."""

from feedgen.calendars import hijri, ilahi
from feedgen.calendars.eras import Era
from feedgen.calendars.presets import Preset
from feedgen.calendars.terms import MASAS, RASHIS, Terms
from feedgen.names.words import words_for
from feedgen.text import Vocabulary, as_text


def _terms(names: tuple[str, ...], others: list[str]) -> Terms:
    pairs = zip(names, others, strict=True)
    return Terms([f"{name.lower().replace(' ', '-')} {other}" for name, other in pairs])


# Vedic, Tulu and Hindi (Sewell and Dikshit, arts. 41 and 72, and Table II).
_OTHER_MASAS = Terms([
    "madhu paganu", "madhava besa besha", "shukra sukra kartulu", "shuchi suchi ati",
    "nabhas sona", "nabhasya niruda bhadun", "isha bontulu kuar ashvayuja asvayuja", "urja jarde",
    "sahas perarde aghan aghran", "sahasya puntelu puntulu", "tapas mayi", "tapasya suggi",
])  # fmt: skip
HIJRI_MONTHS = _terms(hijri.MONTHS, [
    "moharram", "saphar", "rabi-ul-awwal", "rabi-ul-akhir rabi-al-akhir rabi-us-sani",
    "jumadal-awwal jumada-al-awwal", "jumadal-akhir jumada-al-thani jumada-us-sani", "",
    "shaaban", "ramazan ramzan", "shawal", "zil-kada zilqad dhul-qadah", "zil-hijja dhul-hijjah",
])  # fmt: skip
ILAHI_MONTHS = _terms(ilahi.MONTHS, [
    "farvardin", "ordibehesht", "khordad", "", "amardad mordad", "shahrivar", "mehr", "", "adhar",
    "dey", "", "isfandarmuz isfandiyar esfand",
])  # fmt: skip


def find_masa(text: str) -> int | None:
    return MASAS.find(text) or _OTHER_MASAS.find(text)


def masa_number(field: str, value: object) -> int:
    return find_masa(as_text(field, value)) or MASAS.number(field, value)


def find_own_solar_month(text: str, preset: Preset) -> int | None:
    own = words_for("en", preset.name).lists[preset.solar_names]
    name = Vocabulary(own).get(text)
    return own.index(name) + 1 if name else None


def solar_month_number(value: object, preset: Preset) -> int:
    """The calendar's own names come first: its Kartika or Chaitra may be another's sign."""
    text = as_text("solar-month", value)
    if own := find_own_solar_month(text, preset):
        return own
    if preset.first_masa and (masa := MASAS.find(text)):
        return (masa - preset.first_masa) % 12 + 1
    return RASHIS.number("solar-month", value)


def own_month_number(value: object, era: Era) -> int:
    if era.days == "fasali":
        return masa_number("month", value)
    return (ILAHI_MONTHS if era.days == "ilahi" else HIJRI_MONTHS).number("month", value)

"""The almanac's words as records and people spell them, with their numbers."""

import re
from collections.abc import Sequence

from feedgen.errors import InputError
from feedgen.text import Vocabulary, as_integer, as_text, fold, quoted


class Terms:
    """A numbered list. Each entry is its usual spelling, then others, separated by spaces."""

    def __init__(self, entries: Sequence[str]) -> None:
        spellings = [entry.split() for entry in entries]
        self.names = [names[0] for names in spellings]
        others = {other: names[0] for names in spellings for other in names[1:]}
        self._vocabulary = Vocabulary(self.names, others)

    def find(self, text: str) -> int | None:
        name = self._vocabulary.get(text)
        return self.names.index(name) + 1 if name else None

    def number(self, field: str, value: object) -> int:
        """From a name or a number, counting from 1."""
        text = as_text(field, value)
        if text[:1].isdigit() or text[:1] == "-":
            return as_integer(field, text, 1, len(self.names))
        return self.names.index(self._vocabulary.pick(field, text)) + 1


MASAS = Terms([
    "chaitra chait", "vaishakha vaisakha vaishakh baisakh", "jyeshtha jyaishtha jyestha jeth",
    "ashadha asadha ashadh", "shravana sravana shravan sawan", "bhadrapada bhadra bhadrapad",
    "ashvina asvina ashwin ashwina ashvin ashwayuja", "kartika kartik karttika",
    "margashirsha margasirsa margashira agrahayana", "pausha pausa paush pushya",
    "magha magh", "phalguna phalgun",
])  # fmt: skip
RASHIS = Terms([
    "mesha chithirai chittirai medam boishakh bohag baisakha vaisakh",
    "vrishabha vaikasi edavam joishtho jeth", "mithuna aani mithunam asharh ahar harh",
    "karka karkata aadi karkidakam shrabon saon sawan", "simha aavani avani chingam bhadro bhadon",
    "kanya purattasi kanni ashshin ahin assu", "tula aippasi thulam kati kattak",
    "vrishchika karthigai vrischikam ogrohayon aghon maghar", "dhanu dhanus margazhi poush puh poh",
    "makara makar thai makaram magh", "kumbha maasi masi kumbham falgun phagun phaggan",
    "meena mina panguni meenam choitro chot chet",
])  # fmt: skip
NAKSHATRAS = Terms([
    "ashvini ashwini aswini ashwathi", "bharani", "krittika kritika karthigai karthika", "rohini",
    "mrigashira mrigashirsha mirugasirisham makayiram", "ardra arudra thiruvathirai thiruvathira",
    "punarvasu punarpoosam punartham", "pushya poosam pooyam", "ashlesha aslesha ayilyam",
    "magha magam makam", "purva-phalguni pooram", "uttara-phalguni uthiram uthram",
    "hasta hastham atham", "chitra chithirai chithira", "svati swati swathi chothi",
    "vishakha visakam vishakham", "anuradha anusham anizham", "jyeshtha kettai thrikketta",
    "mula moola moolam", "purva-ashadha pooradam", "uttara-ashadha uthiradam uthradam",
    "shravana thiruvonam", "dhanishtha dhanishta avittam", "shatabhisha sathayam chathayam",
    "purva-bhadrapada poorattathi pooruruttathi", "uttara-bhadrapada uthirattathi uthrattathi",
    "revati revathi",
])  # fmt: skip
WEEKDAYS = Terms([
    "monday mon", "tuesday tue", "wednesday wed", "thursday thu", "friday fri", "saturday sat",
    "sunday sun",
])  # fmt: skip
_TITHIS = Terms([
    "pratipada prathama", "dwitiya dvitiya", "tritiya", "chaturthi", "panchami",
    "shashthi shashti sashti", "saptami", "ashtami", "navami", "dashami", "ekadashi",
    "dwadashi dvadashi", "trayodashi", "chaturdashi", "purnima amavasya",
])  # fmt: skip
_HALF = re.compile(r"(?:(shukla|sukla|sudi?|bright|s)|krishna|vadi?|badi|dark|k)(?: paksha)? ?(.+)")


def tithi_number(field: str, value: object) -> int:
    """From 1 to 30, given that number or a spelling such as K8, Krishna Ashtami or Purnima."""
    text = fold(as_text(field, value))
    if text.endswith(("purnima", "amavasya")):
        return 15 if text.endswith("purnima") else 30
    if half := _HALF.fullmatch(text):
        if half[2][0].isdigit() or " " in text:
            return _TITHIS.number(field, half[2]) + (0 if half[1] else 15)
    elif not text[:1].isalpha():
        return as_integer(field, value, 1, 30)
    forms = "1 to 30, or name its half as in 'Shukla 5' or 'Krishna Ashtami'"
    raise InputError(f"{field} must be {forms}, not {quoted(value)}", field)

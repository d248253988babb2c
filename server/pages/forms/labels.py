"""The forms' choices in plain words. Each dict maps a value to its label.

The field macros translate a label, so those in public constants need no `later`.
"""

from feedgen.calendar_events.periods import label
from feedgen.calendars.eras import ERAS
from feedgen.calendars.presets import PRESETS
from feedgen.names.words import LANGUAGES, language
from feedgen.options import NAMED_KINDS
from feedgen.periods.muhurtas import MUHURTAS
from server.pages.language.translation import _, is_english, page_language, page_words

_REGIONS = {
    "amanta": "General: months end at new moon",
    "purnimanta": "General: months end at full moon",
    "hindi": "North India, Hindi",
    "marathi": "Maharashtra, Marathi",
    "gujarati": "Gujarat, Gujarati",
    "kutchi": "Kutch, Kutchi",
    "punjabi": "Punjab, Punjabi",
    "bengali": "Bengal, Bengali",
    "assamese": "Assam, Assamese",
    "odia": "Odisha, Odia",
    "telugu": "Andhra and Telangana, Telugu",
    "kannada": "Karnataka, Kannada",
    "tamil": "Tamil Nadu, Tamil",
    "malayalam": "Kerala, Malayalam",
    "nepali": "Nepal, Bikram Sambat",
    "bangladesh": "Bangladesh",
    "nanakshahi": "Sikh, Nanakshahi",
    "gaudiya": "Gaudiya Vaishnava, ISKCON",
    "national": "India's official calendar",
}

KINDS = {
    "festival": "Festivals",
    "tithi": "Each day's tithi and panchang",
    "ekadashi": "Ekadashi, and when to break the fast",
    "purnima": "Purnima (full moon)",
    "amavasya": "Amavasya (new moon)",
    "sankranti": "Sankranti",
    "masa": "New months and years",
    "eclipse": "Eclipses you can see",
    "vrat": "Monthly fasts: Pradosh, Sankashti…",
    "rahu-kalam": "Rahu Kalam each day",
}
FAMILY_KINDS = {
    "birthday": "Birthday, by tithi",
    "star-birthday": "Star birthday, by nakshatra",
    "anniversary": "Wedding anniversary",
    "shraddha": "Shraddha (give the date of death)",
}
REMINDERS = {"0": "None", "1": "The day before", "3": "3 days before", "7": "A week before"}
SCHEMES = {"amanta": "At new moon (amanta)", "purnimanta": "At full moon (purnimanta)"}
ERA_NAMES = {name: era.name for name, era in ERAS.items()}

FESTIVALS = {
    "own": "Those on my region's wall calendar, with its fasts",
    "regional": "My region's, and India's major ones",
    "major": "Only India's major ones",
    "all": "Every region's: about 500 a year",
}

PERIODS = {"": "As my almanac has it", "all": "Everything", "none": "None"}

# A label, a sentence of help, and the choices.
EXPERT = {
    "clock": ("Clock", "", {"24": "24 hours", "12": "12 hours"}),
    "ekadashi": (
        "Ekadashi tradition",
        "Vaishnavas sometimes fast a day later.",
        {
            "": "As my almanac has it",
            "smarta": "Smarta (most households)",
            "vaishnava": "Vaishnava",
            "gaudiya": "Gaudiya, ISKCON",
        },
    ),
    "school": (
        "How your almanac is calculated",
        "",
        {
            "": "As my almanac has it",
            "drik": "By modern astronomy (Drik)",
            "vakya": "By the Tamil Vakya method",
            "surya-siddhanta": "By the traditional Surya Siddhanta",
            "arya-siddhanta": "By the Arya Siddhanta, as in old southern records",
            "mean": "By mean motions, as before about 1100",
        },
    ),
    "ayanamsa": (
        "Ayanamsa",
        "It moves sankrantis and nakshatras, but not tithis.",
        {
            "": "As my almanac has it",
            "drikpanchang": "Drik Panchang",
            "lahiri": "Lahiri (India's official)",
            "raman": "Raman",
            "kp": "Krishnamurti",
            "true-chitra": "True Chitra",
            "sayana": "Sayana (tropical)",
        },
    ),
    "sunrise": (
        "Sunrise",
        "",
        {
            "upper-limb": "First edge of the Sun",
            "centre": "Middle of the Sun",
            "geometric": "Middle of the Sun, without refraction",
        },
    ),
    "solar-rule": (
        "First day of a solar month",
        "",
        {
            "": "As my almanac has it",
            "tamil": "Tamil: by sunset",
            "malayalam": "Malayalam: by early afternoon",
            "bengal": "Bengal: the day after, by midnight",
            "odia": "Odia: by 22:00",
            "sunrise": "The sankranti's own day",
            "madras": "Madras: by midnight",
            "first-sunrise": "The day after the sankranti's",
            "mool": "Mool Nanakshahi: on fixed dates",
        },
    ),
    "kshaya": (
        "Dropped (kshaya) months",
        "",
        {"southern": "Southern", "eastern": "Eastern", "north-western": "North-western"},
    ),
}


def calendars() -> dict[str, str]:
    if not is_english():
        return {name: page_words().say("calendar", name) for name in _REGIONS}
    own_names = {name: languages()[preset.lang] for name, preset in PRESETS.items()}
    return {
        name: text if PRESETS[name].lang == "en" else f"{text} · {own_names[name]}"
        for name, text in _REGIONS.items()
    }


def named_kinds() -> dict[str, str]:
    """The kinds that `events=all` leaves out."""
    words = page_words()
    own = {
        "tarpanam": _("Days of tarpanam"),
        "transit": words.say("choose", "transit"),
        "muhurta": ", ".join(words.say("muhurta", name) for name in MUHURTAS),
    }
    return {kind: own.get(kind) or label(kind, words) for kind in NAMED_KINDS}


def almanacs() -> dict[str, dict[str, str]]:
    """For each calendar whose people follow more than one."""
    names = language(page_language())["kept_by"]
    return {
        name: {publisher.id: names[publisher.id] for publisher in preset.almanacs}
        for name, preset in PRESETS.items()
        if len(preset.almanacs) > 1
    }


def languages() -> dict[str, str]:
    names = {code: language(code)["language"]["name"] for code in LANGUAGES}
    return names | {"iast": "Saṃskṛtam (IAST)"}


def numbered(of: str, calendar: str) -> dict[str, str]:
    """One of the almanac's lists by number, after a blank choice."""
    words = page_words(calendar)
    names = words.lists[words.preset.solar_names if of == "solar_month" else of]
    return {"": "–"} | {str(number): name for number, name in enumerate(names, 1)}

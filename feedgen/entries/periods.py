"""The periods of the day in words."""

from feedgen.names.words import Words
from feedgen.periods import lunar
from feedgen.periods.listing import Period

_PADAS = 4


def label(period_id: str, words: Words) -> str:
    """What a period is called: Yamagandam, Hora."""
    if period_id == "rahu-kalam":
        return words.say("label", "rahu_kalam")
    return words.say("period", period_id)


def part_name(period: Period, words: Words) -> str:
    """Which hora or sign it is: Venus, Mesha. Empty for a period that has only one name."""
    number = period.number
    match period.id:
        case "moon-sign" | "lagna":
            return words.name("rashi", number)
        case "pada":
            star, quarter = divmod(number - 1, _PADAS)
            return f"{words.name('nakshatra', star + 1)} {quarter + 1}"
        case "chandrabala":
            return ", ".join(words.name("rashi", sign) for sign in lunar.good_signs(number))
        case "tarabala":
            return ", ".join(words.name("nakshatra", star) for star in lunar.good_stars(number))
    return words.name(period.id, number) if number else ""

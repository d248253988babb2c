"""What the feeds' and the site's translations are checked by."""

from string import Formatter

SCRIPTS = {
    "hi": 0x900, "mr": 0x900, "bn": 0x980, "pa": 0xA00, "gu": 0xA80, "or": 0xB00, "ta": 0xB80,
    "te": 0xC00, "kn": 0xC80, "ml": 0xD00, "ne": 0x900, "as": 0x980,
}  # fmt: skip


def shape(entry):
    if isinstance(entry, list):
        return len(entry)
    return sorted({name for _, name, _, _ in Formatter().parse(entry) if name})

"""Where everything stands on a printed sheet, in points.

A month is two columns of days. A grid would give every day the room of the week's fullest; here a
day takes only what it needs, and the type is the largest at which both columns fit.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby
from typing import NamedTuple

from server.pages.publishing.lettering import Line, depth, ems, line, wrapped

WIDTH, HEIGHT = 558, 688
"""Of the days and the legend: between what A4 and Letter leave, and stretched to either."""
COLUMN = 275
HEAD_WIDTH, HEAD_HEIGHT = 460, 80

_TOP, _FOOT = 13, 12
_DATE, _WEEKDAY, _NAME, _TIME, _BAND, _LEGEND = 42, 10.5, 19, 12, 11, 8.5
_EVENTS = {"own": 19, "festival": 19, "minor": 15.5}
_WEEKDAY_WIDTH, _GAP, _PADDING = 24, 4, 1.5
_LEADING, _BASELINE, _FIGURE_HEIGHT = 1.17, 0.87, 0.72
_BOXED = 0.1
"""What a temple's own event adds above and below each line, in ems."""
_NARROWED_TO_SAVE_A_LINE = 0.82
_LONGEST_NAME = 40
"""In ems, of a temple's name on one line."""


class Ending(NamedTuple):
    name: str
    time: str


class Entry(NamedTuple):
    text: str
    look: str
    """A key of `_EVENTS`."""


class Day(NamedTuple):
    date: str
    weekday: str
    solar_day: str
    tithi: int
    is_sunday: bool
    opens: str
    """The Hindu month or fortnight, on its first day on the sheet."""
    tithis: list[Ending]
    stars: list[Ending]
    entries: list[Entry]

    @property
    def is_feast(self) -> bool:
        return any(entry.look != "minor" for entry in self.entries)


class Box(NamedTuple):
    look: str
    x: float
    y: float
    width: float
    height: float


class Row(NamedTuple):
    """Its lines and boxes are measured from its own corner."""

    day: Day
    x: float
    y: float
    boxes: list[Box]
    lines: list[Line]
    moon: tuple[float, float, float] | None
    """Its centre and radius."""


class _Type:
    """The sizes at one scale. Events give way first, and the dates, tithis and stars last."""

    def __init__(self, scale: float) -> None:
        slowly = math.pow(scale, 0.55)
        self.date, self.weekday, self.band = _DATE * slowly, _WEEKDAY * slowly**0.5, _BAND * slowly
        self.name, self.time = _NAME * slowly, _TIME * slowly
        self.events = {look: size * scale for look, size in _EVENTS.items()}
        self.padding = _PADDING * slowly
        self.date_width = 1.12 * self.date
        self.left = self.date_width + _WEEKDAY_WIDTH + _GAP
        self.room = COLUMN - self.left - 1
        self.half = self.room / 2 - _GAP / 2
        self.star_left = self.left + self.half + _GAP + 1

    def event_lines(self, day: Day) -> Iterator[Entry]:
        """Events of one kind share a line if they can."""
        for look, entries in groupby(day.entries, lambda entry: entry.look):
            room = self.room / self.events[look] / _NARROWED_TO_SAVE_A_LINE
            lines: list[str] = []
            used = room
            for entry in entries:
                used += ems(" · ") + ems(entry.text)
                if used <= room:
                    lines[-1] += f" · {entry.text}"
                else:
                    lines += wrapped(entry.text, room)
                    used = ems(lines[-1])
            yield from (Entry(text, look) for text in lines)

    def event_height(self, text: str, look: str) -> float:
        return self.events[look] * (_LEADING + depth(text) + 2 * _BOXED * (look == "own"))

    def limb_height(self, day: Day) -> float:
        """Of one line of tithis and stars."""
        return self.name * (_LEADING + max(depth(name) for name, _ in day.tithis + day.stars))

    def band_height(self, day: Day) -> float:
        return 1.25 * self.band if day.opens else 0

    def text_height(self, day: Day) -> float:
        limbs = max(len(day.tithis), len(day.stars)) * self.limb_height(day)
        return limbs + sum(self.event_height(*entry) for entry in self.event_lines(day))

    def height(self, day: Day) -> float:
        body = max(_FIGURE_HEIGHT * self.date + self.padding, self.text_height(day))
        return self.band_height(day) + body + 2 * self.padding


def _largest(days: Sequence[Day]) -> tuple[_Type, int]:
    """The type, and how many days the first column has."""
    scale = 1.0
    while True:
        sizes = _Type(scale)
        sums = list(accumulate(map(sizes.height, days)))
        tallest, count = min((max(left, sums[-1] - left), n) for n, left in enumerate(sums, 1))
        over = tallest / (HEIGHT - _TOP - _FOOT)
        if over <= 1:
            return sizes, count
        scale *= min(0.985, over**-0.5)


def _endings(day: Day, top: float, sizes: _Type) -> Iterator[Line]:
    limbs = ("tithi", day.tithis, sizes.left), ("star", day.stars, sizes.star_left)
    for look, endings, x in limbs:
        for number, (name, time) in enumerate(endings):
            y, room = top + _BASELINE * sizes.name + number * sizes.limb_height(day), sizes.half - 2
            for_time = min(0.86 * ems(time) * sizes.time, 0.44 * room)
            yield line(name, look, x, y, sizes.name, room - for_time - 2)
            yield line(time, f"{look} time", x + room, y, sizes.time, for_time)


def _row(day: Day, x: float, y: float, height: float, sizes: _Type) -> Row:
    top = sizes.band_height(day)
    middle, beside = (top + height) / 2, sizes.date_width + _WEEKDAY_WIDTH / 2 + 1
    boxes, lines = [Box("feast" if day.is_feast else "plain", 0, top, COLUMN, height - top)], []
    if day.opens:
        boxes.append(Box("band", 0, 0, COLUMN, top))
        lines.append(line(day.opens, "opens", 4, 0.95 * sizes.band, sizes.band, COLUMN - 8))
    foot = middle + _FIGURE_HEIGHT * sizes.date / 2
    lines += [
        line(day.date, "date", sizes.date_width / 2, foot, sizes.date, sizes.date_width - 2),
        line(day.weekday, "weekday", beside, middle - 2, sizes.weekday, _WEEKDAY_WIDTH - 1),
    ]
    below, radius = middle + sizes.weekday, 0.45 * sizes.weekday
    if day.solar_day:
        lines.append(line(day.solar_day, "solar", beside, below, sizes.weekday, _WEEKDAY_WIDTH))
    top = middle - sizes.text_height(day) / 2
    lines += _endings(day, top, sizes)
    limbs = max(len(day.tithis), len(day.stars)) * sizes.limb_height(day)
    boxes.append(Box("rule", sizes.star_left - _GAP, top + 0.1 * limbs, 0.6, 0.85 * limbs))
    top += limbs
    for text, look in sizes.event_lines(day):
        size = sizes.events[look]
        if look == "own":  # each box overlaps the next, so that no seam shows
            boxes.append(
                Box(
                    "own", sizes.left - 2, top, sizes.room + 2, sizes.event_height(text, look) + 0.5
                )
            )
        baseline = top + (_BASELINE + _BOXED * (look == "own")) * size
        lines.append(line(text, look, sizes.left, baseline, size, sizes.room - 2))
        top += sizes.event_height(text, look)
    return Row(day, x, y, boxes, lines, None if day.solar_day else (beside, below - radius, radius))


def body(days: Sequence[Day], tithi: str, star: str, legend: str) -> tuple[list[Row], list[Line]]:
    """The days; and the lines around them, which are the columns' headings and the legend."""
    sizes, count = _largest(days)
    rows, around = [], [line(legend, "legend", 0, HEIGHT - 2.5, _LEGEND, WIDTH)]
    for x, column in (0, days[:count]), (WIDTH - COLUMN, days[count:]):
        heights, y = [*map(sizes.height, column)], float(_TOP)
        for day, height in zip(column, heights, strict=True):
            height += (HEIGHT - _TOP - _FOOT - sum(heights)) / len(column)
            rows.append(_row(day, x, y, height, sizes))
            y += height
        for label, left in (tithi, sizes.left), (star, sizes.star_left):
            around.append(line(label, "label", x + left, _TOP - 3.5, 10, sizes.half))
    return rows, around


def head(name: str, month: str, hindu_months: str, years: str, of_code: str) -> list[Line]:
    """A long name is narrowed, then made smaller, and at last given two lines."""
    first, *rest = wrapped(name, _LONGEST_NAME)
    names, size = ([first, " ".join(rest)], 15) if rest else ([first], 28)
    lines = [
        line(text, "name", 0, size * (0.9 + 1.1 * number), size, HEAD_WIDTH)
        for number, text in enumerate(names)
    ]
    baseline, size = (62, 32) if depth(month) else (68, 40)
    room = min(ems(month) * size, 0.6 * HEAD_WIDTH)
    title, left = line(month, "month", 0, baseline, size, room), room + 12
    for y, text in (52, hindu_months), (69, years):
        lines.append(line(text, "hindu", left, y, 14, HEAD_WIDTH - left))
    return [title, *lines, line(of_code, "caption", -HEAD_HEIGHT / 2, HEAD_WIDTH + 11, 8.5, 70)]

"""A whole feed: for a fixed range, or rolling with the months within a size that clients accept."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass
from datetime import date, timedelta
from functools import partial
from itertools import dropwhile

from feedgen import ical
from feedgen.calendar_events.collect import OwnDate, events, events_of_period, order, own_events
from feedgen.calendar_events.event import Event
from feedgen.calendar_events.periods import label
from feedgen.community.events import CommunityEvent
from feedgen.family.dates import FamilyDate
from feedgen.names.words import Words
from feedgen.options import PERIOD_KINDS, Options
from feedgen.parts import TownParts
from feedgen.ranges import Range, months_around
from feedgen.revision import REVISION
from feedgen.runs import Run, lengthen, reserve
from feedgen.window import Detail, Window, ever_shorter, fit, of_the_coming_year

MAX_BYTES = 950_000
"""Google drops the events past about a megabyte."""

_ROOM_FOR_HEAD_AND_NOTICE = 8_000
_ROOM_FOR_A_RUNS_NAME = 300
_SURELY_FITS = 0.7
"""Of the limit, for an estimate from a month that may have few festivals."""
_FIRST_YEAR_SERVED = 2026


def namespace_of(options: Options) -> str:
    """Names the place and the reckoning in UIDs. Changing this would duplicate every event."""
    place = options.uid_place or options.place
    where = f"{place.lat:.2f},{place.lon:.2f},{place.tz}"
    identity = "|".join([where, *astuple(options.reckoning), options.ekadashi])
    return hashlib.sha256(identity.encode()).hexdigest()[:10]


@dataclass(frozen=True)
class Feed:
    options: Options
    dates: tuple[FamilyDate, ...] = ()
    edits: int = 0
    """How often its subscription has been changed."""
    namespace: str = ""
    """A subscription keeps the one that it began with, so that edits keep its UIDs."""
    link: ical.Link | None = None
    community: tuple[CommunityEvent, ...] = ()
    title: str = ""
    public: bool = False
    """Whether other sites may show it."""

    @property
    def own_dates(self) -> tuple[OwnDate, ...]:
        return *self.dates, *self.community

    @property
    def name(self) -> str:
        calendar = self.options.words.say("calendar", self.options.reckoning.calendar)
        return self.title or f"{calendar} · {self.options.place.name}"

    def between(self, span: Range) -> bytes:
        return self.of(events(self.options, span, self.own_dates), span.first)

    def of(self, found: Iterable[Event], first: date) -> bytes:
        """The feed with these events, from a range that begins on `first`."""
        return self._calendar(list(map(self._writer(link=self.link), found)), first)

    def rolling(self, today: date, parts: TownParts | None = None) -> bytes:
        """Parts kept from any feed with these options spare work, and are brought up to date."""
        texts, notices = self._fitted(today, parts or TownParts())
        texts += map(self._notice_writer(today), notices)
        limits = [notice.brief for notice in notices if notice.brief]
        return self._calendar(texts, today.replace(day=1), limits)

    def shortenings(self, today: date) -> list[Event]:
        """The notices that the rolling feed has. A month's sample spares most feeds the work."""
        if self.options.kinds.isdisjoint(PERIOD_KINDS):
            write = self._writer(link=self.link)
            sample = events(self.options, months_around(today, 0, 1), self.own_dates)
            whole = sum(len(write(one)) * (13 if one.kind == "tithi" else 36) for one in sample)
            if whole < MAX_BYTES * _SURELY_FITS and not self.own_dates:
                return []
        return self._fitted(today, TownParts())[1]

    def _fitted(self, today: date, parts: TownParts) -> tuple[list[bytes], list[Event]]:
        """The rolling feed's events as written, and notices of what did not fit."""
        whole = next(ever_shorter(today))
        # Apps take a fuller description only if SEQUENCE has risen, so a short one bears less.
        write, write_short = self._writer(link=self.link), self._writer(-1)

        drafts = parts.covering(self.options, whole)
        drafts += map(ical.draft, own_events(self.options, whole.other, self.own_dates))
        drafts.sort(key=lambda draft: order(draft.event))
        found = [draft.event for draft in drafts]

        def written(index: int, detail: Detail) -> bytes:
            if detail is Detail.FULL:
                return write.finish(drafts[index])
            brief = found[index].brief if detail is Detail.BRIEF else ""
            return write_short.finish(drafts[index].saying(brief))

        runs, windows = self._runs(today, whole), ever_shorter(today)
        room = MAX_BYTES - _ROOM_FOR_HEAD_AND_NOTICE - _ROOM_FOR_A_RUNS_NAME * len(runs)
        if runs:  # they may take whatever the other events can spare and still keep their year
            fullest, *_, leanest = of_the_coming_year(today)
            room -= reserve(runs, room - sum(map(len, fit(found, [leanest], room, written)[1])))
            if not all(run.whole for run in runs):
                windows = dropwhile(lambda window: window != fullest, windows)
        window, texts = fit(found, windows, room, written)
        room = lengthen(runs, room - sum(map(len, texts)))
        for run in runs if window.daily == whole.daily else ():
            room = run.add_past(whole.daily.first, room)
        texts += filter(None, (run.text for run in runs))

        words, cut = self.options.words, [run for run in runs if not run.whole]
        notices = [_runs_end(cut, words)] if cut else []
        limits = [notice.brief for notice in notices]
        if (window.daily, window.other) != (whole.daily, whole.other):
            notices.append(_shortened(window, limits, words))
        return texts, notices

    def _runs(self, today: date, whole: Window) -> list[Run]:
        # The month turns in UTC, when some places still have the day before.
        wanted = Range(today.replace(day=1) - timedelta(1), whole.daily.last)
        return [
            Run(kind, wanted, partial(events_of_period, self.options, kind), self._writer())
            for kind in PERIOD_KINDS
            if kind in self.options.kinds
        ]

    def _writer(self, moves: int = 0, link: ical.Link | None = None) -> ical.EventWriter:
        namespace = self.namespace or namespace_of(self.options)
        return ical.EventWriter(namespace, REVISION + self.edits + moves, link)

    def _notice_writer(self, day: date) -> ical.EventWriter:
        """A notice moves with the months, and apps move only an event whose SEQUENCE has risen."""
        return self._writer(max((day.year - _FIRST_YEAR_SERVED) * 12 + day.month, 0))

    def _calendar(self, texts: list[bytes], first: date, limits: Sequence[str] = ()) -> bytes:
        words, place = self.options.words, self.options.place
        about = [words.say("feed", "about", place=f"{place.name} ({place.tz})")]
        about += [words.say("feed", "idle_option", option=name) for name in self.options.idle()]
        about += [*self.options.place_notes, *limits]
        if not texts:  # Outlook refuses a calendar with no events
            texts = [self._notice_writer(first)(_notice(first, "empty", [], words))]
        return ical.calendar(self.name, " ".join(about), place.tz, texts)


def _runs_end(cut: Sequence[Run], words: Words) -> Event:
    """On the first day that lacks the periods, where their reader will look. They end together."""
    names, last = ", ".join(label(run.kind, words) for run in cut), cut[0].last
    limit = words.say("timing", "run_range", name=names, last=words.full_day(last))
    notice = _notice(last + timedelta(1), "shortened", [limit], words)
    return notice._replace(
        key="periods", title=words.say("timing", "run_ends", name=names), brief=limit
    )


def _shortened(window: Window, limits: Sequence[str], words: Words) -> Event:
    ranges = [
        words.say("feed", key, first=words.full_day(span.first), last=words.full_day(span.last))
        for key, span in zip(("daily_range", "other_range"), window[:2], strict=True)
    ]
    ranges += limits
    return _notice(window.daily.last + timedelta(1), "shortened", ranges, words)


def _notice(day: date, name: str, details: list[str], words: Words) -> Event:
    reason = "\n".join([words.say("feed", f"{name}_why"), *details])
    return Event(day, f"feed-{name}", "notice", "0", words.say("feed", name), reason)

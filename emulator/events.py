"""What the machine noticed during a run, and where."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

EventKind = Literal["out-of-array", "unwritten-read", "message", "out-of-block", "assumed"]


class Site(NamedTuple):
    """A statement of the program. `emulator.program` explains labels such as 1200-1."""

    routine: str
    label: str


@dataclass(frozen=True)
class Event:
    """The first occurrence at a statement, and how many there were in all."""

    kind: EventKind
    routine: str
    label: str
    detail: str
    array: str | None = None
    subscripts: tuple[int, ...] = ()
    code: str | None = None
    count: int = 1
    message: str | None = None  # WATFIV's own words, where it stops the run

    def __str__(self) -> str:
        repeats = f" (first of {self.count:,})" if self.count > 1 else ""
        code = f"{self.code}, " if self.code else ""
        return f"{self.routine} {self.label}: {code}{self.detail}{repeats}"


def element(array: str, subscripts: tuple[int, ...]) -> str:
    return f"{array}({','.join(map(str, subscripts))})"


def left_block(site: Site, array: str, subscripts: tuple[int, ...], block: str) -> Event:
    detail = f"{element(array, subscripts)} lies outside COMMON /{block}/"
    return Event("out-of-block", *site, detail, array, subscripts)


class JobEnded(Exception):
    """The run cannot reach STOP."""

    def __init__(self, status: Literal["undefined", "abended"], event: Event) -> None:
        super().__init__(str(event))
        self.status = status
        self.event = event


class EventLog:
    """Repeats are counted, not kept, since one statement can misbehave a million times."""

    def __init__(self, locate: Callable[[], Site]) -> None:
        self.locate = locate
        self._first: dict[object, Event] = {}
        self._counts: dict[object, int] = {}

    def note(
        self,
        kind: EventKind,
        detail: str,
        array: str | None = None,
        subscripts: tuple[int, ...] = (),
        code: str | None = None,
    ) -> Event:
        site = self.locate()
        key = (kind, site, array, code)
        if key not in self._first:
            self._first[key] = Event(kind, *site, detail, array, subscripts, code)
        self._counts[key] = self._counts.get(key, 0) + 1
        return self._first[key]

    def events(self) -> tuple[Event, ...]:
        return tuple(replace(event, count=self._counts[key]) for key, event in self._first.items())

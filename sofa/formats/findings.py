"""What a reader has to say about a guess that it made."""

import shlex
from dataclasses import dataclass
from typing import NamedTuple

from sofa.errors import InputError


class Way(NamedTuple):
    """An option that settles a guess, and when it is the right one."""

    option: str
    when: str = ""

    def __str__(self) -> str:
        return f"{self.option} {self.when}".strip()


@dataclass(frozen=True)
class Note:
    """The guess is sure, and was acted on."""

    text: str


@dataclass(frozen=True)
class OpenQuestion:
    place: str
    seen: str  # what was found there, and what was done
    ways: tuple[Way, ...]  # the likeliest first

    @property
    def message(self) -> str:
        advice = ", or ".join(map(str, self.ways))
        return f"{self.seen}; give {advice}" if advice else self.seen

    @property
    def settled_by(self) -> str | None:
        """The likeliest way, as words to add to the command."""
        return self.ways[0].option if self.ways else None

    def as_data(self) -> dict[str, str | None]:
        return {"place": self.place, "message": self.message, "settled_by": self.settled_by}

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"


class Doubt(OpenQuestion):
    """The table was read as written, but something suggests otherwise."""


class Refusal(OpenQuestion):
    """The table makes no sense as written, or two readings are about as likely."""

    def error(self) -> InputError:
        return InputError(str(self))


def doubt(place: str, seen: str, *ways: Way) -> Doubt:
    return Doubt(place, seen, ways)


def refusal(place: str, seen: str, *ways: Way) -> Refusal:
    return Refusal(place, seen, ways)


def first_of(count: int) -> str:
    """To follow what is said of one row, where it stands for several."""
    return f" (the first of {count:,} such rows)" if count > 1 else ""


def columns_option(value: str, when: str = "") -> Way:
    return Way(f"--columns {shlex.quote(value)}", when)


def as_written(when: str) -> Way:
    return Way("--as-written", when)

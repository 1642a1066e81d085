"""What a reader has to say about a guess that it made."""

import shlex
from dataclasses import dataclass
from typing import NamedTuple

from sofa.errors import InputError


@dataclass(frozen=True)
class Note:
    """The guess is sure, and was acted on."""

    text: str


@dataclass(frozen=True)
class Doubt:
    """The table was read as written, but something suggests otherwise."""

    place: str
    message: str  # what was seen and done, and each way to settle it
    settled_by: str  # the first of those ways, as words to add to the command

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"


@dataclass(frozen=True)
class Refusal:
    """The table makes no sense as written, or two readings are about as likely."""

    place: str
    message: str

    def __str__(self) -> str:
        return f"{self.place}: {self.message}"

    def error(self) -> InputError:
        return InputError(str(self))


class Way(NamedTuple):
    """An option that settles a guess, and when it is the right one."""

    option: str
    when: str = ""

    def __str__(self) -> str:
        return f"{self.option} {self.when}".strip()


def doubt(place: str, seen: str, *ways: Way) -> Doubt:
    return Doubt(place, _with_advice(seen, ways), ways[0].option)


def refusal(place: str, seen: str, *ways: Way) -> Refusal:
    return Refusal(place, _with_advice(seen, ways))


def _with_advice(seen: str, ways: tuple[Way, ...]) -> str:
    return f"{seen}; give {', or '.join(map(str, ways))}" if ways else seen


def first_of(count: int) -> str:
    """To follow what is said of one row, where it stands for several."""
    return f" (the first of {count:,} such rows)" if count > 1 else ""


def columns_option(value: str, when: str = "") -> Way:
    return Way(f"--columns {shlex.quote(value)}", when)


def as_written(when: str) -> Way:
    return Way("--as-written", when)

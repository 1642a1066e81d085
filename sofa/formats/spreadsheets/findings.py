"""What a reader has to say about a guess that it made."""

from dataclasses import dataclass

from sofa.errors import InputError
from sofa.formats.doubts import Doubt, OpenQuestion, Remedy
from sofa.shell import quoted


@dataclass(frozen=True)
class Note:
    """The guess is sure, and was acted on."""

    text: str


class Refusal(OpenQuestion):
    """The table makes no sense as written, or two readings are about as likely."""

    def error(self) -> InputError:
        return InputError(str(self))


def doubt(place: str, seen: str, *remedies: Remedy) -> Doubt:
    return Doubt(place, seen, remedies)


def refusal(place: str, seen: str, *remedies: Remedy) -> Refusal:
    return Refusal(place, seen, remedies)


def first_of(count: int) -> str:
    """To follow what is said of one row, where it stands for several."""
    return f" (the first of {count:,} such rows)" if count > 1 else ""


def columns_option(value: str, when: str = "") -> Remedy:
    return Remedy(f"--columns {quoted(value)}", when)


def as_written(when: str) -> Remedy:
    return Remedy("--as-written", when)

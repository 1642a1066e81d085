"""What a port answered to one deck."""

import re
from contextlib import suppress
from dataclasses import dataclass, field

from sofa.errors import InputError
from sofa.formats.decoding import decode
from sofa.harness.ports.page import Lines, NoTable, parse_page

KEPT_CHARACTERS = 6000

# In many languages a crash is an ordinary exit, with a message that nobody writes on purpose.
_RUNTIME_FAULT = re.compile(
    r"\b(Index|Key|Type|Attribute|Name|UnboundLocal|ZeroDivision|Reference|Range)Error\b"
    r"|(NullPointer|OutOfBounds|OutOfRange)Exception|runtime error|panicked at"
)


@dataclass(frozen=True)
class Reply:
    text: str  # the page, with its middle cut out if it is long
    lines: Lines = field(default_factory=dict)  # empty where there is no readable table
    failure: str | None = None  # completes "The port ...": a crash, a hang, a garbled table
    errors: str = ""  # standard error
    status: int = 0
    timed_out: bool = False

    @classmethod
    def of(cls, text: str, errors: str = "", status: int = 0) -> "Reply":
        """From a port that ended by itself. With a table, its exit status does not count."""
        lines, failure = {}, None
        try:
            lines = {label: figures for label, (_, figures) in parse_page(text).items()}
        except NoTable:
            fault = _RUNTIME_FAULT.search(errors) if status else None
            if fault and "feasib" not in f"{text} {errors}".lower():
                failure = f"crashed ({fault[0]})"
        except InputError as error:
            failure = f"printed a table that cannot be read ({error})"
        return cls(excerpt(text), lines, failure, excerpt(errors), status)

    @property
    def refused(self) -> bool:
        """It ended by itself, and printed no table."""
        return not self.lines and not self.failure

    @property
    def mentions_feasibility(self) -> bool:
        return "feasib" in f"{self.text} {self.errors}".lower()

    @property
    def trouble(self) -> str | None:
        """Why there is no table to judge. Completes "The port ..."."""
        ending = f" and ended with status {self.status}" if self.status else ""
        return f"printed no table{ending}" if self.refused else self.failure


def as_text(data: bytes) -> str:
    """A stray byte in a heading is no reason not to read the table."""
    with suppress(InputError):
        return decode(data, None, [])
    return data.decode(errors="replace")


def excerpt(text: str) -> str:
    if len(text) > KEPT_CHARACTERS:
        text = f"{text[: KEPT_CHARACTERS // 2]}\n[...]\n{text[-KEPT_CHARACTERS // 2 :]}"
    return text.replace("\r\n", "\n").replace("\f", "\n").encode(errors="replace").decode()

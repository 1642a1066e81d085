"""What a port answered to one deck."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from enum import Enum, auto

from sofa.errors import InputError
from sofa.formats.decoding import decode, with_plain_line_ends
from sofa.harness.pages.data_page import scan_any_page
from sofa.harness.pages.page import Lines, NoTable, Scan

KEPT_CHARACTERS = 6000

# In many languages a crash is an ordinary exit, with a message that nobody writes on purpose.
_RUNTIME_FAULT = re.compile(
    r"\b(Index|Key|Type|Attribute|Name|UnboundLocal|ZeroDivision|Reference|Range|Memory|Overflow"
    r"|Recursion|StackOverflow|OutOfMemory)Error\b|\bStopIteration\b"
    r"|(NullPointer|OutOfBounds|OutOfRange|NegativeArraySize|NoSuchElement)Exception"
    r"|runtime error|panicked at|Segmentation fault|is an empty sequence|argument is empty"
)
# docs/ports.md asks a port to use this word when it refuses a problem.
_SAYS_INFEASIBLE = re.compile("(?i)feasib")
# In a runtime's own message, a name from the program does not count: is_feasible, or 'feasible'.
_FAULT_SAYS_INFEASIBLE = re.compile(r"(?i)(?<![\w'.])(in)?feasib[a-z]+\b")


class Ending(Enum):
    TABLE = auto()
    NO_TABLE = auto()  # it ended by itself, which may be a refusal
    UNREADABLE = auto()
    CRASH = auto()
    TIMEOUT = auto()


@dataclass(frozen=True)
class Reply:
    text: str  # the page, with its middle cut out if it is long
    ending: Ending = Ending.NO_TABLE
    lines: Lines = field(default_factory=dict)  # empty where there is no readable table
    failure: str | None = None  # completes "The port ...": a crash, a hang, a garbled table
    errors: str = ""  # standard error
    status: int = 0
    says_infeasible: bool = False
    whole_text: str = ""  # kept only where the port was asked for its cells

    @classmethod
    def of(
        cls, text: str, errors: str = "", status: int = 0, numbers: Mapping[str, str] | None = None
    ) -> "Reply":
        """The reply of a port that ended by itself. With a table, its exit status does not count.

        `numbers` gives each district's number by its name, for a page that uses names.
        """
        return cls.of_scan(scan_any_page(text, numbers), text, errors, status)

    @classmethod
    def of_scan(cls, scan: Scan, text: str, errors: str = "", status: int = 0) -> "Reply":
        says_infeasible = bool(_SAYS_INFEASIBLE.search(f"{text} {errors}"))
        ending, lines, failure = Ending.TABLE, {}, None
        try:
            lines = {label: line[1] for label, line in scan.sound_rows().items()}
        except NoTable:
            ending = Ending.NO_TABLE
            fault = _RUNTIME_FAULT.search(errors) if status else None
            if fault and not _was_meant(text, errors[fault.start() :]):
                ending, failure, says_infeasible = Ending.CRASH, f"crashed ({fault[0]})", False
        except InputError as error:
            ending, failure = Ending.UNREADABLE, f"printed a table that cannot be read ({error})"
        return cls(excerpt(text), ending, lines, failure, excerpt(errors), status, says_infeasible)

    @classmethod
    def of_failure(
        cls, ending: Ending, failure: str, text: str = "", errors: str = "", status: int = 0
    ) -> "Reply":
        return cls(excerpt(text), ending, {}, failure, excerpt(errors), status)

    @property
    def refused(self) -> bool:
        return self.ending is Ending.NO_TABLE

    @property
    def timed_out(self) -> bool:
        return self.ending is Ending.TIMEOUT

    @property
    def answer(self) -> tuple[Ending, Lines]:
        """What is judged. The rest, such as a time of day in a heading, may vary."""
        return self.ending, self.lines

    @property
    def trouble(self) -> str | None:
        """Why there is no table to judge. Completes "The port ..."."""
        ending = f" and ended with status {self.status}" if self.status else ""
        return f"printed no table{ending}" if self.refused else self.failure


def _was_meant(text: str, fault: str) -> bool:
    """Whether a port that ended in a fault said that nothing is feasible.

    A trace's indented lines quote the program, which may have that word anywhere.
    """
    message = "\n".join(line for line in fault.splitlines() if not line[:1].isspace())
    return bool(_SAYS_INFEASIBLE.search(text) or _FAULT_SAYS_INFEASIBLE.search(message))


def as_text(data: bytes) -> str:
    """A page's bytes as text. A stray byte in a heading is no reason not to read the table."""
    with suppress(InputError):
        return with_plain_line_ends(decode(data, None, []))
    return data.decode(errors="replace")


def excerpt(text: str) -> str:
    if len(text) > KEPT_CHARACTERS:
        text = f"{text[: KEPT_CHARACTERS // 2]}\n[...]\n{text[-KEPT_CHARACTERS // 2 :]}"
    return text.replace("\r\n", "\n").replace("\f", "\n").encode(errors="replace").decode()

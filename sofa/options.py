"""Options and their defaults. Imports nothing heavy, so that --help is quick."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, fields
from decimal import Decimal
from enum import Enum, auto
from typing import Any, Literal, NamedTuple, TypedDict

from sofa.errors import InputError

METHODS = ("dp", "ilp", "enumerate", "textbook")
REPORT_FORMATS = ("text", "json", "yaml", "markdown", "csv", "html")
DEFAULT_TIME_LIMIT = 60.0
DEFAULT_MEMORY_LIMIT_MB = 2048
EXPECTATIONS = ("1981", "optimum")
DEFAULT_PORT_DECKS = 150  # under --profile
EXPLORER = "explore.html"
DEFAULT_MIXED_DECKS = 100  # beside the probes and the edges
DEFAULT_PORT_TIMEOUT = 10.0
FINEST = "finest"  # as a value of --unit


class Takes(Enum):
    """The kind of value that a reading option takes."""

    NOTHING = auto()
    TEXT = auto()
    DECIMAL_MARK = auto()
    DOLLARS = auto()
    UNIT = auto()  # dollars, or FINEST
    FACTOR = auto()
    ROWS = auto()  # 6,9-12
    PAIRS = auto()  # KEY=VALUE,KEY=VALUE


class Declaration(NamedTuple):
    takes: Takes
    metavar: str
    explanation: str


def _option(takes: Takes, metavar: str, explanation: str) -> Any:
    default = False if takes is Takes.NOTHING else None
    return field(default=default, metadata={"as": Declaration(takes, metavar, explanation)})


def _flag(explanation: str) -> Any:
    return _option(Takes.NOTHING, "", explanation)


@dataclass(frozen=True)
class ReadOptions:
    """How to read a problem. A new option goes here and in `ReadKeywords`.

    Each field is a flag of every command that reads a problem, a keyword of `read_problem`, and a
    key in a baseline. Add new fields at the end, since callers may pass these by position.
    """

    budget: Decimal | None = _option(Takes.DOLLARS, "DOLLARS", "Set or override the budget.")
    unit: int | str | None = _option(
        Takes.UNIT,
        "DOLLARS|finest",
        "Set or override UNIT, the step in which the 1981 program counts money. "
        "finest is the smallest that fits its tables.",
    )
    strict_cards: bool = _flag("Read a deck by columns, as IBM's library did: blanks are zeros.")
    decimal: str | None = _option(
        Takes.DECIMAL_MARK, "point|comma", "A table's decimal mark, where the file leaves it open."
    )
    encoding: str | None = _option(Takes.TEXT, "NAME", "A text file's code page, such as cp1251.")
    sheet: str | None = _option(Takes.TEXT, "NAME", 'The worksheet, or "*" for every visible one.')
    fit_cards: bool = _flag(
        "Round money to dollars and benefits to ten columns, for the 1981 cards."
    )
    columns: str | None = _option(
        Takes.PAIRS,
        "ROLE=HEADING,...",
        "Say which column is which, as in cost=Price,benefit=#4. district=Route+Segment joins two, "
        "minimum= switches a role off, and benefit=* makes every other column a district.",
    )
    skip_rows: str | None = _option(
        Takes.ROWS, "ROWS", "Leave these rows of a table out, as in 6,9-12."
    )
    as_written: bool = _flag("Take every row of figures for a plan, and every name for a district.")
    do_nothing: bool = _flag("Give every district a plan of no cost and no benefit.")
    money_scale: Decimal | None = _option(
        Takes.FACTOR, "N", "A table's money is in units of N dollars, whatever its headings say."
    )
    rename: str | None = _option(
        Takes.PAIRS, "OLD=NEW,...", "Give a district another name. A deck's are 1, 2 and so on."
    )

    def given(self) -> dict[str, Any]:
        values = asdict(self).items()
        return {name: value for name, value in values if value is not None and value is not False}


class ReadKeywords(TypedDict, total=False):
    """`ReadOptions` as a Python caller may give them, apart from the budget."""

    unit: Decimal | float | str | None
    strict_cards: bool
    decimal: Literal["point", "comma"] | None
    encoding: str | None
    sheet: str | None
    fit_cards: bool
    columns: str | Mapping[str, str | None] | Iterable[str] | None
    skip_rows: str | int | Iterable[str | int] | None
    as_written: bool
    do_nothing: bool
    money_scale: Decimal | float | str | None
    rename: str | Mapping[str, str] | Iterable[str] | None


class ReadKeywordsAndBudget(ReadKeywords, total=False):
    budget: Decimal | float | str | None


READING_OPTIONS: dict[str, Declaration] = {
    each.name: each.metadata["as"] for each in fields(ReadOptions)
}


def flag_for(name: str) -> str:
    return "--" + name.replace("_", "-")


def expectation(expect: str | int | None) -> str | None:
    """A caller may well write 1981 as a number."""
    if expect is not None and str(expect) not in EXPECTATIONS:
        raise InputError(f"expect: found {expect!r}, expected {' or '.join(EXPECTATIONS)}")
    return None if expect is None else str(expect)

"""A report, before it has a format. Every string in it is plain text, never markup."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from sofa.version import __version__

SCHEMA_VERSION = 1
MARK = "(!) "  # before a cell that is wrong

_FIGURE = re.compile(r"([-+]?\$?[0-9][0-9,]*)(?:\.([0-9]+))?")


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2  # or 3
    explains: str = ""  # a term, which links here wherever it is used
    file: str = ""  # the same, for a file's name, of which a report may have thousands


@dataclass(frozen=True)
class Contents:
    """Where the contents go on paper and in Markdown. A web page has them after the finding."""


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Link(Paragraph):
    """A paragraph that names a file beside the report. In HTML, that name is a link."""

    file: str


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Code:
    text: str
    language: str = "text"  # or `diff`

    @property
    def lines(self) -> list[str]:
        return [visible(line) for line in self.text.rstrip("\n").split("\n")]


class Marked(str):
    """A cell of a table that is wrong. Every format shows it so, and none by colour alone."""


@dataclass(frozen=True)
class Table:
    headers: Sequence[str]
    rows: Sequence[Sequence[str]]
    align: str  # `l` or `r` for each column
    prose: bool = False  # on a phone, each row becomes a card
    explains: Sequence[str] = ()  # a term for each row, which links there wherever it is used

    def __post_init__(self) -> None:
        columns = zip(self.align, zip(*self.rows, strict=True), strict=False)
        evened = (
            _with_marks(cells, _evened(cells) if side == "r" else cells) for side, cells in columns
        )
        object.__setattr__(self, "rows", list(zip(*evened, strict=True)))

    def only(self, columns: Sequence[int]) -> "Table":
        headers, align, *rows = (
            [row[at] for at in columns] for row in (self.headers, self.align, *self.rows)
        )
        return replace(self, headers=headers, rows=rows, align="".join(align))

    def without_empty_columns(self) -> "Table":
        return self.only([at for at in range(len(self.headers)) if any(r[at] for r in self.rows)])

    @property
    def sides(self) -> list[str] | None:
        """`align` as tabulate takes it, which is not at all when there are no rows."""
        return ["right" if side == "r" else "left" for side in self.align] if self.rows else None


@dataclass(frozen=True)
class Chart:
    name: str  # of its file, beside a Markdown report
    caption: str
    draw: Callable[[], str]  # SVG; put off, because only some formats show it
    wide: bool = False


@dataclass(frozen=True)
class PageBreak:
    """On paper, what came before stands alone."""


@dataclass(frozen=True)
class Detail:
    """Left out on the terminal."""

    blocks: Sequence["Block"]


@dataclass(frozen=True)
class Brief:
    """Shown only on the terminal, in place of some detail."""

    blocks: Sequence["Block"]


Block = Heading | Contents | Paragraph | Bullets | Code | Table | Chart | PageBreak | Detail | Brief


@dataclass(frozen=True)
class Check:
    """A test case, for a CI server."""

    name: str
    failure: str | None = None
    skipped: str | None = None
    detail: str = ""
    error: str | None = None  # why it could not be judged


@dataclass(frozen=True)
class Report:
    title: str
    finding: Sequence[str]  # the first sentences, which say what matters
    blocks: Sequence[Block]
    data: dict[str, Any]  # for JSON and YAML
    rows: Sequence[Sequence[object]]  # for CSV, the header first
    terse: bool = False  # the terminal shows the blocks without the finding
    checks: Sequence[Check] = ()  # for JUnit XML
    is_failure: bool = False  # the finding is bad news about the user's own work
    doubts: Sequence[str] = ()  # about how the input was read
    extras: Callable[[], Mapping[str, str | bytes]] = dict  # more files for --out, by name
    badge: str = ""  # a word above the finding on a web page, such as Passed
    inputs: Sequence[str] = ()  # files that --out must not replace

    @property
    def opening(self) -> list[str]:
        """The finding, with the doubts straight after its headline."""
        return [*self.finding[:1], *self.doubts, *self.finding[1:]]

    def shown(self, *, detail: bool) -> Iterator[Block]:
        return _flattened(self.blocks, detail)

    def stamped_data(self) -> dict[str, Any]:
        return {"schema_version": SCHEMA_VERSION, "version": __version__, **self.data}


def _with_marks(cells: Sequence[str], texts: Sequence[str]) -> list[str]:
    """The mark goes in front, so that figures still line up on the right."""
    pairs = zip(cells, texts, strict=True)
    return [
        Marked(MARK + text.removeprefix(MARK)) if isinstance(cell, Marked) else text
        for cell, text in pairs
    ]


def _evened(cells: Sequence[str]) -> list[str]:
    """Zeros are added until every figure has as many decimals as the longest."""
    figures = list(map(_FIGURE.fullmatch, cells))
    most = max((len(figure[2] or "") for figure in figures if figure), default=0)
    return [
        f"{figure[1]}.{figure[2] or '':0<{most}}" if figure and most else cell
        for figure, cell in zip(figures, cells, strict=True)
    ]


def _flattened(blocks: Sequence[Block], detail: bool) -> Iterator[Block]:
    for block in blocks:
        if not isinstance(block, Detail | Brief):
            yield block
        elif isinstance(block, Detail) == detail:
            yield from _flattened(block.blocks, detail)


def visible(text: str) -> str:
    """Control characters spelt out, so that a name cannot move a cursor or break a table."""
    if text.isprintable():
        return text
    return "".join(" " if c in "\n\t" else repr(c)[1:-1] if _is_control(c) else c for c in text)


def _is_control(character: str) -> bool:
    return (
        character < " "
        or "\x7f" <= character <= "\x9f"
        or "\u2028" <= character <= "\u202e"
        or "\u2066" <= character <= "\u2069"
        or character in "\ufffe\uffff"
    )

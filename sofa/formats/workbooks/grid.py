"""A worksheet's cells, and what else a person sees on it."""

import zipfile
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import partial
from itertools import repeat, zip_longest
from typing import Any, NamedTuple, Protocol

from sofa.errors import InputError
from sofa.formats.draft import MAX_CELLS, MAX_ROWS, MAX_UNPACKED_BYTES, column_letters, shown
from sofa.formats.tables.sheet import MERGED_FROM_ABOVE, Cell, Marks, Row, Sheet

SPREADSHEET_DIGITS = 15
UNCALCULATED = "= never calculated; recalculate and save the file"

_RAISED = str.maketrans(
    "0123456789", "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079"
)


class Span(NamedTuple):
    """Merged cells, both ends included. Rows count from 1, and columns from 0."""

    top: int
    left: int
    bottom: int
    right: int


class Run(NamedTuple):
    """Part of a cell's text, in one style."""

    text: str
    raised: bool = False  # or lowered
    struck: bool = False


@dataclass
class Grid:
    name: str
    rows: Iterable[list[Any]] = ()  # from A1; text, floats and the like, with "" for nothing
    marks: Marks = field(default_factory=Marks)
    merged: list[Span] = field(default_factory=list)
    seen: dict[int, dict[int, str]] = field(default_factory=dict)  # where that is not the value
    notes: list[str] = field(default_factory=list)
    _bottom: int = 0
    _right: int = 0
    _characters: int = 0

    def hold(self, row: int, column: int, characters: int = 0) -> None:
        """Count a cell with a value, before a library makes room for everything up to it."""
        self._bottom, self._right = max(self._bottom, row), max(self._right, column + 1)
        self._characters += characters
        if row > MAX_ROWS or self._bottom * self._right > MAX_CELLS:
            raise InputError(
                f"{place(self.name, row, column)}: found more than the limit of {MAX_ROWS:,} rows "
                f"or {MAX_CELLS:,} cells, counting the empty ones between; delete any stray cells"
            )
        if self._characters > MAX_UNPACKED_BYTES:
            limit = f"{MAX_UNPACKED_BYTES >> 20} MB"
            raise InputError(f"{place(self.name, row, column)}: found more than {limit} of text")

    def show(self, row: int, column: int, text: str) -> None:
        self.seen.setdefault(row, {})[column] = text

    def style(self, row: int, column: int, runs: Sequence[Run]) -> None:
        """A footnote mark must not pass for a digit, nor a struck-out figure for part of one."""
        standing = [run for run in runs if run.text.strip() and not run.struck]
        kept = [run for run in runs if not run.struck] if standing else runs
        if any(run.struck and run.text.strip() for run in runs):
            self.marks.struck.setdefault(row, set()).add(column)
        if len(kept) < len(runs) or (len(kept) > 1 and any(run.raised for run in kept)):
            self.show(row, column, "".join(map(_spelt, kept)))

    def sheet(self) -> Sheet:
        rows = self._rows() if self.merged or self.seen else enumerate(self.rows, start=1)
        return Sheet(rows, partial(place, self.name), None, self.name, _tidy, self.marks)

    def _rows(self) -> Iterator[Row]:
        starting: dict[int, list[Span]] = defaultdict(list)
        for span in self.merged:
            starting[span.top].append(span)
        active: list[tuple[Span, Any]] = []
        # A cell that shows an error has no value, and may lie below the last that has.
        below = repeat(list[Any](), max(self.seen, default=0))
        for number, (cells, _) in enumerate(
            zip_longest(self.rows, below, fillvalue=list[Any]()), start=1
        ):
            if active or number in starting or number in self.seen:
                cells = list(cells)
                for column, text in self.seen.get(number, {}).items():
                    cells += [""] * (column + 1 - len(cells))
                    cells[column] = text
                opening = (span for span in starting.get(number, ()) if span.left < len(cells))
                active += [(span, cells[span.left]) for span in opening]
                for span, value in active:
                    _spread(cells, span, value, is_top=number == span.top)
                    if span.right > span.left and value and not isinstance(value, str):
                        self.marks.shared.append((number, range(span.left, span.right + 1)))
                active = [pair for pair in active if pair[0].bottom > number]
            yield number, cells


def _spread(cells: list[Any], span: Span, value: Any, *, is_top: bool) -> None:
    """A number holds for every merged cell. Text holds downward; across, it is a title."""
    width = min(span.right + 1, len(cells)) - span.left
    first = value if is_top or value == "" else MERGED_FROM_ABOVE
    cells[span.left : span.left + width] = [
        first,
        *["" if isinstance(value, str) else first] * (width - 1),
    ]


def _spelt(run: Run) -> str:
    text = run.text.strip()
    if not (run.raised and text):
        return run.text
    return text.translate(_RAISED) if text.isdecimal() else f"^{text}"


def place(title: str, row: int, column: int | None) -> str:
    where = f"row {row}" if column is None else f"cell {column_letters(column)}{row}"
    return f"sheet {shown(title)}, {where}"


def _tidy(values: Sequence[Any]) -> list[Cell]:
    kinds = set(map(type, values))
    if kinds == {str}:
        return [text.strip() or None for text in values]
    if kinds == {float}:
        if len(distinct := set(values)) < len(values) / 4:  # one copy of each is enough
            return list(map({value: _cell(value) for value in distinct}.__getitem__, values))
        if all(map(float.is_integer, values)) and -1e15 < min(values) <= max(values) < 1e15:
            return list(map(Decimal, map(int, values)))
        texts = (f"%.{SPREADSHEET_DIGITS}g " * len(values)) % tuple(values)
        if "e" not in texts and "n" not in texts:  # an exponent, inf or nan
            return list(map(Decimal, texts.split()))
    return list(map(_cell, values))


def _cell(value: object) -> Cell:
    if type(value) is int and abs(value) < 10**29:
        return Decimal(value)
    if type(value) is float:
        # What the spreadsheet shows, so that 6.8 and 0.1 + 0.2 stay 6.8 and 0.3.
        text = f"{value:.{SPREADSHEET_DIGITS}g}"
        return Decimal(text) if value == 0 or 1e-15 < abs(value) < 1e29 else text
    return str(value).strip() or None


class Book(Protocol):
    hidden: dict[str, bool]  # of each worksheet, in order

    def grid(self, name: str) -> Grid: ...


class Archive:
    """A zip file whose names count in any letter case, as they do for Excel."""

    def __init__(self, file: zipfile.ZipFile) -> None:
        # zipfile never unpacks more than a member declares, so the declared sizes are a bound.
        size = sum(member.file_size for member in file.infolist())
        if size > MAX_UNPACKED_BYTES:
            raise InputError(
                f"found a workbook that unpacks to {size >> 20:,} MB, "
                f"the limit is {MAX_UNPACKED_BYTES >> 20} MB"
            )
        self._file = file
        self.names = {name.replace("\\", "/").lower(): name for name in file.namelist()}

    def pieces(self, name: str, before: bytes) -> Iterator[bytes]:
        """A large part a little at a time, cut only before the given bytes."""
        rest = b""
        with self._file.open(self.names[name.lower()]) as part:
            while piece := part.read(max(1 << 18, len(rest))):
                done, cut, after = (rest + piece).rpartition(before)
                rest = cut + after
                yield done
        yield rest

    def read(self, name: str) -> bytes:
        """Empty for a part that is not there."""
        stored = self.names.get(name.lower())
        return self._file.read(stored) if stored else b""

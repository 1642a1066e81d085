"""Rows of cells, as a CSV file or a worksheet hands them to the survey."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise
from typing import Any, NamedTuple

from sofa.formats.doubts import Remedy
from sofa.problem.exact import EXACT, plain
from sofa.shell import quoted

Cell = str | Decimal | None  # text is stripped, and an empty cell is None
Row = tuple[int, Sequence[Any]]  # its number from 1, and its cells; an empty row may be left out

MERGED_FROM_ABOVE = "\u3003"  # the ditto mark that stands in the lower rows of a merged cell
UNCALCULATED = "= never calculated"  # in place of a formula that has no saved value
SPREADSHEET_ERROR = re.compile(r"(?s)#(N/A|NAME\?|[A-Z/0_]+!)|= never calculated")


class ShownScale(NamedTuple):
    """What a number format does to a stored value. Each is a power of ten."""

    divided: int  # 3 for `#,##0,`
    appended: int  # 6 for `0.0"M"`


class FormattedCell(Decimal):
    """A stored number whose format shows some text beside it, such as a currency's sign."""

    shown_with: str = ""


class ScaledCell(FormattedCell):
    """A stored number whose format shows another scale."""

    shown_as: ShownScale

    def __new__(cls, value: Decimal, shown_as: ShownScale) -> "ScaledCell":
        cell = super().__new__(cls, value)
        cell.shown_as = shown_as
        return cell


@dataclass
class Marks:
    """What a person sees besides the values. It is complete once the last row has been taken."""

    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: dict[int, set[int]] = field(default_factory=dict)  # columns, by row
    shared: list[tuple[int, range]] = field(default_factory=list)  # a number, merged across a row
    last_lines: dict[int, int] = field(default_factory=dict)  # of CSV rows that take several lines
    notes: set[str] = field(default_factory=set)
    rows_at_least: int = 0  # known in advance, so that a limit is met before the work is done


def _none_for_empty(cells: Sequence[Any]) -> list[Cell]:
    return [cell if cell or isinstance(cell, Decimal) else None for cell in cells]


@dataclass(frozen=True)
class Sheet:
    rows: Iterator[Row]
    place: Callable[[int, int | None], str]  # names a row, or a cell in it
    delimiter: str | None = None
    name: str = ""
    # Makes raw values into cells. It is given a column at a time where it can be, which is quicker.
    tidy: Callable[[Sequence[Any]], list[Cell]] = _none_for_empty
    marks: Marks = field(default_factory=Marks)
    is_one_of_several: bool = False  # under --sheet '*', where its name may be its district's

    def skipping(self, rows: Iterable[int], when: str) -> Remedy:
        """The option that leaves these rows out."""
        prefix = f"{self.name}!" if self.is_one_of_several else ""
        ranges = ",".join(prefix + spelt_range(each[0], each[-1]) for each in ranges_of(rows))
        return Remedy(f"--skip-rows {quoted(ranges)}", when)


def ranges_of(numbers: Iterable[int]) -> list[range]:
    """Of distinct numbers: 6 to 6 and 9 to 11, for 6, 9, 10 and 11."""
    ordered = sorted(numbers)
    gaps = [(above, below) for above, below in pairwise(ordered) if below > above + 1]
    firsts = ordered[:1] + [below for _, below in gaps]
    lasts = [above for above, _ in gaps] + ordered[-1:]
    return [range(first, last + 1) for first, last in zip(firsts, lasts, strict=True)]


def spelt_range(first: int, last: int) -> str:
    return str(first) if first == last else f"{first}-{last}"


def text_of(cell: Cell) -> str:
    if cell is None:
        return ""
    return cell if isinstance(cell, str) else plain(cell.normalize(EXACT))


def column_letters(index: int) -> str:
    """A for 0, as in a spreadsheet."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)

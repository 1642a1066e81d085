"""Whether 6,800 in a table is six thousand eight hundred, or six and a bit.

Most cells give their mark away, or need none: `6,8` and `4.000.000` make sense only with a decimal
comma, `6.8` only with a point, and `68` is the same with both. The trouble is a cell with one
separator and three digits after it. Such an *ambiguous* cell is settled by the first of these that
applies:

1. --decimal.
2. Another cell of the same column that makes sense with only one mark.
3. The other columns, together with what such a cell usually means in such a file: a cost of
   `4,000` in a comma-separated file is four thousand. All that speak must agree.
4. Ten or more benefits that all have three digits after a comma, in a file that writes its large
   numbers with no separators, are decimals.

If none applies, the table is refused.

Which marks make sense of a cell depends only on its *shape* (see cells.py), so only a column's few
shapes are examined.
"""

from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice

from sofa.errors import InputError
from sofa.formats.numerals import COMMA, POINT, readings
from sofa.formats.spreadsheets.tables.cells import Cells

MANY_CELLS = 10


@dataclass(frozen=True)
class Clues:
    """What the cells of one column say about its decimal mark."""

    is_money: bool
    is_long: bool  # it has MANY_CELLS
    mark: str | None  # that of the first cell that makes sense with only one
    telling: str  # the shape of that cell
    ambiguous: list[str]  # shapes
    whole: list[str]  # shapes of whole numbers other than zero

    @property
    def shuns_separators(self) -> bool:
        return any(shape.isdigit() and len(shape) > 4 for shape in self.whole)


def clues_in(cells: Cells, *, is_money: bool) -> Clues:
    mark, telling, ambiguous, whole = None, "", [], []
    for shape in cells.shapes:
        found: dict[str, Decimal] = {}
        with suppress(InputError):  # it is refused when the column is read, with its place
            found = readings(shape.removesuffix("%"))
        if len(found) == 1 and not mark:
            (mark,), telling = found, shape
        elif len(found) == 2 and found[POINT] != found[COMMA]:
            ambiguous.append(shape)
        elif len(found) == 2 and found[POINT]:
            whole.append(shape)
    filled = (cell for cell in cells if cell is not None)
    is_long = len(list(islice(filled, MANY_CELLS))) == MANY_CELLS
    return Clues(is_money, is_long, mark, telling, ambiguous, whole)


def decide_mark(
    column: Clues, other_marks: set[str], file_shuns_separators: bool, delimiter: str | None
) -> str | None:
    """Rules 2 to 4 above. None if the column needs a mark and nothing settles it."""
    if column.mark or not column.ambiguous:
        return column.mark or POINT
    # The first cell that is written with each separator speaks for all those written so.
    with_comma = [shape for shape in column.ambiguous if "," in shape]
    with_point = [shape for shape in column.ambiguous if "," not in shape]
    firsts = with_comma[:1] + with_point[:1]
    votes = other_marks | {
        usual_mark(shape, delimiter, is_money=column.is_money, has_whole=bool(column.whole))
        for shape in firsts
    }
    marks = [mark for mark in votes if mark]
    if marks:
        return marks[0] if len(marks) == 1 else None
    is_uniform = column.is_long and not column.whole
    return COMMA if is_uniform and file_shuns_separators and not column.is_money else None


def usual_mark(shape: str, delimiter: str | None, *, is_money: bool, has_whole: bool) -> str | None:
    """What an ambiguous cell usually means in such a file, where that is beyond real doubt."""
    separator = COMMA if "," in shape else POINT
    if is_money and "$" in shape:
        return POINT
    if "€" in shape:
        return None
    if delimiter == ";":  # the sign of a country with decimal commas, or merely a preference
        return None if is_money or has_whole else separator
    if separator == COMMA:
        return POINT if is_money else None  # nobody writes money with three decimals
    return None if is_money and delimiter == "\t" else POINT

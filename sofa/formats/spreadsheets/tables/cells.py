"""A column's cells. Most repeat or look alike, so the survey works on the distinct ones."""

from collections.abc import Sequence
from functools import cached_property

from sofa.errors import InputError
from sofa.formats.numerals import DASHES, readings
from sofa.formats.spreadsheets.tables.sheet import SPREADSHEET_ERROR, Cell

_TO_SHAPE = str.maketrans("23456789", "1" * 8)


def shape_of(text: str) -> str:
    """With each of the digits 2 to 9 made a 1. Whether it is a number depends only on this."""
    return text.translate(_TO_SHAPE)


def is_number(cell: Cell) -> bool:
    """With either decimal mark."""
    if not isinstance(cell, str):
        return cell is not None
    try:
        return cell in DASHES or bool(readings(cell.removesuffix("%")))
    except InputError:
        return False


def is_words(cell: Cell) -> bool:
    """As against a serial number, or the error of a formula that was filled down too far."""
    if not isinstance(cell, str) or SPREADSHEET_ERROR.fullmatch(cell):
        return False
    return any(map(str.isalpha, cell))


class Cells(list[Cell]):
    """Not to be changed once any of its properties has been asked for."""

    @cached_property
    def texts(self) -> Sequence[str]:
        """The distinct texts, in the order in which they first appear."""
        return list(dict.fromkeys(cell for cell in self if isinstance(cell, str)))

    @cached_property
    def shapes(self) -> Sequence[str]:
        """The distinct shapes of the texts, likewise. A million numbers have only a few."""
        return list(dict.fromkeys(map(shape_of, self.texts)))

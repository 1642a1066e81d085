"""A column's cells. Most repeat or look alike, so the survey works on the distinct ones."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from sofa.errors import InputError
from sofa.formats.numerals import DASHES, readings
from sofa.formats.tables.sheet import SPREADSHEET_ERROR, Cell

SAMPLE = 1000  # cells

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
        if str not in self.types:
            return []
        if self.is_all_text:
            return list(dict.fromkeys(self))  # type: ignore[arg-type]
        return list(dict.fromkeys([cell for cell in self if type(cell) is str]))

    @cached_property
    def types(self) -> set[type]:
        return set(map(type, self))

    @property
    def is_all_text(self) -> bool:
        return self.types == {str}

    @cached_property
    def repeats(self) -> bool:
        """Whether it pays to work on the distinct texts. A sample decides."""
        return len(set(self[:SAMPLE])) < SAMPLE / 2

    @cached_property
    def shapes(self) -> Sequence[str]:
        """The distinct shapes of the texts, likewise. A million numbers have only a few."""
        texts: Sequence[Any] = self if self.is_all_text and not self.repeats else self.texts
        shapes: dict[str, None] = {}
        for start in range(0, len(texts), SAMPLE):
            some = texts[start : start + SAMPLE]
            found = shape_of("\n".join(some)).split("\n")  # much quicker than one at a time
            shapes.update(dict.fromkeys(found if len(found) == len(some) else map(shape_of, some)))
        return list(shapes)

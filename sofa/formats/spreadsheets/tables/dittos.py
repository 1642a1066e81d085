"""Cells that stand for the cell above them."""

import re
from collections.abc import Set

from sofa.formats.spreadsheets.tables.cells import Cells
from sofa.formats.spreadsheets.tables.sheet import Cell

_SYMBOLS = r"[\u3003\"\u201c\u201d\u201e\u2033\u00bb^\u2191\u2193\u2026]+|''|\u2019\u2019|,,|\.\."
_WORDS = r"-do-|do\.|ditto|idem|same( as above)?|as above|cont(inued|\W?d|\.)"
_DITTO = re.compile(rf"(?i)[- (]*({_SYMBOLS}|{_WORDS})[- .)]*")


def is_ditto(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_DITTO.fullmatch(cell))


def without_dittos(cells: Cells, marks: Set[Cell]) -> Cells:
    """Each of the marks replaced by the nearest cell above that has something in it."""
    if not marks:
        return cells
    filled = Cells()
    above: Cell = None
    for cell in cells:
        if cell in marks and above is not None:
            cell = above
        elif cell is not None:
            above = cell
        filled.append(cell)
    return filled

"""`sofa.formats.decimal_marks`, as it was. The reader now has `formats/tables/decimal_marks.py`."""

from array import array
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from decimal import Decimal

from sofa.error_wording import shown
from sofa.errors import InputError
from sofa.formats.numerals import COMMA, POINT, ambiguous, readings
from sofa.formats.spreadsheets.tables.decimal_marks import usual_mark
from sofa.problem.exact import EXACT

Cell = str | Decimal | None
MANY_CELLS = 10
_REMEDY = "say which with --decimal point or --decimal comma"


@dataclass
class NumberColumn:
    """A column's values. Cells that read two ways wait until the whole table has been seen."""

    place: Callable[[int], str]  # of a row's cell in this column
    money: bool
    forced: str | None
    values: list[Decimal | None] = field(default_factory=list)
    evidence: tuple[str, int, str] | None = None  # the mark that a cell showed, its row and text
    shuns_grouping: bool = False  # it has a long number with no separators
    _has_whole_numbers: bool = False
    # By the mark that they are written with: the first doubtful cell, and where all of them are.
    _doubtful: dict[str, tuple[int, str, "array[int]"]] = field(default_factory=dict)
    _whole: tuple[str, Decimal] | None = None  # the latest, since bounds and budgets repeat

    def add(self, row: int, cell: Cell) -> None:
        if not isinstance(cell, str):
            self.values.append(cell)
        elif self._whole and self._whole[0] == cell:
            self.values.append(self._whole[1])
        else:
            try:
                self.values.append(self._read(row, cell))
            except InputError as error:
                raise InputError(f"{self.place(row)}: {error}") from None

    def _read(self, row: int, text: str) -> Decimal:
        found = readings(text)
        if self.forced:
            if self.forced not in found:
                raise InputError(f"found {shown(text)}, expected a decimal {self.forced}")
            return found[self.forced]
        if len(found) == 1:
            ((mark, value),) = found.items()
            self.evidence = self.evidence or (mark, row, text)
            if self.evidence[0] != mark:
                seen, seen_row, seen_text = self.evidence
                raise InputError(
                    f"found {shown(text)}, expected a decimal {seen} like {shown(seen_text)} "
                    f"at {self.place(seen_row)}"
                )
            return value
        if found[POINT] != found[COMMA]:
            written = COMMA if "," in text else POINT
            if written not in self._doubtful:
                self._doubtful[written] = row, text, array("q")
            self._doubtful[written][2].append(len(self.values))
            return found[written]  # as a decimal, until it is settled
        self._whole = text, found[POINT]
        if found[POINT]:
            self._has_whole_numbers = True
            self.shuns_grouping = self.shuns_grouping or (len(text) > 4 and text.isdigit())
        return found[POINT]

    def settle(
        self, elsewhere: set[str], ungrouped: bool, delimiter: str | None, notes: list[str]
    ) -> None:
        """By the column's own cells; or else by the other columns and the file's type, if they
        agree.
        """
        if not self._doubtful:
            return
        row, text, cells = next(iter(self._doubtful.values()))
        if self.evidence:
            marks = {self.evidence[0]}
        else:
            customs = {self._custom(first, delimiter) for _, first, _ in self._doubtful.values()}
            marks = {mark for mark in customs | elsewhere if mark}
            # Three digits after the comma in every one of many cells, in a file that leaves its
            # millions ungrouped, are decimals.
            uniform = len(cells) >= MANY_CELLS and not self._has_whole_numbers
            if not marks and ungrouped and uniform and not self.money:
                marks = {COMMA}
        if len(marks) != 1:
            raise InputError(f"{self.place(row)}: {ambiguous(text, readings(text), _REMEDY)}")
        (mark,) = marks
        for written in self._doubtful.keys() - marks:  # there it separates thousands
            for index in self._doubtful[written][2]:
                self.values[index] = EXACT.scaleb(self.values[index] or 0, 3)
        if not self.evidence and (delimiter == ";" or "," in text):
            value = readings(text)[mark]
            notes.append(f"{self.place(row)}: {shown(text)} was read as {value} (see --decimal)")

    def _custom(self, text: str, delimiter: str | None) -> str | None:
        return usual_mark(text, delimiter, is_money=self.money, has_whole=self._has_whole_numbers)


def settle_all(columns: Iterable[NumberColumn], delimiter: str | None, notes: list[str]) -> None:
    columns = list(columns)
    seen = {column.evidence[0] for column in columns if column.evidence}
    ungrouped = any(column.shuns_grouping for column in columns)
    for column in columns:
        column.settle(seen, ungrouped, delimiter, notes)

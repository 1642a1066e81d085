"""Reading a table's columns of numbers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import cast

from sofa.error_wording import shown
from sofa.errors import InputError
from sofa.formats.doubts import Remedy
from sofa.formats.numerals import (
    COMMA,
    DASHES,
    POINT,
    has_scale,
    is_residue,
    multiplied,
    on_residue,
    readings,
    scaled,
)
from sofa.formats.spreadsheets.findings import Note, columns_option, doubt, refusal
from sofa.formats.spreadsheets.tables.account import (
    FIGURES,
    MONEY,
    MOST_BAD_CELLS,
    BadCell,
    Finding,
    Role,
)
from sofa.formats.spreadsheets.tables.cells import Cells, shape_of
from sofa.formats.spreadsheets.tables.decimal_marks import Clues, clues_in, decide_mark
from sofa.formats.spreadsheets.tables.layout import ColumnGroup
from sofa.formats.spreadsheets.tables.number_formats import is_scale_overruled
from sofa.formats.spreadsheets.tables.scales import PLAIN_DOLLARS
from sofa.formats.spreadsheets.tables.sheet import UNCALCULATED, Cell
from sofa.options import ReadOptions
from sofa.problem.exact import plain

SMALL_MONEY = 1000  # beside $2M, a smaller amount has more likely lost its M

Values = list[Decimal | None]
Findings = list[Finding]


def is_dash(cell: Cell) -> bool:
    """With or without the currency sign that an accounting format adds."""
    return isinstance(cell, str) and cell.strip("$ ") in DASHES


@dataclass(frozen=True)
class NumberCells:
    """A column of numbers, as it is written."""

    group: ColumnGroup
    role: Role
    rows: Sequence[int]
    cells: Cells
    scale: Decimal

    @cached_property
    def clues(self) -> Clues:
        return clues_in(self.cells, is_money=self.role is not Role.BENEFIT)

    @cached_property
    def has_ordinary_numbers(self) -> bool:
        """If not, its tiny ones are what was meant."""
        written = any("1" in shape and "e-" not in shape.lower() for shape in self.cells.shapes)
        return written or any(isinstance(cell, Decimal) and cell for cell in self.cells)

    def first(self, test: Callable[[str], bool]) -> tuple[int, str]:
        """The row and text of the first cell that passes a test, as one is known to."""
        pairs = zip(self.rows, self.cells, strict=True)
        return next((row, cell) for row, cell in pairs if isinstance(cell, str) and test(cell))

    def place(self, row: int) -> str:
        return self.group.place(row, self.role)


def read_numbers(
    columns: Sequence[NumberCells], options: ReadOptions
) -> tuple[list[Values], Findings]:
    """The values of each column. A cell that cannot be read is a refusal, and has no value."""
    marks_shown = {column.clues.mark for column in columns if column.clues.mark}
    shuns_separators = any(column.clues.shuns_separators for column in columns)
    all_values, findings = [], Findings()
    for column in columns:
        delimiter = column.group.sheet.delimiter
        mark = options.decimal or decide_mark(
            column.clues, marks_shown, shuns_separators, delimiter
        )
        values, refusals = _values(column, mark or POINT, options)
        findings += refusals or _remarks(column, values, mark, options)
        all_values.append(values)
    return all_values, findings


def _values(column: NumberCells, mark: str, options: ReadOptions) -> tuple[Values, Findings]:
    cells = column.cells
    if column.scale == 1 and set(map(type, cells)) <= {Decimal, type(None)}:  # as in a workbook
        return cast(Values, cells), []
    known: dict[Cell, Decimal | None] = {}
    faults: dict[Cell, str] = {}
    for cell in dict.fromkeys(cells):
        try:
            known[cell] = _value(cell, column, mark, options)
        except InputError as error:
            faults[cell] = str(error)
    values = list(map(known.get, cells))
    if not faults:
        return values, []
    bad = [(row, cell) for row, cell in zip(column.rows, cells, strict=True) if cell in faults]
    is_mostly_bad = len(bad) > sum(value is not None for value in values)
    remedies = _leaving_out(column) if is_mostly_bad else ()
    first = bad[: MOST_BAD_CELLS + 1]
    return values, [BadCell(column.place(row), faults[cell], remedies, row) for row, cell in first]


def _leaving_out(column: NumberCells) -> tuple[Remedy, ...]:
    if column.role not in FIGURES:
        return (columns_option(f"{column.role}=", "if that column is something else"),)
    if len(column.group.own) == 1 and column.role is Role.BENEFIT:
        return (column.group.leaving_out("if that column is no district"),)
    return ()


def _value(cell: Cell, column: NumberCells, mark: str, options: ReadOptions) -> Decimal | None:
    if cell is None:
        return None
    if is_dash(cell):  # a maximum of 0 is far less likely than no maximum
        return Decimal(0) if column.role in FIGURES else None
    if isinstance(cell, Decimal):
        return Decimal(cell) if column.scale == 1 else multiplied(cell, column.scale)

    if cell == UNCALCULATED:
        raise InputError("found a formula that was never calculated; recalculate and save the file")
    if is_residue(cell) and column.has_ordinary_numbers:
        return Decimal(0)
    is_percent = column.role is Role.BENEFIT and cell.endswith("%") and len(cell) > 1
    found = readings(cell[:-1].rstrip() if is_percent else cell)
    if mark not in found:
        like = ""
        if column.clues.mark and not options.decimal:
            row, text = column.first(lambda text: shape_of(text) == column.clues.telling)
            like = f" like {shown(text)} at {column.place(row)}"
        raise InputError(f"found {shown(cell)}, expected a decimal {mark}{like}")
    value = scaled(found[mark], -2) if is_percent else found[mark]
    return value if column.scale == 1 or has_scale(cell) else multiplied(value, column.scale)


def _remarks(
    column: NumberCells, values: Values, mark: str | None, options: ReadOptions
) -> Findings:
    """On a column whose every cell could be read."""
    shapes, findings = column.cells.shapes, Findings()
    if column.clues.ambiguous and not (options.decimal or column.clues.mark):
        findings += _on_ambiguous_cells(column, mark)
    if any(map(is_dash, shapes)):
        meaning = "0" if column.role in FIGURES else "not given"
        findings.append(
            Note(f"{column.place(column.first(is_dash)[0])}: a dash was read as {meaning}")
        )
    if any(map(is_residue, shapes)) and column.has_ordinary_numbers:
        row, text = column.first(is_residue)
        findings.append(Note(f"{column.place(row)}: {on_residue(text)}"))
    if any(map(has_scale, shapes)) and not is_scale_overruled(column.role, options):
        findings += _on_cells_with_scales(column, values)
    if any(shape.endswith("%") for shape in shapes) and not options.as_written:
        findings += _on_percentages(column, values)
    return findings


def _on_ambiguous_cells(column: NumberCells, mark: str | None) -> Findings:
    row, text = column.first(lambda text: shape_of(text) == column.clues.ambiguous[0])
    both = readings(text.removesuffix("%"))
    if mark is None:
        seen = (
            f"found {shown(text)}, which is {plain(both[POINT])} with a decimal point but "
            f"{plain(both[COMMA])} with a decimal comma"
        )
        marks = (COMMA, POINT) if column.group.sheet.delimiter == ";" else (POINT, COMMA)
        return [refusal(column.place(row), seen, *(Remedy(f"--decimal {each}") for each in marks))]
    if column.group.sheet.delimiter == ";" or "," in text:
        return [
            Note(f"{column.place(row)}: {shown(text)} was read as {both[mark]} (see --decimal)")
        ]
    return []


def _on_cells_with_scales(column: NumberCells, values: Values) -> Findings:
    """A cell such as $1.5M keeps its own scale. That leaves the other cells in question."""
    row, text = column.first(has_scale)
    if column.scale != 1:
        seen = f"found a scale in {shown(text)} and another in its heading, expected just one"
        option = f"--money-scale {column.scale}" if column.role in MONEY else "--as-written"
        remedy = Remedy(option, "to multiply only the cells that have no suffix such as M or K")
        return [refusal(column.place(row), seen, remedy)]
    if column.role not in MONEY:
        return []
    for other_row, value in zip(column.rows, values, strict=True):
        if value and abs(value) < SMALL_MONEY:
            seen = (
                f"found {plain(value)}, expected it to have a scale like {shown(text)} at "
                f"{column.group.place(row)}"
            )
            some = Remedy(
                "--money-scale N", "to multiply the cells that have no suffix such as M or K"
            )
            return [refusal(column.place(other_row), seen, some, PLAIN_DOLLARS)]
    return []


def _on_percentages(column: NumberCells, values: Values) -> Findings:
    row, text = column.first(lambda text: text.endswith("%"))
    for other_row, cell, value in zip(column.rows, column.cells, values, strict=True):
        if value and abs(value) > 1 and not str(cell).endswith("%"):
            seen = (
                f"found {plain(value)} among percentages such as {shown(text)}, and read it as "
                f"{plain(scaled(value, 2))}%. If it is a percentage, write its sign"
            )
            return [doubt(column.place(other_row), seen)]
    return [Note(f"{column.place(row)}: percentages were read as fractions, so that 5% is 0.05")]

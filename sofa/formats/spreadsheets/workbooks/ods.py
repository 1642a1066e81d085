"""OpenDocument spreadsheets, zipped (.ods) or flat (.fods)."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from sofa.formats.draft import MAX_COLUMNS
from sofa.formats.spreadsheets.tables.sheet import UNCALCULATED, Sheet
from sofa.formats.spreadsheets.workbooks.cell_formats import (
    Font,
    Seen,
    StyledText,
    seen_number,
    seen_text,
)
from sofa.formats.spreadsheets.workbooks.grid import Grid, Span, Values, put
from sofa.formats.spreadsheets.workbooks.markup import (
    ANY_PREFIX,
    ATTRIBUTES,
    Part,
    attributes_in,
    local_attributes,
    local_name,
    without_prefixes,
)
from sofa.formats.spreadsheets.workbooks.ods_styles import Styles

MOST_SPACES = 1000  # of a run of them; more would only make a name longer than its limit

_NUMBERS = ("float", "percentage", "currency")
# A column that is too narrow shows ### for a number, and that is no error.
_ERROR = re.compile(r"#[A-Z]|Err:")
_ROW = re.compile(rf"<({ANY_PREFIX}table-row)[\s/>]".encode())
_COLUMN = re.compile(rf"<{ANY_PREFIX}table-column(?=[\s/>])({ATTRIBUTES})")


class _Traits(NamedTuple):
    """What a cell's attributes say, apart from its number."""

    value_type: str | None
    stated: str  # its text, date or truth, where an attribute gives that
    style: str | None
    has_formula: bool
    repeats: int
    rows_spanned: int
    columns_spanned: int


@lru_cache(maxsize=4096)
def _number_key(names: tuple[str, ...]) -> str:
    """Which of a cell's attributes holds its number."""
    return next((name for name in names if local_attributes([(name, "")]).keys() == {"value"}), "")


@lru_cache(maxsize=4096)
def _traits(pairs: tuple[tuple[str, str], ...]) -> _Traits:
    attributes = local_attributes(pairs)
    # LibreOffice states the type twice, and only one of the two can say that it is an error.
    is_error = any((local_name(name), value) == ("value-type", "error") for name, value in pairs)
    value_type = "error" if is_error else attributes.get("value-type")
    stated = attributes.get(f"{value_type}-value", "").strip()
    return _Traits(
        value_type,
        stated.title() if value_type == "boolean" else stated,
        attributes.get("style-name"),
        "formula" in attributes,
        _count(attributes, "columns-repeated"),
        _count(attributes, "rows-spanned"),
        _count(attributes, "columns-spanned"),
    )


class Ods:
    def __init__(self, content: Part, styles: Part | None = None) -> None:
        self._content = content
        self._styles = Styles([styles, content] if styles else [content])
        self._spans: dict[str, tuple[int, int]] = {}
        self.hidden: dict[str, bool] = {}
        if not re.search(rb"[<:]spreadsheet[\s/>]", content.data):
            raise ValueError("it is no spreadsheet")
        for start, end in content.spans("table"):
            opening = re.compile(rf"<[^\s/>]+({ATTRIBUTES})".encode()).match(content.data, start)
            attributes = attributes_in(opening[1].decode() if opening else "")
            if name := attributes.get("name"):
                self._spans[name] = start, end
                self.hidden[name] = attributes.get("style-name") in self._styles.hidden_tables

    def sheet(self, name: str) -> Sheet:
        grid, data, (start, end) = Grid(name), self._content.data, self._spans[name]
        first_row = _ROW.search(data, start, end)
        columns = _COLUMN.findall(data[start : first_row.start() if first_row else start].decode())
        column_styles: list[str | None] = []
        for attributes in map(attributes_in, columns):
            first = len(column_styles)
            count = min(_count(attributes, "columns-repeated"), MAX_COLUMNS + 1 - first)
            column_styles += [attributes.get("default-cell-style-name")] * count
            if _is_hidden(attributes):
                grid.marks.hidden_columns.update(range(first, first + count))
        column_styles += [None] * (MAX_COLUMNS + 1 - len(column_styles))

        if first_row:  # so that a sheet which is far too long is refused before it is read
            last_value = max(start, data.rfind(b"value-type=", start, end))
            grid.marks.rows_at_least = data.count(b"</%s>" % first_row[1], start, last_value) + 1
        return grid.sheet(self._rows(start, end, column_styles, grid))

    def _rows(
        self, start: int, end: int, column_styles: list[str | None], grid: Grid
    ) -> Iterator[tuple[int, Values]]:
        marks, last = grid.marks, 0
        for found in self._content.rows("table-row", start, end):
            attributes = local_attributes(found.items())
            rows = range(last + 1, last + 1 + _count(attributes, "rows-repeated"))
            last = rows.stop - 1
            own_style = attributes.get("default-cell-style-name")
            defaults: list[str | None] = (
                [own_style] * len(column_styles) if own_style else column_styles
            )
            cells, struck = self._cells(found, rows.start, defaults, grid)
            if not cells:
                continue
            marks.rows_at_least = max(marks.rows_at_least, len(rows))
            for row in rows:
                if struck:
                    marks.struck[row] = struck
                if _is_hidden(attributes):
                    marks.hidden_rows.add(row)
                yield row, cells

    def _cells(
        self, found: Element, row: int, defaults: list[str | None], grid: Grid
    ) -> tuple[Values, set[int]]:
        """A row's values, and the columns in which something is struck through."""
        cells: Values = []
        struck: set[int] = set()
        column = 0
        for content in found:
            if local_name(content.tag) not in ("table-cell", "covered-table-cell"):
                continue
            attributes = content.attrib
            number = attributes.pop(_number_key(tuple(attributes)), "")
            cell = _traits(tuple(attributes.items()))  # but for their numbers, most cells are alike
            first = min(column, MAX_COLUMNS)
            column += cell.repeats
            if cell.rows_spanned * cell.columns_spanned > 1:
                grid.merge(
                    Span(row, first, row + cell.rows_spanned - 1, first + cell.columns_spanned - 1)
                )

            value, is_struck = self._value(cell, number, content, cell.style or defaults[first])
            if value or value == 0:
                put(cells, first, value)
                cells += [value] * (min(column, MAX_COLUMNS) - len(cells))
                if is_struck:
                    struck.update(range(first, len(cells)))
        return cells, struck

    def _value(self, cell: _Traits, number: str, content: Element, style: str | None) -> Seen:
        font, number_format = self._styles.of_cell(style)
        shows_error = cell.has_formula and any(_ERROR.match(t.lstrip()) for t in content.itertext())
        if cell.value_type == "error" or shows_error:
            text, is_struck = self._text(content, font)
            return text if str(text).startswith("#") else "#VALUE!", is_struck
        if cell.value_type in _NUMBERS:
            with suppress(ValueError):  # then its text serves, and is refused if its column is used
                return seen_number(float(number), number_format), font.struck
        # A formula that gives empty text has no type, but it has an empty paragraph.
        if cell.has_formula and not (len(content) or cell.stated or cell.value_type == "string"):
            return UNCALCULATED, False
        text, is_struck = self._text(content, font)
        if cell.stated and not (cell.value_type == "string" and text):
            return cell.stated, is_struck
        return text, is_struck

    def _text(self, content: Element, font: Font) -> Seen:
        pieces = []
        for part in content:
            if local_name(part.tag) == "p":
                pieces += [*self._pieces(without_prefixes(part), font), StyledText("\n")]
        return seen_text(pieces, font)

    def _pieces(self, part: Element, outer: Font) -> Iterator[StyledText]:
        """A span has the font round it, apart from what its own style changes."""
        font = self._styles.font(part.get("style-name"), outer)
        if part.tag == "s":
            yield StyledText(" " * min(int(part.get("c", 1)), MOST_SPACES), font)
        elif part.tag in ("tab", "line-break"):
            yield StyledText("\t" if part.tag == "tab" else "\n", font)
        elif part.tag != "annotation":
            yield StyledText(part.text or "", font)
            for child in part:
                yield from self._pieces(child, font)
                yield StyledText(child.tail or "", font)


def _count(attributes: dict[str, str], what: str) -> int:
    return max(1, int(attributes.get(f"number-{what}", 1)))


def _is_hidden(attributes: dict[str, str]) -> bool:
    return attributes.get("visibility") in ("collapse", "filter")

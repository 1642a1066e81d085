"""OpenDocument spreadsheets, zipped (.ods) or flat (.fods)."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from sofa.formats.draft import MAX_COLUMNS
from sofa.formats.tables.sheet import UNCALCULATED, Cell, Sheet
from sofa.formats.workbooks.grid import Grid, Span, Values, put
from sofa.formats.workbooks.looks import Font, Run, seen_number, seen_text
from sofa.formats.workbooks.markup import ATTRIBUTES, Part, element, without_prefixes
from sofa.formats.workbooks.ods_styles import Styles

MOST_SPACES = 1000  # of a run of them; more would only make a name longer than its limit

_NUMBERS = ("float", "percentage", "currency")


class Ods:
    def __init__(self, content: Part, styles: Part | None = None) -> None:
        self._content = content
        self._prefix = content.prefix_of("table")
        self._styles = Styles([styles, content] if styles else [content])
        self._spans: dict[str, tuple[int, int]] = {}
        self.hidden: dict[str, bool] = {}
        if not re.search(rb"[<:]spreadsheet[\s/>]", content.data):
            raise ValueError("it is no spreadsheet")
        for start, end in content.spans(f"{self._prefix}table"):
            opening = re.compile(rf"<[^\s/>]+({ATTRIBUTES})".encode()).match(content.data, start)
            attributes = element(b"<table %s/>" % (opening[1] if opening else b""))
            if name := attributes.get("name"):
                self._spans[name] = start, end
                self.hidden[name] = attributes.get("style-name") in self._styles.hidden_tables

    def sheet(self, name: str) -> Sheet:
        grid, data, (start, end) = Grid(name), self._content.data, self._spans[name]
        first_row = data.find(f"<{self._prefix}table-row".encode(), start, end)
        opening = f"<{re.escape(self._prefix)}table-column(?=[\\s/>]){ATTRIBUTES}"
        column_styles: list[str | None] = []
        for tag in re.findall(opening, data[start : max(start, first_row)].decode()):
            column = element(f"{tag}/>")
            first = len(column_styles)
            count = min(_count(column, "columns-repeated"), MAX_COLUMNS + 1 - first)
            column_styles += [column.get("default-cell-style-name")] * count
            if _is_hidden(column):
                grid.marks.hidden_columns.update(range(first, first + count))
        column_styles += [None] * (MAX_COLUMNS + 1 - len(column_styles))

        last_value = max(start, data.rfind(b"value-type=", start, end))
        grid.marks.rows_at_least = (
            data.count(f"</{self._prefix}table-row>".encode(), start, last_value) + 1
        )
        return grid.sheet(self._rows(start, end, column_styles, grid))

    def _rows(
        self, start: int, end: int, column_styles: list[str | None], grid: Grid
    ) -> Iterator[tuple[int, Values]]:
        marks, last = grid.marks, 0
        elements = self._content.elements(f"{self._prefix}table-row", start, end)
        for row in map(without_prefixes, elements):
            numbers = range(last + 1, last + 1 + _count(row, "rows-repeated"))
            last = numbers.stop - 1
            cells, struck = self._cells(row, numbers.start, column_styles, grid)
            if not cells:
                continue
            marks.rows_at_least = max(marks.rows_at_least, len(numbers))
            marks.last_row_at_least = last
            for number in numbers:
                if struck:
                    marks.struck[number] = struck
                if _is_hidden(row):
                    marks.hidden_rows.add(number)
                yield number, cells

    def _cells(
        self, row: Element, number: int, column_styles: list[str | None], grid: Grid
    ) -> tuple[Values, set[int]]:
        """A row's values, and the columns in which something is struck through."""
        cells: Values = []
        struck: set[int] = set()
        row_style, column = row.get("default-cell-style-name"), 0
        for cell in row:
            first = min(column, MAX_COLUMNS)
            column += _count(cell, "columns-repeated")
            if cell.get("number-rows-spanned") or cell.get("number-columns-spanned"):
                down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
                grid.merge(Span(number, first, number + down - 1, first + across - 1))
            style = cell.get("style-name") or row_style or column_styles[first]
            value, is_struck = self._value(cell, style)
            if value is not None:
                put(cells, first, value)
                cells += [value] * (min(column, MAX_COLUMNS) - len(cells))
                if is_struck:
                    struck.update(range(first, len(cells)))
        return cells, struck

    def _value(self, cell: Element, style: str | None) -> tuple[Cell, bool]:
        """What the cell shows, and whether any of that is struck through."""
        font, number_format = self._styles.of_cell(style)
        paragraphs = cell.findall("p")
        text, is_struck = self._text(paragraphs, font)
        value_type, has_formula = cell.get("value-type"), "formula" in cell.attrib

        # A column that is too narrow shows ### for a number, and that is no error.
        if value_type == "error" or (
            has_formula and text.startswith(("#", "Err:")) and text.strip("#")
        ):
            return text if text.startswith("#") else "#VALUE!", is_struck
        if value_type in _NUMBERS:
            try:
                return seen_number(float(cell.get("value", "")), number_format), is_struck
            except ValueError:
                pass  # its text serves, and is refused if its column is used
        stated = cell.get(f"{value_type}-value", "").strip()
        # A formula that gives empty text has no type, but it has a paragraph.
        if has_formula and not (paragraphs or stated or value_type == "string"):
            return UNCALCULATED, is_struck
        if stated and not (value_type == "string" and text):
            return stated.title() if value_type == "boolean" else stated, is_struck
        return text or None, is_struck

    def _text(self, paragraphs: list[Element], font: Font) -> tuple[str, bool]:
        if not any(len(each) or each.attrib for each in paragraphs):  # all in the cell's font
            return "\n".join([each.text or "" for each in paragraphs]).strip(), font.struck
        runs = [run for each in paragraphs for run in (Run("\n"), *self._runs(each, font))]
        return seen_text(runs, font)

    def _runs(self, part: Element, outer: Font) -> Iterator[Run]:
        """A span has the font round it, apart from what its own style changes."""
        font = self._styles.font(part.get("style-name"), outer)
        if part.tag == "s":
            yield Run(" " * min(int(part.get("c", 1)), MOST_SPACES), font)
        elif part.tag in ("tab", "line-break"):
            yield Run("\t" if part.tag == "tab" else "\n", font)
        elif part.tag != "annotation":
            yield Run(part.text or "", font)
            for child in part:
                yield from self._runs(child, font)
                yield Run(child.tail or "", font)


def _count(xml: Element, what: str) -> int:
    stated = xml.get(f"number-{what}")
    return max(1, int(stated)) if stated else 1


def _is_hidden(row_or_column: Element) -> bool:
    return row_or_column.get("visibility") in ("collapse", "filter")

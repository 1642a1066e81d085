"""What an OpenDocument spreadsheet shows besides its values."""

from collections.abc import Iterator
from itertools import product
from xml.etree.ElementTree import Element

from sofa.formats.draft import MAX_COLUMNS
from sofa.formats.workbooks.grid import UNCALCULATED, Archive, Grid, Run, Span
from sofa.formats.workbooks.markup import elements
from sofa.formats.workbooks.values import Values, opened

_PLAIN = Run("")


class Ods:
    """calamine unpacks every sheet at once, so every sheet is looked through first."""

    def __init__(self, data: bytes, archive: Archive) -> None:
        self._styles: dict[str, Run] = {}
        self._grids: dict[str, Grid] = {}
        self._grid, self._row, self._column_styles = Grid(""), 0, list[str]()
        for part in ("styles.xml", "content.xml"):
            for each in elements(archive.read(part), "style", "table-column", "table-row", "table"):
                self._take(each)
        self._book, self.hidden = opened(data)

    def grid(self, name: str) -> Grid:
        grid = self._grids[name]
        grid.rows = Values(self._book.get_sheet_by_name(name))
        return grid

    def _take(self, element: Element) -> None:
        is_hidden = element.get("visibility") in ("collapse", "filter")
        if element.tag == "style":
            self._styles[element.get("name", "")] = self._style_of(element)
        elif element.tag == "table-column":
            first = len(self._column_styles)
            count = min(_count(element, "columns-repeated"), MAX_COLUMNS - first)
            self._column_styles += [element.get("default-cell-style-name", "")] * count
            self._grid.marks.hidden_columns.update(range(first, first + count * is_hidden))
        elif element.tag == "table-row":
            rows = range(self._row + 1, self._row + 1 + _count(element, "rows-repeated"))
            self._row = rows.stop - 1
            if self._take_cells(element, rows) and is_hidden:
                self._grid.marks.hidden_rows.update(rows)
        else:
            self._grid.name = element.get("name", "")
            self._grids[self._grid.name] = self._grid
            self._grid, self._row, self._column_styles = Grid(""), 0, []

    def _style_of(self, element: Element) -> Run:
        style = self._styles.get(element.get("parent-style-name", ""), _PLAIN)
        for properties in element.iterfind("text-properties"):
            if position := properties.get("text-position"):
                style = style._replace(raised=position.split()[0] not in ("0%", "0"))
            lines = (properties.get(f"text-line-through-{part}") for part in ("style", "type"))
            if stated := set(filter(None, lines)):
                style = style._replace(struck="none" not in stated)
        return style

    def _take_cells(self, row: Element, rows: range) -> bool:
        """Whether any has something in it."""
        grid, first, is_filled = self._grid, 0, False
        for cell in row:
            columns = range(first, first + _count(cell, "columns-repeated"))
            first = columns.stop
            down, across = (_count(cell, f"{way}-spanned") for way in ("rows", "columns"))
            if down * across > 1:
                grid.merged.append(
                    Span(rows[0], columns[0], rows[0] + down - 1, columns[0] + across - 1)
                )
            if not (len(cell) or cell.get("value-type") or cell.get("formula")):
                continue
            is_filled, default = True, self._column_styles[columns[0] : columns[0] + 1]
            style = self._styles.get(cell.get("style-name") or "".join(default), _PLAIN)
            runs = [run for line in cell.iterfind("p") for run in self._runs(line, style)]
            size = sum(len(run.text) for run in runs) + len(cell.get("string-value", ""))
            size += sum(int(space.get("c", 0)) for space in cell.iter("s"))
            grid.hold(rows[-1], columns[-1], size * len(rows) * len(columns))
            shown = _in_place_of_value(cell)
            if shown or any(run.raised or run.struck for run in runs):
                for place in product(rows, columns[:MAX_COLUMNS]):
                    grid.show(*place, shown) if shown else grid.style(*place, runs)
        return is_filled

    def _runs(self, element: Element, outer: Run) -> Iterator[Run]:
        own = self._styles.get(element.get("style-name", ""), outer)
        text = " " if element.tag == "s" else element.text or ""
        yield from [own._replace(text=text)] if text else []
        for child in element:
            yield from self._runs(child, own)
            yield from [own._replace(text=child.tail)] if child.tail else []


def _count(element: Element, what: str) -> int:
    return max(1, int(element.get(f"number-{what}", 1)))


def _in_place_of_value(cell: Element) -> str:
    text = cell.findtext("p") or ""
    if cell.get("value-type") == "error" or (
        cell.get("formula") and text.startswith(("#", "Err:"))
    ):
        return text if text.startswith("#") else "#VALUE!"
    has_value = len(cell) or cell.get("value") or cell.get("value-type") == "string"
    return UNCALCULATED if cell.get("formula") and not has_value else ""

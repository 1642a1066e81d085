"""`sofa.formats.layout`."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from sofa._retired.headers import REQUIRED, Column, choose_columns, roles_in
from sofa.error_wording import located
from sofa.errors import InputError
from sofa.formats.spreadsheets.tables import header as headers
from sofa.formats.spreadsheets.tables.header import HEADER_WITHIN as HEADER_WITHIN
from sofa.formats.spreadsheets.tables.scales import scales_in_titles
from sofa.formats.spreadsheets.tables.sheet import Cell
from sofa.formats.spreadsheets.tables.sheet import Row as Row
from sofa.formats.spreadsheets.tables.sheet import Sheet as Sheet
from sofa.options import ReadOptions


@dataclass(frozen=True)
class Layout:
    header: Row
    columns: dict[str, Column]
    body: Iterator[Row]

    def check_scale(self, text: Cell, place: str) -> None:
        if isinstance(text, str) and not self.columns["cost"].power:
            for finding in scales_in_titles([(place, text)]):
                raise InputError(str(finding))


def find_header(rows: Iterable[Row]) -> tuple[list[Row], Row | None]:
    """The rows above the header, and the header if there is one. It takes no row past that."""
    above: list[Row] = []
    for row in islice((row for row in rows if any(row[1])), HEADER_WITHIN):
        if roles_in(row[1]) >= set(REQUIRED):
            return above, row
        above.append(row)
    return above, None


def no_header(rows: Sequence[Row], place: Callable[[int, int | None], str]) -> InputError:
    found = headers.find_header(Sheet(iter(rows), place), ReadOptions())
    if isinstance(found, headers.NoHeader):
        return found.refusal.error()
    return InputError(
        f"{place(found.row, None)}: expected a header with district, cost and benefit"
    )


def lay_out(sheet: Sheet, notes: list[str]) -> Layout:
    header = headers.find_header(sheet, ReadOptions())
    if isinstance(header, headers.NoHeader):
        raise header.refusal.error()
    headings = [heading or None for heading in header.headings]
    if not roles_in(headings) >= set(REQUIRED):
        raise no_header([(header.row, headings)], sheet.place)
    with located(sheet.place(header.row, None)):
        layout = Layout((header.row, headings), choose_columns(headings, notes), header.body)
    layout.check_scale(sheet.name, "the sheet's name")
    for row, texts in header.titles:
        for text in texts:
            layout.check_scale(text, sheet.place(row, None))
    return layout

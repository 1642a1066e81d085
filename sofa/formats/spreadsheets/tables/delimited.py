"""CSV and TSV."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from sofa.errors import InputError
from sofa.formats.draft import MAX_FILE_BYTES, Draft, check_row_count
from sofa.formats.serialise import without_formula_guard
from sofa.formats.spreadsheets.tables.header import NoHeader, find_header
from sofa.formats.spreadsheets.tables.sheet import Cell, Marks, Row, Sheet
from sofa.formats.spreadsheets.tables.survey import Account, survey
from sofa.host import borrowing_settings
from sofa.options import ReadOptions

_DELIMITERS = ",;\t|"


def read_delimited(text: str, options: ReadOptions) -> Draft:
    return survey_delimited(text, options).draft()


def survey_delimited(text: str, options: ReadOptions) -> Account:
    """The delimiter is the one that reveals a header; sniffing by counts trips on `$4,000,000`."""
    check_row_count(text)
    failures: list[NoHeader] = []
    with borrowing_settings(), _long_cells_allowed():
        for delimiter in [each for each in _DELIMITERS if each in text] or ",":
            reader = _Reader(text, delimiter)
            sheet = Sheet(reader.rows(), _place, delimiter, tidy=_tidy, marks=reader.marks)
            header = find_header(sheet, options)
            if not isinstance(header, NoHeader):
                account = survey([header], options)
                # The file stopped short, so whatever the survey found is beside the point.
                if reader.fault:
                    raise reader.fault
                return account
            failures.append(header)
            if reader.fault and header.roles:
                raise reader.fault
    raise max(failures, key=lambda failure: failure.nearness).refusal.error()


@contextmanager
def _long_cells_allowed() -> Iterator[None]:
    before = csv.field_size_limit(MAX_FILE_BYTES)
    try:
        yield
    finally:
        csv.field_size_limit(before)


def _place(line: int, column: int | None) -> str:
    return f"line {line}" if column is None else f"line {line}, column {column + 1}"


def _tidy(texts: Sequence[str]) -> list[Cell]:
    cells = list(map(str.strip, texts))
    if "'" in "".join(cells):
        cells = list(map(without_formula_guard, cells))
    copies: dict[str, Cell] = {"": None}  # names and bounds repeat, and one copy saves memory
    return list(map(copies.setdefault, cells, cells))


class _Reader:
    """Broken quoting ends the rows and is kept as `fault`, since the delimiter may be the cause."""

    def __init__(self, text: str, delimiter: str) -> None:
        self.marks = Marks()
        if '"' not in text:  # with no quoted cell, each line is a row
            self.marks.rows_at_least = text.count("\n") - text.count("\n\n") - text.count("\n\r")
        self.fault: InputError | None = None
        # A space after a closing quotation mark is harmless, but a strict reader refuses it.
        is_spaced = '" ' in text and re.search(f'" +[{re.escape(delimiter)}\r\n]', text)
        # StringIO would take four bytes for each character.
        data = io.BytesIO(text.encode(errors="surrogatepass"))
        lines = io.TextIOWrapper(data, "utf-8", "surrogatepass", newline="")
        self._csv: Any = csv.reader(
            lines, delimiter=delimiter, skipinitialspace=True, strict=not is_spaced
        )

    def rows(self) -> Iterator[Row]:
        """A quoted cell may run over several lines."""
        line = 1
        try:
            for cells in self._csv:
                if self._csv.line_num > line:
                    self.marks.last_lines[line] = self._csv.line_num
                yield line, cells
                line = self._csv.line_num + 1
        except csv.Error as error:
            expected = "expected every quotation mark to be closed"
            self.fault = InputError(f"line {line}: found broken CSV ({error}), {expected}")

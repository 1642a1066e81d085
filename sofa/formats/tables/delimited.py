"""CSV and TSV."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, cast

from sofa.errors import InputError
from sofa.formats.draft import MAX_FILE_BYTES, Draft, ReadOptions, check_row_count
from sofa.formats.serialise import without_formula_guard
from sofa.formats.tables.decimal_marks import Cell
from sofa.formats.tables.headers import named_columns
from sofa.formats.tables.layout import Row, Sheet, find_header, no_header
from sofa.formats.tables.rows import read_table
from sofa.formats.tables.wide import has_table

_DELIMITERS = ",;\t|"


def read_delimited(text: str, options: ReadOptions) -> Draft:
    """The delimiter is the one that reveals a header; sniffing by counts trips on `$4,000,000`."""
    check_row_count(text)
    named, data = named_columns(options.columns), text.encode(errors="surrogatepass")

    def sheet(delimiter: str, *, strict: bool = False) -> Sheet:
        return Sheet(_rows(data, delimiter, strict), _place, delimiter, tidy=_tidy)

    with _long_cells_allowed():
        for delimiter in _DELIMITERS:
            if delimiter in text and has_table(sheet(delimiter), named):
                # A space after a closing quotation mark is harmless.
                spaced = '" ' in text and re.search(f'" +[{re.escape(delimiter)}\r\n]', text)
                return read_table(sheet(delimiter, strict=not spaced), options)
        tops = [find_header(sheet(delimiter).tidy_rows(), named)[0] for delimiter in _DELIMITERS]
    tops.sort(key=lambda rows: -max((len(cells) for _, cells in rows), default=0))
    raise no_header([row for rows in tops for row in rows], _place, named)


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
    return [cell or None for cell in cells] if "" in cells else cast(list[Cell], cells)


def _rows(data: bytes, delimiter: str, strict: bool) -> Iterator[Row]:
    lines = io.TextIOWrapper(io.BytesIO(data), "utf-8", "surrogatepass", newline="")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    return _numbered(reader) if b'"' in data else enumerate(reader, start=1)


def _numbered(reader: Any) -> Iterator[Row]:
    """A quoted cell may run over several lines."""
    line = 1
    try:
        for cells in reader:
            yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(
            f"line {line}: found broken CSV ({error}), expected every quotation mark to be closed"
        ) from None

"""CSV and TSV."""

import csv
import re
from collections.abc import Iterator

from sofa.errors import InputError
from sofa.formats.draft import MAX_COLUMNS, Draft, ReadOptions, check_row_count
from sofa.formats.serialise import without_formula_guard
from sofa.formats.tables.layout import Row, Sheet, find_header, no_header
from sofa.formats.tables.rows import read_table

_DELIMITERS = ",;\t|"
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_HEAD = 1 << 16  # characters in which to look for the header


def read_delimited(text: str, options: ReadOptions) -> Draft:
    """The delimiter is the one that reveals a header; sniffing by counts trips on `$4,000,000`."""
    check_row_count(text)
    seen: list[Row] = []
    for delimiter in _DELIMITERS:
        try:
            above, header = find_header(_rows(text[:_HEAD], delimiter, strict=False))
        except InputError:
            continue
        if header:
            return read_table(Sheet(_rows(text, delimiter), _place, delimiter), options)
        seen += above
    raise no_header(seen, _place)


def _place(line: int, column: int | None) -> str:
    return f"line {line}" if column is None else f"line {line}, column {column + 1}"


def _rows(text: str, delimiter: str, *, strict: bool = True) -> Iterator[Row]:
    if strict and '" ' in text:  # a space after a closing quotation mark is harmless
        strict = not re.search(f'" +[{re.escape(delimiter)}\r\n]', text)
    lines = (match[0] for match in _LINE.finditer(text))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for cells in reader:
            if len(cells) > MAX_COLUMNS and any(cells[MAX_COLUMNS:]):
                raise InputError(
                    f"line {line}: found {len(cells):,} columns, the limit is {MAX_COLUMNS:,}"
                )
            yield (
                line,
                [without_formula_guard(cell.strip()) or None for cell in cells[:MAX_COLUMNS]],
            )
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(
            f"line {line}: found broken CSV ({error}), expected every quotation mark to be closed"
        ) from None

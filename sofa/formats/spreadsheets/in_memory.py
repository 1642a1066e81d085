"""A pandas DataFrame, or some mappings, as a sheet. pandas itself is never imported."""

import reprlib
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from numbers import Integral
from typing import Any

import numpy as np

from sofa.arguments import WrongArgument
from sofa.errors import InputError
from sofa.formats.spreadsheets.tables.header import NoHeader, find_header
from sofa.formats.spreadsheets.tables.sheet import Sheet
from sofa.formats.spreadsheets.tables.survey import Account, survey
from sofa.formats.spreadsheets.workbooks.cell_formats import NumberFormat, seen_number
from sofa.options import ReadOptions

_EMPTY = ("None", "nan", "NaN", "<NA>", "NaT")  # how Python, numpy and pandas spell a missing value


def survey_rows(rows: Any, options: ReadOptions) -> Account:
    """Read rows as the same table in a workbook would be read. Its headings are row 1."""
    headings, body = _of_frame(rows) if hasattr(rows, "itertuples") else _of_mappings(rows)
    # pandas gives a tuple for each heading if there are several rows of them.
    is_stacked = all(isinstance(heading, tuple) for heading in headings)
    header = list(zip(*headings, strict=False)) if is_stacked else [headings]

    def place(row: int, column: int | None) -> str:
        return f"row {row}" if column is None else f"row {row}, column {column + 1}"

    cells = (list(map(_cell, row)) for row in (*header, *body))
    found = find_header(Sheet(enumerate(cells, start=1), place), options)
    if isinstance(found, NoHeader):
        raise found.refusal.error()
    return survey([found], options)


def _of_frame(frame: Any) -> tuple[list[Any], list[Sequence[Any]]]:
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index()  # after set_index or groupby, it holds the districts
    # Column by column, since a row would turn a float32 into a float with noise in it.
    columns = (frame.iloc[:, at].array for at in range(len(frame.columns)))
    return list(frame.columns), list(zip(*columns, strict=True))


def _of_mappings(given: Iterable[Any]) -> tuple[list[Any], list[Sequence[Any]]]:
    rows = list(given)
    for row in rows:
        if not isinstance(row, Mapping):
            raise WrongArgument(
                f"found {reprlib.repr(row)} for a row, expected a DataFrame, or a dict for each "
                "row, such as {'district': 'Austin', 'cost': 40, 'benefit': 6.8}"
            )
    if not rows:
        raise InputError("found none, expected a row for each plan")
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    return headings, [[row.get(heading) for heading in headings] for row in rows]


def _cell(value: object) -> Any:
    """What a workbook would hold: stripped text, a Decimal, or "" for nothing."""
    text = str(value)
    if isinstance(value, str):
        return text.strip()
    if text in _EMPTY:
        return ""
    if isinstance(value, bool | np.bool_):
        return text.upper()
    if isinstance(value, Integral | Decimal):
        return Decimal(text) if Decimal(text).is_finite() else text
    return as_in_a_workbook(value) if isinstance(value, float | np.floating) else text


def as_in_a_workbook(value: object) -> object:
    """A float to the digits that a workbook keeps. Any other value is left as it is."""
    if not isinstance(value, float | np.floating):
        return value
    # A float32 means the digits that it prints as, and not those of the double that holds it.
    return seen_number(float(str(value)), NumberFormat())

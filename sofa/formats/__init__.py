"""Problem files (decks, tables, workbooks, documents), and writing any file safely."""

import os
from collections.abc import Callable, Mapping

from sofa.formats.draft import ReadOptions
from sofa.formats.numerals import parse_amount
from sofa.formats.reading import read_source
from sofa.problem import Problem
from sofa.problem.exact import Number, exact

__all__ = ["read_problem"]


def read_problem(
    path: str | os.PathLike[str],
    budget: Number | None = None,
    *,
    unit: int | str | None = None,
    strict_cards: bool = False,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    fit_cards: bool = False,
    columns: Mapping[str, str] | str | None = None,
    on_note: Callable[[str], object] | None = None,
) -> Problem:
    """Read a problem in any format. The keywords are the command line's options.

    `on_note` is told of anything assumed or passed over. Raises InputError.
    """
    amount = (
        None
        if budget is None
        else parse_amount(budget)
        if isinstance(budget, str)
        else exact(budget)
    )
    if isinstance(columns, Mapping):
        columns = ",".join(f"{role}={heading}" for role, heading in columns.items())
    options = ReadOptions(amount, unit, strict_cards, decimal, encoding, sheet, fit_cards, columns)
    source = read_source(os.fspath(path), options)
    if on_note:
        for note in source.notes:
            on_note(note)
    return source.problem

"""Opening a workbook, and choosing the sheets that hold the plans."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from sofa.errors import InputError
from sofa.formats.draft import OLD_WORKBOOK, Draft, ReadOptions, listing, shown
from sofa.formats.tables.headers import Named, named_columns, roles_in, says_district
from sofa.formats.tables.layout import find_header, no_header
from sofa.formats.tables.parts import joined
from sofa.formats.tables.rows import read_table
from sofa.formats.tables.totals import is_summary_label
from sofa.formats.tables.wide import has_table
from sofa.formats.workbooks.grid import Archive, Book, Grid

EVERY_SHEET = "*"
_FIGURES = ("cost", "benefit")


@contextmanager
def _understood() -> Iterator[None]:
    """A damaged file makes the libraries raise anything, a panic in Rust included."""
    try:
        yield
    except (InputError, KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:
        raise InputError(
            f"found a damaged, password-protected or different kind of file ({shown(error)}), "
            "expected an xlsx, ods or xls workbook"
        ) from None


def _opened(data: bytes) -> Book:
    if data.startswith(OLD_WORKBOOK):
        from sofa.formats.workbooks.xls import Xls

        return Xls(data)
    from sofa.formats.workbooks.ods import Ods
    from sofa.formats.workbooks.xlsx import Xlsx

    archive = Archive(zipfile.ZipFile(io.BytesIO(data)))
    return Ods(data, archive) if "content.xml" in archive.names else Xlsx(data, archive)


def read_workbook(data: bytes, options: ReadOptions) -> Draft:
    with _understood():
        book = _opened(data)
        wanted = [name for name, is_hidden in book.hidden.items() if not is_hidden]
        if options.sheet not in (None, EVERY_SHEET):
            wanted = [name for name in book.hidden if name == options.sheet]
        if not wanted:
            names = listing(f"{shown(n)}{' (hidden)' * h}" for n, h in book.hidden.items())
            expected = f"called {shown(options.sheet)}" if options.sheet else "that is not hidden"
            raise InputError(f"found the sheets {names}, expected one {expected}")
        grids = [book.grid(name) for name in wanted]
    if options.sheet == EVERY_SHEET:
        draft = _every_sheet(grids, options)
        if hidden := [shown(name) for name, is_hidden in book.hidden.items() if is_hidden]:
            draft.notes.append(f"hidden sheets not used: {listing(hidden)}")
        return draft
    if not (tables := _with_plans(grids, options)):
        raise _no_plans(book, grids, options)
    grid, *others = tables
    draft = _read(grid, options)
    if others:
        draft.notes.append(f"sheets not used: {listing(shown(other.name) for other in others)}")
    return draft


def _read(grid: Grid, options: ReadOptions, district: str = "") -> Draft:
    draft = read_table(replace(grid.sheet(), district=district), options)
    draft.notes += grid.notes
    return draft


def _with_plans(grids: list[Grid], options: ReadOptions) -> list[Grid]:
    """The one to read first. A sheet with a District column outranks one with a like word."""
    named = named_columns(options.columns)
    tables = [grid for grid in grids if has_table(grid.sheet(), named)]
    headers = [find_header(grid.sheet().tidy_rows(), named)[1] for grid in tables]
    leading = [
        g for g, header in zip(tables, headers, strict=True) if header and says_district(header[1])
    ]
    if len(tables) > 1 and len(leading) != 1:
        raise _several(tables)
    return sorted(tables, key=lambda grid: not any(grid is each for each in leading))


def _several(grids: list[Grid]) -> InputError:
    return InputError(
        f"found plans on the sheets {listing(shown(grid.name) for grid in grids)}, expected one; "
        "give --sheet '*' if they hold different districts, or --sheet NAME to read just one"
    )


def _has_figures(grid: Grid, options: ReadOptions) -> bool:
    rows = grid.sheet().tidy_rows()
    return bool(find_header(rows, named_columns(options.columns), _FIGURES)[1])


def _no_plans(book: Book, grids: list[Grid], options: ReadOptions) -> InputError:
    named, nameless = named_columns(options.columns), [g for g in grids if _has_figures(g, options)]
    if len(nameless) > 1:
        return _several(nameless)
    tops = [(sheet, find_header(sheet.tidy_rows(), named)[0]) for sheet in map(Grid.sheet, grids)]
    sheet, rows = max(
        tops, key=lambda top: max((len(roles_in(r, named)) for _, r in top[1]), default=-1)
    )
    message = str(no_header(rows, sheet.place, named))
    if hidden := [shown(name) for name, is_hidden in book.hidden.items() if is_hidden]:
        message += f". Only --sheet chooses a hidden sheet, such as {listing(hidden)}"
    return InputError(message)


def _every_sheet(grids: list[Grid], options: ReadOptions) -> Draft:
    """A sheet with no district column is one district, and gives it its name."""
    named, drafts, unused = named_columns(options.columns), [], []
    for grid in grids:
        above, header = find_header(grid.sheet().tidy_rows(), named, _FIGURES)
        if is_summary_label(grid.name, "") or re.search(r"(?i)\b(summary|overview)\b", grid.name):
            unused.append(grid.name)
        elif has_table(grid.sheet(), named):
            drafts.append(_read(grid, options))
        elif header:
            drafts.append(_read(grid, options, grid.name))
        elif any(_is_nearly_a_header(row, named) for _, row in above):
            raise no_header(above, grid.sheet().place, named, _FIGURES)  # a district would be lost
        else:
            unused.append(grid.name)
    if not drafts:
        raise InputError("found no sheet with a cost and a benefit column; --columns names others")
    draft = joined(drafts)
    if unused:
        draft.notes.append(f"sheets not used: {listing(map(shown, unused))}")
    return draft


def _is_nearly_a_header(row: Sequence[object], named: Named) -> bool:
    is_words = sum(map(bool, row)) > 1 and all(isinstance(cell, str | None) for cell in row)
    return is_words and not roles_in(row, named).isdisjoint(_FIGURES)

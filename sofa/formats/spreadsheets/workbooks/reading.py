"""Opening a workbook, and choosing the sheets that hold the plans."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from sofa.error_wording import listing, shown
from sofa.errors import InputError
from sofa.formats.draft import MAX_ROWS, Draft, ReadOptions
from sofa.formats.spreadsheets.findings import Note
from sofa.formats.spreadsheets.tables.account import FIGURES
from sofa.formats.spreadsheets.tables.header import Header, NoHeader, find_header
from sofa.formats.spreadsheets.tables.sheet import Row, Sheet
from sofa.formats.spreadsheets.tables.summaries import Summary, summaries_named
from sofa.formats.spreadsheets.tables.survey import Account, survey
from sofa.formats.spreadsheets.workbooks.grid import Book
from sofa.formats.spreadsheets.workbooks.markup import Archive, Part
from sofa.formats.spreadsheets.workbooks.ods import Ods
from sofa.formats.spreadsheets.workbooks.xlsx import Xlsx
from sofa.shell import quoted

EVERY_SHEET = "*"

# How an xls file starts: as a container since Excel 5, and before that with its first record.
OLD_WORKBOOK = re.compile(rb"\xd0\xcf\x11\xe0|\x09[\x00\x02\x04\x08][\x04\x06\x08\x10]\x00")
ZIP_FILE = b"PK\x03\x04"  # and an xlsx or ods file
FLAT_ODS = re.compile(rb"(?s)(\xef\xbb\xbf)?\s*<.{0,4000}?urn:oasis:names:tc:opendocument:")


def is_workbook(data: bytes) -> bool:
    return bool(data.startswith(ZIP_FILE) or OLD_WORKBOOK.match(data) or FLAT_ODS.match(data))


@contextmanager
def _damage_as_input_error() -> Iterator[None]:
    """A damaged file can make the readers and their libraries raise anything."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        raise InputError(
            f"found a damaged, password-protected or different kind of file ({shown(error)}), "
            "expected an xlsx, ods or xls workbook; if a spreadsheet opens it, save it as xlsx"
        ) from None


def _opened(data: bytes) -> Book:
    if OLD_WORKBOOK.match(data):
        from sofa.formats.spreadsheets.workbooks.xls import Xls

        return Xls(data)
    if not data.startswith(ZIP_FILE):
        return Ods(Part(data))
    archive = Archive(zipfile.ZipFile(io.BytesIO(data)))
    if "content.xml" in archive.names:
        return Ods(archive.part("content.xml"), archive.part("styles.xml"))
    return Xlsx(archive)


def _sheet(book: Book, name: str) -> Sheet:
    """Its rows are read later, as the survey takes them, and damage may show only then."""
    with _damage_as_input_error():
        sheet = book.sheet(name)

    def rows() -> Iterator[Row]:
        with _damage_as_input_error():
            yield from sheet.rows

    return replace(sheet, rows=rows())


def read_workbook(data: bytes, options: ReadOptions) -> Draft:
    return survey_workbook(data, options).draft()


def survey_workbook(data: bytes, options: ReadOptions) -> Account:
    with _damage_as_input_error():
        book = _opened(data)
    sheets = [_sheet(book, name) for name in _wanted(book, options)]
    hidden = [name for name, is_hidden in book.hidden.items() if is_hidden]
    if options.sheet == EVERY_SHEET:
        headers, notes = _every_sheet(sheets, options)
        notes += [f"hidden sheets not used: {listing(map(shown, hidden))}"] if hidden else []
    else:
        headers, notes = _one_sheet(sheets, hidden, options)
    return survey(headers, options, map(Note, notes))


def _wanted(book: Book, options: ReadOptions) -> list[str]:
    if options.sheet in (None, EVERY_SHEET):
        wanted = [name for name, is_hidden in book.hidden.items() if not is_hidden]
    else:
        wanted = [name for name in book.hidden if name == options.sheet]
    if not wanted:
        names = listing(
            f"{shown(name)} (hidden)" if is_hidden else shown(name)
            for name, is_hidden in book.hidden.items()
        )
        expected = f"called {shown(options.sheet)}" if options.sheet else "that is not hidden"
        raise InputError(f"found the sheets {names}, expected one {expected}")
    return wanted


def _one_sheet(
    sheets: list[Sheet], hidden: list[str], options: ReadOptions
) -> tuple[list[Header], list[str]]:
    """The sheet that has plans. One with a District column outranks one with a like word."""
    found = [find_header(sheet, options) for sheet in sheets]
    headers = [each for each in found if isinstance(each, Header)]
    if not headers:
        failures = [each for each in found if isinstance(each, NoHeader)]
        nameless = [
            s.name for s, f in zip(sheets, failures, strict=True) if f.roles >= set(FIGURES)
        ]
        if len(nameless) > 1:
            raise _several_sheets_error(nameless)
        message = str(max(failures, key=lambda failure: failure.nearness).refusal)
        if hidden:
            message += (
                f". Only --sheet chooses a hidden sheet, such as {listing(map(shown, hidden))}"
            )
        raise InputError(message)
    leading = [header for header in headers if header.says_district() or len(headers) == 1]
    if len(leading) != 1:
        raise _several_sheets_error([header.sheet.name for header in headers])
    return leading, _not_used([h.sheet.name for h in headers if h is not leading[0]])


def _several_sheets_error(names: list[str]) -> InputError:
    return InputError(
        f"found plans on the sheets {listing(map(shown, names))}, expected one; "
        f"give --sheet {quoted('*')} if they hold different districts, "
        "or --sheet NAME to read just one"
    )


def _every_sheet(sheets: list[Sheet], options: ReadOptions) -> tuple[list[Header], list[str]]:
    """A sheet with no district column is one district, and gives it its name."""
    headers, unused = [], []
    for sheet in sheets:
        if _is_called_a_summary(sheet.name) and not options.as_written:
            unused.append(sheet.name)
            continue
        found = find_header(replace(sheet, is_one_of_several=True), options)
        if isinstance(found, Header):
            headers.append(found)
        elif found.is_all_words and found.cells > 1 and found.roles & set(FIGURES):
            # It is nearly a header, so passing over the sheet might lose a district.
            whole_sheet = quoted(f"{sheet.name}!1-{MAX_ROWS}")
            raise InputError(
                f"{found.refusal}, or --skip-rows {whole_sheet} to leave the sheet out"
            )
        else:
            unused.append(sheet.name)
    if not headers:
        raise InputError("found no sheet with a cost and a benefit column; --columns names others")
    return headers, _not_used(unused)


def _is_called_a_summary(name: str) -> bool:
    is_statistic = summaries_named(name) & {Summary.SUM, Summary.MEAN}
    return bool(is_statistic or re.search(r"(?i)\b(summary|overview)\b", name))


def _not_used(names: list[str]) -> list[str]:
    return [f"sheets not used: {listing(map(shown, names))}"] if names else []

"""Reading and writing problems, as a Python caller asks for it."""

import inspect
import os
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, Protocol, Unpack, runtime_checkable

from sofa.arguments import FilePath, checked
from sofa.callbacks import OnNote, ignore
from sofa.error_wording import located
from sofa.errors import InputError
from sofa.formats import writing
from sofa.formats.doubts import Doubt
from sofa.formats.draft import MAX_FILE_BYTES
from sofa.formats.files import write_files
from sofa.formats.option_values import keyword_options
from sofa.formats.origin import display_name
from sofa.formats.paths import current_directory
from sofa.formats.reading import Source, check_contents, parse_source, read_rows, read_source
from sofa.formats.spreadsheets import as_in_a_workbook
from sofa.options import ReadKeywords, ReadOptions
from sofa.problem import Problem
from sofa.problem.exact import Number


@runtime_checkable
class OpenFile(Protocol):
    def read(self, size: int, /) -> str | bytes: ...


@checked
def read_problem(
    path: FilePath | OpenFile,
    budget: Number | None = None,
    *,
    on_note: OnNote | None = None,
    on_doubt: Callable[[Doubt], object] | None = None,
    **options: Unpack[ReadKeywords],
) -> Problem:
    """Read a problem in any format, from a path or from an open file such as `io.StringIO(deck)`.

    `options` are the command line's, as in `skip_rows="6,9-12"`. `on_note` is told of anything
    assumed or passed over. `on_doubt` is told where a table may have been misread; without it,
    `on_note` is. A report on the problem shows both. Raises InputError.
    """
    reading = keyword_options({"budget": budget, **options})
    if isinstance(path, str | os.PathLike):
        source = read_source(os.fspath(path), reading)
    else:
        source = _read_open_file(path, reading)
    return _announced(source, on_note, on_doubt)


@checked
def problem_from_rows(
    rows: Iterable[Any],
    budget: Number | None = None,
    *,
    on_note: OnNote | None = None,
    on_doubt: Callable[[Doubt], object] | None = None,
    **options: Unpack[ReadKeywords],
) -> Problem:
    """Read a problem from a pandas DataFrame, or from a list with a dict for each plan.

    The rows are read as the same table in a workbook would be, with the keywords of `read_problem`.
    So a float counts to 15 digits, NaN and None are empty cells, and the headings are row 1.
    """
    given = {name: as_in_a_workbook(value) for name, value in {"budget": budget, **options}.items()}
    source = read_rows(rows, keyword_options(given))
    return _announced(source, on_note, on_doubt)


def _announced(
    source: Source, on_note: OnNote | None, on_doubt: Callable[[Doubt], object] | None
) -> Problem:
    on_note = on_note or ignore
    for note in source.notes:
        on_note(note)
    for doubt in source.origin.doubts:
        if on_doubt:
            on_doubt(doubt)
        else:
            on_note(str(doubt))
    return source.problem


def _read_open_file(file: OpenFile, options: ReadOptions) -> Source:
    name = getattr(file, "name", "")
    name = name if isinstance(name, str) and not name.startswith("<") else ""  # such as <stdin>
    with located(display_name(name)):
        try:
            data = file.read(MAX_FILE_BYTES + 1)
        except (OSError, ValueError) as error:
            raise InputError(f"cannot read it: {error}") from None
        if isinstance(data, str):  # it is decoded already
            data, options = data.encode(errors="surrogatepass"), replace(options, encoding=None)
        if not data and _position_in(file):
            raise InputError("found an open file that is at its end; rewind it with seek(0)")
        check_contents(data)
    return parse_source(data, name, options)


def _position_in(file: Any) -> int:
    try:
        return int(file.tell())
    except (AttributeError, OSError):  # such as a pipe
        return 0


@checked
def write_problem(
    problem: Problem, path: FilePath, *, to: str | None = None, on_note: OnNote | None = None
) -> None:
    """Write a problem as a deck, CSV, TSV, xlsx, YAML or JSON, or as LP or MPS for another solver.

    The format is `to`, or else that of the extension. It raises InputError rather than drop a
    digit. `on_note` is told of anything else that the format cannot keep, such as names on cards.
    """
    path, notes = os.fspath(path), list[str]()
    kind, place = writing.format_for(path, to), current_directory() / path
    with located(path):
        content = writing.write_problem(problem.with_text_names(), kind, notes)
    write_files({place: content})
    for note in notes:
        (on_note or ignore)(note)


def _signature_with_each_option(reader: Callable[..., Problem]) -> inspect.Signature:
    """So that help() and editors list the options by name."""
    signature = inspect.signature(reader)
    *named, _ = signature.parameters.values()
    options = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=parameter.default)
        for name, parameter in inspect.signature(ReadOptions).parameters.items()
        if name not in signature.parameters
    ]
    return signature.replace(parameters=[*named, *options])


for _reader in (read_problem, problem_from_rows):
    vars(_reader)["__signature__"] = _signature_with_each_option(_reader)

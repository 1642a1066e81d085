"""Opening a problem file, whatever it is."""

import hashlib
import re
import sys
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from sofa.callbacks import OnNote
from sofa.error_wording import located
from sofa.errors import InputError
from sofa.file_formats import FORMATS, READ_BY_SUFFIX, suffix_of
from sofa.formats.decks.job_control import deck_within
from sofa.formats.decks.strict import card_images, read_strict_cards, repunched
from sofa.formats.decks.typed import looks_like_deck, read_typed_deck
from sofa.formats.decoding import decode
from sofa.formats.do_nothing import with_do_nothing
from sofa.formats.documents.problems import read_document
from sofa.formats.documents.trees import parse_json, parse_yaml
from sofa.formats.draft import MAX_FILE_BYTES, Draft, ReadOptions
from sofa.formats.float_noise import noise_in
from sofa.formats.origin import Origin, display_name, mark_as_read
from sofa.formats.paths import current_directory, portable, starting_from
from sofa.formats.renaming import with_new_names
from sofa.formats.spreadsheets import LAVISH as LAVISH  # where release 1.0.0 had it
from sofa.formats.spreadsheets import (
    Account,
    is_workbook,
    survey_delimited,
    survey_rows,
    survey_workbook,
)
from sofa.host import collector_paused
from sofa.options import FINEST, flag_for
from sofa.original.deck import finest_unit
from sofa.original.fitting import fit_to_cards
from sofa.problem import Problem

FORMAT_BY_SUFFIX = READ_BY_SUFFIX  # its name in release 1.0.0
_LFS_POINTER = re.compile(rb"version \S+/spec/v1\r?\n(ext-.*\n)*oid sha256:")
_MARKUP = re.compile(r"(?i)\s*<(\?xml|!doctype html|html|table)\b")
_YAML_KEY = re.compile(r"""^ *["']?districts["']? *:\s*(#|$|[\[&])|\A(---|%YAML)""", re.MULTILINE)


@dataclass(frozen=True)
class Source:
    problem: Problem
    origin: Origin
    notes: tuple[str, ...] = ()  # what was assumed or passed over


@dataclass(frozen=True)
class Inspection:
    origin: Origin
    account: Account | None  # None for a format that takes no guessing
    draft: Draft  # with no districts if the table is refused


def read_bytes(path: str) -> bytes:
    """A file, or standard input for `-`."""
    if "\0" in path:
        raise InputError("cannot read it: no file can have such a name")
    try:
        if path == "-":
            if not sys.stdin:
                raise InputError("cannot read it: it is closed")
            data = sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
        elif Path(path).is_dir():
            raise InputError("found a directory, expected a file")
        else:
            with Path(path).open("rb") as file:
                data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror or error}") from None
    check_contents(data)
    return data


def check_contents(data: bytes) -> None:
    """Refuse what no reader could use."""
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"found more than the limit of {MAX_FILE_BYTES >> 20} MB")
    if _LFS_POINTER.match(data):
        raise InputError(
            "found a Git LFS pointer, which only stands for the real file; run `git lfs pull`"
        )


def read_text(path: str) -> str:
    return decode(read_bytes(path), None, [])


def read_source(path: str, options: ReadOptions, here: Path | None = None) -> Source:
    """Read a problem. A relative path starts from `here`, or else from the current directory."""
    here = here or current_directory()
    with located(display_name(path)):
        data = read_bytes(starting_from(here, path))
    return parse_source(data, path, options, here)


def read_with_notes(
    path: str, options: ReadOptions, on_note: OnNote, here: Path | None = None
) -> Source:
    source = read_source(path, options, here)
    for remark in source.notes:
        on_note(f"{display_name(path)}: {remark}")
    return source


def parse_source(data: bytes, path: str, options: ReadOptions, here: Path | None = None) -> Source:
    """Read a problem from a file's bytes. `path` gives the extension, and a name for messages."""
    with located(display_name(path)), collector_paused():
        draft = _draft(*_contents(data, path, options), options)
        problem = _problem(draft, options)
    origin = _origin(data, path, options)
    return _source(problem, draft, origin, starting_from(here or current_directory(), path))


def read_rows(rows: object, options: ReadOptions) -> Source:
    """Read a problem from a DataFrame, or from a mapping for each row."""
    with located("rows"), collector_paused():
        _check_is_deck("table" if options.strict_cards else None)
        draft = _draft(survey_rows(rows, options), [], options)
        if draft.budget is None and options.budget is None:
            raise InputError("found no budget, expected a column for it, or the argument budget")
        problem = _problem(draft, options)
    return _source(problem, draft, Origin("", "", options), path="")


def _source(problem: Problem, draft: Draft, origin: Origin, path: str) -> Source:
    """The problem fitted to cards, if that was asked for, and marked with where it came from."""
    fitting = None
    if origin.options.fit_cards:
        problem, fitting = fit_to_cards(problem)
        draft.notes.append(fitting.summary)
    if origin.options.unit == FINEST:
        problem = problem.with_unit(finest_unit(problem))
    origin = replace(_with_what_was_read(origin, draft), fitting=fitting)
    mark_as_read(problem, origin, path)
    return Source(problem, origin, origin.notes)


def inspect_file(path: str, options: ReadOptions) -> Inspection:
    """How a file is read. It needs no budget, and goes as far as it can with a refused table."""
    with located(display_name(path)), collector_paused():
        data = read_bytes(path)
        contents, notes = _contents(data, path, options)
        account = contents if isinstance(contents, Account) else None
        if account and account.refusal:
            draft = Draft([], notes=[*notes, *account.notes], doubts=list(account.doubts))
        else:
            draft = _draft(contents, notes, options)
    return Inspection(_with_what_was_read(_origin(data, path, options), draft), account, draft)


def _draft(contents: Account | Draft, notes: list[str], options: ReadOptions) -> Draft:
    draft = contents.draft() if isinstance(contents, Account) else contents
    if not draft.from_table:
        _check_no_table_options(options)
        draft = with_new_names(draft, options.rename)
    draft.notes[:0] = notes
    if not (options.fit_cards or draft.from_cards):
        draft.doubts += noise_in(draft, uses_its_budget=options.budget is None)
    return with_do_nothing(draft) if options.do_nothing else draft


def _check_no_table_options(options: ReadOptions) -> None:
    """Ignoring one of these would give another problem than the one that was asked for."""
    for name in ("skip_rows", "money_scale"):
        if getattr(options, name):
            raise InputError(
                f"found no table, and {flag_for(name)} applies only to CSV and workbooks"
            )


def _problem(draft: Draft, options: ReadOptions) -> Problem:
    budget = draft.budget if options.budget is None else options.budget
    if budget is None:
        raise InputError(
            "found no budget, expected one in the file or as an option such as --budget 9M"
        )
    unit = draft.unit if options.unit is None else options.unit
    if isinstance(unit, str):
        if unit != FINEST:
            raise InputError(f"found the unit {unit!r}, expected a number or {FINEST!r}")
        unit = None
    if unit is not None and unit < 1:
        raise InputError(
            f"card A: found a unit of {unit}, expected 1 or more; give --unit, "
            "or see what the 1981 program made of it with `sofa run --strict-cards`"
        )
    return Problem(budget, tuple(draft.districts), unit)


def _origin(data: bytes, path: str, options: ReadOptions) -> Origin:
    return Origin(portable(path), hashlib.sha256(data).hexdigest(), options)


def _with_what_was_read(origin: Origin, draft: Draft) -> Origin:
    return replace(
        origin,
        size=(len(draft.districts), sum(len(district.plans) for district in draft.districts)),
        extents=tuple(draft.extents),
        flagged=tuple(draft.flagged),
        notes=tuple(draft.notes),
        doubts=tuple(draft.doubts),
        currencies=draft.currencies,
        is_deck=draft.from_cards,
    )


def read_cards(path: str, options: ReadOptions) -> tuple[list[str], Origin]:
    """Card images with nothing checked or cleaned: even a deck that is no problem can be run."""
    with located(display_name(path)):
        _check_is_deck(_format_by_name(path))
        _check_no_table_options(options)
        data = read_bytes(path)
        text = _text(data, options, [])
        images = card_images(text)
        cards = repunched([images[at] for at in deck_within(images)] or [""], options)
    origin = _origin(data, path, options)
    with suppress(InputError):  # the run itself says what it made of cards that are no problem
        origin = replace(origin, notes=tuple(read_strict_cards(text).notes))
    return cards, origin


def _check_is_deck(form: str | None) -> None:
    if form not in (None, "deck"):
        raise InputError(f"found a {form} file, expected a deck, since --strict-cards was given")


def _text(data: bytes, options: ReadOptions, notes: list[str]) -> str:
    text = decode(data, options.encoding, notes)
    if not text or text.isspace():
        raise InputError("found an empty file, expected districts and their plans")
    return text


def _contents(data: bytes, path: str, options: ReadOptions) -> tuple[Account | Draft, list[str]]:
    """An account of a table, or a draft from any other format; and the notes on its encoding."""
    form = _format_by_name(path)
    if options.strict_cards:
        _check_is_deck(form)
        return replace(read_strict_cards(_text(data, options, [])), from_cards=True), []
    if is_workbook(data):
        return survey_workbook(data, options), []
    notes: list[str] = []
    text = _text(data, options, notes)
    # An export is often text under a workbook's name.
    if form is None or FORMATS[form].family == "workbook":
        if _MARKUP.match(text):
            raise InputError("found HTML or XML, expected a workbook; save it as xlsx, ods or CSV")
        form = _by_content(text)
    if FORMATS[form].family == "cards":
        return replace(read_typed_deck(text), from_cards=True), notes
    if FORMATS[form].family == "document":
        return read_document((parse_json if form == "json" else parse_yaml)(text), text), notes
    return survey_delimited(text, options), notes


def _format_by_name(path: str) -> str | None:
    return READ_BY_SUFFIX.get(suffix_of(path))


def _by_content(text: str) -> str:
    head = text[:8000]
    if re.match(r'\s*(\{\s*["}]|\[)', head):
        return "json"
    if looks_like_deck(head):
        return "deck"
    if _YAML_KEY.search(head) or re.match(
        r"\s*(\{|(budget|unit|schema_version): *[\d_.]+\s*\n\w+:)", head
    ):
        return "yaml"
    return "csv"

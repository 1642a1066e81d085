"""Opening a problem file, whatever it is."""

import gc
import hashlib
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from sofa.errors import InputError
from sofa.formats.decks.job_control import deck_within
from sofa.formats.decks.strict import card_images, read_strict_cards, repunched
from sofa.formats.decks.typed import looks_like_deck, read_typed_deck
from sofa.formats.decoding import decode
from sofa.formats.documents.problems import read_document
from sofa.formats.documents.trees import parse_json, parse_yaml
from sofa.formats.draft import (
    MAX_FILE_BYTES,
    OLD_WORKBOOK,
    Draft,
    Extent,
    Flagged,
    ReadOptions,
    located,
)
from sofa.formats.files import portable
from sofa.formats.tables.delimited import read_delimited
from sofa.formats.tables.sums import check_for_summary
from sofa.options import FINEST
from sofa.original.deck import finest_unit
from sofa.original.fitting import Fitting, fit_to_cards
from sofa.problem import Problem
from sofa.problem.exact import dollars, from_integer

LAVISH = 100  # times more than could be spent: the costs are probably in another unit

FORMAT_BY_SUFFIX = {
    ".deck": "deck",
    ".csv": "csv",
    ".tsv": "tsv",
    ".xlsx": "xlsx",
    ".xls": "xls",
    ".ods": "ods",
    ".yaml": "yaml",
    ".yml": "yaml",
    ".json": "json",
}
_YAML_KEY = re.compile(r"""^ *["']?districts["']? *:\s*(#|$|[\[&])|\A(---|%YAML)""", re.MULTILINE)


@dataclass(frozen=True)
class Origin:
    """What it takes to read the same problem again, and what reading it came to."""

    file: str
    sha256: str
    options: ReadOptions
    fitting: Fitting | None = None
    size: tuple[int, int] | None = None  # districts and plans
    extents: tuple[Extent, ...] = ()
    flagged: tuple[Flagged, ...] = ()
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Source:
    problem: Problem
    origin: Origin
    notes: tuple[str, ...] = ()  # what was assumed or passed over


def display_name(path: str) -> str:
    return "standard input" if path == "-" else portable(path)


def read_bytes(path: str) -> bytes:
    """A file, or standard input for `-`."""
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
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"found more than the limit of {MAX_FILE_BYTES >> 20} MB")
    return data


def read_text(path: str) -> str:
    return decode(read_bytes(path), None, [])


def read_source(path: str, options: ReadOptions) -> Source:
    with located(display_name(path)):
        data = read_bytes(path)
    return parse_source(data, path, options)


def parse_source(data: bytes, path: str, options: ReadOptions) -> Source:
    """`path` supplies the extension and the name in messages."""
    with located(display_name(path)), _collector_paused():
        draft = _draft(data, FORMAT_BY_SUFFIX.get(Path(path).suffix.lower()), options)
        budget = draft.budget if options.budget is None else options.budget
        if budget is None:
            raise InputError("found no budget, expected one in the file or from --budget")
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
        problem = Problem(budget, tuple(draft.districts), unit)
    origin = _origin(data, path, options)
    if options.fit_cards:
        problem, fitting = fit_to_cards(problem)
        origin = replace(origin, fitting=fitting)
        draft.notes.append(fitting.summary)
    if options.unit == FINEST:
        problem = problem.with_unit(finest_unit(problem))
    if draft.from_table:
        with located(display_name(path)):
            check_for_summary(problem.districts, draft.notes)
        _note_oddities(problem, draft.notes)
    size, notes = (len(problem.districts), problem.plan_count), tuple(draft.notes)
    origin = replace(origin, extents=tuple(draft.extents), flagged=tuple(draft.flagged))
    return Source(problem, replace(origin, size=size, notes=notes), notes)


def _note_oddities(problem: Problem, notes: list[str]) -> None:
    for what, values in (("cost", problem.table.costs), ("benefit", problem.table.benefits)):
        if not values.any():
            notes.append(f"every {what} is 0; if they are formulas, recalculate and save the file")
    dearest = from_integer(int(abs(problem.table.costs).max()), problem.table.cost_decimals)
    if dearest and problem.budget > LAVISH * dearest * len(problem.districts):
        notes.append(
            f"the budget is {dollars(problem.budget)} and the dearest plan costs only "
            f"{dollars(dearest)}; if the costs are in thousands or millions, say so in their "
            "heading"
        )


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Plans form no cycles, and scanning a million of them again and again doubles the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _origin(data: bytes, path: str, options: ReadOptions) -> Origin:
    return Origin(portable(path), hashlib.sha256(data).hexdigest(), options)


def read_cards(path: str, options: ReadOptions) -> tuple[list[str], Origin]:
    """Card images with nothing checked or cleaned: even a deck that is no problem can be run."""
    with located(display_name(path)):
        _check_is_deck(FORMAT_BY_SUFFIX.get(Path(path).suffix.lower()))
        data = read_bytes(path)
        images = card_images(_text(data, options, []))
        cards = repunched([images[at] for at in deck_within(images)] or [""], options)
    return cards, _origin(data, path, options)


def _check_is_deck(kind: str | None) -> None:
    if kind not in (None, "deck"):
        raise InputError(f"found a {kind} file, expected a deck, since --strict-cards was given")


def _text(data: bytes, options: ReadOptions, notes: list[str]) -> str:
    text = decode(data, options.encoding, notes)
    if not text or text.isspace():
        raise InputError("found an empty file, expected districts and their plans")
    return text


def _draft(data: bytes, kind: str | None, options: ReadOptions) -> Draft:
    if options.strict_cards:
        _check_is_deck(kind)
        return read_strict_cards(_text(data, options, []))
    if data.startswith((b"PK\x03\x04", OLD_WORKBOOK)):
        from sofa.formats.workbooks.reading import read_workbook

        return read_workbook(data, options)
    notes: list[str] = []
    text = _text(data, options, notes)
    if kind in (None, "xlsx", "xls", "ods"):  # exports are often text under a spreadsheet's name
        kind = _by_content(text)
    if kind == "deck":
        draft = read_typed_deck(text)
    elif kind in ("yaml", "json"):
        draft = read_document((parse_json if kind == "json" else parse_yaml)(text), text)
    else:
        draft = read_delimited(text, options)
    draft.notes[:0] = notes
    return draft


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

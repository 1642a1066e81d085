"""Writing a problem in any format that can be read, or for another solver."""

from sofa.errors import InputError
from sofa.file_formats import FORMATS, WRITTEN, WRITTEN_BY_SUFFIX, suffix_of
from sofa.formats.documents.problems import as_document
from sofa.formats.programs import write_program
from sofa.formats.serialise import to_json, to_yaml
from sofa.formats.spreadsheets import Value as Value  # where release 1.0.0 had it
from sofa.formats.spreadsheets import write_table
from sofa.original.deck import Deck
from sofa.problem import Problem


def format_for(path: str, asked: str | None) -> str:
    if asked is not None and asked not in WRITTEN:
        raise InputError(f"to: found {asked!r}, expected one of {', '.join(WRITTEN)}")
    kind = asked or WRITTEN_BY_SUFFIX.get(suffix_of(path))
    if kind is None:
        known = ", ".join(WRITTEN_BY_SUFFIX)
        raise InputError(f"{path}: found no known extension, expected {known} or --to")
    return kind


def write_problem(problem: Problem, kind: str, notes: list[str]) -> bytes:
    """Raises rather than drop a digit. `notes` gains whatever else the format cannot keep."""
    family = FORMATS[kind].family
    if family == "cards":
        return _deck(problem, notes).encode()
    if family == "document":
        return (to_yaml if kind == "yaml" else to_json)(as_document(problem)).encode()
    if family == "program":
        return write_program(problem, kind).encode()
    return write_table(problem, kind)


def _deck(problem: Problem, notes: list[str]) -> str:
    deck = Deck.of(problem)
    if deck.unit_note:
        notes.append(deck.unit_note)
    if any(
        district.name != str(number) or any(plan.name for plan in district.plans)
        for number, district in enumerate(problem.districts, start=1)
    ):
        notes.append("Cards have no place for names, so districts and plans are numbered in order.")
    return deck.text()

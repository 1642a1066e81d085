"""Writing a problem in any format that can be read, or for another solver."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import zip_longest

from sofa.errors import InputError
from sofa.file_formats import FORMATS
from sofa.formats.documents.problems import as_document
from sofa.formats.draft import ReadOptions, clean_name, shown
from sofa.formats.programs import write_program
from sofa.formats.serialise import for_excel, to_csv, to_json, to_yaml
from sofa.formats.tables.sheet import Sheet
from sofa.formats.tables.survey import read_table
from sofa.original.deck import Deck
from sofa.problem import Problem
from sofa.problem.exact import plain

Value = str | int | Decimal | None


def write_problem(problem: Problem, kind: str, notes: list[str]) -> bytes:
    """Raises rather than drop a digit. `notes` gains whatever else the format cannot keep."""
    family = FORMATS[kind].family
    if family == "cards":
        return _deck(problem, notes).encode()
    if family == "document":
        return (to_yaml if kind == "yaml" else to_json)(as_document(problem)).encode()
    if family == "program":
        return write_program(problem, kind).encode()
    rows = list(_rows(problem))
    _check_reads_back(rows, problem)
    if family == "workbook":
        from sofa.formats.workbooks.writing import write_workbook

        return write_workbook(rows)
    return for_excel(to_csv(rows, "\t" if kind == "tsv" else ",")).encode()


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


def _check_reads_back(rows: list[list[Value]], problem: Problem) -> None:
    """A name can look like a total, a ditto mark or another district misspelt."""
    cells = ([Decimal(value) if isinstance(value, int) else value for value in row] for row in rows)
    sheet = Sheet(enumerate(cells, start=1), lambda row, _: f"row {row}")
    try:
        read = read_table(sheet, ReadOptions()).districts
    except InputError as error:
        raise InputError(f"as a table, this would not read back: {error}") from None
    for ours, theirs in zip_longest(problem.districts, read):
        if not theirs or (clean_name(ours.name), len(ours.plans)) != (
            theirs.name,
            len(theirs.plans),
        ):
            raise InputError(
                f"found the district {shown(ours.name)}, whose name or plans would be misread in a "
                "table, as a total or a ditto mark; rename it"
            )


def _rows(problem: Problem) -> Iterator[list[Value]]:
    """The budget and unit stand on every row, so that sorting or deleting rows cannot lose them."""
    optional = {
        "minimum": any(district.minimum is not None for district in problem.districts),
        "maximum": any(district.maximum is not None for district in problem.districts),
        "state_budget": True,
        "money_unit": problem.unit is not None,
    }
    yield ["district", "plan", "cost", "benefit", *(name for name in optional if optional[name])]
    for district in problem.districts:
        amounts = map(_money, (district.minimum, district.maximum, problem.budget))
        values = zip((*amounts, problem.unit), optional.values(), strict=True)
        constants: list[Value] = [value for value, wanted in values if wanted]
        for number, plan in enumerate(district.plans, start=1):
            yield [district.name, plan.name or number, _money(plan.cost), plan.benefit, *constants]


def _money(value: Decimal | None) -> Decimal | None:
    """4.125 could be read as four thousand and some, and 4.1250 cannot."""
    if value is not None and re.fullmatch(r"-?\d{1,3}\.\d{3}", text := plain(value)):
        return Decimal(text + "0")
    return value

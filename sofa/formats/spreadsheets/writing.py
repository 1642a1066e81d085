"""A problem as a table: CSV, TSV or xlsx."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import zip_longest

from sofa.error_wording import shown
from sofa.errors import InputError
from sofa.formats.draft import clean_name
from sofa.formats.serialise import for_excel, to_csv
from sofa.formats.spreadsheets.tables.sheet import Sheet
from sofa.formats.spreadsheets.tables.survey import read_table
from sofa.options import ReadOptions
from sofa.problem import Problem
from sofa.problem.exact import plain

Value = str | int | Decimal | None


def write_table(problem: Problem, kind: str) -> bytes:
    rows = list(_rows(problem))
    _check_reads_back(rows, problem)
    if kind == "xlsx":
        return as_workbook(rows, "plans")
    return for_excel(to_csv(rows, "\t" if kind == "tsv" else ",")).encode()


def as_workbook(rows: list[list[Value]], title: str) -> bytes:
    from sofa.formats.spreadsheets.workbooks.writing import write_workbook  # openpyxl loads slowly

    return write_workbook(rows, title)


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

"""Whether a printed table tells the truth, one figure at a time."""

from dataclasses import replace

import pytest

from sofa import run, solve
from sofa.comparison.kinds import Kind, kinds_of
from tests.problems import problem_of

PROBLEM = problem_of(3, [(1, 5)], [(2, 7)], unit=1)


@pytest.mark.parametrize("district", [0, 1])
@pytest.mark.parametrize(
    ("change", "is_truthful"),
    [
        (lambda row: replace(row, cost=row.cost + 1), False),
        (lambda row: replace(row, benefit_text=row.benefit_text + "5"), True),
        (lambda row: replace(row, benefit_text=row.benefit_text + "51"), False),
        (lambda row: replace(row, benefit_text="*" * 14), False),
    ],
)
def test_one_wrong_figure_is_a_misreport_though_the_totals_are_right(district, change, is_truthful):
    right = run(PROBLEM)
    rows = [change(row) if at == district else row for at, row in enumerate(right.districts)]
    kinds = kinds_of(replace(right, districts=tuple(rows)), solve(PROBLEM))
    assert kinds == (() if is_truthful else (Kind.MISREPORTED,))

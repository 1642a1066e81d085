"""The table reader of release 1.0.0 was replaced. Programs that used its parts still work."""

from decimal import Decimal
from importlib import import_module

import pytest

from sofa import District, InputError, Plan, solve
from sofa.formats.draft import ReadOptions
from sofa.solvers.menu import Menu
from tests.problems import PUBLISHED

headers, layout, marks, table, totals = (
    import_module(f"sofa.formats.{name}")
    for name in ("headers", "layout", "decimal_marks", "table", "totals")
)
ROWS = [["Plans"], ["District", "Cost", "Benefit", "Notes"], [None, "$k"], ["a", "4", "6.8"]]


def sheet(rows):
    return layout.Sheet(enumerate(rows, start=1), lambda row, column: f"row {row}")


def test_headers_and_layout():
    assert headers.column_for(2, "Cost ($M)").power == 6
    assert headers.roles_in(ROWS[1]) == set(headers.REQUIRED)
    assert layout.find_header(sheet(ROWS).rows) == ([(1, ROWS[0])], (2, ROWS[1]))
    assert "no benefit column" in str(layout.no_header([(1, ROWS[1][:2])], sheet([]).place))
    notes = []
    laid = layout.lay_out(sheet(ROWS), notes)
    assert (laid.columns["cost"].power, list(laid.body)) == (3, [(4, ROWS[3])])
    assert notes == ["columns not used: 'Notes'", "'Cost ($k)' was multiplied by 1,000"]
    with pytest.raises(InputError, match="row 1: found a scale"):
        layout.lay_out(sheet([["In millions"], *ROWS[1::2]]), [])
    with pytest.raises(InputError, match="found both"):
        headers.choose_columns([*ROWS[1], "Total cost"], [])
    draft = table.read_table(sheet(ROWS), ReadOptions())
    assert draft.districts == [District("a", [Plan(4000, "6.8")])]


def test_decimal_marks_and_totals():
    column = marks.NumberColumn(str, True, None)
    column.add(1, "4.000")
    column.add(2, "2,5")
    marks.settle_all([column], ";", [])
    assert column.values == [4000, Decimal("2.5")]
    ledger, one = totals.Ledger([], False), Decimal(1)
    ledger.enter("a", totals.Entry(1, "a", "", one, one))
    assert ledger.passes_over(totals.Entry(2, "Total", "", one, one))


def test_the_frontier_gives_what_separate_solves_give():
    from sofa.solvers.frontier import Frontier, solve_each

    menu, budgets = Menu.of(PUBLISHED), [31_000_000, 40_000_000, 52_000_000]
    expected = [solve(PUBLISHED.with_budget(budget)).allocation for budget in budgets]
    assert [each.allocation for each in solve_each(PUBLISHED, budgets)] == expected
    frontier = Frontier(menu)
    assert frontier.build(10**6)
    assert frontier.only_best_within(budgets[0]) is None
    assert (
        menu.allocation(PUBLISHED, frontier.only_best_within(budgets[1])).plans == expected[1].plans
    )

"""The first wrong cell of a failing port."""

import sofa
from sofa.original.quirks import NO_REPAIRS
from sofa.ports.faults.cells import check_cells
from tests.problems import PUBLISHED

CELLS = {(c.stage, c.state): c for c in sofa.run(PUBLISHED, trace=True).trace.cells}


def printed(**changed):
    lines = {f"s{s}_{k}": f"CELL {s} {k} {c.decision} {c.value}" for (s, k), c in CELLS.items()}
    return "\n".join(reversed((lines | changed).values()))


def test_the_first_wrong_cell_is_the_first_that_the_program_fills():
    assert check_cells(printed(), PUBLISHED, NO_REPAIRS).first_wrong is None
    page = printed(s4_29="CELL 4 29 3 41.2", s4_40="CELL 4 40 1 0")
    wrong = check_cells(page, PUBLISHED, NO_REPAIRS).first_wrong
    assert (wrong.stage, wrong.state, wrong.expected.d, wrong.found.d) == (4, 29, 7, 3)
    assert (wrong.label, wrong.statement) == ("1600", "D[I, K] = J")
    assert [trip.plan for trip in wrong.ours.trips if trip.plan] == list(range(1, 8))


def test_a_wrong_return_is_laid_to_the_statement_that_wrote_f():
    wrong = check_cells(printed(s4_29="cell 4,29,7,40.572"), PUBLISHED, NO_REPAIRS).first_wrong
    assert (wrong.f_differs, wrong.d_differs, wrong.label) == (True, False, "1400+6")


def test_cells_that_are_left_out_or_never_filled_are_not_wrong():
    check = check_cells("CELL 4 29 7 4.12D1\nCELL 2 1 0 0\nCELL oops", PUBLISHED, NO_REPAIRS)
    assert (check.first_wrong, check.unread) == (None, "CELL oops")
    assert check.ours_left_out == len(CELLS) - 1

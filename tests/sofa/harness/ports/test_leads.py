"""Where a failing port goes wrong: its first wrong cell, and the suspects."""

import sofa
from sofa.harness.ports.cells import check_cells
from sofa.harness.ports.mutants import Mutator
from sofa.harness.ports.slips import SlipKind
from sofa.original.quirks import ALL_REPAIRS, NO_REPAIRS
from sofa.reports.renderers.rendering import render
from sofa.reports.views.verification import verification_report
from tests import small_port
from tests.problems import PUBLISHED

CELLS = {(c.stage, c.state): c for c in sofa.run(PUBLISHED, trace=True).trace.cells}


def verified(port):
    result = sofa.verify(port, profiles=["realistic", "off-unit"], count=12)
    report = verification_report(result)
    return report.data, " ".join(render(report, "text").split())


def printed(**changed):
    lines = {f"s{s}_{k}": f"CELL {s} {k} {c.decision} {c.value}" for (s, k), c in CELLS.items()}
    return "\n".join(reversed((lines | changed).values()))


def test_a_slip_in_the_tables_is_found_by_its_pages_and_by_its_cells():
    data, text = verified(lambda deck: small_port.page(deck, "rounds-costs", "prints-cells"))
    first = data["suspects"][0]
    assert (first["routine"], first["label"]) == ("MAIN", "1400-1")
    assert "\n-            C[I, J] = m.divide(C[I, J], UNIT)" in first["diff"]
    assert "Your port behaves as if MAIN 1400-1 rounded to the nearest" in text
    assert data["cells_printed"] > 0


def test_a_slip_in_the_printing_leaves_the_cells_right():
    data, text = verified(lambda deck: small_port.page(deck, "cumulative", "prints-cells"))
    assert data["first_wrong_cell"] is None
    assert "the fault lies in the backtrack or the printing" in text
    assert {suspect["routine"] for suspect in data["suspects"]} == {"MAIN"}


def test_a_fault_that_no_one_change_explains_has_no_suspect():
    data, text = verified(lambda deck: small_port.page(deck).replace("0TOTAL ", "0TOTAL 7"))
    assert (data["verdict"], data["suspects"]) == ("unexplained", [])
    assert "CELL stage state D F" in text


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


def test_every_mutant_compiles_on_top_of_the_patches():
    mutator = Mutator(ALL_REPAIRS)
    mutants = (mutant for mutant in mutator.mutants() if mutant.kind is not SlipKind.UNLIKE_NAME)
    assert sum("MAIN" in mutator.compiled(mutant) for mutant in mutants) > 2000

"""The edges of a page's outcome, and of what is said about it."""

from unittest.mock import patch

import pytest

import sofa as library
from sofa import District, InputError, Plan, TooLargeError
from sofa.harness.pages import fewest_repairs
from sofa.harness.pages.judge import Judge
from sofa.harness.pages.machine_dependence import Dependence, dependence_on_machine
from sofa.harness.pages.page import UNREAD
from sofa.harness.pages.printout import check_printout, judge_page, read_page
from sofa.harness.pages.spending import spending_on
from sofa.original.deck import Deck
from sofa.original.model import Model
from sofa.original.quirks import repairs_named
from sofa.reports.report import Marked, Table
from sofa.reports.views.printout import EVIDENCE, printout_blocks, printout_findings
from tests.problems import problem_of

ONE = [(1, 1)]
WRONG = problem_of(5, [(1, 1), (3, 9)], [(1, 1), (2, 2), (3, 2)], unit=1)
UNDEFINED = problem_of(3, ONE, [(1, 1), (3, 2)], unit=1)
PAGE = library.run(WRONG).page


def checked(page, problem=WRONG, **options):
    return check_printout("a.lst", page, library.compare(problem), **options)


def said_of(page, problem=WRONG):
    return " ".join(printout_findings(checked(page, problem), library.compare(problem)))


def marked(check):
    rows = (
        row for block in printout_blocks(check) if isinstance(block, Table) for row in block.rows
    )
    return [cell[4:] for row in rows for cell in row if isinstance(cell, Marked)]


def test_by_default_rounding_is_allowed_and_a_page_needs_a_table():
    large = problem_of(2, [(1, 5000)], ONE, unit=1)
    page = library.run(large).page.replace("5000.000", "5000.001")
    check = checked(page, large)
    assert (check.file, check.consistent_with, check.lines[0].matches_optimum) == (
        "a.lst",
        "1981",
        True,
    )
    assert judge_page(read_page("a.lst", page, large), library.compare(large)) == check
    assert marked(checked(page, large, exact=True)) == ["5000.001"]
    assert marked(checked(page.replace(" 1      5000.001", " 2      5000.001"), large)) == ["2"]
    for read in (checked, lambda text: read_page("a.lst", text, WRONG)):
        with pytest.raises(InputError, match="found no line"):
            read("Hello.")
    assert not checked("Hello.", any_page=True).has_table


def test_a_page_of_data_may_name_its_districts_and_leave_out_its_total():
    problem = problem_of(3, District("Waco", [Plan(1, 4)]), District("Bryan", [Plan(2, 6)]))
    check = checked("district,cost,benefit\nBryan,2,6\nWaco,1,4\n", problem)
    assert [line.same_as_optimum for line in check.lines] == [True] * 3


def test_a_page_with_two_tables_is_unknown_and_meets_no_expectation():
    check = checked(f"{PAGE}\n{PAGE}", any_page=True)
    assert (check.consistent_with, check.has_table) == ("unknown", False)
    assert "found a second line for 1" in check.unreadable
    assert not check.meets("1981")
    assert [block.text[:8] for block in printout_blocks(check)] == ["The port"]


def test_the_page_is_held_to_the_unrepaired_program_with_the_same_infn():
    comparison = library.compare(WRONG, repairs="decision-overwrite")
    assert check_printout("a.lst", PAGE, comparison).same_as_emulator
    page = library.run(UNDEFINED, layout="editor", infn=-7).page
    check = check_printout("a.lst", page, library.compare(UNDEFINED, infn=-7))
    assert (check.consistent_with, check.layout) == ("1981", "editor")
    assert all(line.near_emulator for line in check.lines)


@pytest.mark.parametrize("repairs", [(), "all", "decision-overwrite"])
def test_damage_to_a_page_that_some_program_prints_leaves_it_unknown(repairs):
    problem = problem_of(6, [(1, 1), (2, 5), (3, 9)], [(1, 1), (2, 2)], [(1, 1), (3, 2)], unit=1)
    check = checked(library.run(problem, repairs).page.replace("TOTAL", "T0TAL"), problem)
    assert (check.consistent_with, check.repairs) == ("unknown", ())


@pytest.mark.parametrize(
    ("row", "outcome"),
    [("2 1 3 Z 2.0", "unknown"), ("2 1 3 Z 1.5", "nothing"), ("2 l 3 2 2.0", "unknown")],
)
def test_a_cost_that_cannot_be_read_may_be_that_of_any_optimum(row, outcome):
    two_optima = problem_of(5, [(1, 1), (2, 8), (3, 9)], [(1, 1), (2, 2), (3, 3), (1, 0)], unit=1)
    pages = [f"1 1 3 3 9.0\n{row}\nTOTAL 5 11.0", "1 1 3 Z 8.0\n2 1 3 3 3.0\nTOTAL 5 11.0"]
    assert [checked(page, two_optima).consistent_with for page in pages] == [outcome, "unknown"]
    second_best = "1 1 3 Z 8.0\n2 1 3 2 2.0\nTOTAL 4 10.0"
    assert checked(second_best, two_optima).consistent_with == "nothing"


def test_a_damaged_row_is_marked_if_what_is_left_of_it_differs():
    page = "1 1 3 1 1.0\n2 1 3 Z {}\nTOTAL 4 3.0"
    assert marked(checked(page.format("2.0"))) == []
    assert marked(checked(page.format("2.5"))) == ["damaged, and differs"]
    undefined = library.run(UNDEFINED, "all").page
    assert marked(checked(undefined, UNDEFINED)) == []


@pytest.mark.parametrize(
    ("minimum", "is_another_decks"), [("15", False), ("10", False), ("l5", False), ("20", True)]
)
def test_a_bound_may_be_printed_in_full_or_cut_to_the_unit(minimum, is_another_decks):
    problem = problem_of(30, [(15, 1)], [(10, 1), (30, 2)], unit=10)  # its run is undefined
    page = f"1 {minimum} 15 15 7.0\n2 10 30 10 7.0\nTOTAL 25 7.0"
    assert checked(page, problem).may_be_another_decks == is_another_decks
    assert (EVIDENCE in said_of(page, problem)) == (minimum in ("15", "10"))


def test_an_optimal_page_has_its_costs_in_full_unless_the_program_cuts_them():
    problem = problem_of(30, [(10, 9), (15, 1)], [(10, 1), (20, 1)], unit=10)
    assert checked("1 10 15 10 9\n2 10 20 10 1\nTOTAL 20 10", problem).delivered.plans == (1, 1)
    cut = problem_of(20, [(10, 9), (15, 9)], [(10, 1)], unit=10)
    check = checked(library.run(cut).page, cut)
    assert (check.is_optimal, check.delivered, check.benefit_range) == (True, None, (10, 10))
    whole = problem_of(20, [(15, 1), (10, 9)], [(10, 1)], unit=10)
    assert checked(library.run(whole).page, whole).delivered.plans == (2, 1)


def test_readings_that_deliver_alike_get_one_figure():
    problem = problem_of(30, [(11, 4), (12, 4)], [(10, 1)], unit=10)
    assert "its plans deliver 5." in said_of(library.run(problem).page, problem)


def test_a_page_that_overspends_is_not_said_to_lose():
    problem = problem_of(3, [(1, 1), (2, 5)], [(1, 1), (2, 5)], unit=1)
    said = said_of("1 1 2 2 5\n2 1 2 2 5\nTOTAL 4 10", problem)
    assert ("overspend by $1" in said, "The loss is" in said) == (True, False)


def test_another_optimum_is_sought_for_a_page_though_the_run_is_right():
    problem = problem_of(3, [(1, 1), (2, 5)], [(1, 1), (2, 5)], unit=1)
    assert checked("1 1 2 1 1\n2 1 2 1 1\nTOTAL 2 2", problem).has_other_optimum


def test_a_set_of_repairs_that_could_not_be_run_is_owned_up_to():
    problem = problem_of(6, [(1, 1), (2, 5), (3, 9)], [(1, 1), (2, 2)], [(1, 1), (3, 2)], unit=1)
    page, real = library.run(problem, "last-stage-reset").page, Judge._against

    def unless_too_large(judge, repairs, exact):
        if "decision-overwrite" in repairs:
            raise TooLargeError("it is vast")
        return real(judge, repairs, exact)

    with patch.object(Judge, "_against", unless_too_large):
        assert "Fewer repairs may do." in said_of(page, problem)
        assert "not all could be tried" in said_of(page.replace("6.000", "6.500"), problem)


def dependence(problem, *repairs):
    return dependence_on_machine(Model(Deck.of(problem)), repairs_named(repairs))


@pytest.mark.parametrize(("count", "mend"), [(30, "thirtieth-plan"), (31, "table-limits")])
def test_too_many_plans_stray_until_their_own_limit_is_lifted(count, mend):
    problem = problem_of(40, ONE, [(cost, cost) for cost in range(1, count + 1)], unit=1)
    (other,) = {"thirtieth-plan", "table-limits"} - {mend}
    assert dependence(problem, "thirtieth-plan", "table-limits") is None
    assert (dependence(problem, mend) is None, dependence(problem) is None) == (True, False)
    assert count == 30 or dependence(problem, other) is not None


@pytest.mark.parametrize(
    ("largest", "dependent"),
    [(2**31 - 1, None), (2**31, Dependence.WRAP), (2**32 - 1, Dependence.WRAP)],
)
def test_an_amount_of_32_bits_wraps_though_its_plan_is_never_chosen(largest, dependent):
    unit = 2**24
    last = District("2", [Plan(unit, 1)], unit, largest)
    problem = problem_of(2 * unit, [(unit, 1)], last, unit=unit)
    assert dependence(problem) == dependent
    assert dependence(problem, "integer-wrap") is None


def test_only_a_value_below_zero_can_depend_on_infn():
    assert dependence(problem_of(2, [(1, 0)], [(1, 0)], unit=1), "first-stage") is None
    losing = problem_of(2, [(1, "-0.5")], [(1, 1)], unit=1)
    assert dependence(losing, "first-stage") == Dependence.INFN
    assert dependence(losing, "first-stage", "finite-infinity") is None


def test_one_repair_is_named_alone_and_every_candidate_may_be_needed():
    problem = problem_of(6, [(1, 1), (2, 5), (3, 9)], [(1, 1), (2, 2)], [(1, 1), (3, 2)], unit=1)
    page = library.run(problem, "last-stage-reset").page
    assert checked(page, problem).repairs == ("last-stage-reset",)
    with patch.object(fewest_repairs, "ALL_REPAIRS", repairs_named("last-stage-reset")):
        assert checked(page, problem).repairs == ("last-stage-reset",)


def test_where_every_digit_is_demanded_more_precision_is_a_repair():
    problem = problem_of(4, [(1, "500000.001")], [(1, 9), (2, 1)], unit=1)
    page = library.run(problem, "single-precision").page
    assert checked(page, problem, exact=True).repairs == ("single-precision",)


def test_repairs_are_sought_for_a_page_whose_amounts_wrap():
    problem = problem_of(2**32 + 3, [(1, 1), (2, 2)], [(2**32 + 1, 9), (2**32 + 2, 1)], unit=1)
    page = library.run(problem, "last-stage-reset").page
    assert checked(page, problem).repairs == ("last-stage-reset",)
    assert not checked(page.replace("9.000", "9.500"), problem).may_be_another_decks


def test_a_layout_is_named_only_for_a_whole_page_and_with_the_infn_given():
    page = library.run(UNDEFINED, layout="editor").page
    assert checked(page.replace("TOTAL", "T0TAL"), UNDEFINED).layout is None
    comparison = library.compare(UNDEFINED, infn=-7, repairs="early-exit")
    page = library.run(UNDEFINED, layout="editor", infn=-7).page
    assert check_printout("a.lst", page, comparison).layout == "editor"


def test_a_damaged_row_is_allowed_its_rounding():
    problem = problem_of(3, [(1, 5000)], [(1, 9), (2, 1)], unit=1)
    check = checked("1 1 1 l 5000.001\n2 1 2 2 1.0\nTOTAL 3 5001.0", problem)
    assert (check.consistent_with, marked(check)) == ("unknown", [])


def test_a_wrong_page_with_no_bounds_is_not_called_another_decks():
    assert not checked("district,cost,benefit\n1,3,7\n2,2,7\n").may_be_another_decks
    in_cents = problem_of(9, [("1.5", 1)], ONE)
    assert checked("1 1.5 1.5 1.5 7\n2 1 1 1 1\nTOTAL 2.5 8", in_cents).delivered.plans == (1, 1)


def test_an_unread_cost_has_each_optimum_for_a_reading_and_nothing_else():
    problem = problem_of(3, [(1, 1), (2, 5), (3, 9)], [(1, 1), (2, 5)], unit=1)
    page = dict.fromkeys("12", (UNREAD, UNREAD))
    readings = spending_on(page, problem, 1).optimal_readings(library.solve(problem).allocation)
    assert sorted(each.plans for each in readings) == [(1, 2), (2, 1)]


def test_a_middle_stage_with_one_state_is_no_empty_loop():
    assert dependence(problem_of(3, ONE, ONE, ONE, unit=1)) is None


@pytest.mark.parametrize(
    "problem",
    [
        problem_of(2**32 + 2**25, [(2**24, 1)], [(2**24, 1)], unit=2**24),
        problem_of(2, ONE, ONE, unit=2**32 + 1),
        problem_of(
            2**31 - 1, [(2**29, 1)], District("2", [Plan(2**29, 1)], 2**29, 2**31), unit=2**24
        ),
    ],
    ids=["budget", "unit", "bound"],
)
def test_any_amount_may_be_the_one_that_wraps(problem):
    assert dependence(problem) == Dependence.WRAP


@pytest.mark.parametrize(
    ("dearest", "dependent"), [(2**31 - 6, None), (2**31 - 1, Dependence.WRAP)]
)
def test_a_sum_of_states_may_wrap_though_no_amount_does(dearest, dependent):
    assert dependence(problem_of(4, ONE, [(dearest, 0), (1, 1)], unit=1)) == dependent


def test_the_total_of_a_run_that_overspends_may_wrap_though_no_amount_does():
    unit = 2**28
    first = [(cost * unit, 1) for cost in (5, 6, 1)]
    problem = problem_of(6 * unit, first, [(4 * unit, 1)], unit=unit)
    assert [row.cost // unit for row in library.run(problem).districts] == [5, 4]
    assert dependence(problem) == Dependence.WRAP


@pytest.mark.parametrize(
    ("budget", "districts", "repair", "dependent"),
    [
        (5, [[(1, -1)], [(3, 0)]], "single-precision", None),
        (6, [[(3, -1)], [(3, 1)]], "early-exit", None),
        (4, [[(2, 0)], [(1, -3)]], "first-stage", None),
        (6, [[(1, -1)], [(2, 2)], [(3, 0)]], "first-stage", Dependence.INFN),
    ],
)
def test_a_benefit_below_zero_matters_only_where_it_meets_infn(
    budget, districts, repair, dependent
):
    assert dependence(problem_of(budget, *districts, unit=1), repair) == dependent


def test_a_page_has_the_avoidable_cost_of_its_own_plans_and_not_the_runs():
    problem = problem_of(9, [(1, 5), (2, 1), (4, 2)], ONE, unit=1)
    assert library.compare(problem).avoidable_cost == 3
    assert checked("1 1 4 2 1\n2 1 1 1 1\nTOTAL 3 2", problem).avoidable_cost == 1


def test_no_line_is_the_optimums_where_there_is_none():
    infeasible = problem_of(1, ONE, ONE, unit=1)
    check = checked("1 1 1 1 1\n2 1 1 1 1\nTOTAL 2 2", infeasible)
    assert [line.same_as_optimum for line in check.lines] == [False] * 3


def test_a_bound_that_the_program_wraps_is_still_this_decks():
    last = District("2", [Plan(1, 1)], 1, 2**32 + 5)
    problem = problem_of(2, ONE, last, unit=1)
    assert library.run(problem).districts[1].maximum == 5
    assert not checked("1 1 1 1 7\n2 1 5 1 1\nTOTAL 2 8", problem).may_be_another_decks
    assert checked("1 1 1 1 7\n2 1 6 1 1\nTOTAL 2 8", problem).may_be_another_decks


@pytest.mark.parametrize(("length", "is_whole"), [(100, True), (101, False)])
def test_a_damaged_line_is_quoted_whole_unless_it_is_very_long(length, is_whole):
    row = "2 1 3 Z 2.".ljust(length, "0")
    assert (row in checked(f"1 1 3 1 1.0\n{row}\nTOTAL 4 3.0").unreadable) == is_whole


@pytest.mark.parametrize(
    ("problem", "more"),
    [
        (problem_of(10, [(5, 5)], [(3, 4), (2, 2)], unit=2), set()),
        (problem_of(16, [(4, 3), (6, 8), (5, 1)], [(2, 5), (3, 2)], unit=2), {"first-stage"}),
    ],
    ids=["three", "four"],
)
def test_as_many_repairs_are_tried_as_the_page_needs(problem, more):
    repairs = {"last-stage-reset", "surplus-overwrite", "unit-truncation", *more}
    assert set(checked(library.run(problem, repairs).page, problem).repairs) == repairs

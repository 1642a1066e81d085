"""One page, held to the 1981 program or to the optimum."""

from decimal import Decimal

import pytest

from sofa import District, Plan, Problem, run
from sofa.errors import TooLargeError
from sofa.harness.pages.judge import Judge, differing_figures
from sofa.harness.pages.page import UNREAD
from sofa.harness.pages.reply import Ending, Reply
from sofa.original.deck import Deck
from sofa.original.model import Model
from sofa.original.quirks import ALL_REPAIRS, NO_REPAIRS
from sofa.ports.standard import OPTIMUM, ORIGINAL
from tests.problems import problem_of

ONE = [(1, 1)]
ROUNDED = problem_of(2, [(1, "45678.901")], [(1, "91234.567")])
INFEASIBLE = problem_of(3, [(2, 1)], [(2, 1)], unit=1)
REFUSAL = Reply.of("infeasible")


@pytest.mark.parametrize(
    ("page", "passes"),
    [
        ("1 1 2 1 5\n2 1 1 1 1\nTOTAL 2 6", True),
        ("1 1 2 2 5\n2 1 1 1 1\nTOTAL 3 6", False),  # as good, but over the budget
        ("1 1 3 1 5\n2 1 1 1 1\nTOTAL 2 6", False),  # a wrong maximum
        ("1 0 2 1 5\n2 1 1 1 1\nTOTAL 2 6", False),  # a wrong minimum
    ],
)
def test_an_optimal_page_keeps_to_the_budget_and_prints_the_bounds(page, passes):
    problem = Deck.of(problem_of(2, [(1, 5), (2, 5)], [(1, 1)], unit=1)).as_problem()
    assert Judge(problem, Reply.of(page)).against_optimum().passes == passes


def is_optimal(page, *districts):
    return Judge(Problem(4, districts), Reply.of(page)).against_optimum().passes


def test_a_plan_outside_its_bounds_is_not_optimal_though_it_is_as_good():
    district = District("1", [Plan(1, 5), Plan(2, 5)], 1, 1)
    assert is_optimal("1 1 1 1 5\nTOTAL 1 5", district)
    assert not is_optimal("1 1 1 2 5\nTOTAL 2 5", district)


def test_of_two_plans_at_one_cost_the_page_is_given_the_better():
    assert is_optimal("1 1 2 2 5\nTOTAL 2 5", District("1", [Plan(1, 5), Plan(2, 3), Plan(2, 5)]))


def test_a_line_too_many_is_wrong():
    assert not is_optimal("1 1 1 1 5\n2 0 0 0 0\nTOTAL 1 5", District("1", [Plan(1, 5)]))


def test_a_line_too_few_is_wrong_and_the_others_are_not():
    found = Judge(problem_of(2, ONE, ONE), Reply.of("1 1 1 1 1\nTOTAL 2 2")).against_optimum()
    assert found.fails
    assert [label for label in ("1", "2", "3", "TOTAL") if found.agrees_on(label)] == ["1", "TOTAL"]


@pytest.mark.parametrize(
    ("page", "passes"),
    [
        ("1 1 9 1 5\nTOTAL 1 5", True),
        ("1 1 9 2 5\nTOTAL 2 5", True),
        ("1 1 9 4 5\nTOTAL 4 5", True),  # the whole budget
        ("1 1 9 3 4\nTOTAL 3 4", False),
        ("1 1 9 0 5\nTOTAL 0 5", False),  # no plan has that cost
    ],
)
def test_any_allocation_as_good_as_the_optimum_will_do(page, passes):
    plans = [Plan(2, 5), Plan(3, 4), Plan(4, 5), Plan(1, 5), Plan(9, 6)]
    assert is_optimal(page, District("1", plans)) == passes


@pytest.mark.parametrize(
    ("printed", "differing"),
    [
        (("1", "2", "1000", "5.0015"), []),
        (("1", "2", "1000", "4.9995"), []),
        (("1", "2", "1000", "5.0016"), ["benefit"]),
        (("1", "2", "1000.0001", "5"), ["cost"]),
        (("0.9999", "2.0001", "1000", "5"), ["maximum", "minimum"]),
        (("1000", None), ["benefit"]),
    ],
)
def test_only_a_benefit_is_allowed_half_a_digit_and_the_slack(printed, differing):
    figures = tuple(figure and Decimal(figure) for figure in printed)
    expected = tuple(map(Decimal, (1, 2, 1000, 5)))
    assert differing_figures(figures, expected, Decimal("0.001")) == differing
    assert differing_figures(expected, figures, Decimal("0.001")) == differing


@pytest.mark.parametrize(("standard", "other"), [(ORIGINAL, ALL_REPAIRS), (OPTIMUM, NO_REPAIRS)])
def test_rounding_is_allowed_unless_every_digit_is_demanded(standard, other):
    reply = Reply.of(run(ROUNDED, other).page)
    assert standard.applied_by(Judge(ROUNDED, reply)).passes
    assert standard.applied_by(Judge(ROUNDED, reply), exact=True).fails
    assert standard.applied_by(Judge(ROUNDED, reply, exact=True)).fails


def test_the_reference_is_in_single_precision_only_where_every_digit_is_demanded():
    for exact, benefit in ((False, "91234.567"), (True, "91234.500")):
        found = Judge(ROUNDED, REFUSAL, exact=exact).against(NO_REPAIRS)
        assert found.expected["2"][-1] == Decimal(benefit)


def test_a_repaired_port_may_break_a_tie_either_way():
    tied = problem_of(3, [(1, 1), (2, 2)], [(1, 1), (2, 2)], unit=1)
    for first, second in ((1, 2), (2, 1)):
        page = f"1 1 2 {first} {first}\n2 1 2 {second} {second}\nTOTAL 3 3"
        assert Judge(tied, Reply.of(page)).against(ALL_REPAIRS).passes


def test_no_table_is_right_only_where_nothing_is_feasible():
    table = Reply.of("1 2 2 2 1\n2 2 2 2 1\nTOTAL 4 2")
    for problem, reply, is_right in (
        (INFEASIBLE, REFUSAL, True),
        (INFEASIBLE, table, False),
        (ROUNDED, REFUSAL, False),
    ):
        judge = Judge(problem, reply)
        assert judge.rightly_refused == is_right
        assert judge.against_optimum().passes == judge.against(ALL_REPAIRS).passes == is_right


def test_a_right_refusal_passes_even_where_the_1981_program_prints_a_table():
    problem = problem_of(29, [(15, 1)], [(15, 1)], unit=10)
    found = Judge(problem, REFUSAL).against(NO_REPAIRS)
    assert (found.passes, found.matches) == (True, False)


@pytest.mark.parametrize(
    ("problem", "excuse"),
    [(problem_of(1, ONE), "is undefined"), (problem_of(10**11, ONE, ONE), "cannot be made")],
)
def test_an_excused_deck_neither_passes_nor_fails(problem, excuse):
    found = Judge(problem, REFUSAL).against(NO_REPAIRS)
    assert found.excuse.startswith(excuse)
    assert not (found.passes or found.fails or found.matches)


def test_a_run_too_large_to_work_out_is_excused(monkeypatch):
    def too_large(*_):
        raise TooLargeError("no room")

    monkeypatch.setattr(Model, "outcome", too_large)
    found = Judge(ROUNDED, REFUSAL).against(NO_REPAIRS)
    assert (found.excuse, found.matches) == ("is too large to work out", False)


@pytest.mark.parametrize("amount", [2**31 - 1, 2**31, 2**31 + 1])
def test_an_amount_past_32_bits_is_found_in_any_field(amount):
    for problem in (problem_of(amount, ONE), problem_of(1, [(amount, 1)], unit=1)):
        assert Judge(problem, REFUSAL).has_amount_past_32_bits == (amount >= 2**31)


def test_a_table_for_an_infeasible_problem_differs_on_every_line():
    judgement = Judge(INFEASIBLE, Reply.of("1 2 2 2 1\n2 2 2 2 1\nTOTAL 4 2")).against_optimum()
    assert (judgement.fails, judgement.differing) == (True, ("1", "2", "TOTAL"))


def test_a_page_may_leave_out_the_bounds():
    problem = problem_of(2, ONE, ONE)
    reply = Reply.of("district,cost,benefit\n1,1,1\n2,1,1")
    assert Judge(problem, reply).against_optimum().passes
    assert Judge(problem, reply).against_optimum().expected["1"] == (None, None, 1, 1)
    assert Judge(problem, reply).against(ALL_REPAIRS).passes


def test_a_run_that_prints_a_table_is_excused_where_it_depends_on_infn():
    problem, page = problem_of(2, ONE, [(1, -5)]), Reply.of("1 1 1 1 9\nTOTAL 1 9")
    assert "INFN" in Judge(problem, page).against(NO_REPAIRS).excuse
    expected = Judge(problem, page, infn=0).against(NO_REPAIRS).expected
    assert expected["TOTAL"] == (2, 0)


def test_a_unit_past_32_bits_is_such_an_amount():
    assert Judge(problem_of(2, ONE, unit=2**31), REFUSAL).has_amount_past_32_bits


def test_an_unread_benefit_does_not_hide_a_wrong_cost():
    assert differing_figures((Decimal(1), UNREAD), (Decimal(2), Decimal(5)), Decimal(0)) == ["cost"]


@pytest.mark.parametrize("benefits", [(1, 5), (5, 1)])
def test_of_several_optima_the_page_is_held_to_the_nearest(benefits):
    problem = problem_of(3, *[[(1, 1), (2, 5)]] * 2, unit=1)
    lines = {label: (UNREAD, Decimal(each)) for label, each in zip("12", benefits, strict=True)}
    reply = Reply("", Ending.TABLE, lines | {"TOTAL": ()})
    assert Judge(problem, reply).against_optimum().matches


def test_a_page_may_have_its_costs_cut_to_the_unit():
    judge = Judge(problem_of(30, [(15, 1)], unit=10), Reply.of("1 10 10 10 1\nTOTAL 10 1"))
    assert judge.spending.allocation.plans == (1,)

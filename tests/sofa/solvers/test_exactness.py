import json
import random
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import accumulate, pairwise, product
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.instances import FAMILIES, instance
from sofa import District, Plan, TooLargeError, solve
from sofa.solvers import METHODS, dp
from sofa.solvers.enumeration import count_better
from sofa.solvers.lattice import Lattice
from sofa.strategies import problems
from tests.problems import PUBLISHED, parsed, problem_of
from tests.recordings import CLEAN_PROFILES, ROOT, runs_of

CASES = json.loads((ROOT / "tests" / "data" / "solver_cases.json").read_text())

# Every device that only large searches reach, switched on for small ones.
EAGER = {"PAIRING_FROM": 1, "SHARP_BOUND_FROM": 1}


def brute_force(problem):
    """The best (benefit, cost), with nothing from the product but the data."""
    menus = [
        [
            (Fraction(plan.cost), Fraction(plan.benefit))
            for plan in district.plans
            if (district.minimum is None or district.minimum <= plan.cost)
            and (district.maximum is None or plan.cost <= district.maximum)
        ]
        for district in problem.districts
    ]
    totals = (tuple(map(sum, zip(*plans, strict=True))) for plans in product(*menus))
    affordable = [(benefit, -cost) for cost, benefit in totals if cost <= problem.budget]
    benefit, saving = max(affordable, default=(None, None))
    return benefit, saving and -saving


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["case"])
def test_cases_that_catch_knapsack_solvers(case, method):
    problem = problem_of(case["budget"], *case["districts"])
    if method == "ilp" and "64 bits" in case["case"]:
        with pytest.raises(TooLargeError, match="use --method dp"):
            solve(problem, method)
    else:
        solution = solve(problem, method, time_limit=None)
        assert solution.total_benefit == (case["optimum"] and Decimal(case["optimum"]))
        assert solution.total_cost == solve(problem).total_cost
        assert method == "textbook" or solution.districts == solve(problem).districts


@pytest.mark.slow
@settings(max_examples=3 * settings().max_examples)
@given(problems("extreme"))
def test_dp_equals_brute_force_and_follows_the_tie_rule(problem):
    solution = solve(problem)
    assert (solution.total_benefit, solution.total_cost) == brute_force(problem)
    assert solve(problem, "enumerate").districts == solution.districts
    with patch.multiple(dp, **EAGER, OPTION_AT_A_TIME_FROM=2, BATCH=3):
        assert solve(problem).districts == solution.districts


@pytest.mark.slow
@given(problems("extreme", max_amount=10**6))
def test_ilp_gives_the_same_plans(problem):
    assert solve(problem, "ilp", time_limit=None).districts == solve(problem).districts


@pytest.mark.slow
@pytest.mark.parametrize("noise", [0, 1, 10, 200])
@pytest.mark.parametrize("bonus", [0, 10])
def test_larger_correlated_problems_against_the_textbook(noise, bonus):
    draw = random.Random(noise + bonus)
    for _ in range(2):
        costs = [sorted(draw.sample(range(1, 200), 7)) for _ in range(18)]
        districts = [
            [(cost, cost + bonus * n + draw.randint(0, noise)) for n, cost in enumerate(row)]
            for row in costs
        ]
        problem = problem_of(sum(draw.choice(row) for row in costs), *districts)
        solution, plain = solve(problem), solve(problem, "textbook")
        assert (solution.total_benefit, solution.total_cost) == (
            plain.total_benefit,
            plain.total_cost,
        )
        with patch.multiple(dp, **EAGER):
            assert solve(problem).districts == solution.districts


@pytest.mark.parametrize("family", FAMILIES)
def test_benchmark_families_need_few_states(family):
    solution = solve(instance(family, 100, 100, seed=1))
    assert solution.statistics["states_generated"] < 500_000
    small = instance(family, 5, 12, seed=1)
    assert solve(small).districts == solve(small, "enumerate").districts


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_strongly_correlated_optima_meet_the_counting_bound(seed):
    """Benefit is cost plus 10 for each item, and no allocation has more items than the cheapest."""
    problem = instance("strongly-correlated", 100, 100, seed)
    costs = [[plan.cost for plan in district.plans] for district in problem.districts]
    later_items = sorted(b - a for row in costs for a, b in pairwise(row))
    spent = accumulate(later_items, initial=sum(row[0] for row in costs))
    most_items = 99 + sum(total <= problem.budget for total in spent)
    solution = solve(problem)
    assert solution.total_cost <= problem.budget
    assert solution.total_benefit == problem.budget + 10 * most_items


@pytest.mark.slow
def test_recorded_optima():
    for recorded in (run for profile in CLEAN_PROFILES for run in runs_of(profile)):
        expected = recorded["optimum"] and Decimal(recorded["optimum"])
        assert solve(parsed(recorded["deck"])).total_benefit == expected


def test_ties_go_to_the_lower_cost_and_then_the_fixed_rule():
    assert solve(problem_of(9, [(5, 7), (3, 7), (3, 7)])).allocation.plans == (2,)
    twins = problem_of(4, *[[(1, 1), (2, 2)]] * 3)
    assert {solve(twins, m, time_limit=None).allocation.plans for m in METHODS[:3]} == {(2, 1, 1)}


def test_infeasible_problems_say_why():
    short = solve(problem_of("6.50", [(3, 1)], [(4, 1), (5, 2)]))
    assert (short.status, short.shortfall) == ("infeasible", Decimal("0.50"))
    assert "$0.50 more" in short.reason
    barred = solve(problem_of(99, [(1, 1)], District("Waco", [Plan(3, 1)], minimum=4)))
    assert barred.reason == "district Waco has no plan within its bounds (minimum $4)"


def test_the_callers_decimal_context_plays_no_part():
    with localcontext(prec=3):
        solution = solve(problem_of("1000.03", [("1000.01", "123.456")], [("0.02", "0.001")]))
        totals = solution.total_cost, solution.total_benefit
    assert totals == (Decimal("1000.03"), Decimal("123.457"))


def test_the_example_is_counted_and_ranked():
    counts = solve(PUBLISHED, "enumerate").statistics
    assert counts == {"allocations": 471_240, "affordable": 49_071}
    assert count_better(PUBLISHED, Decimal("85.355")) == 2


def test_each_test_reports_the_states_that_it_removed():
    counts = solve(instance("dollars", 5, 14, seed=3)).statistics
    removed = [counts[f"removed_by_{test}"] for test in ("feasibility", "dominance", "bound")]
    assert min(removed) > 0
    assert sum(removed) < counts["states_generated"]


small_points = st.lists(st.tuples(st.integers(-30, 30), st.integers(-30, 30)), max_size=5)


@given(small_points, st.integers(1, 12))
def test_knowing_the_step_of_the_costs_gives_the_same_lattice(points, step):
    points = [(cost * step, benefit) for cost, benefit in points]
    assert Lattice.spanned_by(points, step) == Lattice.spanned_by(points)


@given(small_points)
def test_the_lattice_holds_every_sum(points):
    lattice = Lattice.spanned_by(points)
    for taken in product((0, 1), repeat=len(points)):
        cost, benefit = (
            sum(t * p[axis] for t, p in zip(taken, points, strict=True)) for axis in (0, 1)
        )
        assert benefit % lattice.benefit_step == 0
        assert lattice.dearest(benefit, cost) == cost

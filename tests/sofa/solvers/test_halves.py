"""The two lists: forced on small problems against `enumerate`, and unforced on hard ones."""

import random
from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, Decimal
from unittest.mock import patch

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from benchmarks.instances import PROPORTIONAL, ROUNDED, instance
from sofa import read_problem, solve
from sofa.solvers import dp, half_lists, halves
from sofa.solvers.core import Core
from sofa.solvers.menu import Menu
from sofa.solvers.relaxation import relax
from sofa.strategies import problems
from tests.problems import problem_of
from tests.recordings import ROOT


@st.composite
def proportional_problems(draw):
    """Now and then a plan lies off the line."""
    rate, size = (
        Decimal(draw(st.sampled_from(["1", "0.37", "2.3456789"]))),
        draw(st.sampled_from([9, 300])),
    )
    off = st.sampled_from([0] * 9 + [-1, 1]) if draw(st.booleans()) else st.just(0)
    rows = draw(
        st.lists(st.lists(st.integers(0, size), min_size=2, max_size=4), min_size=3, max_size=7)
    )
    budget = draw(st.integers(sum(map(min, rows)), sum(map(max, rows))))
    return problem_of(budget, *([(cost, cost * rate + draw(off)) for cost in row] for row in rows))


@pytest.mark.parametrize("family", PROPORTIONAL)
@pytest.mark.parametrize("districts", [25, 254])
def test_a_proportional_table_is_solved_to_the_cent(family, districts):
    problem = instance(family, districts, 8, seed=1)
    assert solve(problem, memory_limit_mb=400).total_cost == problem.budget


@pytest.mark.slow
@pytest.mark.parametrize("few", [0, halves.FEW_ALLOCATIONS], ids=["in rounds", "at once"])
@pytest.mark.parametrize(
    "strategy", [proportional_problems(), problems("extreme")], ids=["proportional", "extreme"]
)
def test_the_halves_keep_the_tie_rule(few, strategy):
    changed = []

    @settings(max_examples=max(100, settings().max_examples))
    @given(strategy)
    def agrees(problem):
        expected = solve(problem, "enumerate").allocation
        assume(expected)
        menu = Menu.of(problem)
        core = Core(relax(menu))
        found = halves.solve_by_halves(core, (0, 0), 1 << 24)
        assert found.is_optimal
        assert menu.allocation(problem, core.menu_rows(found.alternatives)) == expected
        assert solve(problem).allocation == expected  # by way of dp, with a target from that
        changed.append(bool(found.alternatives))

    forced = {"HALVES_DESPITE_PRUNING_FROM": 0, "PAIRING_FROM": 1}
    with (
        patch.multiple(dp, **forced),
        patch.object(halves, "FEW_ALLOCATIONS", few),
        patch.object(half_lists, "BALANCING_FROM", 1),
    ):
        agrees()
    assert sum(changed) > 5


def test_benefits_that_a_spreadsheet_has_rounded():
    problem = read_problem(ROOT / "tests" / "data" / "rounded-ratio.csv", budget=36_000_000)
    assert solve(problem).total_benefit == 49_320_000


@pytest.mark.parametrize("size", [(25, 8), (254, 8)])
def test_a_rounded_ratio_is_solved_within_a_modest_memory_limit(size):
    problem = instance(ROUNDED, *size, seed=1)
    solution = solve(problem, memory_limit_mb=500)
    # Rounding adds at most half a cent in each district.
    assert (
        0 < solution.total_benefit - problem.budget * Decimal("1.37") <= size[0] * Decimal("0.005")
    )


@pytest.mark.slow
@pytest.mark.parametrize("sizes", [[21] * 9, [2] * 39])
def test_nearly_a_million_million_allocations_with_15_digit_benefits(sizes):
    """The budget is the cost of one allocation, and the benefits tell how many plans are off it."""
    draw = random.Random(1)
    rows = [[draw.randrange(10**13, 10**14) for _ in range(size)] for size in sizes]
    budget = sum(row[0] for row in rows)
    districts = ([(cost, 9 * cost - (cost != row[0])) for cost in row] for row in rows)
    solution = solve(problem_of(budget, *districts), memory_limit_mb=500)
    assert solution.allocation.plans == (1,) * len(sizes)


def rounded_ratio(
    draw, shape, ratio, percent, rounding=ROUND_HALF_UP, costs=(5 * 10**7, 5 * 10**9)
):
    """In cents, with the budget so far from the cheapest allocation to the dearest."""
    rows = [[draw.randrange(*costs) for _ in range(shape[1])] for _ in range(shape[0])]
    least, most = sum(map(min, rows)), sum(map(max, rows))
    districts = ([(c, (c * Decimal(ratio)).quantize(1, rounding)) for c in row] for row in rows)
    return problem_of(least + (most - least) * percent // 100, *districts)


@pytest.mark.slow
@pytest.mark.parametrize("rounding", [ROUND_HALF_UP, ROUND_HALF_EVEN])
@pytest.mark.parametrize("ratio", ["0.37", "1.5", "2.125", "3"])
def test_the_passes_on_problems_with_many_ties_and_near_ties(monkeypatch, ratio, rounding):
    """A ratio below 1 gives equal benefits at unequal costs, and a round one equal penalties."""
    monkeypatch.setattr(halves, "FEW_ALLOCATIONS", 0)
    monkeypatch.setattr(half_lists, "BALANCING_FROM", 1)
    draw = random.Random(1)
    for _ in range(50):
        costs, percent = (0, draw.choice([12, 40, 900])), draw.randint(0, 100)
        problem = rounded_ratio(draw, (7, 3), ratio, percent, rounding, costs)
        menu = Menu.of(problem)
        core = Core(relax(menu))
        taken = halves.solve_by_halves(core, (0, 0), 1 << 24).alternatives
        found = menu.allocation(problem, core.menu_rows(taken))
        assert found == solve(problem, "enumerate").allocation


@pytest.mark.slow
@pytest.mark.parametrize("percent", [5, 10, 90, 95])
def test_a_rounded_ratio_with_a_tight_or_a_generous_budget(percent):
    """Few allocations cost about as much as such a budget, so every district is needed."""
    problem = rounded_ratio(random.Random(1), (25, 8), "1.37", percent)
    assert solve(problem, memory_limit_mb=500).status == "optimal"


@pytest.mark.slow
def test_a_benefit_that_no_total_can_have_is_not_looked_for():
    """The best buys all cost a multiple of 4, and the budget is none."""
    draw = random.Random(1)
    rows = [[4 * draw.randrange(10**8, 10**9) for _ in range(8)] for _ in range(40)]
    districts = [
        [(cost, 2 * cost) for cost in row] + [(row[0] + 2, 2 * row[0] + 3)] for row in rows
    ]
    budget = sum(row[0] for row in rows) + 2
    solution = solve(problem_of(budget, *districts), memory_limit_mb=200)
    assert (solution.total_cost, solution.total_benefit) == (budget, 2 * budget - 1)


def test_one_pass_is_enough_in_exact_proportion(monkeypatch):
    monkeypatch.setattr(halves, "FEW_ALLOCATIONS", 0)
    problem = rounded_ratio(random.Random(1), (8, 3), "3", 50)
    core, rounds = Core(relax(Menu.of(problem))), halves._Search._make_rounds
    with patch.object(halves._Search, "_make_rounds", autospec=True, side_effect=rounds) as passes:
        found = halves.solve_by_halves(core, (0, 0), 1 << 24)
    assert found.is_optimal
    assert core.most_benefit - found.rank[0] > 1000
    assert passes.call_count == 1


def test_lists_that_grow_too_long_leave_the_best_pair_unproven():
    problem = rounded_ratio(random.Random(1), (25, 8), "1.37", 50)
    core = Core(relax(Menu.of(problem)))
    found = halves.solve_by_halves(core, (0, 0), 1 << 20)
    assert not found.is_optimal
    taken = found.alternatives
    assert found.rank == (core.benefits[taken].sum(), -core.costs[taken].sum()) > (0, 0)
    assert core.costs[taken].sum() <= core.slack

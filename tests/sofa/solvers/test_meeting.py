import random
from decimal import Decimal
from unittest.mock import patch

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from benchmarks.instances import PROPORTIONAL, ROUNDED, instance
from sofa import read_problem, solve
from sofa.solvers import dp, halves, meeting
from sofa.solvers.core import Core
from sofa.solvers.menu import Menu
from sofa.solvers.relaxation import relax
from tests.problems import problem_of
from tests.recordings import ROOT
from tests.strategies import solver_problems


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


@pytest.mark.parametrize("longest", [6, 1000])
def test_meeting_in_the_middle_keeps_the_tie_rule(longest):
    settled = []

    def meet(*arguments):
        settled.append(meeting.meet(*arguments))
        return settled[-1]

    @settings(max_examples=max(200, settings().max_examples))  # few of them reach the method
    @given(proportional_problems())
    def agrees(problem):
        assert solve(problem).allocation == solve(problem, "enumerate").allocation

    limits = {"LONGEST_LIST": longest, "ENTRIES_PER_STEP": 0, "LISTS_IF_PROPORTIONAL": 10**6}
    with (
        patch.multiple(dp, MEETING_FROM=0, meet=meet, has_few_allocations=lambda *_: False),
        patch.multiple(meeting, **limits),
    ):
        agrees()
    assert sum(bool(taken) for taken in settled) > 15


@pytest.mark.parametrize("family", PROPORTIONAL)
@pytest.mark.parametrize("districts", [25, 254])
def test_a_proportional_table_is_solved_to_the_cent(family, districts):
    problem = instance(family, districts, 8, seed=1)
    assert solve(problem, memory_limit_mb=400).total_cost == problem.budget


@pytest.mark.parametrize("few", [0, halves.FEW_ALLOCATIONS], ids=["in rounds", "at once"])
@pytest.mark.parametrize("problems", [proportional_problems, solver_problems])
def test_the_halves_keep_the_tie_rule(few, problems):
    changed = []

    @settings(max_examples=max(100, settings().max_examples))
    @given(problems())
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

    forced = {"MEETING_FROM": 0, "PAIRING_FROM": 1, "meet": lambda *_: None}
    with patch.multiple(dp, **forced), patch.object(halves, "FEW_ALLOCATIONS", few):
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


@pytest.mark.parametrize("sizes", [[21] * 9, [2] * 39])
def test_nearly_a_million_million_allocations_with_15_digit_benefits(sizes):
    """The budget is the cost of one allocation, and the benefits tell how many plans are off it."""
    draw = random.Random(1)
    rows = [[draw.randrange(10**13, 10**14) for _ in range(size)] for size in sizes]
    budget = sum(row[0] for row in rows)
    districts = ([(cost, 9 * cost - (cost != row[0])) for cost in row] for row in rows)
    solution = solve(problem_of(budget, *districts), memory_limit_mb=500)
    assert solution.allocation.plans == (1,) * len(sizes)


def test_the_halves_on_problems_with_many_ties_and_near_ties(monkeypatch):
    """A ratio below 1, rounded, gives equal benefits at unequal costs."""
    monkeypatch.setattr(halves, "FEW_ALLOCATIONS", 0)
    draw = random.Random(1)
    for _ in range(300):
        rows = [[draw.randrange(40) for _ in range(3)] for _ in range(7)]
        budget = draw.randint(sum(map(min, rows)), sum(map(max, rows)))
        problem = problem_of(budget, *([(c, round(0.37 * c)) for c in row] for row in rows))
        menu = Menu.of(problem)
        core = Core(relax(menu))
        taken = halves.solve_by_halves(core, (0, 0), 1 << 24).alternatives
        found = menu.allocation(problem, core.menu_rows(taken))
        assert found == solve(problem, "enumerate").allocation

import tracemalloc
from decimal import Decimal, localcontext
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.instances import instance
from sofa import District, Plan, Problem, TooLargeError, solve
from sofa.problem.allocation import Allocation
from sofa.solvers.textbook import build_tables, walk_back
from sofa.strategies import problems
from tests.problems import problem_of


def by_textbook(problem):
    """Without `solve`, which would find a problem infeasible before the method had its say."""
    return walk_back(problem, build_tables(problem))


def by_the_manual(problem):
    def rank(allocation):
        from_the_last = [(each.cost, -each.plan) for each in reversed(allocation.choices)]
        return allocation.benefit, -allocation.cost, from_the_last

    numbers = (range(1, len(district.plans) + 1) for district in problem.districts)
    every = (Allocation(problem, plans) for plans in product(*numbers))
    allowed = [each for each in every if each.cost <= problem.budget and not each.out_of_bounds]
    with localcontext(prec=200):
        return max(allowed, key=rank).plans if allowed else None


@pytest.mark.slow
@settings(max_examples=2 * settings().max_examples)
@given(problems("extreme"))
def test_it_gives_the_cheapest_optimum_and_breaks_ties_as_the_manual_says(problem):
    with localcontext(prec=3):  # which it must not heed
        plans = by_textbook(problem)
    assert plans == by_the_manual(problem)


@pytest.mark.parametrize(
    ("problem", "plans"),
    [
        (problem_of(3, *[[(1, 1), (2, 2)]] * 2), (1, 2)),
        (problem_of(9, [(3, 7), (3, 7), (5, 7)]), (1,)),
        (problem_of(3, [(1, 1), (5, 9)], [(-2, 0), (0, 1)]), (2, 1)),
        (problem_of(2, [(1, 1), (5, 9), (2, 3)]), (3,)),
        (problem_of(9, [(1, -5), (2, -7)], [(1, -1)]), (1, 1)),
        (problem_of(2, [(1, 1)], [(2, 1)]), None),
        (problem_of(9, [(1, 1)], District("2", [Plan(1, 1)], minimum=2)), None),
    ],
)
def test_where_each_quirk_would_show(problem, plans):
    assert by_textbook(problem) == plans


@st.composite
def problems_too_large_to_enumerate(draw):
    """At least 5^14 allocations. The draws are seeded, since Hypothesis is slow at so many."""
    dice = draw(st.randoms(use_true_random=True))
    lowest, noise = draw(st.sampled_from([1, 0, -9])), draw(st.sampled_from([0, 2, 40]))
    districts = []
    for number in range(draw(st.integers(14, 20))):
        costs = dice.sample(range(lowest, 30), 6)
        plans = [Plan(cost, Decimal(3 * cost + dice.randint(-noise, noise)) / 4) for cost in costs]
        districts.append(District(str(number), plans, maximum=dice.choice([None, max(costs) - 1])))
    return Problem(sum(dice.choice(each.plans).cost for each in districts), districts)


@pytest.mark.slow
@given(problems_too_large_to_enumerate())
def test_dp_is_held_to_it(problem):
    with pytest.raises(TooLargeError):
        solve(problem, "enumerate")
    fast, plain = solve(problem), Allocation(problem, by_textbook(problem))
    assert (fast.total_benefit, fast.total_cost) == (plain.benefit, plain.cost)


def test_each_stage_says_what_its_tests_removed(sofa, sofa_json):
    # Of the costs in A, 5 leaves nothing for B, and 3 is dominated. Of the four sums that follow,
    # 2 + 4 is over the budget, and 1 + 4 yields no more than 2 + 1.
    table = "district,cost,benefit\nA,1,1\nA,2,5\nA,3,4\nA,5,9\nB,1,1\nB,4,5\n"
    result = sofa_json("solve - --budget 5 --method textbook", stdin=table)
    assert [list(stage.values()) for stage in result["stages"]] == [
        ["A", 4, 1, 1, 2],
        ["B", 4, 1, 1, 2],
    ]
    assert list(result["statistics"].values()) == [8, 2, 2, 2]
    text = sofa("solve example.deck --method textbook").stdout
    assert text.startswith("The optimum delivers 85.983")
    assert text.split()[-5:] == ["5", "315", "105", "189", "21"]


def test_it_refuses_before_it_passes_its_memory_limit():
    problem = instance("dollars", 25, 25, seed=1)
    tracemalloc.start()
    try:
        with pytest.raises(TooLargeError, match="memory limit of 2 MB; use --method dp"):
            solve(problem, "textbook", memory_limit_mb=2)
        assert tracemalloc.get_traced_memory()[1] < 2 << 20
    finally:
        tracemalloc.stop()


def test_it_counts_the_states_of_every_stage_as_held():
    counts = []
    build_tables(problem_of(99, *[[(1, 1), (2, 2)]] * 3), counts.append)
    assert counts == [0, 2, 2 + 2, 5, 5 + 2, 5 + 3]


@pytest.mark.slow
@given(problems())
def test_a_trace_holds_the_best_benefit_for_each_state_and_walks_back_through_the_answer(problem):
    solution = solve(problem, "textbook", trace=True)
    for stage, state, _, benefit in solution.trace.cells:
        assert solve(Problem(state, problem.districts[:stage])).total_benefit == benefit
    last, *_ = path = solution.trace.backtrack
    assert [cell.d for cell in reversed(path)] == list(solution.allocation.plans)
    assert (last.state, last.f) == (solution.total_cost, solution.total_benefit)


def test_only_the_textbook_method_has_a_trace(sofa, sofa_json):
    assert "--method textbook" in sofa("solve example.deck --trace", status=2).stderr
    data = sofa_json("solve example.deck --method textbook --trace")
    assert [cell["d"] for cell in data["trace"]["backtrack"]] == [15, 3, 2, 4, 1]
    assert data["command"].endswith("--trace")
    assert "trace" not in sofa_json("solve example.deck --method textbook")

import random
import tracemalloc
from unittest.mock import patch

import pytest

from benchmarks.instances import instance
from sofa import InputError, Plan, TooLargeError, solve
from sofa.formats.writing import write_problem
from sofa.solvers import ilp_search
from tests.problems import PUBLISHED, problem_of


def test_enumerate_refuses_a_large_tree():
    with pytest.raises(TooLargeError, match=r"about 10\^34.9 allocations"):
        solve(instance("dollars", 25, 25, seed=1), "enumerate")


def hard_problem():
    draw = random.Random(1)
    costs = [draw.randrange(10**14) for _ in range(60)]
    return problem_of(sum(costs) // 2, *([(0, 0), (cost, cost)] for cost in costs))


@pytest.mark.slow
def test_dp_refuses_before_it_passes_its_memory_limit():
    tracemalloc.start()
    try:
        with pytest.raises(TooLargeError, match=r"memory limit of 16 MB.*at most \d+ short"):
            solve(hard_problem(), memory_limit_mb=16)
        assert tracemalloc.get_traced_memory()[1] < 16 << 20
    finally:
        tracemalloc.stop()


@pytest.mark.slow
def test_at_the_limit_the_command_shows_the_best_found_and_its_gap(sofa_json, tmp_path):
    table = write_problem(hard_problem(), "csv", [])
    result = sofa_json("solve - --memory-limit 4 --out out", stdin=table, status=1)
    assert (result["status"], result["bound"]) == ("unproven", result["budget"])
    assert 0 < result["gap"] == result["unspent"] < result["budget"] / 1000
    assert not (tmp_path / "out" / "certificate.json").exists()


@pytest.mark.parametrize("value", ["1e30", "1e-31", "NaN", "Infinity", "1e999999999", "ten"])
def test_values_past_the_limits_are_refused(value):
    with pytest.raises(InputError, match="expected"):
        Plan(value, 1)


@pytest.mark.slow
def test_ilp_runs_in_a_worker_under_a_time_limit():
    assert solve(PUBLISHED, "ilp").districts == solve(PUBLISHED).districts


def test_ilp_says_so_when_time_runs_out():
    solution = solve(instance("dollars", 300, 50, seed=1), "ilp", time_limit=0.05)
    assert solution.status == "unproven"
    assert "time limit of 0.05 s ran out" in solution.reason


def test_ilp_cuts_off_an_answer_that_overspends():
    problem = problem_of(10, [(1, 1), (6, 9)], [(1, 1), (5, 8)], [(0, 0), (1, 1)])
    build = ilp_search.build
    with patch.object(
        ilp_search, "build", lambda costs, starts, budget: build(costs, starts, budget + 3)
    ):
        solution = solve(problem, "ilp", time_limit=None)
    assert (solution.status, solution.allocation.plans) == ("optimal", (2, 1, 2))


def test_ilp_does_not_call_a_wrong_answer_optimal():
    problem = problem_of(10**9, [(0, 0), (10**9, 10**9 + 1), (7, 5)])
    build = ilp_search.build
    with patch.object(
        ilp_search, "build", lambda costs, starts, budget: build(costs, starts, budget - 9)
    ):
        solution = solve(problem, "ilp", time_limit=None)
    assert (solution.status, solution.total_benefit) == ("unproven", 5)
    assert "tolerances" in solution.reason

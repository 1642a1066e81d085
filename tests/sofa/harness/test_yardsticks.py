from decimal import Decimal

import pytest
from hypothesis import given

from sofa import District, Plan, solve
from sofa.harness.campaign import Settings, run_campaign
from sofa.harness.campaign.profiles import GROUPS, generate
from sofa.harness.yardsticks import delivered_by_yardsticks
from sofa.strategies import problems
from tests.problems import problem_of


def test_greedy_makes_the_move_with_the_best_rate_that_fits():
    # It passes over plan 2 of the first district, and the best rate of all is too dear.
    problem = problem_of(7, [(1, 0), (2, 1), (4, 9)], [(1, 0), (3, 5), (9, 99)], [(1, 0), (2, 2)])
    assert delivered_by_yardsticks(problem, "", 1).greedy == 9 + 0 + 2


def test_greedy_never_pays_for_less_and_random_does():
    result = delivered_by_yardsticks(problem_of(9, [(1, 5), (2, 1)]), "", 1)
    assert (result.greedy, result.random) == (5, 1)


def test_random_is_the_mean_of_fair_draws_of_one_step_each():
    problem = problem_of(3, [(1, 0), (2, 10)], [(1, 0), (2, 20)], [(0, 0), (2, 99)])
    assert abs(delivered_by_yardsticks(problem, "1", 2000).random - 15) < Decimal("0.5")


def test_both_keep_to_the_bounds():
    district = District("1", [Plan(1, 50), Plan(2, 1), Plan(3, 2), Plan(4, 90)], 2, 3)
    assert delivered_by_yardsticks(problem_of(9, district), "", 1) == (2, 2)


@pytest.mark.slow
@given(problems("extreme"))
def test_neither_beats_the_optimum(problem):
    best = solve(problem).total_benefit
    if best is not None:
        assert max(delivered_by_yardsticks(problem, "", 3)) <= best


@pytest.mark.slow
def test_a_campaign_weighs_them_on_the_problems_that_the_program_falls_short_on():
    cases = []
    settings = Settings(60, 1, ("realistic", "ties"))
    typical, hostile = run_campaign(settings, on_case=cases.append).profiles
    short = [case for case in cases[::2] if case.loss]
    assert 0 < len(short) < typical.count

    def mean_loss(delivered):
        return round(
            sum(100 * (1 - delivered(case) / case.optimum) for case in short) / len(short), 2
        )

    assert typical.mean_loss_percent == mean_loss(lambda case: case.delivered)
    assert typical.yardsticks == {
        "random": mean_loss(lambda case: case.yardsticks.random),
        "greedy": mean_loss(lambda case: case.yardsticks.greedy),
    }
    assert hostile.yardsticks is None


def test_diminishing_returns_fall_in_every_district_and_are_in_no_group():
    assert not any("diminishing-returns" in members for members in GROUPS.values())
    for index in range(10):
        for district in generate("diminishing-returns", 1, index).districts:
            steps = zip(district.plans, district.plans[1:], strict=False)
            rates = [(b.benefit - a.benefit) / (b.cost - a.cost) for a, b in steps]
            assert rates == sorted(rates, reverse=True)


def test_of_two_plans_at_one_cost_both_take_the_better():
    for plans in ([(1, 0), (2, 3), (2, 8)], [(2, 8), (2, 3), (1, 0)], [(2, 8), (2, 3)]):
        assert delivered_by_yardsticks(problem_of(2, plans), "", 1) == (8, 8)


def test_greedy_weighs_each_move_by_the_dollars_that_it_adds():
    # Two small moves at 3 a dollar beat one at 2.5, although that one yields most and starts low.
    problem = problem_of(22, [(0, 0), (2, 5)], [(10, 0), (11, 3)], [(10, 0), (11, 3)])
    assert delivered_by_yardsticks(problem, "", 1).greedy == 6


def test_a_plan_that_is_too_dear_does_not_hide_the_cheaper_ones():
    problem = problem_of(2, [(0, 0), (1, 4), (2, 6), (9, 99)], [(0, 0), (1, 3)])
    assert delivered_by_yardsticks(problem, "", 1).greedy == 7


def test_the_seed_decides_the_draws():
    problem = generate("realistic", 1, 0)
    draws = [delivered_by_yardsticks(problem, seed, 5).random for seed in ("1", "1", "2")]
    assert draws[0] == draws[1] != draws[2]
